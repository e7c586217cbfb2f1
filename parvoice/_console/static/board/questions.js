// The question that waits for a person. One is shown at a time, in a corner of its own, so that nothing else moves.
import { isOpen as dialogIsOpen, form } from "../shared/dialogs.js";
import { button, byId, h, render } from "../shared/dom.js";
import { neverEmptied, number } from "../shared/fields.js";
import { SETTLING_MS } from "../shared/steady.js";
import { act, begin } from "./acts.js";
import { play } from "./sound.js";
import { isLive, redraw, state } from "./state.js";
import { unitChoice } from "./unit-fields.js";
import { bothHearings, quoted, say } from "./words.js";

/** @import {Board, Question} from "./types.js" */

/** @type {Question | undefined} */
let onShow;
let replacedAt = Number.NEGATIVE_INFINITY;
/** @type {{key: string, first: string} | null} the one that a person turned to, and which was first then */
let turnedTo = null;

/** @param {Question} question */
function keyOf(question) {
  return `${question.seq}/${question.asks}`;
}

/** @param {Question} question */
function correct(question) {
  const { send } = begin();
  const isUnlisted = question.asks === "unlisted";
  const fields = [
    unitChoice("unit", isUnlisted ? "Or it was" : "Unit", { chosen: question.unit }),
    number("count", isUnlisted ? "Crew size" : "Count", { value: question.needs === "count" ? null : question.count }),
  ].map(neverEmptied);
  const save = (/** @type {object} */ values) => send("accept", { target: question.seq, ...values });
  form(`Correct: ${quoted(question.written)}`, fields, question.accept ?? "Accept", save);
}

/**
 * A unit that is on another incident cannot be added to this one.
 * @param {Question} question
 */
function accept(question) {
  if (!question.accept) {
    return;
  }
  if (question.needs) {
    correct(question);
  } else {
    act("accept", { target: question.seq });
  }
}

/** @type {Record<string, (question: Question) => unknown>} by key */
const ANSWERS = {
  p: (question) => play(question.clip),
  a: accept,
  c: correct,
  d: (question) => act("dismiss", { target: question.seq }),
};

/**
 * @param {Question} question
 * @param {string} label
 * @param {string} key
 * @param {boolean} [isPrimary]
 */
function answer(question, label, key, isPrimary = false) {
  const attributes = { class: isPrimary && "primary", "aria-keyshortcuts": key, "aria-label": label };
  return button(label, () => ANSWERS[key](question), attributes);
}

/**
 * @param {Question[]} all
 * @param {number} index
 */
function nextButton(all, index) {
  function turn() {
    turnedTo = { key: keyOf(all[(index + 1) % all.length]), first: keyOf(all[0]) };
    redraw();
  }
  return all.length > 1 && button(`${index + 1} of ${all.length}: next`, turn, { "data-key": "next" });
}

/**
 * @param {Question[]} all
 * @param {number} index
 */
function card(all, index) {
  const question = all[index];
  const mustListen = question.asks === "hazard" || question.asks === "concern";
  const why = question.doubt ? `; unsure because ${question.doubt}.` : "";
  const heard = h("p", {}, `Heard ${quoted(question.written)}`, h("span", { class: "soft" }, why));
  const answers = [
    question.accept ? answer(question, question.accept, "a", !(mustListen && question.clip)) : h("span"),
    answer(question, "Correct", "c"),
    answer(question, question.dismiss, "d"),
  ];
  return h(
    "section",
    { class: `question ${mustListen ? "grave" : ""}`, "data-key": keyOf(question), "aria-label": "Question" },
    h("h2", {}, question.question),
    h("div", { class: "heard", tabindex: 0 }, heard, say(question.say), bothHearings(question)),
    h("div", { class: "listen" }, question.clip && answer(question, "Play", "p", mustListen), nextButton(all, index)),
    isLive() && h("div", { class: "answers" }, answers),
  );
}

/**
 * The first, which is the gravest; or the one that a person turned to, until a new one comes first.
 * @param {Question[]} all
 */
function indexToShow(all) {
  const turned = all.findIndex((each) => keyOf(each) === turnedTo?.key);
  return turned > 0 && keyOf(all[0]) === turnedTo?.first ? turned : 0;
}

/** @param {Board} board */
export function drawQuestions({ offers }) {
  const index = indexToShow(offers);
  const question = offers.at(index);
  if (onShow && question && keyOf(onShow) !== keyOf(question)) {
    replacedAt = performance.now();
  }
  onShow = question;
  render(byId("offers"), question && card(offers, index));
}

addEventListener("keydown", (event) => {
  const run = ANSWERS[event.key?.toLowerCase()];
  const isTyping = dialogIsOpen() || (event.target instanceof Element && event.target.matches("input, select"));
  const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
  // A key meant for one question must not answer the one that has just taken its place.
  const isUnread = event.repeat || performance.now() - replacedAt < SETTLING_MS;
  const isInSight = isLive() && !state.lost && state.view !== "overview";
  if (run && onShow && isInSight && !isTyping && !isShortcut && !isUnread) {
    event.preventDefault();
    run(onShow);
  }
});
