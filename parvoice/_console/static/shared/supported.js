// Every page loads this as a plain script, so that a browser too old for the rest says so, and is not just blank or mute.
addEventListener("DOMContentLoaded", () => {
  if ("inert" in HTMLElement.prototype && CSS.supports("container-type", "inline-size")) {
    return;
  }
  const notice = document.createElement("p");
  notice.id = "too-old";
  notice.setAttribute("role", "alert");
  notice.textContent =
    "This browser is too old for parvoice, and may miss alarms. Use Safari 16, Chrome 105, Firefox 112 or later.";
  document.body.insertBefore(notice, document.body.firstChild);
});
