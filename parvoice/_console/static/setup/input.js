// The radio input: pick it from the sound cards, or a recorder, or do without.
import { incidentIsOpen } from "../pages/masthead.js";
import { problem } from "../pages/notes.js";
import { get } from "../shared/api.js";
import { askFirst } from "../shared/dialogs.js";
import { button, h } from "../shared/dom.js";
import { reason, sentence } from "../shared/words.js";
import { largeEar } from "./large-ear.js";
import { incidentNote, lead, lockedNote, nextButton, option } from "./parts.js";
import { forgetHeard, radioCheck } from "./radio-check.js";
import { recorderDetails, recorderOptions } from "./recorders.js";
import { change, redraw } from "./state.js";
import { transmitter } from "./transmitter.js";

/** @typedef {import("./state.js").State} State */
/** @typedef {{source: string[], gated?: boolean, talkgroups?: string}} Wanted */

/** @type {import("./state.js").Input[] | null} */
let cards = null;
let isLooking = false;
let cardsProblem = "";
let isOpening = false;
let refusal = "";

async function lookForCards() {
  isLooking = true;
  try {
    cards = await get("/setup/cards");
    cardsProblem = cards?.length ? "" : "No sound input was found. Plug the radio's adapter in, and look again.";
  } catch (failure) {
    cards = [];
    cardsProblem = sentence(reason(failure));
  }
  isLooking = false;
  redraw();
}

/**
 * @param {Wanted} wanted
 * @param {boolean} despiteIncident
 */
async function open(wanted, despiteIncident) {
  isOpening = true;
  refusal = "";
  redraw();
  try {
    await change("input", { ...wanted, despite_incident: despiteIncident });
    forgetHeard();
  } catch (failure) {
    refusal = sentence(reason(failure));
  }
  isOpening = false;
  redraw();
}

/** @param {Wanted} wanted */
function choose(wanted) {
  if (!incidentIsOpen()) {
    open(wanted, false);
    return;
  }
  const note = wanted.source.length
    ? "Whatever is being said at that moment may be missed. Call a radio check afterwards."
    : "parvoice will hear nothing more, not even a mayday.";
  askFirst("Change the input during this incident?", note, "Change it now", () => open(wanted, true));
}

/**
 * The one in use is listed even if it is unplugged, or too busy to be listed.
 * @param {State} state
 */
function cardOptions({ input }) {
  const inUse = input.sources?.filter(({ source }) => source.startsWith("card")) ?? [];
  const unlisted = inUse.filter(({ source }) => !cards?.some((card) => card.source === source));
  return [...(cards ?? []), ...unlisted].map(({ source, label }) => {
    const chosen = inUse.some((card) => card.source === source);
    return option({ key: source, title: label, chosen, run: () => choose({ source: [source], gated: input.gated }) });
  });
}

/** @param {State} state */
function options(state) {
  const lookAgain = () => {
    lookForCards();
    redraw();
  };
  const byHand = { key: "none", title: "No radio", chosen: state.input.sources?.length === 0 };
  return h(
    "fieldset",
    { class: "options", disabled: isOpening, "aria-label": "Inputs" },
    h("div", { class: "heading" }, h("h3", {}, "A radio or scanner on a cable"), button("Look again", lookAgain)),
    isLooking && h("p", { class: "soft", "data-key": "looking" }, "Looking for sound inputs…"),
    !isLooking && cardsProblem && h("p", { class: "notice", "data-key": "no-cards" }, cardsProblem),
    cardOptions(state),
    h("h3", { "data-key": "recorder" }, "A call recorder, such as trunk-recorder or SDRTrunk"),
    recorderOptions(state.input, choose),
    h("h3", { "data-key": "neither" }, "Neither"),
    option({ ...byHand, run: () => choose({ source: [] }) }, h("span", {}, "Keep the board by hand.")),
  );
}

/** @param {import("./state.js").InputState} input */
function gatedSwitch({ sources, gated, locked }) {
  const source = sources?.map((each) => each.source) ?? [];
  if (locked || !source.some((text) => text.startsWith("card"))) {
    return null;
  }
  const run = () => choose({ source, gated: !gated });
  const why = h("span", {}, "As with some scanners. A pulled cable may then go unnoticed for much longer.");
  const title = "It is dead silent between transmissions";
  return h("div", { class: "switch" }, option({ key: "gated", title, chosen: gated, disabled: isOpening, run }, why));
}

/** @param {State} state */
function result(state) {
  const { sources } = state.input;
  if (isOpening || (sources && state.station === "starting")) {
    return h("p", { role: "status" }, "Starting to listen…");
  }
  if (!sources) {
    return h("p", { class: "soft" }, "Pick an input. Its meter and a spoken test then appear here.");
  }
  if (sources.length === 0) {
    return h("p", {}, "parvoice hears nothing, not even a mayday. The clock, the board and the log all work.");
  }
  return [
    h("h3", {}, sources.map(({ label }) => label).join(", ")),
    recorderDetails(state, choose),
    state.station === "waiting" && h("p", { "data-key": "waiting" }, "Save the roster, and the test appears here."),
    state.station === "running" && radioCheck(),
    gatedSwitch(state.input),
  ];
}

/** @param {State} state */
function draw(state) {
  if (cards === null && !isLooking && !state.input.locked) {
    lookForCards();
  }
  const outcome = h("div", { class: "card stack" }, problem("The input was not changed.", refusal), result(state));
  return [
    lead("Pick where the fireground channel comes in, and then test it with a radio."),
    lockedNote(state.input.locked),
    incidentNote("parvoice goes on listening to the present input until another has opened."),
    h("div", { class: "halves", "data-key": "input" }, !state.input.locked && options(state), outcome),
    state.input.sources?.length !== 0 && largeEar(state.large_ear),
    (Boolean(state.input.sources?.length) || state.transmitter.ptt) && transmitter(state.transmitter),
  ];
}

/** @type {import("./state.js").Step} */
export const inputStep = {
  id: "input",
  label: "Radio",
  title: "How does it hear the radio?",
  isDone: (state) => state.input.sources !== null && !state.fault,
  summary: ({ input, fault }) => {
    if (!input.sources) {
      return "Not chosen yet";
    }
    return fault ? "Not hearing" : (input.sources[0]?.label ?? "No radio");
  },
  draw,
  footer: (state, next) => nextButton(next, state.input.sources !== null),
};
