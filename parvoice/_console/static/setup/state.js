// What parvoice says of its set-up, and asking it for a change.
import { get, post } from "../shared/api.js";

/** @typedef {import("../pages/unit-words.js").Unit} Unit */
/** @typedef {import("../pages/notes.js").Note} Note */
/**
 * @typedef {object} Sheet
 * @property {Unit[]} units
 * @property {Record<string, import("../pages/call-sign.js").Question>} questions by the id of the unit
 * @property {Note[]} notes
 * @property {boolean} [has_shifts]
 */
/** @typedef {{source: string, label: string}} Input */
/**
 * @typedef {object} Policy
 * @property {string} name
 * @property {string} title
 * @property {string | null} problem with one, it has none of the rest
 * @property {number | null} minutes
 * @property {string} interval
 * @property {string} after
 * @property {string[]} rules
 */
/**
 * @typedef {object} InputState
 * @property {Input[] | null} sources null until it is chosen, and empty for no radio
 * @property {boolean} gated
 * @property {string} talkgroups
 * @property {{url: string, key: string} | null} upload
 * @property {boolean} locked by a flag
 */
/**
 * @typedef {object} Tablets
 * @property {boolean} on
 * @property {import("./https.js").Address[]} addresses each with its QR codes
 * @property {import("./https.js").Https} https
 * @property {string | null} key
 * @property {string | null} problem
 * @property {boolean} locked
 * @property {boolean} key_locked
 * @property {string | null} view_key
 * @property {boolean} view_key_locked
 */
/**
 * @typedef {object} State
 * @property {"waiting" | "starting" | "running" | "failed"} station
 * @property {string | null} failure why the station did not start
 * @property {string | null} fault what is wrong with the input
 * @property {string | null} broken why the settings cannot be read
 * @property {string} folder
 * @property {boolean} port_was_taken
 * @property {boolean} has_loudspeaker
 * @property {Sheet & {problem: string | null, locked: boolean, version: string}} roster
 * @property {InputState} input
 * @property {import("./large-ear.js").LargeEar} large_ear
 * @property {import("./transmitter.js").Transmitter} transmitter
 * @property {{chosen: string | null, offered: Policy[], locked: boolean}} policy
 * @property {import("./dispatch.js").Dispatch | null} dispatch null until the station runs
 * @property {Tablets} tablets
 * @property {import("./storage.js").Storage} storage
 */
/**
 * @typedef {object} Step
 * @property {string} id
 * @property {string} label
 * @property {string} title
 * @property {(state: State) => boolean} isDone
 * @property {(state: State) => string} summary
 * @property {(state: State) => import("../shared/dom.js").Child} draw
 * @property {(state: State, next: () => void) => import("../shared/dom.js").Child} footer
 * @property {(file: File, state: State) => unknown} [take] a file that is dropped on it
 */

const POLL_MS = 1000;

/** @type {State | null} */
let state = null;
let changes = 0;
/** @type {(state: State) => void} */
let onState = () => {};

export function redraw() {
  if (state) {
    onState(state);
  }
}

/** @param {Promise<State>} answer to a change */
export async function adopt(answer) {
  state = await answer;
  changes++;
  redraw();
}

/**
 * @param {string} what
 * @param {object} [body]
 */
export function change(what, body = {}) {
  return adopt(post(`/setup/${what}`, body));
}

/** @param {(state: State) => void} draw */
export async function followState(draw) {
  onState = draw;
  const before = changes;
  const answer = await get("/setup/state").catch(() => null); // the masthead says when parvoice is not answering
  if (answer && changes === before) {
    state = answer;
    redraw();
  }
  setTimeout(followState, POLL_MS, draw);
}
