// A person's acts. One covers what was on the screen when it was begun, and nothing that arrives afterwards.
import { post, Refusal } from "../shared/api.js";
import { toast, toastFailure } from "../shared/toast.js";
import { shownIncident, state } from "./state.js";

/**
 * @typedef {object} Act One that has been begun, and may be finished in a dialog.
 * @property {(type: string, fields?: object) => Promise<any>} send fails if it is refused
 * @property {(type: string, fields?: object, done?: string) => Promise<unknown>} run tells the person if it is
 *   refused, or else `done`
 */

/** @type {{seen?: number, incident?: number} | null} as it was when the finger went down */
let underTheFinger = null;

const REMEMBERED = 50;
/** @type {number[]} the latest acts that this screen made, or was told of when one of its own clashed with them */
let known = [];

/** @param {number[]} acts */
function remember(acts) {
  known = [...known, ...acts].slice(-REMEMBERED);
}

/** @param {object} action */
async function enter(action) {
  try {
    const answer = await post("/console/actions", { ...action, known });
    remember([answer.seq]);
    return answer;
  } catch (failure) {
    remember(failure instanceof Refusal ? failure.clashes : []);
    throw failure;
  }
}

function onScreen() {
  return { seen: state.latest?.live && state.latest.seq, incident: shownIncident() };
}

addEventListener("pointerdown", () => {
  underTheFinger = onScreen();
});
addEventListener("keydown", forgetTheFinger, { capture: true });
addEventListener("click", forgetTheFinger); // after the button's own handler

function forgetTheFinger() {
  underTheFinger = null;
}

/** @returns {Act} */
export function begin() {
  const covers = underTheFinger ?? onScreen();
  /** @type {Act["send"]} */
  const send = (type, fields = {}) => enter({ type, ...covers, ...fields });
  /** @type {Act["run"]} */
  const run = (type, fields, done) =>
    send(type, fields).then(({ saved }) => saved && done && toast(done, "done"), toastFailure);
  return { send, run };
}

/**
 * An act of one tap.
 * @param {string} type
 * @param {object} [fields]
 */
export function act(type, fields) {
  return begin().run(type, fields);
}
