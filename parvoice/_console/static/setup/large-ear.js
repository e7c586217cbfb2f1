// The large ear: one button installs it, and the station takes it up by itself.
import { incidentIsOpen } from "../pages/masthead.js";
import { problem } from "../pages/notes.js";
import { button, h } from "../shared/dom.js";
import { toastFailure } from "../shared/toast.js";
import { sentence } from "../shared/words.js";
import { change } from "./state.js";

/**
 * @typedef {object} LargeEar
 * @property {"absent" | "installing" | "installed" | "out_of_date"} status
 * @property {number} done from 0 to 1
 * @property {string | null} problem why the last try failed
 * @property {boolean} is_passed_over the command that started parvoice chose another engine
 */

const WHY =
  "It hears a real radio far better, so you are asked about fewer replies. " +
  "It is a download of 1 GB from huggingface.co, and needs no network afterwards.";
const OUT_OF_DATE = "The one that is installed is out of date or damaged. The new one is used from the next start.";

/** @param {LargeEar} ear */
function standing({ status, done }) {
  if (status === "installed") {
    return h("p", { class: "good", "data-key": "installed" }, "✔ It is installed.");
  }
  if (status === "installing") {
    const percent = Math.floor(done * 100);
    const bar = h("progress", { max: 100, value: percent, "aria-label": "Installing the large ear" });
    return h("p", { "data-key": "installing" }, bar, ` Installing: ${percent}%. You can go on with set-up.`);
  }
  const begin = () => change("large-ear").catch(toastFailure);
  return [
    h("p", { "data-key": "why" }, status === "absent" ? WHY : OUT_OF_DATE),
    h("div", { class: "buttons" }, button("Install the large ear", begin, { disabled: incidentIsOpen() })),
  ];
}

/** @param {LargeEar} ear */
export function largeEar(ear) {
  return (
    !ear.is_passed_over &&
    h(
      "div",
      { class: "card stack", "data-key": "large-ear" },
      h("h3", {}, "The large ear"),
      problem("It was not installed.", ear.problem && sentence(ear.problem)),
      standing(ear),
    )
  );
}
