// What is known of a unit, in words, for its tile and its menu.
import { people, since } from "./words.js";

/** @import {Unit} from "./types.js" */

/** @param {Unit} unit */
export function whoIsInside(unit) {
  const by = unit.points.length ? ` by ${unit.points.join(", ")}` : "";
  return unit.inside ? `${unit.inside} inside${by}` : "";
}

/** @param {Unit} unit */
export function whenConfirmed(unit) {
  return unit.confirmed_s === null ? "Never confirmed" : `Confirmed ${since(unit.confirmed_s)} ago`;
}

/**
 * In a roll call by name.
 * @param {Unit} unit
 */
export function notHeard(unit) {
  const silent = unit.members.filter((member) => member.roll && member.roll !== "present");
  return silent.length ? `Not heard: ${people(silent.map((member) => member.name))}` : "";
}
