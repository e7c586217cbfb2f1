// Where a unit can be sent, by dragging it or from its menu.
import { askFirst } from "../shared/dialogs.js";
import { toastFailure } from "../shared/toast.js";
import { capitalised } from "../shared/words.js";
import { whoIsInside } from "./unit-facts.js";

/** @import {Act} from "./acts.js" */
/** @import {Board, Unit} from "./types.js" */

/**
 * @typedef {object} Move
 * @property {string} key
 * @property {string} label
 * @property {(unit: Unit) => boolean} isCurrent whether the unit is there already
 * @property {boolean} [isWork] a crew that has come out can be given the same work again, which may send it back in
 * @property {(unit: Unit, act: Act) => unknown} make
 */

const DUTIES = { staging: "Staging", rehab: "Rehab", on_scene: "Unassigned", released: "Released" };

/**
 * @param {Move} move
 * @param {Unit} unit
 * @param {Act} act
 */
export function makeMove(move, unit, act) {
  const changesNothing = move.isCurrent(unit) && (unit.may_be_inside || !move.isWork);
  return changesNothing || move.make(unit, act);
}

/**
 * A crew that may be inside or in trouble must come out first, and a person must say that it has.
 * @param {Unit} unit
 * @param {keyof typeof DUTIES} duty
 * @param {Act} act
 */
export function setDuty(unit, duty, act) {
  const move = () => act.run("set_duty", { unit: unit.id, duty }, `${unit.name} → ${DUTIES[duty]}`);
  if (!unit.leaving_asks) {
    move();
  } else if (unit.inside) {
    const tagOutAndMove = () => act.send("tag_out", { unit: unit.id }).then(move, toastFailure);
    askFirst(unit.leaving_asks, `The board has ${whoIsInside(unit)}.`, "Yes, tag them out", tagOutAndMove);
  } else {
    askFirst(unit.leaving_asks, "It will no longer be counted as inside.", "Yes, all are out", move);
  }
}

/**
 * @param {keyof typeof DUTIES} duty
 * @returns {Move}
 */
function toDuty(duty) {
  return {
    key: `duty:${duty}`,
    label: DUTIES[duty],
    isCurrent: (unit) => unit.duty === duty && !unit.working_in && unit.inside_since_s === null,
    make: (unit, act) => setDuty(unit, duty, act),
  };
}

/**
 * @param {Board} board
 * @returns {{places: Move[], tasks: Move[]}}
 */
export function movesOf(board) {
  /** @type {Move[]} */
  const posts = board.posts.map((where) => ({
    key: `post:${where.post}`,
    label: where.post,
    isWork: true,
    isCurrent: (unit) => unit.post === where.post && unit.working_in === where.post,
    make: (unit, act) => act.run("assign", { unit: unit.id, ...where }, `${unit.name} → ${where.post}`),
  }));
  /** @type {Move[]} */
  const tasks = board.tasks.map((task) => ({
    key: `task:${task}`,
    label: capitalised(task),
    isWork: true,
    isCurrent: (unit) => unit.task === task && unit.duty !== "on_scene",
    make: (unit, act) => act.run("assign", { unit: unit.id, task }, `${unit.name} → ${task}`),
  }));
  const duties = [toDuty("staging"), toDuty("rehab"), toDuty("on_scene")];
  return { places: [...posts, ...duties], tasks };
}
