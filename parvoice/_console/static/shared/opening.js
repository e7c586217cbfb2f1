// The fields that every form for opening an incident has.
import { h } from "./dom.js";
import { text } from "./fields.js";

const AHEAD_MS = 120_000; // another clock may be this far ahead of the screen's
const DAY_MS = 24 * 3600_000;

/**
 * The last moment with that time of day, so that 23:58 typed at 00:03 is yesterday's.
 * @param {string} time as HH:MM
 */
function lastAt(time) {
  const [hours, minutes] = time.split(":").map(Number);
  const moment = new Date();
  moment.setHours(hours, minutes, 0, 0);
  if (moment.getTime() > Date.now() + AHEAD_MS) {
    moment.setDate(moment.getDate() - 1);
  }
  return moment;
}

/** @returns {import("./fields.js").Field} */
function began() {
  const box = h("input", { name: "started", type: "time" });
  const isAhead = () => Boolean(box.value) && Date.now() - lastAt(box.value).getTime() > DAY_MS / 2;
  return {
    name: "started",
    element: h("label", { class: "field" }, h("span", {}, "It began at (leave empty for now)"), box),
    read: () => (box.value ? lastAt(box.value).toISOString() : undefined),
    objection: () => isAhead() && `${box.value} is not in the last twelve hours`,
  };
}

export function openingFields() {
  return [text("name", "Name or address"), text("number", "Incident number"), began()];
}
