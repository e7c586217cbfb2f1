// What needs a person: alarms, searches and reminders, and the alarms of other incidents.
import { button, byId, h, joined, render } from "../shared/dom.js";
import { counted } from "../shared/words.js";
import { act } from "./acts.js";
import { switchTo } from "./connection.js";
import { falseAlarmButton } from "./rescue.js";
import { searchPanel } from "./search.js";
import { elsewhere, isLive, isOpen } from "./state.js";
import { say, who } from "./words.js";

/** @import {Alert, Board, Incident, Standing} from "./types.js" */

/**
 * All but the alarm of an evacuation, which has a banner.
 * @param {Standing} incident
 */
function listed(incident) {
  return incident.alerts.filter((alert) => alert.id !== incident.evacuation?.alert);
}

/** @typedef {{text: string, isGrave: boolean, isQuestion?: boolean}} Trouble */

/**
 * In a few words each, all that an incident needs a person for, short of a mayday or an evacuation.
 * @param {Standing} incident
 * @returns {Trouble[]}
 */
export function troubles(incident) {
  const alarms = listed(incident).filter((alert) => alert.alarm);
  return [
    ...alarms.map(({ text, sounding }) => ({ text, isGrave: sounding })),
    ...incident.searches.map((search) => ({ text: `${search.title} — ${who(search)}`, isGrave: true })),
    ...incident.troubled.map((text) => ({ text, isGrave: false })),
    ...incident.offers.map(({ question, asks }) => ({ text: question, isGrave: asks === "hazard", isQuestion: true })),
  ];
}

/**
 * The order for a list that may have to scroll. A question moves nothing, as it may come under a finger.
 * @param {Incident[]} all
 */
export function worstFirst(all) {
  /** @type {((incident: Incident) => boolean)[]} */
  const ranks = [
    (incident) => incident.sound === "mayday",
    (incident) => troubles(incident).some((each) => each.isGrave),
    (incident) => incident.maydays.length > 0 || incident.evacuation !== null,
    (incident) => incident.clock.state === "due",
    (incident) => troubles(incident).some((each) => !each.isQuestion),
    isOpen,
    () => true,
  ];
  const rank = (/** @type {Incident} */ incident) => ranks.findIndex((applies) => applies(incident));
  return [...all].sort((a, b) => rank(a) - rank(b));
}

/** @param {Alert} alert */
function alertRow(alert) {
  const seen = isLive() && !alert.acknowledged && button("Seen", () => act("acknowledge", { alert: alert.id }));
  return h(
    "div",
    { class: joined(["alert", alert.alarm && "standing", alert.sounding && "sounding"], " "), "data-key": alert.id },
    h("b", {}, alert.text),
    seen,
    say(alert.say),
    isLive() && alert.may_be_false && falseAlarmButton(alert.id),
  );
}

/**
 * One row for an incident. A fault of the station is on every board, and is not repeated.
 * @param {Incident} other
 * @param {Board} board
 */
function rowElsewhere(other, board) {
  const faultsHere = board.alerts.filter((alert) => alert.kind === "fault").map((alert) => alert.text);
  const all = troubles(other).filter(({ text }) => !faultsHere.includes(text));
  if (other.clock.state === "due") {
    all.push({ text: "A PAR is due.", isGrave: true });
  }
  const first = all.find((each) => each.isGrave) ?? all[0];
  if (!first) {
    return null;
  }
  const text = joined([first.text, all.length > 1 && `(and ${all.length - 1} more)`], " ");
  return h(
    "div",
    { class: `alert ${first.isGrave ? "sounding" : ""}`, "data-key": other.incident },
    h("p", {}, h("b", {}, `${other.title}: `), text),
    button("Go there", () => switchTo(other.incident)),
  );
}

/** @param {Board} board */
export function drawAlarms(board) {
  const sounding = listed(board).filter((alert) => alert.sounding);
  const quiet = listed(board).filter((alert) => !alert.sounding);
  const faults = quiet.filter((alert) => alert.alarm).length; // these stay after they are seen
  const others = worstFirst(elsewhere()).flatMap((other) => rowElsewhere(other, board) ?? []);
  render(byId("alerts"), sounding.map(alertRow));
  render(byId("alerts-elsewhere"), others);
  render(byId("searches"), board.searches.map(searchPanel));
  render(byId("reminders"), quiet.map(alertRow));

  const title = joined([
    sounding.length && counted(sounding.length, "alarm"),
    others.length && `${others.length} elsewhere`,
    board.searches.length && counted(board.searches.length, "search", "searches"),
    faults && counted(faults, "fault"),
    quiet.length > faults && counted(quiet.length - faults, "reminder"),
  ]);
  const isEmergency = board.maydays.length > 0 || board.evacuation !== null;
  render(byId("attention-title"), title || (isEmergency ? "No other alarms" : "No alarms"));
  byId("attention").classList.toggle("empty", !title);
}
