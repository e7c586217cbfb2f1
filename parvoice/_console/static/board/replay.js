// Looking back: the slider, with its marks, and playing an incident through.
import { get } from "../shared/api.js";
import { cancelRow, choices, show } from "../shared/dialogs.js";
import { byId, h, render } from "../shared/dom.js";
import { toastFailure } from "../shared/toast.js";
import { hush, play } from "./sound.js";
import { incidents, redraw, state } from "./state.js";
import { clock } from "./words.js";

/** @import {Board, Mark} from "./types.js" */

const STEP_S = 0.25;
const SHAPES = { par: "●", alarm: "▲", mayday: "◆" }; // so that colour is not all that tells them apart
const slider = byId("scrub", HTMLInputElement);
const speed = byId("speed", HTMLSelectElement);

/**
 * The very last of an incident that was ended shows only that none is open.
 * @param {Board} board
 */
function lastMoment({ ended_s, now }) {
  return ended_s ? Math.max(0, ended_s - 0.001) : now;
}

/**
 * @param {Board} last the incident's latest board, which is where the look begins
 * @param {number} [incident]
 * @param {number} [at] another moment to begin at
 */
export async function lookBack(last, incident, at = lastMoment(last)) {
  const past = { incident, at, end: last.now, board: last, marks: [], playing: null, loading: false };
  state.past = past;
  state.view = "board";
  goTo(at);
  past.marks = (await get("/console/marks", { incident }).catch(toastFailure)) ?? [];
  redraw();
}

/**
 * A page that has been reloaded goes on looking where it was, unless a live alarm is sounding.
 * @param {Board} first the first board that it has been sent
 * @param {{replay?: number, at?: number}} wanted
 */
export async function resumeLook(first, { replay, at }) {
  const isSounding = () => incidents().some((each) => each.sound !== "none");
  if (!first.live) {
    lookBack(first, undefined, replay === undefined ? at : undefined);
  }
  if (replay === undefined) {
    return;
  }
  const last = await get("/console/board", { incident: replay }).catch(toastFailure);
  if (last && !isSounding()) {
    lookBack(last, replay, at);
  }
}

export function backToLive() {
  if (state.past) {
    hush();
    state.past = null;
  }
}

/**
 * One request at a time, and always for the latest moment that is wanted.
 * @param {number} at
 */
export async function goTo(at) {
  const { past } = state;
  if (!past) {
    return;
  }
  past.at = Math.min(at, past.end);
  if (past.loading) {
    return;
  }
  past.loading = true;
  let asked;
  while (asked !== past.at && state.past === past) {
    asked = past.at;
    past.board =
      (await get("/console/board", { at: asked, incident: past.incident }).catch(toastFailure)) ?? past.board;
    redraw();
  }
  past.loading = false;
}

/** At normal speed, each transmission is played as the slider reaches it. */
function advance() {
  const { past } = state;
  if (!past?.playing) {
    return;
  }
  const to = past.at + STEP_S * Number(speed.value);
  if (speed.value === "1") {
    play(past.playing.find((line) => line.at_s >= past.at && line.at_s < to)?.clip);
  }
  if (to >= past.end) {
    past.playing = null;
  }
  goTo(to);
}

async function playOrPause() {
  const { past } = state;
  if (!past) {
    return;
  }
  if (past.playing) {
    past.playing = null;
    hush();
    redraw();
    return;
  }
  past.playing = (await get("/api/summary", { incident: past.incident })).transmissions;
  goTo(past.at >= past.end - STEP_S ? 0 : past.at);
}

function listMarks() {
  const entries = (state.past?.marks ?? []).map((mark) => ({
    label: `${SHAPES[mark.kind]} ${clock(mark.at_s)} ${mark.text}`,
    style: mark.kind === "par" ? "" : "grave",
    run: () => goTo(mark.at_s),
  }));
  const list = entries.length ? choices(entries) : h("p", {}, "There was no PAR, mayday or alarm.");
  show("Jump to", h("div", { class: "list" }, list), cancelRow());
}

/**
 * @param {Mark} mark
 * @param {number} end
 */
function tick({ at_s, kind, text }, end) {
  const attributes = { class: kind, style: `left: ${(100 * at_s) / end}%`, title: `${clock(at_s)} ${text}` };
  return h("span", { ...attributes, onclick: () => goTo(at_s) }, SHAPES[kind]);
}

export function drawReplay() {
  const { past } = state;
  byId("timeline").hidden = !past;
  if (!past) {
    return;
  }
  byId("back-to-live").hidden = !state.latest?.live;
  render(byId("play"), past.playing ? "Pause" : "Play");
  slider.max = String(past.end);
  slider.value = String(past.at);
  slider.setAttribute("aria-valuetext", clock(past.at));
  const marks = past.marks.filter((mark) => mark.at_s <= past.end);
  render(
    byId("marks"),
    marks.map((mark) => tick(mark, past.end || 1)),
  );
}

slider.oninput = () => goTo(Number(slider.value));
byId("play").onclick = () => playOrPause().catch(toastFailure);
byId("jump").onclick = listMarks;
byId("back-to-live").onclick = () => {
  backToLive();
  redraw();
};
setInterval(advance, STEP_S * 1000);
