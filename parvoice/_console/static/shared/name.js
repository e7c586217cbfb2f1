// Who is at this screen. It is asked once, in a bar that holds nothing up, as an alarm must never wait for a name.
import { get, operator, setOperator } from "./api.js";
import { button, h } from "./dom.js";
import { steadily } from "./steady.js";
import { isAWallTab } from "./wall.js";

/** Whether this screen came in with the view-only key. */
export function isViewOnly() {
  return document.body.classList.contains("view-only");
}

/** @param {() => void} onChange */
function nameBar(onChange) {
  const box = h("input", {
    name: "operator",
    maxlength: 80,
    autocomplete: "name",
    required: true,
    placeholder: "for the log",
  });

  /** @param {string} name empty if the person would rather not say, which is remembered too */
  function keep(name) {
    setOperator(name);
    steadily(() => bar.remove());
    onChange();
  }

  /** @param {SubmitEvent} event */
  function onsubmit(event) {
    event.preventDefault();
    keep(box.value.trim());
  }

  const label = h("label", {}, h("span", {}, "Your name"), box);
  const buttons = [h("button", { class: "primary" }, "Save"), button("Skip", () => keep(""))];
  const bar = h("form", { id: "name-bar", "aria-label": "Who is at this screen?", onsubmit }, label, buttons);
  addEventListener("storage", () => operator() && bar.remove()); // another tab has asked
  return bar;
}

/** @param {() => void} [onChange] for when the bar comes or goes, or the screen turns out to be view-only */
export async function askNameOnce(onChange = () => {}) {
  const access = await get("/console/access").catch(() => null);
  document.body.classList.toggle("view-only", isAWallTab() || access?.view_only === true);
  const isPractice = window.top !== window; // which logs nothing
  if (access && !isViewOnly() && !isPractice && localStorage.getItem("operator") === null) {
    steadily(() => document.body.prepend(nameBar(onChange)));
  }
  onChange();
}
