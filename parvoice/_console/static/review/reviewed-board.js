// The reviewed board as it stood at the chosen row. What is done on it is added at that moment.
import { form, menu } from "../shared/dialogs.js";
import { button, h, joined } from "../shared/dom.js";
import { number, text } from "../shared/fields.js";
import { toastFailure } from "../shared/toast.js";
import { addAct, timeAt } from "./sheet.js";

/** @import {Search, Unit} from "../board/types.js" */
/** @import {ReviewedBoard} from "./sheet.js" */

const GRAVE = ["mayday", "missing", "distress", "short", "search"];
const STAGES = { located: "Located", freed: "Freed", out: "Out" };
const EVENTS = {
  search_begun: "Primary search begun",
  all_clear: "All clear",
  water_on_fire: "Water on the fire",
  knocked_down: "Knocked down",
  under_control: "Under control",
  evacuate: "Evacuation ordered",
};

/**
 * @param {number} at_s
 * @param {string} label
 * @param {string} type
 * @param {object} [fields]
 */
function entry(at_s, label, type, fields) {
  return { label, run: () => addAct(at_s, type, fields).catch(toastFailure) };
}

/**
 * @param {number} at_s
 * @param {Unit} tile
 */
function unitMenu(at_s, { id: unit, name, crew, shown, may_be_inside, members }) {
  /** @type {(title: string, fields: import("../shared/fields.js").Field[], type: string, more?: object) => object} */
  const asking = (title, fields, type, more) => ({
    label: title,
    run: () =>
      form(`${name}: ${title}`, fields, "Add it", (values) => addAct(at_s, type, { unit, ...values, ...more })),
  });
  const count = number("count", "How many were counted", { value: crew, min: 0, required: true });
  const size = number("crew", "How many were on it", { value: crew, min: 1, required: true });
  const task = [text("task", "Task"), number("floor", "Floor")];
  const entries = [
    !shown && entry(at_s, "Arrived", "set_duty", { unit, duty: "on_scene" }),
    asking("Was assigned", task, "assign"),
    may_be_inside ? entry(at_s, "Came out", "tag_out", { unit }) : entry(at_s, "Went in", "tag_in", { unit }),
    asking("Gave PAR face to face", [count], "confirm"),
    entry(at_s, "Was the rescue team", "set_role", { role: "rescue_team", holder: unit }),
    shown && entry(at_s, "Went to rehab", "set_duty", { unit, duty: "rehab" }),
    shown && entry(at_s, "Was released", "set_duty", { unit, duty: "released" }),
    asking(members.length ? "Had another crew" : "Had another size", [size], "set_crew"),
  ];
  menu(`${name}, at ${timeAt(at_s)}`, "", /** @type {import("../shared/dialogs.js").Choice[]} */ (entries));
}

/** @param {ReviewedBoard} board */
function otherMenu({ now, par, units }) {
  const away = units
    .filter((tile) => !tile.shown)
    .map((tile) => ({ label: tile.name, run: () => unitMenu(now, tile) }));
  const isRunning = par?.state === "open" || par?.state === "suspended";
  menu(`What happened at ${timeAt(now)}?`, "", [
    away.length > 0 && { label: "Another unit…", run: () => menu("Which unit?", "", away) },
    isRunning ? entry(now, "The PAR was closed", "close_par") : entry(now, "A PAR began", "start_par"),
    ...Object.entries(EVENTS).map(([what, label]) => entry(now, label, "declare", { what })),
  ]);
}

/**
 * @param {number} at_s
 * @param {Search & {mayday?: number}} search
 */
function emergency(at_s, { id, title, unit, members, place, stage, mayday }) {
  const stages = Object.entries(STAGES).map(([each, label]) =>
    entry(at_s, label, "set_rescue_stage", { search: id, stage: each }),
  );
  const entries = [
    ...stages,
    mayday ? entry(at_s, "Cleared", "clear_mayday", { mayday }) : entry(at_s, "Found", "found", { search: id }),
    entry(at_s, "False alarm", "false_alarm", { search: id }),
  ];
  const who = joined([unit || "unit not known", members.join(", "), place, stage]);
  const buttons = entries.map(({ label, run }) => button(label, run));
  return h(
    "div",
    { class: "notice bad stack", "data-key": id },
    h("p", {}, h("b", {}, `${title}: `), who),
    h("div", { class: "buttons" }, buttons),
  );
}

/**
 * @param {number} at_s
 * @param {ReviewedBoard["alerts"][number]} alert
 */
function alarm(at_s, { id, text: words, may_be_false }) {
  const entries = [
    entry(at_s, "Seen", "acknowledge", { alert: id }),
    ...(may_be_false ? [entry(at_s, "False alarm", "false_alarm", { alert: id })] : []),
  ];
  const buttons = entries.map(({ label, run }) => button(label, run));
  return h(
    "div",
    { class: "notice warn alarm", "data-key": id },
    h("p", {}, words),
    h("div", { class: "buttons" }, buttons),
  );
}

/**
 * @param {number} at_s
 * @param {Unit} tile
 */
function unitTile(at_s, tile) {
  const { id, name, status, label, tally, task, place, may_be_inside } = tile;
  const style = joined(["unit", GRAVE.includes(status) && "danger", status === "accounted" && "safe"], " ");
  return h(
    "button",
    { type: "button", class: style, "data-key": id, "data-unit": id, onclick: () => unitMenu(at_s, tile) },
    h("strong", {}, name),
    h("b", {}, label),
    h("small", {}, joined([tally, may_be_inside && "inside", task, place])),
  );
}

/** @param {ReviewedBoard} board */
export function reviewedBoard(board) {
  const { now, par, units, maydays, searches, alerts } = board;
  const tiles = units.filter((tile) => tile.shown).map((tile) => unitTile(now, tile));
  const replies = par?.outdated
    ? "and out of date since"
    : par && `${par.units - par.lacking.length} of ${par.units} answered in full`;
  return [
    h("h3", {}, `The board at ${timeAt(now)}`),
    h("p", { class: "soft" }, par ? `PAR ${par.number}: ${par.state}, ${replies}` : "There has been no PAR."),
    [...maydays, ...searches].map((search) => emergency(now, search)),
    tiles.length ? h("div", { class: "choices", "data-key": "units" }, tiles) : h("p", {}, "No unit is on scene yet."),
    alerts.filter((alert) => alert.sounding).map((alert) => alarm(now, alert)),
    h(
      "div",
      { class: "buttons", "data-key": "more" },
      button("Add what happened", () => otherMenu(board)),
    ),
  ];
}
