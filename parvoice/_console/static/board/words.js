// Times and quotations, as the board writes them.
import { h, joined } from "../shared/dom.js";
import { twoDigits } from "../shared/words.js";
import { now } from "./state.js";

/** @import {Line, Search} from "./types.js" */

export const ROLES = { command: "Command", accountability: "Accountability", rescue_team: "Rescue team" };

/** @param {number} seconds */
export function clock(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  const minutes = Math.floor(whole / 60);
  if (minutes >= 60) {
    return `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}:${twoDigits(whole % 60)}`;
  }
  return `${minutes}:${twoDigits(whole % 60)}`;
}

/**
 * How long ago that was, on the board that is shown.
 * @param {number} at_s
 */
export function since(at_s) {
  return clock(now() - at_s);
}

/**
 * Names that are written "Last, First" get semicolons between them.
 * @param {string[]} names
 */
export function people(names) {
  return names.join(names.some((name) => name.includes(",")) ? "; " : ", ");
}

/** @param {Search} search */
export function who(search) {
  return joined([search.unit || "unit not known", people(search.members)], ": ");
}

/**
 * What each recogniser wrote, where they differ.
 * @param {Line} line
 */
export function bothHearings({ ears }) {
  /** @type {(label: string, text: string) => HTMLElement} */
  const hearing = (label, text) => h("span", {}, h("b", {}, `${label}: `), text ? quoted(text) : "no words");
  return (
    ears &&
    h("span", { class: "hearings" }, hearing("Quick hearing", ears.small), hearing("Careful hearing", ears.large))
  );
}

/** @param {string} text */
export function quoted(text) {
  return `“${text}”`;
}

/**
 * What to say on the air, if anything.
 * @param {string} words
 */
export function say(words) {
  return words && h("p", { class: "say" }, h("b", {}, "Say: "), quoted(words));
}
