// One drill under review: what parvoice says of it, the row that is chosen, and making an edit.
import { get, post, Refusal } from "../shared/api.js";
import { playOrSayWhyNot } from "../shared/playing.js";
import { toastFailure } from "../shared/toast.js";
import { reason, twoDigits } from "../shared/words.js";

/** @typedef {{asks: string, question: string, accept: string, dismiss: string, needs: string | null}} Question */
/**
 * @typedef {object} Line
 * @property {"line"} type
 * @property {number} seq
 * @property {number} at_s
 * @property {number} seconds
 * @property {string | null} clip
 * @property {string} written
 * @property {string | null} as_heard if the review has changed the words
 * @property {string | null} corrected_text as somebody corrected it at the console
 * @property {{small: string, large: string} | null} ears
 * @property {string} meaning
 * @property {string | null} speaker whom the reviewer has named
 * @property {string} speaker_name
 * @property {boolean} is_bad_news
 * @property {boolean} is_added
 * @property {boolean} is_fixed
 * @property {number | null} edit the last that was made to it
 * @property {Question | null} question
 */
/**
 * @typedef {object} Act
 * @property {"act"} type
 * @property {number} seq
 * @property {number} at_s
 * @property {string} by
 * @property {string} text
 * @property {boolean} undone
 * @property {boolean} may_undo
 * @property {number | null} edit if the review added it
 */
/** @typedef {Line | Act} Row */
/**
 * @typedef {object} Sheet
 * @property {string} name
 * @property {string | null} number
 * @property {string | null} started on the station's clock, with no zone
 * @property {string} policy
 * @property {{id: string, name: string, at_start: boolean}[]} roster
 * @property {number} edits
 * @property {boolean} is_reviewed
 * @property {string[]} notes
 * @property {Row[]} rows
 */
/** @typedef {Pick<import("../board/types.js").Board, "now" | "par" | "units" | "maydays" | "searches" | "alerts">} ReviewedBoard */

export const PATH = location.pathname.replace(/\/$/, "");
const DAY_S = 86400;

export const drill = {
  /** @type {Sheet | null} */
  sheet: null,
  failure: "",
  /** The seq of the row that is chosen. */
  chosen: Number(location.hash.slice(1)),
  /** @type {ReviewedBoard | null} the board at that row */
  board: null,
};

let draw = () => {};
let lastEdit = Promise.resolve();
let isLoadingBoard = false;
const player = new Audio();

export function rows() {
  return drill.sheet?.rows ?? [];
}

export function chosenRow() {
  return rows().find((row) => row.seq === drill.chosen);
}

/** @param {Row | undefined} row */
export function play(row) {
  player.pause();
  if (row?.type === "line" && row.clip) {
    player.src = `${PATH}/clips/${row.clip}`;
    playOrSayWhyNot(player);
  }
}

player.onerror = () => toastFailure("that transmission's audio is no longer kept");

/** One request at a time, and always for the latest row and the latest edit. */
async function loadBoard() {
  const wanted = () => `${chosenRow()?.at_s} ${drill.sheet?.edits}`;
  if (isLoadingBoard) {
    return;
  }
  isLoadingBoard = true;
  for (let asked = ""; asked !== wanted(); ) {
    asked = wanted();
    drill.board = (await get(`${PATH}/board`, { at: chosenRow()?.at_s ?? 0 }).catch(toastFailure)) ?? null;
    draw();
  }
  isLoadingBoard = false;
}

/**
 * @param {Row | undefined} row
 * @param {boolean} [isSilent]
 */
export function chooseRow(row, isSilent = false) {
  if (!row) {
    return;
  }
  drill.chosen = row.seq;
  draw();
  const element = document.querySelector(".row.chosen");
  element?.querySelector("button")?.focus({ preventScroll: true });
  element?.scrollIntoView({ block: "nearest" });
  if (!isSilent) {
    play(row);
  }
  loadBoard();
}

/** @param {Sheet} sheet */
function adopt(sheet) {
  const before = chosenRow()?.at_s ?? Number.NEGATIVE_INFINITY;
  drill.sheet = sheet;
  if (!chosenRow()) {
    const earlier = sheet.rows.filter((row) => row.at_s <= before);
    drill.chosen = (earlier.at(-1) ?? sheet.rows[0])?.seq;
  }
  draw();
  loadBoard();
}

/** @param {() => void} drawEverything */
export async function load(drawEverything = draw) {
  draw = drawEverything;
  try {
    adopt(await get(`${PATH}/sheet`));
  } catch (failure) {
    drill.failure = reason(failure);
    draw();
  }
}

/**
 * Edits go one after another, so a quick hand on the keys loses none. It fails if this one is refused.
 * @param {object} change
 */
export function edit(change) {
  async function send() {
    try {
      adopt(await post(`${PATH}/edits`, { change, edits_seen: drill.sheet?.edits }));
    } catch (failure) {
      if (failure instanceof Refusal) {
        await load(); // it may be another screen's doing
      }
      throw failure;
    }
  }
  const sent = lastEdit.then(send);
  lastEdit = sent.catch(() => {});
  return sent;
}

/**
 * What a person at the console could have done at that moment.
 * @param {number} at_s
 * @param {string} type
 * @param {object} [fields]
 */
export function addAct(at_s, type, fields = {}) {
  return edit({ type: "act", at_s, action: { type, ...fields } });
}

/** @param {string} text hours, minutes and seconds, or only the last two */
function secondsIn(text) {
  return text.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
}

/** The time of day at which it began, in seconds, if that is known. */
function startOfDay() {
  const started = drill.sheet?.started;
  return started ? secondsIn(started.slice(11)) : null;
}

/**
 * The time of day, or else the time from the start.
 * @param {number} at_s
 */
export function timeAt(at_s) {
  const start = startOfDay();
  const whole = Math.floor(start === null ? Math.max(at_s, 0) : (start + at_s + DAY_S) % DAY_S);
  const [hours, minutes, seconds] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, twoDigits(whole % 60)];
  return start === null && !hours ? `${minutes}:${seconds}` : `${twoDigits(hours)}:${twoDigits(minutes)}:${seconds}`;
}

/**
 * The reverse of `timeAt`. A time of day is taken on whichever day brings it nearest to `near_s`.
 * @param {string} text
 * @param {number} near_s
 */
export function momentOf(text, near_s) {
  const start = startOfDay();
  if (!(start === null ? /^(\d+:)?\d+:[0-5]\d$/ : /^\d\d?:[0-5]\d:[0-5]\d$/).test(text)) {
    throw new Error(`give the time as in ${timeAt(near_s)}`);
  }
  const at_s = secondsIn(text) - (start ?? 0);
  return start === null ? at_s : at_s + DAY_S * Math.round((near_s - at_s) / DAY_S);
}
