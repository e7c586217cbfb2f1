// Going through one drill, with the audio and the keyboard.
import { startMasthead } from "../pages/masthead.js";
import { problem, sheetNotes } from "../pages/notes.js";
import { isOpen } from "../shared/dialogs.js";
import { button, byId, h, joined, render } from "../shared/dom.js";
import { counted, sentence } from "../shared/words.js";
import { addLine, answers, changeDetails, commands, nextQuestion, step } from "./line-edits.js";
import { reviewedBoard } from "./reviewed-board.js";
import { chooseRow, chosenRow, drill, load, PATH, rows, timeAt } from "./sheet.js";

/** @import {Command} from "./line-edits.js" */
/** @import {Act, Line, Row, Sheet} from "./sheet.js" */

/** @type {Record<string, () => void>} the keys that need no row */
const MOVES = { ArrowDown: () => step(1), ArrowUp: () => step(-1), Q: nextQuestion };

/** @param {Command} command */
function commandButton({ label, key, run, style }) {
  const attributes = { type: "button", class: style, "data-key": key, "aria-keyshortcuts": key, onclick: run };
  return h("button", attributes, label, h("kbd", { "aria-hidden": "true" }, key));
}

/** @param {Line} line */
function lineWords(line) {
  const { speaker_name, written, as_heard, corrected_text, meaning, edit, is_added, question } = line;
  const mark = edit ? h("span", { class: "good" }, is_added ? "+ added" : "✔ checked") : null;
  return [
    h("span", { class: "words" }, speaker_name && h("b", {}, `${speaker_name}: `), written || "(no words)"),
    h("span", { class: "mark" }, question ? h("b", { class: "asks" }, "? question") : mark),
    h(
      "small",
      { class: "soft" },
      joined([
        meaning,
        as_heard !== null && `parvoice heard “${as_heard}”`,
        corrected_text !== null && !edit && `corrected at the console to “${corrected_text}”`,
      ]),
    ),
  ];
}

/** @param {Act} act */
function actWords({ text, by, undone }) {
  return h("span", { class: "words soft" }, undone ? h("s", {}, text) : text, ` (${by})`);
}

/** @param {Row} row */
function tools(row) {
  const line = row.type === "line" ? row : null;
  const ears = line && !line.edit && line.ears;
  const asked = line?.question && [
    h("p", {}, h("b", {}, line.question.question)),
    h("div", { class: "buttons" }, answers(line).map(commandButton)),
  ];
  return [
    ears && h("p", { class: "soft" }, `Quick hearing: “${ears.small}”. Careful hearing: “${ears.large}”.`),
    asked && h("div", { class: "notice warn buttons", "data-key": "question" }, asked),
    h("div", { class: "buttons", "data-key": "commands" }, commands(row).map(commandButton)),
  ];
}

/** @param {Row} row */
function listItem(row) {
  const isChosen = row.seq === drill.chosen;
  const style = joined(["row", isChosen && "chosen", row.type === "line" && row.is_bad_news && "bad-news"], " ");
  const attributes = { type: "button", class: "pick", tabindex: isChosen ? 0 : -1, "aria-current": isChosen && "true" };
  const words = row.type === "line" ? lineWords(row) : actWords(row);
  const pick = h("button", { ...attributes, onclick: () => chooseRow(row) }, h("time", {}, timeAt(row.at_s)), words);
  return h("li", { class: style, "data-key": row.seq }, pick, isChosen && tools(row));
}

/** @param {Sheet} sheet */
function about(sheet) {
  const lines = sheet.rows.flatMap((row) => (row.type === "line" && !row.is_fixed ? [row] : []));
  const questions = lines.filter((line) => line.question).length;
  const checked = `${lines.filter((line) => line.edit).length} of ${counted(lines.length, "line")} checked`;
  const standing = joined([sheet.number && `No. ${sheet.number}`, checked, `${counted(questions, "question")} left`]);
  const link = (/** @type {string} */ label, /** @type {string} */ href) =>
    h("a", { class: "button", href, target: "_blank", "data-key": label }, label);
  const buttons = [
    h("a", { class: "button", href: "/review" }, "All drills"),
    button("Details", () => changeDetails(sheet)),
    commandButton({ label: "Next question", key: "Q", run: nextQuestion }),
    link("Report", `${PATH}/report`),
    sheet.is_reviewed && link("Report before review", `${PATH}/report?record=true`),
  ];
  const title = h("div", {}, h("h2", {}, sheet.name || "Unnamed incident"), h("p", { role: "status" }, standing));
  return [
    h("div", { class: "heading" }, title, h("div", { class: "buttons" }, buttons)),
    !sheet.started &&
      h("p", { class: "soft", "data-key": "undated" }, "For times of day, say under Details when it began."),
    sheetNotes(sheet.notes.map((text) => ({ text, line: null, doubt: true }))),
  ];
}

function draw() {
  const { sheet, board } = drill;
  byId("reviewed-board").hidden = !board;
  if (!sheet) {
    const back = h("a", { href: "/review" }, "All drills");
    render(byId("about"), problem("This drill cannot be shown.", drill.failure && sentence(drill.failure)), back);
    return;
  }
  const none = h(
    "div",
    { class: "buttons" },
    "Nothing was heard.",
    button("Add a line", () => addLine(undefined)),
  );
  render(byId("about"), about(sheet));
  render(byId("lines"), rows().length ? h("ol", {}, rows().map(listItem)) : none);
  render(byId("reviewed-board"), board && reviewedBoard(board));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const key = event.key === " " ? "Space" : event.key.replace(/^.$/, (letter) => letter.toUpperCase());
  const control = event.target instanceof Element && event.target.closest("button:not(.pick), a, summary, input");
  const isTheControlsOwn = control && (control.matches("input") || key === "Enter" || key === "Space");
  if (isOpen() || isTheControlsOwn || event.ctrlKey || event.metaKey || event.altKey) {
    return;
  }
  const row = chosenRow();
  const offered = row ? [...commands(row), ...(row.type === "line" ? answers(row) : [])] : [];
  const command = event.repeat ? undefined : offered.find((each) => each.key === key); // a key held down checks nothing
  const run = MOVES[key] ?? command?.run;
  if (run || event.repeat) {
    event.preventDefault();
    run?.();
  }
}

addEventListener("keydown", onKey);
startMasthead({ title: "Review", path: "/console/attention", onChange: draw });
load(draw).then(() => chooseRow(chosenRow(), true));
