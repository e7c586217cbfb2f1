// Telling parvoice whether this screen would sound an alarm, and learning the same of the others.
import { operator, post } from "./api.js";
import { staysAwake } from "./awake.js";
import { isSilenced } from "./speaker.js";

/**
 * @typedef {object} Screen
 * @property {string} device
 * @property {string} name
 * @property {"sounding" | "muted" | "frozen" | "gone" | "closed"} state
 * @property {number} for_s
 * @property {boolean} is_a_worry it has not been able to sound for some seconds
 * @property {boolean} stays_awake
 */

const REPORT_MS = 3000;
const GIVE_UP_MS = 10_000;
const STATES = { sounding: "sound on", muted: "muted", frozen: "frozen", gone: "not answering", closed: "closed" };

const newId = () => Math.random().toString(36).slice(2);
export const tab = newId();
export const device = localStorage.getItem("device") ?? newId();
localStorage.setItem("device", device);

/** @type {Screen[]} */
let screens = [];
let last = { state: "", at: Number.NEGATIVE_INFINITY };

function kind() {
  const agent = navigator.userAgent;
  if (agent.includes("Macintosh") && navigator.maxTouchPoints > 1) {
    return "iPad"; // which passes itself off as a Mac
  }
  return /iPad|iPhone|Android/.exec(agent)?.[0] ?? "Computer";
}

/** @param {Screen["state"]} state */
async function report(state) {
  last = { state, at: performance.now() };
  const body = JSON.stringify({ device, tab, kind: kind(), state, stays_awake: staysAwake(), by: operator() });
  const isLeaving = state === "closed" || state === "frozen";
  try {
    const answer = await fetch("/console/screen", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body,
      keepalive: isLeaving,
      signal: isLeaving ? null : AbortSignal.timeout(GIVE_UP_MS),
    });
    screens = answer.ok ? await answer.json() : [];
  } catch {
    screens = []; // the page has its own notice that parvoice is not answering
  }
}

/**
 * Call it often: it keeps its own pace.
 * @param {boolean} isUpToDate whether the page is hearing from parvoice
 */
export function reportScreen(isUpToDate) {
  const sound = isSilenced() ? "muted" : "sounding";
  const state = isUpToDate ? sound : "frozen";
  if (state !== last.state || performance.now() - last.at > REPORT_MS) {
    report(state);
  }
}

addEventListener("pagehide", () => last.state && report("closed"));
document.addEventListener("freeze", () => last.state && last.state !== "closed" && report("frozen"));

export function allScreens() {
  return screens;
}

/** @param {Screen} screen */
export function stateInWords(screen) {
  return STATES[screen.state];
}

/** A line about the other screens that would sound no alarm; empty if there are none. */
export function worry() {
  const silent = screens.filter((screen) => screen.is_a_worry && screen.device !== device);
  if (silent.length > 1) {
    return `${silent.length} other screens would sound no alarm`;
  }
  return silent.map((screen) => `${screen.name} is ${stateInWords(screen)}`).join("");
}

/** @param {Screen} screen one that nobody uses any more */
export async function forget(screen) {
  screens = await post("/console/screen/forget", { device: screen.device });
}
