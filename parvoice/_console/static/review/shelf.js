// The drills that can be reviewed, the box that takes a new one, and the figures across them.

import { takeTransfers } from "../pages/drop.js";
import { askBeforeLeaving } from "../pages/leaving.js";
import { startMasthead } from "../pages/masthead.js";
import { problem } from "../pages/notes.js";
import { get, post } from "../shared/api.js";
import { askFirst } from "../shared/dialogs.js";
import { button, byId, h, joined, render } from "../shared/dom.js";
import { steadily } from "../shared/steady.js";
import { toastFailure } from "../shared/toast.js";
import { counted, reason, sentence, timeOfDay } from "../shared/words.js";
import { hearingCard, scorecardCard } from "./figures.js";
import { choose, droppedFiles, send } from "./sending.js";

/**
 * @typedef {object} Drill
 * @property {string} id
 * @property {string} name
 * @property {string | null} [number]
 * @property {string | null} [started]
 * @property {string} [dropped_at]
 * @property {boolean} is_dropped
 * @property {"waiting" | "reading" | "held" | "failed" | "ready"} state
 * @property {number} [done]
 * @property {string} [problem]
 * @property {string[]} reviewers
 */

const POLL_MS = 1000;
const LISTED = 20; // at first
const WORKING = {
  waiting: "Waiting for its turn",
  reading: "Reading it",
  held: "Waiting, as the live board has a transmission to hear or someone to find",
};

const shelf = {
  /** @type {Drill[]} */
  dropped: [],
  /** @type {Drill[]} */
  logged: [],
  /** @type {Map<string, boolean>} the ticks that a person has changed */
  ticks: new Map(),
  showsAll: false,
  /** @type {number | null} how much has been sent, while something is */
  sent: null,
  refusal: "",
  /** @type {import("../shared/dom.js").Child} */
  figures: null,
  isCounting: false,
};

function listed() {
  const newestFirst = (/** @type {Drill} */ drill) => -Date.parse(drill.dropped_at ?? drill.started ?? "") || 0;
  const all = [...shelf.dropped, ...shelf.logged].sort((one, other) => newestFirst(one) - newestFirst(other));
  return shelf.showsAll ? all : all.slice(0, LISTED);
}

/** @param {Drill} drill */
function isTicked(drill) {
  return drill.state === "ready" && (shelf.ticks.get(drill.id) ?? true);
}

async function loadDropped() {
  shelf.dropped = await get("/review/dropped").catch(() => shelf.dropped); // the masthead tells of a lost connection
  draw();
}

async function loadLogged() {
  shelf.logged = (await get("/review/logged").catch(toastFailure)) ?? shelf.logged;
  draw();
}

async function keepLoading() {
  await loadDropped();
  setTimeout(keepLoading, POLL_MS);
}

/** @param {import("./sending.js").Found[] | Promise<import("./sending.js").Found[]>} files */
async function take(files) {
  /** @param {number | null} done */
  function showSent(done) {
    shelf.sent = done;
    draw();
  }

  shelf.refusal = "";
  showSent(0);
  try {
    await send(await files, showSent);
    await loadDropped();
  } catch (failure) {
    shelf.refusal = sentence(reason(failure));
  }
  showSent(null);
}

/**
 * @param {string} text
 * @param {number} done from 0 to 1
 */
function progress(text, done) {
  const label = `${text}: ${Math.floor(done * 100)}%`;
  return h("label", { class: "progress" }, label, h("progress", { value: done }));
}

function dropBox() {
  const choices = [
    h("p", {}, "Drop a recording, a folder of calls or a transcript here."),
    h(
      "div",
      { class: "buttons" },
      button("Choose a file", () => choose(false, take), { class: "primary" }),
      button("Choose a folder", () => choose(true, take)),
    ),
  ];
  return h(
    "div",
    { class: "drop", "data-key": "drop" },
    shelf.sent === null ? choices : progress("Sending", shelf.sent),
  );
}

/** @param {Drill} drill */
function remove(drill) {
  const run = () => post(`/review/drills/${drill.id}/remove`, {}).then(loadDropped, toastFailure);
  if (drill.state === "failed" && drill.name) {
    run(); // there is nothing to lose
  } else {
    askFirst(`Remove ${drill.name}?`, "Its audio and its review go for good. Your own file stays.", "Remove it", run);
  }
}

/** @param {string} when */
function dateAndTime(when) {
  const date = new Date(when);
  return `${date.toLocaleDateString(undefined, { dateStyle: "medium" })}, ${timeOfDay(date)}`;
}

/** @param {Drill} drill */
function standing({ state, problem: why, done, reviewers }) {
  if (state === "failed") {
    return h("p", { class: "bad-words", role: "alert" }, `Not read: ${why}`);
  }
  if (state !== "ready") {
    return progress(WORKING[state], done ?? 0);
  }
  return h(
    "p",
    { class: reviewers.length ? "good" : "soft" },
    reviewers.length ? `Reviewed by ${reviewers.join(", ")}` : "Not reviewed",
  );
}

/** @param {Drill} drill */
function row(drill) {
  const { id, number, started, dropped_at, is_dropped } = drill;
  const [name, isReady, path] = [drill.name || "Unnamed incident", drill.state === "ready", `/review/drills/${id}`];
  const when = started ? dateAndTime(started) : dropped_at && `Dropped here on ${dateAndTime(dropped_at)}`;

  /** @param {{target: HTMLInputElement}} event */
  function onchange({ target }) {
    shelf.ticks.set(id, target.checked);
    shelf.figures = null; // they were of other drills
    draw();
  }

  const box = h("input", { type: "checkbox", checked: isTicked(drill), "aria-label": `Count ${name}`, onchange });
  const about = h("p", { class: "soft" }, joined([when, number && `No. ${number}`, !is_dropped && "heard live"]));
  return h(
    "li",
    { class: "card drill", "data-key": id },
    isReady && h("label", { class: "tick" }, box),
    h("div", { class: "about" }, h("h3", {}, name), about, standing(drill)),
    h(
      "div",
      { class: "buttons" },
      isReady && h("a", { class: "button primary", href: path }, "Review"),
      isReady && h("a", { class: "button", href: `${path}/report`, target: "_blank" }, "Report"),
      is_dropped && button("Remove", () => remove(drill)),
    ),
  );
}

/**
 * @param {string} path
 * @param {(answer: any, drills: string) => import("../shared/dom.js").Child} card
 */
async function count(path, card) {
  const drills = listed()
    .filter(isTicked)
    .map(({ id }) => id)
    .join(",");
  shelf.isCounting = true;
  draw();
  shelf.figures = (await get(path, { drills }).then((answer) => card(answer, drills), toastFailure)) ?? null;
  shelf.isCounting = false;
  draw();
  byId("figures").scrollIntoView({ block: "start" });
}

function footer() {
  const ticked = listed().filter(isTicked).length;
  const disabled = ticked === 0 || shelf.isCounting;
  return h(
    "div",
    { class: "footer", "data-key": "footer" },
    h("p", { role: "status" }, shelf.isCounting ? "Counting…" : `${counted(ticked, "drill")} ticked`),
    button("Scorecard", () => count("/review/scorecard", scorecardCard), { disabled }),
    button("How well did it hear?", () => count("/review/hearing", hearingCard), { disabled }),
  );
}

function showAll() {
  shelf.showsAll = true;
  draw();
}

function draw() {
  const drills = listed();
  const hasMore = drills.length < shelf.dropped.length + shelf.logged.length;
  const none = h("p", { class: "soft" }, "Nothing yet. An incident that you run on the board comes here when it ends.");
  steadily(() =>
    render(
      byId("shelf"),
      dropBox(),
      problem("That was not taken.", shelf.refusal),
      h("h2", {}, "Drills and incidents"),
      drills.length ? h("ul", { class: "stack" }, drills.map(row)) : none,
      hasMore && button("Show older ones", showAll),
      h("div", { id: "figures", "data-key": "figures" }, shelf.figures),
      drills.length > 0 && footer(),
    ),
  );
}

askBeforeLeaving(() => shelf.sent !== null);
takeTransfers((transfer) => take(droppedFiles(transfer)));
startMasthead({ title: "Review", path: "/console/attention", onChange: loadLogged });
keepLoading();
loadLogged();
