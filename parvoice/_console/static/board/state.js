// What this screen is showing. Whoever changes it calls `redraw`.
import { isViewOnly } from "../shared/name.js";

/** @import {Board, Incident, Line, Mark, Standing} from "./types.js" */

/**
 * @typedef {object} Past A look back, at this incident or an earlier one.
 * @property {number | undefined} incident undefined for the only one of a replay
 * @property {number} at the moment that is wanted
 * @property {number} end
 * @property {Board} board the latest to have come
 * @property {Mark[]} marks
 * @property {Line[] | null} playing every transmission, while it plays
 * @property {boolean} loading
 */

export const state = {
  /** @type {Board | null} the last that parvoice sent */
  latest: null,
  /** When it came, by `performance.now()`. */
  latestAt: 0,
  lost: false,
  /** It is lost because the key has changed. */
  needsKey: false,
  /** @type {Past | null} */
  past: null,
  /** @type {"board" | "log" | "overview"} a phone has no room for both the board and the log */
  view: "board",
  /** @type {{unit: string, over: string | null} | null} the unit that is being dragged, and the key under it */
  drag: null,
};

let draw = () => {};

/** @param {() => void} drawEverything */
export function onRedraw(drawEverything) {
  draw = drawEverything;
}

export function redraw() {
  draw();
}

/** @param {typeof state.view} view */
export function showView(view) {
  state.view = view;
  redraw();
}

export function shown() {
  const board = state.past?.board ?? state.latest;
  if (!board) {
    throw new Error("no board has come yet");
  }
  return board;
}

/** The number of the incident that is shown, as a request names it. */
export function shownIncident() {
  return state.past ? state.past.incident : state.latest?.live?.incident;
}

export function isLive() {
  return state.past === null && Boolean(state.latest?.live);
}

/** Whether a unit can be moved, or anything done to it, from this screen. */
export function mayWorkUnits() {
  return isLive() && !isViewOnly();
}

/** @param {Standing} incident */
export function isOpen(incident) {
  return incident.ended_s === null;
}

/**
 * The board for other traffic is not open either, but it never ends.
 * @param {Incident} incident
 */
export function hasEnded(incident) {
  return !isOpen(incident) && !incident.general;
}

/** @param {Standing} incident */
export function parIsRunning(incident) {
  return incident.par?.state === "open" || incident.par?.state === "suspended";
}

/**
 * The time on a live incident's own clock.
 * @param {Standing} incident
 */
export function liveNow(incident) {
  return incident.now + (performance.now() - state.latestAt) / 1000;
}

/** The time on the board that is shown. */
export function now() {
  return state.past?.at ?? liveNow(shown());
}

/** Every live incident, with the one for other traffic. */
export function incidents() {
  return state.latest?.live?.incidents ?? [];
}

/**
 * The live incidents that are not on the screen. During a look back, that is all of them.
 * @returns {Incident[]}
 */
export function elsewhere() {
  return incidents().filter((each) => state.past !== null || each.incident !== state.latest?.live?.incident);
}

/** The same width as in the style sheets. */
export function isPhone() {
  return matchMedia("(max-width: 700px)").matches;
}
