// Following one live board. A page that reconnects has caught up with the first message.
import { get, Refusal } from "../shared/api.js";
import { giveWayTo } from "../shared/dialogs.js";
import { byId } from "../shared/dom.js";
import { isViewOnly } from "../shared/name.js";
import { watch } from "../shared/stream.js";
import { inTheAddress } from "./address.js";
import { backToLive, resumeLook } from "./replay.js";
import { soundAlarms } from "./sound.js";
import { isOpen, redraw, state } from "./state.js";

/** @import {Board} from "./types.js" */

let stop = () => {};
/** @type {number | undefined} the incident that the stream was asked for */
let pinned;

/** @param {number} [incident] by default, the newest that is open */
export function connect(incident) {
  stop();
  pinned = incident;
  stop = watch("/console/stream", { incident }, onBoard, onLost);
}

/** @param {number} incident */
export function switchTo(incident) {
  backToLive();
  state.view = "board";
  if (incident !== pinned) {
    connect(incident);
  }
  redraw();
}

/**
 * What is sounding, on any incident. Each has words for a screen reader.
 * @param {Board} board
 */
function alarmsOf(board) {
  const all = board.live?.incidents ?? [];
  return all.flatMap(({ incident, maydays, evacuation, alerts, offers }) => {
    const sounding = [
      ...maydays.map((each) => ({ ...each, text: `Mayday. ${each.unit}`, takesTheScreen: true })),
      ...alerts.map((each) => ({ ...each, takesTheScreen: each.id === evacuation?.alert })),
      ...offers.map((each) => ({ ...each, id: each.seq, text: each.question, takesTheScreen: false })),
    ].filter((each) => each.sounding);
    return sounding.map(({ id, text, takesTheScreen }) => ({ key: `${incident}/${id}`, text, takesTheScreen }));
  });
}

/** @param {Board} board */
function heedNewAlarms(board) {
  const known = new Set(alarmsOf(state.latest ?? board).map((alarm) => alarm.key));
  const fresh = alarmsOf(board).filter((alarm) => !known.has(alarm.key));
  if (fresh.length) {
    backToLive(); // nobody may be looking at the past when an alarm comes
    byId("announcer").textContent = fresh.map((alarm) => alarm.text).join(" ");
  }
  const grave = fresh.filter((alarm) => alarm.takesTheScreen);
  if (grave.length) {
    giveWayTo(grave.map((alarm) => alarm.text).join(" "));
  }
}

/**
 * All but the clocks and meters, which are redrawn each second anyway.
 * @param {Board} board
 */
function substanceOf(board) {
  return JSON.stringify(board, (key, value) => (key === "now" || key === "sources" ? undefined : value));
}

/** @param {Board} board */
function onBoard(board) {
  if (pinned !== undefined && !board.live) {
    connect(); // that incident is over, and its board would sound no alarm
    return;
  }
  if (board.live && board.live.incident !== pinned) {
    connect(board.live.incident); // or the board would change under a person when a newer incident opens
  }
  const newest = board.live?.incidents.filter(isOpen).at(-1);
  if (isViewOnly() && newest && !isOpen(board) && board.sound === "none") {
    connect(newest.incident); // nobody is at a wall screen to switch it
  }
  const hasNews = state.lost || !state.latest || substanceOf(board) !== substanceOf(state.latest);
  const isFirst = !state.latest;
  heedNewAlarms(board);
  state.latest = board;
  state.latestAt = performance.now();
  state.lost = false;
  if (isFirst || (!board.live && !state.past)) {
    resumeLook(board, inTheAddress());
  }
  if (hasNews) {
    redraw();
  }
  soundAlarms(); // a browser slows the timers of a tab that is out of sight, but not its messages
}

function onLost() {
  state.lost = true;
  redraw();
  findOutWhy();
}

/** A stream does not say why it ended. The key may have changed, or parvoice come back with another database. */
async function findOutWhy() {
  const incident = pinned;
  try {
    /** @type {Board} */
    const board = await get("/console/board");
    state.needsKey = false;
    const isGone = !board.live?.incidents.some((each) => each.incident === incident);
    if (incident !== undefined && pinned === incident && isGone) {
      connect();
    }
  } catch (failure) {
    state.needsKey = failure instanceof Refusal && failure.needsKey;
  }
  redraw();
}

export function drawOffline() {
  byId("offline").hidden = !state.lost;
  byId("reconnecting").hidden = state.needsKey;
  byId("needs-key").hidden = !state.needsKey;
  byId("app").inert = state.lost;
  document.body.classList.toggle("offline", state.lost);
}
