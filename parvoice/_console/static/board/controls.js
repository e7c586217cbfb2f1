// The bottom row of buttons, and the More menu.
import { address, get, operator, setOperator } from "../shared/api.js";
import { form, menu } from "../shared/dialogs.js";
import { button, byId, joined, render } from "../shared/dom.js";
import { text } from "../shared/fields.js";
import { isViewOnly } from "../shared/name.js";
import { showScreens } from "../shared/screen-list.js";
import { isNight, switchTheme } from "../shared/theme.js";
import { isAWallTab, leaveTheWall } from "../shared/wall.js";
import { act } from "./acts.js";
import { listEarlier } from "./earlier.js";
import { soundTheHorn, switchHandsFree } from "./horn.js";
import * as incident from "./incident-menus.js";
import { closePar, startPar } from "./par-menus.js";
import { lookBack } from "./replay.js";
import { incidents, isOpen, isPhone, parIsRunning, shown, shownIncident, showView, state } from "./state.js";

/** @import {Board, Live} from "./types.js" */
/** @typedef {import("../shared/dialogs.js").Choice & {spare?: boolean}} Control A phone keeps a spare one under More. */

/** @type {{href: string, label: string}[]} the other pages that this parvoice serves */
let pages = [];
get("/console/pages").then(
  (found) => {
    pages = found;
  },
  () => {}, // the board does without them
);

/**
 * In a tab of its own, so that this one goes on sounding.
 * @param {{href: string, label: string}} page
 * @returns {Control}
 */
function link({ href, label }) {
  return { label, run: () => window.open(href, "_blank", "noopener"), spare: true };
}

/**
 * @param {Board} board
 * @returns {Control[]}
 */
function parControls(board) {
  if (!parIsRunning(board)) {
    return [{ label: "Start PAR", run: () => startPar(), style: "primary" }];
  }
  const isDue = board.clock.state === "due";
  return [
    { label: "New PAR", run: () => startPar(), style: isDue ? "primary" : "", spare: !isDue },
    board.par?.state === "open"
      ? { label: "Suspend", run: () => act("suspend_par") }
      : { label: "Resume", run: () => act("resume_par"), style: isDue ? "" : "primary" },
    { label: "Close PAR", run: closePar, spare: isDue },
  ];
}

/**
 * @param {Live} live
 * @returns {Control}
 */
function handsFree(live) {
  const label = live.hands_free ? "Hands-free ON" : "Hands-free off";
  return { label, run: () => switchHandsFree(live), style: live.hands_free ? "chosen" : "", spare: true };
}

/**
 * @param {Board} board
 * @returns {Control[]}
 */
function liveControls(board) {
  const { live } = board;
  if (!live || state.past || isViewOnly()) {
    return [];
  }
  /** @type {Control[]} */
  const ofTheIncident = isOpen(board)
    ? [
        ...parControls(board),
        { label: "Add units", run: () => incident.addUnits(live), style: "apart", spare: true },
        { label: "Event", run: incident.recordEvent },
      ]
    : [
        { label: "Open incident", run: () => incident.openIncident(live), style: "primary" },
        ...pages.filter((page) => page.href === "/crews").map(link),
      ];
  return [
    ...ofTheIncident,
    ...(live.can_transmit ? [handsFree(live)] : []),
    { label: "Distress signal", run: () => soundTheHorn(live), style: "grave", spare: true },
  ];
}

function askName() {
  const fields = [text("name", "Name for the log", { value: operator() })];
  form("Who is at this screen?", fields, "Save", ({ name }) => setOperator(name ?? ""));
}

/**
 * @param {Board} board
 * @param {Live} live
 */
function moreWhileLive(board, live) {
  const whileOpen = [
    { label: "Roll call by name", run: () => startPar({ by_name: true }) },
    { label: "Roles", run: incident.giveRole },
    { label: "Level and type", run: incident.setLevel },
    { label: "Talkgroups", run: () => incident.changeTalkgroups(live) },
    { label: "Open another incident", run: () => incident.openIncident(live) },
  ];
  const spare = liveControls(board).filter((control) => control.spare && isPhone());
  const links = pages.map(link).filter((page) => !spare.some((control) => control.label === page.label));
  return [
    ...spare,
    ...(isOpen(board) ? whileOpen : []),
    { label: "Note", run: incident.addNote },
    { label: "Your name", run: askName },
    link({ label: "Clocks", href: "/clocks" }),
    ...links,
    { label: "Look back", run: () => lookBack(shown(), live.incident) },
  ];
}

function more() {
  const board = shown();
  const live = state.past || isViewOnly() ? undefined : board.live;
  const talkgroups = live?.talkgroups.join(", ");
  const isBetweenIncidents = live && !isOpen(board) && incidents().length === 1; // the report is then of the last
  const title = incidents().length > 1 ? joined(["More", board.name], ": ") : "More";
  menu(title, joined([`Policy: ${board.policy}`, talkgroups && `Talkgroups: ${talkgroups}`]), [
    ...(live ? moreWhileLive(board, live) : []),
    isAWallTab() && { label: "Work the board here", run: leaveTheWall },
    isViewOnly() && !isAWallTab() && { label: "Enter another key", run: () => location.assign("/login") },
    state.latest?.live && !state.past && { label: "Screens and sound", run: showScreens },
    { label: "Earlier incidents", run: listEarlier },
    link({ label: "Report", href: address("/report", { incident: isBetweenIncidents ? null : shownIncident() }) }),
    { label: isNight() ? "Day colours" : "Night colours", run: switchTheme },
    live && isOpen(board) && { label: "End incident", run: incident.endIncident, style: "grave" },
  ]);
}

/** @param {Board} board */
export function drawControls(board) {
  const isOverview = state.view === "overview"; // where nobody could tell which incident a button is for
  const all = isOverview ? [] : liveControls(board).filter((control) => !(control.spare && isPhone()));
  if (isPhone() && !isOverview) {
    const isLog = state.view === "log";
    all.push({ label: isLog ? "Board" : "Log", run: () => showView(isLog ? "board" : "log") });
  }
  all.push({ label: isViewOnly() ? "View only: more" : "More", run: more });
  const buttons = all.map(({ label, run, style }) => button(label, run, { class: style }));
  render(byId("controls"), buttons);
}
