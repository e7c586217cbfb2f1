// Changing one unit's crew, or adding a unit for the day.
import { askCallSign } from "../pages/call-sign.js";
import { seats, USUAL_CREW } from "../pages/seats.js";
import { choices, form, menu } from "../shared/dialogs.js";
import { text, ticks } from "../shared/fields.js";
import { toastFailure } from "../shared/toast.js";
import { edit, entries } from "./draft.js";
import { timeText, turnText } from "./times.js";

/** @typedef {import("./draft.js").Row} Row */
/** @typedef {import("./draft.js").Turn} Turn */
/** @typedef {import("./draft.js").Unit} Unit */

/**
 * A unit that is not on the roster may have no crew until later.
 * @param {Row} row
 * @returns {Unit}
 */
export function unitOf({ entry, usual }) {
  const known = entry.crew ?? usual ?? entry.later.find((turn) => turn.crew)?.crew;
  return known ?? { id: entry.unit, names: [entry.unit], crew: USUAL_CREW, members: [], radios: [] };
}

/**
 * A change by hand vouches for that unit for a day, unless it still follows an export.
 * @param {Row} row
 * @param {Unit | null} crew
 * @param {Turn[]} later
 */
function replace({ entry: { unit, until } }, crew, later) {
  const changed = { unit, crew, later, until: later.length ? until : null };
  return edit(entries().map((entry) => (entry.unit === unit ? changed : entry)));
}

/**
 * @param {Row} row
 * @param {Turn | null} turn the change that brings this crew on; null for the crew that rides now
 */
function changeOneCrew(row, turn) {
  const { crew, later } = row.entry;
  const unit = turn?.crew ?? unitOf(row);
  const earlier = turn ? later.slice(0, later.indexOf(turn)) : [];
  const following = turn ? later.slice(earlier.length + 1) : later;

  /**
   * @param {Unit | null} changed
   * @param {Turn[]} kept
   */
  function become(changed, kept) {
    return turn
      ? replace(row, crew, [...earlier, { at: turn.at, crew: changed }, ...kept])
      : replace(row, changed, kept);
  }

  const becomes = (/** @type {Unit | null} */ changed) => () => become(changed, following).catch(toastFailure);
  const allDay = row.usual ? "Not staffed today" : "Take it off the list";
  const shortcuts = choices([
    row.usual && { label: "As on the roster", run: becomes(row.usual) },
    { label: later.length ? "Not staffed then" : allDay, run: becomes(null) },
  ]);
  const turns = following.map((each) => ({ value: each.at, label: turnText(each), checked: true }));
  const fields = [
    seats(unit),
    ticks("later", "Later changes to keep. Each replaces the crew above.", turns),
    { name: "shortcuts", element: shortcuts, read: () => undefined },
  ];
  const now = later.length ? `until ${timeText(later[0].at)}` : "today";
  form(`${unit.names[0]} ${turn ? `from ${timeText(turn.at)}` : now}`, fields, "Done", (values) => {
    const kept = following.filter((each) => values.later.includes(each.at));
    return become({ ...unit, ...values.seats }, kept);
  });
}

/**
 * If it has more than one crew today, a person says which: the outgoing one is seldom the one that is meant.
 * @param {Row} row
 */
export function changeCrew(row) {
  const { crew, later } = row.entry;
  if (later.length === 0) {
    changeOneCrew(row, null);
    return;
  }
  const present = `Until ${timeText(later[0].at)}: ${crew ? `crew of ${crew.crew}` : "not staffed"}`;
  menu(`Which crew of ${unitOf(row).names[0]}?`, null, [
    { label: present, run: () => changeOneCrew(row, null) },
    ...later.map((turn) => ({ label: turnText(turn), run: () => changeOneCrew(row, turn) })),
  ]);
}

/**
 * @param {Row} row
 * @param {import("../pages/call-sign.js").Question} question
 */
export function nameCrew(row, question) {
  askCallSign(question, unitOf(row), ({ id, names }) => {
    const named = (/** @type {Unit | null} */ crew) => crew && { ...crew, id, names };
    const later = row.entry.later.map((turn) => ({ ...turn, crew: named(turn.crew) }));
    return replace(row, named(row.entry.crew), later);
  });
}

export function addUnit() {
  const fields = [
    text("id", "Unit, as it is called on the air", { required: true, placeholder: "Engine 9" }),
    seats({ crew: USUAL_CREW, members: [] }),
  ];
  form("Add a unit for today", fields, "Done", ({ id = "", seats: crew }) =>
    edit([...entries(), { unit: id, crew: { id, names: [], radios: [], ...crew }, later: [] }]),
  );
}
