// Every page loads this as a plain script, so that a browser too old for the rest says so, and is not just blank or mute.
addEventListener("DOMContentLoaded", () => {
  const hasTheStyles = ["(container-type: inline-size)", "(height: 1dvh)", "selector(:has(a))"].every((each) =>
    CSS.supports(each),
  );
  if ("inert" in HTMLElement.prototype && hasTheStyles) {
    return;
  }
  const notice = document.createElement("p");
  notice.id = "too-old";
  notice.setAttribute("role", "alert");
  notice.textContent =
    "This browser is too old for parvoice, and may miss alarms. Use Safari 16, Chrome 108, Firefox 121 or later.";
  document.body.insertBefore(notice, document.body.firstChild);
});
