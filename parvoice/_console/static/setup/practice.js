// The last step: learn on a made-up fire, or go to the real board.
import { incidentIsOpen } from "../pages/masthead.js";
import { post } from "../shared/api.js";
import { button, h } from "../shared/dom.js";
import { toastFailure } from "../shared/toast.js";
import { incidentNote, lead } from "./parts.js";

/** @typedef {import("./state.js").State} State */

const NO_LOUDSPEAKER =
  "This computer's loudspeaker is not in use, so only an open board sounds the alarms. Keep one open, and tap it once.";

async function begin() {
  const { port } = await post("/setup/practice", {});
  const page = new URL("/practice", location.href);
  page.protocol = "http:"; // practice has a port of its own, with no HTTPS
  page.port = port;
  page.search = new URLSearchParams({ theme: document.documentElement.dataset.theme ?? "" }).toString();
  location.assign(page);
}

/**
 * @param {string} title
 * @param {string} text
 * @param {HTMLElement} control
 */
function card(title, text, control) {
  const buttons = h("div", { class: "buttons" }, control);
  return h("div", { class: "card stack", "data-key": title }, h("h3", {}, title), h("p", {}, text), buttons);
}

/** @param {State} state */
function draw(state) {
  const isRunning = state.station === "running";
  const starter = button("Start practice", () => begin().catch(toastFailure), { disabled: incidentIsOpen() });
  return [
    lead("parvoice assists an accountability officer, and replaces none. Drill with it before you rely on it."),
    incidentNote("Practice must wait until it has ended."),
    isRunning && !state.has_loudspeaker && h("p", { class: "notice", "data-key": "speaker" }, NO_LOUDSPEAKER),
    card(
      "Practice on a made-up fire",
      "A coach takes you through a PAR, a short crew and a mayday, at your own pace. It needs no radio. " +
        "Nothing is logged or sent, and it stops by itself if anything real happens.",
      starter,
    ),
    isRunning &&
      card(
        "At each shift change",
        "Put in who rides today, by hand or from the staffing program's export.",
        h("a", { class: "button", href: "/crews" }, "Today's crews"),
      ),
    h("p", { class: "soft", "data-key": "folder" }, `Your choices are saved in ${state.folder}`),
  ];
}

/** @type {import("./state.js").Step} */
export const practiceStep = {
  id: "practice",
  label: "Practice",
  title: "Learn the board",
  isDone: () => false,
  summary: () => "Needs no radio",
  draw,
  footer: (state) => state.station === "running" && h("a", { class: "button primary", href: "/" }, "Open the board"),
};
