// The countdown and the PAR's progress, for the header and for the overview.
import { h } from "../shared/dom.js";
import { isOpen, parIsRunning } from "./state.js";
import { clock } from "./words.js";

/** @import {Par, Standing} from "./types.js" */
/** @typedef {{label: string, value: string, tone?: "warning" | "due" | "running" | "well"}} Figure */

/**
 * @param {Standing} incident
 * @param {number} now
 * @returns {Figure}
 */
export function countdown(incident, now) {
  const { state, deadline_s, due_s } = incident.clock;
  if (state === "due") {
    return { label: `Due for ${clock(now - (due_s ?? now))}`, value: "PAR DUE", tone: "due" };
  }
  if (state === "paused") {
    return { label: "Next PAR", value: "Paused" };
  }
  if (state === "stopped" || deadline_s === null) {
    return { label: "Next PAR", value: "–" };
  }
  const value = clock(Math.ceil(deadline_s - now));
  return state === "warning"
    ? { label: "Next PAR: get ready", value, tone: "warning" }
    : { label: "Next PAR in", value };
}

/**
 * A PAR that every unit has answered is not called complete while an emergency stands.
 * @param {Standing} incident
 * @param {Par} par
 */
function stateOfComplete(incident, par) {
  if (incident.maydays.length) {
    return "mayday still active";
  }
  if (incident.evacuation) {
    return "evacuation under way";
  }
  return par.outstanding && !par.post ? `complete, but ${par.outstanding}` : "complete";
}

/**
 * @param {Standing} incident
 * @returns {Figure}
 */
export function progress(incident) {
  const { par } = incident;
  if (!par || !isOpen(incident)) {
    return { label: "No PAR yet", value: "–" };
  }
  const kind = par.by_name ? "Roll call" : "PAR";
  const name = par.post ? `${par.post} ${kind}` : `${kind} ${par.number}`;
  const value = `${par.units - par.lacking.length} of ${par.units}`;
  if (par.outdated) {
    return { label: `${name}: out of date`, value: "Ask again" };
  }
  if (par.state === "complete") {
    return {
      label: `${name}: ${stateOfComplete(incident, par)}`,
      value,
      tone: par.outstanding || par.not_asked.length ? undefined : "well",
    };
  }
  return { label: `${name}: ${par.state}`, value, tone: parIsRunning(incident) ? "running" : undefined };
}

/**
 * @param {Figure} figure
 * @param {string} [id]
 */
export function figure({ label, value, tone }, id) {
  return h("div", { id, class: `figure ${tone ?? ""}`, title: label }, h("span", {}, label), h("b", {}, value));
}
