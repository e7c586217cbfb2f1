// A line at the foot of the page that goes by itself.
import { h } from "./dom.js";
import { reason } from "./words.js";

const SHOWN_MS = 8000;
export const toastLine = h("div", { id: "toast", role: "alert", hidden: true });
let timer = 0;
document.body.append(toastLine);

/**
 * @param {string} text
 * @param {"failed" | "done"} [outcome]
 */
export function toast(text, outcome = "failed") {
  toastLine.textContent = text;
  toastLine.className = outcome;
  toastLine.hidden = false;
  clearTimeout(timer);
  timer = setTimeout(() => {
    toastLine.hidden = true;
  }, SHOWN_MS);
}

/**
 * For the `catch` of something that a person asked for.
 * @param {unknown} failure
 */
export function toastFailure(failure) {
  toast(notDone(failure));
}

/** @param {unknown} failure */
export function notDone(failure) {
  return `Not done: ${reason(failure)}`;
}
