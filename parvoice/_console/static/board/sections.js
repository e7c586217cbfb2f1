// Which heading each unit stands under.
import { isOpen } from "./state.js";
import { ROLES } from "./words.js";

/** @import {Board, Unit} from "./types.js" */

/**
 * @typedef {object} Section
 * @property {string} key also that of its move, if a unit can be dropped on it
 * @property {string} title
 * @property {Unit[]} units
 * @property {string} [post] its name, if it is a division or group
 * @property {boolean} [beside] it is not at work, and stands to one side
 */

/** @param {Unit} unit */
function keyOf(unit) {
  if (unit.duty === "staging" || unit.duty === "rehab") {
    return `duty:${unit.duty}`;
  }
  if (["released", "away", "dispatched"].includes(unit.duty)) {
    return "away";
  }
  if (unit.working_in) {
    return `post:${unit.working_in}`;
  }
  if (unit.role) {
    return unit.role === "rescue_team" ? "rescue_team" : "command";
  }
  return unit.duty === "on_scene" && unit.inside_since_s === null ? "duty:on_scene" : "working";
}

/**
 * A supervisor first, and in rehab the freshest.
 * @param {Unit[]} units
 * @param {string} key
 */
function inOrder(units, key) {
  if (key === "duty:rehab") {
    return units.sort((a, b) => (a.duty_since_s ?? 0) - (b.duty_since_s ?? 0));
  }
  return units.sort((a, b) => Number(b.supervises) - Number(a.supervises));
}

/**
 * @param {Board} board
 * @returns {Section[]}
 */
export function sectionsOf(board) {
  if (!isOpen(board)) {
    return [{ key: "roster", title: "Roster", units: board.units }];
  }
  const here = board.units.filter((unit) => unit.shown);

  /**
   * @param {string} key
   * @param {string} title
   * @returns {Section}
   */
  function section(key, title) {
    const units = here.filter((unit) => keyOf(unit) === key);
    return { key, title, units: inOrder(units, key) };
  }

  /** @param {Section} each */
  const isInUse = (each) => each.units.length > 0;
  const posts = board.posts.map(({ post }) => ({ ...section(`post:${post}`, post), post })).filter(isInUse);
  const unassigned = section("duty:on_scene", "Unassigned");
  const others = [
    section("working", "No division"),
    section("command", ROLES.command),
    section("rescue_team", ROLES.rescue_team),
  ];
  const beside = [
    ...(posts.length ? [unassigned] : []),
    section("duty:staging", "Staging"),
    section("duty:rehab", "Rehab"),
    ...[section("away", "Off scene")].filter(isInUse),
  ];
  return [
    ...(posts.length ? posts : [unassigned]),
    ...others.filter(isInUse),
    ...beside.map((each) => ({ ...each, beside: true })),
  ];
}
