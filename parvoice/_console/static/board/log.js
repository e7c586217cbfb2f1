// What was heard, newest first. Any of it can be undone, and in a replay its words corrected.
import { get } from "../shared/api.js";
import { askFirst, form } from "../shared/dialogs.js";
import { button, byId, h, joined, render } from "../shared/dom.js";
import { text } from "../shared/fields.js";
import { toastFailure } from "../shared/toast.js";
import { begin } from "./acts.js";
import { undo } from "./by-hand.js";
import { goTo } from "./replay.js";
import { play } from "./sound.js";
import { isLive, redraw, shownIncident, state } from "./state.js";
import { bothHearings, clock, quoted } from "./words.js";

/** @import {Board, Line} from "./types.js" */

const TABS = { radio: "Radio", "by-hand": "By hand" }; // for a screen with no room for both
const box = byId("search", HTMLInputElement);
/** @type {string | null} */
let chosenTab = null;
/** @type {{incident: number | undefined, seq: number | undefined, lines: Line[]} | null} */
let found = null;
/** @type {number | null} the seq of the line that was last tapped */
let opened = null;
let drawn = "";

async function search() {
  const [words, incident, seq] = [box.value.trim(), shownIncident(), state.latest?.seq];
  found = found && { ...found, seq };
  const lines = words ? await get("/console/search", { words, incident }).catch(toastFailure) : null;
  if (words === box.value.trim()) {
    found = lines ? { incident, seq, lines } : null;
    redraw();
  }
}

/** After a correction, the past reads differently. */
function reload() {
  if (state.past) {
    goTo(state.past.at);
  }
  search();
}

/** @param {Line} line */
function correctWords(line) {
  const { send } = begin();
  const fields = [text("text", "What was said", { value: line.corrected_text ?? line.written })];
  play(line.clip);
  form(`Heard: ${quoted(line.written)}`, fields, "Save", async (values) => {
    await send("correct_words", { target: line.seq, text: values.text ?? "" });
    reload();
  });
}

/** @param {Line} line */
function undoCorrection(line) {
  const { run } = begin();
  const undoIt = () => run("undo", { target: line.correction }).then(reload);
  askFirst("Undo this correction?", line.corrected_text, "Undo it", undoIt);
}

/** @param {Line} line */
function pick(line) {
  if (state.past && found) {
    goTo(Math.max(line.at_s + line.seconds + 1, line.logged_s ?? 0));
  }
  play(line.clip);
  opened = line.seq;
  redraw();
}

/** @param {Line} line */
function buttonsOf(line) {
  if (!isLive()) {
    const hasCorrection = line.correction !== null;
    return [
      button("Correct words", () => correctWords(line)),
      hasCorrection && button("Undo", () => undoCorrection(line)),
    ];
  }
  const hasCounted = !line.own && line.review !== "undone" && line.topics.length > 0 && line.kind !== "mayday";
  return hasCounted && button("Undo", () => undo(line.seq, line.written));
}

/** @param {Line} line */
function transmission(line) {
  const classes = [
    "line",
    !line.sure && !line.own && "unsure",
    line.marked && "marked",
    line.review === "undone" && "undone",
  ];
  const words = h(
    "button",
    { type: "button", class: joined(classes, " "), onclick: () => pick(line) },
    h("span", {}, line.marked && h("b", { class: "mark" }, "!"), line.written || "(not understood)"),
    line.seq === opened && bothHearings(line),
    line.correction !== null && h("em", {}, `Corrected: ${line.corrected_text || "(no words)"}`),
    h("small", {}, line.clip && "▸ ", joined([clock(line.at_s), line.meaning, line.ears && "heard two ways"])),
  );
  return h("li", { "data-key": line.seq }, words, buttonsOf(line));
}

/** @param {string} chosen */
function chooseTab(chosen) {
  chosenTab = chosen;
  redraw();
}

/** @param {Board} board */
export function drawLog(board) {
  if (found && found.incident !== shownIncident()) {
    found = null;
    box.value = "";
  } else if (found && found.seq !== state.latest?.seq) {
    search(); // or what has just been heard would be left out
  }
  const hasNoRadio = board.live?.sources.length === 0 && board.transcript.length === 0;
  const tab = chosenTab ?? (hasNoRadio ? "by-hand" : "radio");
  const lines = found?.lines ?? board.transcript;
  const wanted = JSON.stringify([lines, found !== null, opened, tab, isLive()]);
  if (wanted === drawn) {
    return; // it is the largest part of the page, and seldom changes
  }
  drawn = wanted;
  byId("log").dataset.tab = tab;
  const tabs = Object.entries(TABS).map(([name, label]) =>
    button(label, () => chooseTab(name), { "aria-pressed": String(name === tab) }),
  );
  render(byId("log-tabs"), tabs);
  const noMatch = found?.lines.length === 0 && h("li", {}, h("p", { class: "line" }, "Nothing matches these words."));
  render(byId("transcript"), noMatch, lines.map(transmission).reverse());
}

box.oninput = search;
