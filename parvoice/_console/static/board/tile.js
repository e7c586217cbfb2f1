// One unit on the board. The style sheet decides how many of its lines there is room for.
import { button, h, joined } from "../shared/dom.js";
import { dragFrom } from "./drag.js";
import { isOpen, mayWorkUnits, now, state } from "./state.js";
import { notHeard, whenConfirmed, whoIsInside } from "./unit-facts.js";
import { confirmByOneTap, unitMenu } from "./unit-menu.js";
import { since } from "./words.js";

/** @import {Board, Unit} from "./types.js" */
/** @typedef {"well" | "idle" | "unasked" | "waiting" | "stale" | "warn" | "bad"} Tone */

/** @type {Record<string, {tone: Tone, mark: string}>} by status; any other is bad */
const LOOKS = {
  accounted: { tone: "well", mark: "✓" },
  unchecked: { tone: "idle", mark: "○" },
  not_asked: { tone: "unasked", mark: "–" },
  waiting: { tone: "waiting", mark: "…" },
  stale: { tone: "stale", mark: "?" },
  unconfirmed: { tone: "warn", mark: "?" },
  over: { tone: "warn", mark: "!" },
  check: { tone: "warn", mark: "!" },
};
/** Worse news than these is not put right with one tap. */
const MAY_TAP = ["unchecked", "waiting", "stale", "unconfirmed", "no_reply"];

/** @param {Unit} unit */
export function lookOf(unit) {
  return LOOKS[unit.status] ?? { tone: "bad", mark: "✕" };
}

/**
 * @param {Unit} unit
 * @param {Board} board
 */
export function isLongInside(unit, { inside_warning_s }) {
  return unit.inside_since_s !== null && inside_warning_s !== null && now() - unit.inside_since_s >= inside_warning_s;
}

/**
 * A name that is too long loses its middle, and never the number that tells it from the next.
 * @param {Unit} unit
 */
function name(unit) {
  const [, start, end] = /^(.*?)((?:\S{0,4}\d\S{0,3})(?: \S{1,7})?)?$/s.exec(unit.name) ?? [];
  return h(
    "span",
    { class: `name ${unit.name.length > 14 ? "long" : ""}` },
    unit.supervises && h("span", { class: "lead", role: "img", "aria-label": "Supervisor" }, "★"),
    h("span", { class: "start" }, start),
    h("span", { class: "end" }, end),
  );
}

/**
 * @param {Unit} unit
 * @param {Board} board
 */
function timer(unit, board) {
  if (unit.inside_since_s !== null) {
    const isLong = isLongInside(unit, board);
    const warning = isLong && h("span", { class: "for-readers" }, ", too long");
    const time = since(unit.inside_since_s);
    return h(
      "span",
      { class: `timer ${isLong ? "long" : ""}` },
      h("small", {}, "IN"),
      h("span", { class: "time" }, time),
      warning,
    );
  }
  const isResting = unit.duty === "rehab" && unit.duty_since_s !== null;
  return h("span", { class: "timer resting" }, isResting && since(unit.duty_since_s ?? 0));
}

/**
 * @param {Unit} unit
 * @param {Board} board
 * @param {boolean} isApart
 */
function lines(unit, board, isApart) {
  const [tally, atRig] = unit.tally.split(", "); // the second part has more room on the next line
  const isCounted = !tally.startsWith("crew");
  const aside = unit.at_rig ? `${unit.at_rig} at rig` : unit.task;
  const brief = aside ? joined([unit.crew, aside]) : `crew of ${unit.crew}`;
  const doing = joined([
    atRig,
    isApart && unit.working_in,
    unit.duty === "released" && "Released",
    unit.id === board.freshest && "freshest",
    unit.task,
    unit.place,
    unit.air,
  ]);
  return [
    name(unit),
    timer(unit, board),
    h(
      "span",
      { class: "status" },
      h("b", { "aria-hidden": "true" }, `${lookOf(unit).mark} `),
      h("b", { class: "label" }, `${unit.label} `),
      h("span", { class: `tally ${isCounted ? "counted" : ""}` }, `${tally} `),
      h("span", { class: "brief", "aria-hidden": "true", "data-brief": brief }),
    ),
    h("span", { class: "doing" }, notHeard(unit) || doing),
    h("span", { class: "more" }, joined([whoIsInside(unit), whenConfirmed(unit)])),
  ];
}

/**
 * @param {Unit} unit
 * @param {Board} board
 * @param {boolean} [isApart] it is shown away from its own heading
 */
export function tile(unit, board, isApart = false) {
  const mayAct = mayWorkUnits() && isOpen(board);
  const classes = [
    `tile tone-${lookOf(unit).tone}`,
    board.prompt?.unit === unit.id && "next",
    state.drag?.unit === unit.id && "dragged",
  ];
  const face = h(
    "button",
    {
      type: "button",
      class: "face",
      title: unit.name,
      onclick: () => unitMenu(unit),
      onpointerdown: mayAct && ((event) => dragFrom(event, unit)),
    },
    lines(unit, board, isApart),
  );
  const label = `PAR ${unit.crew}`;
  const about = `${label} for ${unit.name}`;
  const attributes = { class: "tap", "aria-label": about, title: about };
  const tap = mayAct && MAY_TAP.includes(unit.status) && button(label, () => confirmByOneTap(unit), attributes);
  return h("li", { class: joined(classes, " "), "data-unit": unit.id, "data-key": unit.id }, face, tap);
}
