// The roster: drop a file, see what was understood, and edit it. Nothing is kept until it is saved.
import { askCallSign } from "../pages/call-sign.js";
import { fileButton, sendFile } from "../pages/drop.js";
import { askBeforeLeaving } from "../pages/leaving.js";
import { problem, sheetNotes } from "../pages/notes.js";
import { riders, strength } from "../pages/unit-words.js";
import { post } from "../shared/api.js";
import { isOpen } from "../shared/dialogs.js";
import { button, h, joined } from "../shared/dom.js";
import { toastFailure } from "../shared/toast.js";
import { reason } from "../shared/words.js";
import { incidentNote, lead, lockedNote, nextButton } from "./parts.js";
import { change, redraw } from "./state.js";
import { editUnit } from "./unit-form.js";

/** @typedef {import("./state.js").State} State */
/** @typedef {import("./state.js").Unit} Unit */
/** @typedef {import("./state.js").Sheet} Sheet */

const LAYOUTS = "It needs headings, and a row for each unit or each person. A staffing program's export will do.";

/** @type {Sheet | null} */
let draft = null;
let begunFrom = ""; // the version of the saved roster, so that saving can tell that another screen has saved since
let isSaving = false;
let refusal = "";
let isReading = false;

export function hasDraft() {
  return draft !== null;
}

askBeforeLeaving(hasDraft);

/**
 * @param {File} file
 * @param {State} state
 */
async function take(file, state) {
  if (state.roster.locked) {
    return;
  }
  isReading = true;
  redraw();
  try {
    draft = await sendFile("/setup/roster/read", file);
    begunFrom = state.roster.version;
    refusal = "";
  } catch (failure) {
    refusal = reason(failure);
  }
  isReading = false;
  redraw();
}

/**
 * What a file's lines were taken to mean still matters after an edit, so those notes stay.
 * @param {Unit[]} units
 */
async function check(units) {
  /** @type {Sheet} */
  const checked = units.length ? await post("/setup/roster/check", { units }) : { units, questions: {}, notes: [] };
  const kept = draft?.notes.filter((note) => note.line !== null) ?? [];
  const added = checked.notes.filter((note) => !kept.some((old) => old.text === note.text));
  const notes = [...kept, ...added.map((note) => ({ ...note, line: null }))];
  draft = { ...draft, units: checked.units, questions: checked.questions, notes };
  redraw();
}

/**
 * @param {Unit[]} units
 * @param {number} index
 */
function edit(units, index) {
  const without = () => check(units.filter((_, at) => at !== index)).catch(toastFailure);
  editUnit(units[index], (edited) => check(units.map((unit, at) => (at === index ? edited : unit))), without);
}

/**
 * @param {Sheet} sheet
 * @param {Unit} asked
 */
function ask({ units, questions }, asked) {
  askCallSign(questions[asked.id], asked, (named) =>
    check(units.map((unit) => (unit === asked ? named : unit))).catch((failure) => {
      throw new Error(reason(failure).replace(/^row \d+: /, "")); // it is this unit's row
    }),
  );
}

/**
 * @param {Sheet} sheet
 * @param {boolean} locked
 */
function callSignQuestions(sheet, locked) {
  const asked = sheet.units.filter((unit) => unit.id in sheet.questions);
  return asked.map((unit) => {
    const answer = button("Answer", () => ask(sheet, unit), { "aria-label": `Answer for ${unit.names[0]}` });
    const text = h("p", {}, sheet.questions[unit.id].text);
    return h("div", { class: "notice warn heading", "data-key": `ask ${unit.id}` }, text, !locked && answer);
  });
}

/** @param {Unit[]} units */
function addButton(units, label = "Add a unit") {
  return button(label, () => editUnit(null, (unit) => check([...units, unit])));
}

/**
 * @param {Unit[]} units
 * @param {boolean} locked
 */
function table(units, locked) {
  const rows = units.map((unit, index) => {
    const [name, ...others] = unit.names;
    const also = joined([others.length > 0 && `also ${others.join(", ")}`, unit.id !== name && unit.id]);
    return h(
      "tr",
      { "data-key": unit.id },
      h("th", { scope: "row" }, name, h("small", { class: "soft" }, also)),
      h("td", { class: "size" }, unit.crew),
      h("td", { class: unit.members.length ? null : "soft" }, riders(unit)),
      h("td", {}, !locked && button("Edit", () => edit(units, index), { "aria-label": `Edit ${name}` })),
    );
  });
  const headings = ["Unit", "Crew", "Names", h("span", { class: "for-readers" }, "Edit")];
  const head = h("tr", {}, ...headings.map((heading) => h("th", { scope: "col" }, heading)));
  return h("table", { class: "units" }, h("thead", {}, head), h("tbody", {}, rows));
}

/**
 * @param {State} state
 * @param {boolean} isFirst
 */
function dropBox(state, isFirst) {
  const invitation = isFirst ? "Drop your roster here: an Excel or CSV file." : "Drop another file to replace it.";
  const chooser = fileButton("Choose a file", (file) => take(file, state), isFirst ? "primary" : undefined);
  return h(
    "div",
    { class: isFirst ? "drop roomy" : "drop", "data-key": "drop" },
    h("p", { role: "status" }, isReading ? "Reading the file…" : invitation),
    h("div", { class: "buttons" }, chooser, isFirst && addButton([], "Type the units in")),
    isFirst && h("p", { class: "soft", "data-key": "layouts" }, LAYOUTS),
  );
}

const SHIFTS_NOTE =
  "This sheet has shifts. The roster keeps the crews that are on duty now. " +
  "To follow the shifts, load each day's sheet under Today's crews.";

/** @param {State} state */
function draw(state) {
  const { units, notes } = draft ?? state.roster;
  const { locked } = state.roster;
  if (!draft && !isOpen()) {
    begunFrom = state.roster.version; // an open dialog still edits the units that it was opened on
  }
  const heading = h("h3", {}, strength(units));
  return [
    lead("The units that may come to an incident. Check each crew's size: every PAR is counted against it."),
    lockedNote(locked),
    incidentNote("The units that are at it keep their crews. A new roster applies from the next incident."),
    !draft && problem("The saved roster cannot be read.", state.roster.problem),
    !locked && dropBox(state, units.length === 0),
    problem("That file was not read.", refusal),
    draft &&
      (draft.has_shifts ?? state.roster.has_shifts) &&
      h("p", { class: "notice", "data-key": "shifts" }, SHIFTS_NOTE),
    callSignQuestions(draft ?? state.roster, locked),
    sheetNotes(notes),
    units.length > 0 && [
      h("div", { class: "heading", "data-key": "count" }, heading, !locked && addButton(units)),
      table(units, locked),
    ],
  ];
}

/**
 * @param {State} state
 * @param {() => void} next
 */
function footer(state, next) {
  if (!draft) {
    return nextButton(next, state.roster.units.length > 0);
  }
  const sheet = draft;
  const { units, questions } = sheet;

  function discard() {
    draft = null;
    redraw();
  }

  async function save() {
    const asked = units.find((unit) => unit.id in questions);
    if (asked) {
      ask(sheet, asked);
      return;
    }
    if (isSaving) {
      return; // the second tap of two
    }
    isSaving = true;
    await change("roster", { units, version: begunFrom }).finally(() => {
      isSaving = false;
    });
    discard();
    if (!state.input.sources) {
      next();
    }
  }

  return [
    h("p", {}, "Not saved yet."),
    button("Discard", discard),
    button("Save roster", () => save().catch(toastFailure), {
      class: "primary",
      "data-key": "save",
      disabled: units.length === 0,
    }),
  ];
}

/** @type {import("./state.js").Step} */
export const rosterStep = {
  id: "roster",
  label: "Roster",
  title: "Who rides?",
  isDone: (state) => state.roster.units.length > 0,
  summary: ({ roster }) => {
    if (draft) {
      return "Not saved yet";
    }
    return roster.units.length ? strength(roster.units) : "No units yet";
  },
  draw,
  footer,
  take,
};
