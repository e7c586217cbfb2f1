// Drawing a board.
import { act } from "./api.js";
import { $, button, clock, h, list, since, tick } from "./dom.js";
import * as menus from "./menus.js";
import { play } from "./sound.js";

const MARKS = { accounted: "\u2714", waiting: "\u2026", unchecked: "\u25cb", unconfirmed: "?", stale: "?", over: "!" };
const joined = (parts, between = " \u00b7 ") => parts.filter(Boolean).join(between);
const say = (words) => words && h("p", { className: "say" }, `\u201c${words}\u201d`);
const acts = (...buttons) => h("div", { className: "buttons acts" }, buttons);
const row = (className, ...children) => h("div", { className: `row ${className}` }, children);
const replaying = () => document.body.classList.contains("replay");

function tile(unit) {
  const where = unit.inside ? [`${unit.inside} inside${unit.points.length ? ` by ${unit.points.join(", ")}` : ""}, `, since(unit.inside_since_s)]
    : unit.duty === "rehab" ? ["Rehab ", since(unit.duty_since_s), unit.freshest && ", freshest"]
    : { staging: "Staging", released: "Released" }[unit.duty];
  const silent = unit.members.filter((member) => member.roll && member.roll !== "present").map((member) => member.name);
  const node = h("button", { className: `tile ${unit.status}`, onclick: () => replaying() || menus.unitMenu(unit.id) },
    h("span", { className: "name" }, unit.name),
    h("span", { className: "status" }, `${MARKS[unit.status] ?? "\u2716"} ${unit.label}`),
    h("span", { className: "count" }, unit.tally),
    h("span", {}, joined([unit.place, unit.air]) || "Place not given"),
    h("span", {}, joined([unit.task, unit.supervises ? `leads ${unit.post}` : unit.post])),
    h("span", {}, where),
    silent.length > 0 && h("span", {}, `Not heard: ${silent.join(", ")}`),
    h("span", {}, unit.confirmed_s === null ? "Never confirmed" : ["Confirmed ", since(unit.confirmed_s), " ago"]));
  node.dataset.unit = unit.id;
  return node;
}

const who = (search) => joined([search.unit || "unit not known", search.members.join(", ")], ": ");

const mayday = (call) =>
  h("div", { className: `mayday-banner ${call.sounding ? "sounding" : ""}` },
    h("div", {}, h("h1", {}, `${call.sure ? "" : "POSSIBLE "}MAYDAY \u2014 ${who(call)}`),
      h("p", {}, h("b", {}, joined([call.place || "Place not known", call.air])), " \u00b7 ", since(call.at_s), " ago"),
      call.texts.map((text) => h("p", {}, `\u201c${text}\u201d`)), call.sounding && say(call.say)),
    acts(call.sounding ? button("Acknowledge", () => act("acknowledge_mayday", { mayday: call.mayday })) : button("Clear mayday", () => menus.clearMayday(call))));

function search(item) {
  const step = ({ text, at_s }, n) =>
    Object.assign(button(at_s === null ? `\u2610 ${text}` : `\u2714 ${text} (${clock(at_s)})`, () => replaying() || act("tick_step", { search: item.id, step: n })), { disabled: at_s !== null });
  const facts = { "Last known place": item.place, Task: item.task, Air: item.air, "Crew-mates": item.crew_mates.join(", ") };
  return row("", h("div", {}, h("h2", {}, `${item.mayday ? "Mayday" : "MISSING"}, `, since(item.at_s), ` \u2014 ${who(item)}`),
    Object.entries(facts).map(([name, value]) => h("p", {}, `${name}: `, h("b", {}, value || "not known"))),
    !item.mayday && [item.texts.map((text) => h("p", {}, `\u201c${text}\u201d`)), acts(button("Found", () => menus.found(item)))]),
  h("div", { className: "steps" }, item.steps.map(step)));
}

function offer(item) {
  const label = (words, key) => (item.first ? `${words} (${key})` : words);
  return row("", h("div", {}, h("b", {}, item.question), h("p", {}, `Heard \u201c${item.text}\u201d; unsure because ${item.doubt}.`), say(item.say)),
    acts(item.clip && button(label("Play", "P"), () => play(item.clip)), button(label("Accept", "A"), () => menus.accept(item), "primary"),
      button(label("Correct", "C"), () => menus.correct(item)), button(label("Dismiss", "D"), () => act("dismiss", { target: item.seq }))));
}

const alert = (item) =>
  row(item.alarm ? "alarm" : "", h("div", {}, h("b", {}, `${item.alarm ? "\u2716" : "!"} ${item.text}`), say(item.say)),
    acts(!item.acknowledged && button("Seen", () => act("acknowledge", { alert: item.id }))));

const prompt = (item) =>
  row("", h("div", {}, h("b", {}, item.text), say(item.say)),
    acts(item.kind.startsWith("next_unit") && button("Called it", () => act("call_unit", { unit: item.unit }))));

export function drawTranscript(lines, onPick) {
  list("transcript", [...lines].reverse(), (line) => {
    const meaning = line.own ? "parvoice" : joined([!line.sure && "UNSURE", line.kind !== "other" && line.kind.replace("par_", "PAR ").replace("_", " "), line.unit, line.review]);
    const words = [h("time", {}, clock(line.at_s)), line.clip && "\u25b8 ", line.text || "(not understood)", h("small", {}, meaning)];
    const style = `line ${line.sure || line.own ? "" : "unsure"} ${line.review === "undone" ? "undone" : ""}`;
    const counted = !line.own && line.review !== "undone" && line.topics.length > 0 && line.kind !== "mayday";
    return h("li", {}, button(words, () => (onPick(line), play(line.clip)), style), counted && button("Undo", () => menus.undo(line.seq, line.text), "acts"));
  });
}

function figure(id, label, value, className = "") {
  $(id).className = `figure ${className}`;
  $(id).children[0].textContent = label;
  $(id).children[1].textContent = value;
}

export function drawClocks(board, now) {
  const { state, deadline_s, due_s } = board.clock;
  $("incident-clock").textContent = board.ended_s === null ? clock(now) : "\u2013";
  if (state === "due") figure("countdown", `Due for ${clock(now - due_s)}`, "PAR DUE", "due");
  else if (deadline_s === null || state === "paused" || state === "stopped") figure("countdown", "Next PAR", state === "paused" ? "Paused" : "\u2013");
  else figure("countdown", state === "warning" ? "Next PAR: get ready" : "Next PAR in", clock(Math.ceil(deadline_s - now)), state);
  tick(now);
}

function controls(board, more) {
  const running = ["open", "suspended"].includes(board.par?.state);
  const open = board.ended_s === null;
  const { can_transmit, hands_free, transmitting } = board.live ?? {};
  const all = board.live ? [
    !open && ["Open incident", menus.openIncident, "primary"],
    open && [running ? "New PAR" : "Start PAR", () => act("start_par"), running ? "" : "primary"],
    board.par?.state === "open" && ["Suspend", () => act("suspend_par")],
    board.par?.state === "suspended" && ["Resume", () => act("resume_par"), "primary"],
    running && ["Close PAR", menus.closePar],
    open && ["Add units", menus.unitsMenu], open && ["Event", menus.eventMenu],
    can_transmit && [`Hands-free ${hands_free ? "ON" : "off"}${transmitting ? ": transmitting" : ""}`, menus.handsFree, hands_free ? "primary" : ""],
    ["Mayday", menus.mayday, "danger"], ["Distress signal", menus.horn, "danger"],
  ] : [];
  list("controls", [...all.filter(Boolean), ["More", more]], ([label, run, style]) => button(label, run, style));
}

export function draw(board, more) {
  const { par, roles } = board;
  $("incident-name").textContent = board.ended_s === null ? board.name || "Incident" : "NO INCIDENT OPEN";
  if (par) figure("par", `${par.by_name ? "Roll call" : "PAR"} ${par.number}: ${par.state}`, `${par.units - par.lacking.length} of ${par.units}`);
  else figure("par", "No PAR yet", "\u2013");
  $("stop-horn").hidden = !board.live?.horn;
  controls(board, more);
  list("maydays", board.maydays, mayday);
  list("prompt", board.prompt ? [board.prompt] : [], prompt);
  list("offers", board.offers.slice(0, 3).map((item, n) => ({ ...item, first: !n })), offer);
  list("units", board.units.filter((unit) => unit.shown || board.ended_s !== null).map((unit) => ({ ...unit, freshest: unit.id === board.freshest })), tile);
  list("searches", board.searches, search);
  list("rescues", board.maydays, search);
  list("alerts", board.alerts, alert);
  list("actions", [...board.actions].reverse(), (item) =>
    h("li", {}, h("span", { className: item.undone ? "undone" : "" }, h("time", {}, clock(item.at_s)), item.text, h("small", {}, item.by)),
      !item.undone && button("Undo", () => menus.undo(item.seq, item.text), "acts")));
  $("roles").textContent = joined([
    `Command: ${roles.command ?? "not set"}`, `Accountability: ${roles.accountability ?? "not set"}`, `Rescue team: ${roles.rescue_team ?? "not set"}`,
    board.strategy, board.level && `level ${board.level}`, board.incident_type && `type ${board.incident_type}`, `policy ${board.policy}`,
  ]);
}
