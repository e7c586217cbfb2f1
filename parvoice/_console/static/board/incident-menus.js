// Opening an incident, adding to it and ending it.
import { post } from "../shared/api.js";
import { askFirst, form, menu } from "../shared/dialogs.js";
import { joined } from "../shared/dom.js";
import { choice, names, needed, neverEmptied, notBoth, number, text, ticks } from "../shared/fields.js";
import { openingFields } from "../shared/opening.js";
import { begin } from "./acts.js";
import { switchTo } from "./connection.js";
import { incidents, isOpen, shown } from "./state.js";
import { unitChoice } from "./unit-fields.js";
import { ROLES } from "./words.js";

/** @import {Live} from "./types.js" */

const EVENTS = {
  evacuate: "Evacuation",
  hazard_event: "Collapse or other hazard",
  emergency_traffic: "Emergency traffic",
  traffic_over: "Emergency traffic over",
  defensive: "Defensive",
  offensive: "Offensive",
  search_begun: "Primary search begun",
  all_clear: "All clear",
  water_on_fire: "Water on fire",
  knocked_down: "Knocked down",
  under_control: "Under control",
  extend_tracking: "Extend tracking",
  end_tracking: "End tracking",
};
const GRAVE_EVENTS = ["evacuate", "hazard_event", "emergency_traffic"];

/**
 * A unit is on one incident at a time, so one that is on another cannot be ticked.
 * @param {Live} live
 * @param {{id: string, name: string}[]} units
 */
function unitOptions(live, units) {
  return units.map(({ id, name }) => {
    const listed = live.roster.find((unit) => unit.id === id);
    const busyAt = live.incidents.find((each) => each.incident === listed?.incident);
    const note = busyAt ? `at ${busyAt.title}` : listed && !listed.staffed && "not staffed";
    return { value: id, label: note ? `${name} (${note})` : name, disabled: Boolean(busyAt) };
  });
}

/**
 * @param {Live} live
 * @param {string} label
 * @param {string[]} own
 */
function talkgroupFields(live, label, own = []) {
  const heard = live.heard_talkgroups.map((talkgroup) => ({ value: talkgroup, label: talkgroup }));
  return [text("talkgroups", label, { value: own.join(", ") }), ticks("heard", "Or tick those heard lately", heard)];
}

/** @param {{talkgroups?: string, heard?: string[]}} values */
function talkgroupsOf({ talkgroups = "", heard = [] }) {
  const typed = talkgroups.split(/[,;]/).map((part) => part.trim());
  return [...new Set([...typed, ...heard])].filter(Boolean);
}

/** @param {Live} live */
export function openIncident(live) {
  const isAnother = incidents().some(isOpen);
  const policies = live.policies.map((policy) => ({ value: policy, label: policy }));
  const fields = [
    ...openingFields(),
    ...talkgroupFields(live, isAnother ? "Talkgroups (with , between)" : "Talkgroups (leave empty to hear everything)"),
    choice("policy", "Policy", policies),
    ticks("units", "Units on scene", unitOptions(live, live.roster)),
  ];
  form(isAnother ? "Open another incident" : "Open an incident", fields, "Open", async (values) => {
    const { name, number, started, units, policy } = values;
    const talkgroups = talkgroupsOf(values);
    const body = { name, number, started, units, policy, talkgroups: talkgroups.length ? talkgroups : undefined };
    switchTo((await post("/api/incidents", body)).incident);
  });
}

/** @param {Live} live */
export function changeTalkgroups(live) {
  const { send } = begin();
  const fields = talkgroupFields(live, "Talkgroups (with , between)", live.talkgroups);
  form("This incident's talkgroups", needed(fields, "give at least one talkgroup"), "Save", (values) =>
    send("set_talkgroups", { talkgroups: talkgroupsOf(values) }),
  );
}

/** @param {Live} live */
export function addUnits(live) {
  const { send } = begin();
  function fromRoster() {
    const away = shown().units.filter((unit) => ["dispatched", "away", "released"].includes(unit.duty));
    form(
      "Units on scene",
      needed([ticks("units", "These have arrived", unitOptions(live, away))], "tick each unit that has arrived"),
      "Add",
      async ({ units }) => {
        for (const unit of units) {
          await send("set_duty", { unit, duty: "on_scene" });
        }
      },
    );
  }
  function fromElsewhere() {
    const fields = [
      text("unit", "Call sign (such as Engine 88)", { required: true }),
      number("crew", "Crew size", { required: true }),
      names("members", "Members"),
    ];
    form("Mutual-aid or make-up crew", fields, "Add", (values) => send("add_unit", values));
  }
  menu("Add units", "", [
    { label: "From the roster", run: fromRoster, style: "primary" },
    { label: "Mutual-aid or make-up crew", run: fromElsewhere },
  ]);
}

export function recordEvent() {
  const { run } = begin();
  const entries = Object.entries(EVENTS).map(([what, label]) => ({
    label,
    style: GRAVE_EVENTS.includes(what) ? "grave" : "",
    run: () => run("declare", { what }),
  }));
  menu("Record an event", "", entries);
}

export function giveRole() {
  const { send } = begin();
  const roles = Object.entries(ROLES).map(([value, label]) => ({ value, label }));
  const holder = notBoth(
    unitChoice("holder", "Unit"),
    text("person", "Or a person"),
    "give a unit or a person, not both",
  );
  const fields = [choice("role", "Role", roles), ...holder];
  form("Give a role", fields, "Save", ({ role, holder, person }) =>
    send("set_role", { role, holder: person ?? holder }),
  );
}

export function setLevel() {
  const { send } = begin();
  const { level, incident_type } = shown();
  const fields = [
    number("level", "Accountability level, 1 to 3", { value: level, min: 1, max: 3 }),
    number("incident_type", "Incident type, 5 to 1", { value: incident_type, min: 1, max: 5 }),
  ];
  form("Level and type", needed(fields.map(neverEmptied), "give a level or a type"), "Save", (values) =>
    send("set_level", values),
  );
}

export function addNote() {
  const { send } = begin();
  form("Add a note", [text("text", "Note", { required: true })], "Save", (values) => send("note", values));
}

export function endIncident() {
  const { run } = begin();
  const { name, par, sound, units } = shown();
  const doubt = par ? par.outstanding : "there has been no PAR";
  const inside = units.filter((unit) => unit.may_be_inside).map((unit) => unit.name);
  const note = [
    inside.length > 0 && `Still shown inside: ${inside.join(", ")}.`,
    doubt && `Not everyone is accounted for: ${doubt}.`,
    sound !== "none" && "An alarm is still sounding.",
  ];
  const question = `End ${name || "this incident"}?`;
  askFirst(question, joined([...note, "The PAR clock stops."], " "), "End it", () => run("end_incident"));
}
