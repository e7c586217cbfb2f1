// All that is known of one unit, and all that can be done with it.
import { askFirst, cancelRow, choices, form, menu, show } from "../shared/dialogs.js";
import { h, joined } from "../shared/dom.js";
import { flag, names, needed, notBoth, number, text } from "../shared/fields.js";
import { begin } from "./acts.js";
import { assign } from "./assign.js";
import { makeMove, movesOf, setDuty } from "./moves.js";
import { isOpen, mayWorkUnits, parIsRunning, shown } from "./state.js";
import { notHeard, whenConfirmed, whoIsInside } from "./unit-facts.js";
import { memberTicks, unitChoice } from "./unit-fields.js";
import { people, ROLES, since } from "./words.js";

/** @import {Act} from "./acts.js" */
/** @import {Move} from "./moves.js" */
/** @import {Unit} from "./types.js" */
/** @import {Field} from "../shared/fields.js" */

/**
 * @typedef {object} UnitForm
 * @property {string} label of its button in the menu
 * @property {string} type of its action
 * @property {(unit: Unit) => Field[]} fields
 * @property {string} [verb]
 * @property {"danger"} [style]
 */

/** @param {Unit} unit */
function isInRollCall(unit) {
  return unit.members.some((member) => member.roll);
}

/** @param {Unit} unit */
function isAwaited(unit) {
  const board = shown();
  return parIsRunning(board) && Boolean(board.par?.lacking.includes(unit.id));
}

/** @param {Unit} unit */
function presentFields(unit) {
  const label = "Tick each person who is accounted for";
  return isInRollCall(unit) ? [memberTicks(unit, label, (member) => member.roll === "present")] : [];
}

/** @param {Unit} unit */
function recordFields(unit, isFaceToFace = false) {
  return [
    number("count", `Counted, of ${unit.crew}`, { value: unit.crew, required: true }),
    ...presentFields(unit),
    flag("face_to_face", "Face to face, and not by radio", isFaceToFace),
  ];
}

/** @param {Field} who */
function whoOrHowMany(who) {
  return notBoth(who, number("count", "Or how many"), "tick names or give a number, not both");
}

/**
 * @param {Unit} unit
 * @param {string} label
 */
function tagFields(unit, label) {
  const who = memberTicks(unit, "Who (none ticked means the whole crew)");
  return [text("point", label, { value: unit.points[0] }), ...whoOrHowMany(who)];
}

/** @satisfies {Record<string, UnitForm>} */
const FORMS = {
  record: {
    label: "Record PAR",
    type: "confirm",
    verb: "Record",
    fields: recordFields,
  },
  tickNames: { label: "Tick names", type: "tick_members", fields: presentFields },
  tagIn: {
    label: "Tag in",
    type: "tag_in",
    verb: "Tag in",
    fields: (unit) => tagFields(unit, "Entry point (such as side A)"),
  },
  tagOut: {
    label: "Tag out",
    type: "tag_out",
    verb: "Tag out",
    fields: (unit) => [...tagFields(unit, "Exit point"), flag("reported", "The entry point knows of this exit")],
  },
  air: {
    label: "Air",
    type: "set_air",
    fields: () => needed([number("psi", "Lowest air, in psi"), number("percent", "Or in percent")], "give the air"),
  },
  crew: {
    label: "Crew",
    type: "set_crew",
    fields: (unit) => [
      number("crew", "Crew size", { value: unit.crew, required: true }),
      names(
        "members",
        "Members",
        unit.members.map((member) => member.name),
      ),
    ],
  },
  atRig: {
    label: "At the rig",
    type: "set_at_rig",
    fields: (unit) => [
      number("count", "How many stay at the rig (such as the driver)", { value: unit.at_rig, required: true }),
    ],
  },
  split: {
    label: "Split",
    type: "split",
    verb: "Split",
    fields: (unit) => [
      text("call_sign", "New call sign", { value: `${unit.name} Bravo`, required: true }),
      memberTicks(unit, "Who goes"),
      number("count", "Or how many"),
    ],
  },
  merge: {
    label: "Merge",
    type: "merge",
    verb: "Merge",
    fields: (unit) =>
      needed([unitChoice("into", "Into", { among: (other) => other.shown && other.id !== unit.id })], "choose a unit"),
  },
  missing: {
    label: "Someone is missing",
    type: "report_missing",
    verb: "Report missing",
    style: "danger",
    fields: (unit) => [memberTicks(unit, "Who, if known")],
  },
};

/**
 * @param {UnitForm} which
 * @param {Unit} unit
 * @param {Act} act
 */
function ask({ label, type, fields, verb = "Save", style }, unit, act) {
  form(`${unit.name}: ${label}`, fields(unit), verb, (values) => act.send(type, { unit: unit.id, ...values }), style);
}

/**
 * The whole crew is accounted for. A roll call wants each name, so that takes a form.
 * @param {Unit} unit
 * @param {Act} act
 * @param {boolean} face_to_face
 */
function confirm(unit, act, face_to_face) {
  if (isInRollCall(unit)) {
    ask({ ...FORMS.record, fields: () => recordFields(unit, face_to_face) }, unit, act);
    return;
  }
  const note = isAwaited(unit) ? "" : " No open PAR is waiting for it, so its status stays.";
  const done = `${unit.name}: PAR ${unit.crew}${face_to_face ? ", face to face" : ""}.${note}`;
  act.run("confirm", { unit: unit.id, count: unit.crew, face_to_face }, done);
}

/**
 * @param {Unit} unit
 * @param {Act} act
 */
function waysToConfirm(unit, act) {
  return [
    { label: `PAR ${unit.crew}, by radio`, run: () => confirm(unit, act, false), style: "primary" },
    { label: `PAR ${unit.crew}, face to face`, run: () => confirm(unit, act, true), style: "primary" },
  ];
}

/**
 * One tap does not say how the crew answered, so it claims no meeting. Where the policy wants one, it asks.
 * @param {Unit} unit
 */
export function confirmByOneTap(unit) {
  const board = shown();
  if (parIsRunning(board) && board.par?.face_to_face) {
    menu(unit.name, "This PAR is to be face to face.", waysToConfirm(unit, begin()));
  } else {
    confirm(unit, begin(), false);
  }
}

/** @param {Unit} unit */
function details(unit) {
  const lines = [
    joined([
      unit.role && ROLES[unit.role],
      unit.supervises ? `Leads ${unit.post}` : unit.working_in,
      unit.task,
      unit.place,
      unit.air,
      whoIsInside(unit),
      unit.inside_since_s !== null && `inside for ${since(unit.inside_since_s)}`,
    ]),
    people(unit.members.map((member) => member.name + (member.inside ? " (inside)" : ""))),
    notHeard(unit),
  ];
  const status = h("p", {}, h("b", {}, unit.label), ` · ${unit.tally} · ${whenConfirmed(unit)}`);
  return h(
    "div",
    {},
    status,
    lines.map((line) => line && h("p", { class: "soft" }, line)),
  );
}

/**
 * @param {Unit} unit
 * @param {Act} act
 */
function everythingToDo(unit, act) {
  const board = shown();
  const { places, tasks } = movesOf(board);
  /** @param {UnitForm} which */
  const opens = (which) => ({ label: which.label, run: () => ask(which, unit, act) });
  /** @param {Move} move */
  const makes = (move) => ({
    label: move.label,
    style: move.isCurrent(unit) ? "chosen" : "",
    run: () => makeMove(move, unit, act),
  });
  const release = () => setDuty(unit, "released", act);
  const askToRelease = () => askFirst(`Release ${unit.name}?`, "It is left out of later PARs.", "Release it", release);
  return [
    choices([
      ...waysToConfirm(unit, act),
      opens(FORMS.record),
      isInRollCall(unit) && opens(FORMS.tickNames),
      isAwaited(unit) && { label: "Called it", run: () => act.run("call_unit", { unit: unit.id }) },
      opens(FORMS.tagIn),
      opens(FORMS.tagOut),
      opens(FORMS.air),
      { ...opens(FORMS.missing), style: "grave" },
    ]),
    h("h3", {}, "Send to"),
    choices(places.map(makes)),
    h("h3", {}, "Task"),
    choices(tasks.map(makes)),
    h("h3", {}, "Change"),
    choices([
      { label: "Assign", run: () => assign(unit, act) },
      opens(FORMS.crew),
      opens(FORMS.atRig),
      opens(FORMS.split),
      opens(FORMS.merge),
      unit.duty !== "released" && { label: "Release", run: askToRelease },
    ]),
  ];
}

/** @param {Unit} unit */
export function unitMenu(unit) {
  const act = begin();
  if (!mayWorkUnits()) {
    show(unit.name, details(unit), cancelRow("Close"));
  } else if (isOpen(shown())) {
    show(unit.name, h("div", { class: "unit-menu" }, details(unit), everythingToDo(unit, act)), cancelRow());
  } else {
    const note = h("p", {}, "Changes made between incidents carry on to the next one.");
    const crew = choices([{ label: FORMS.crew.label, run: () => ask(FORMS.crew, unit, act) }]);
    show(unit.name, details(unit), note, crew, cancelRow());
  }
}
