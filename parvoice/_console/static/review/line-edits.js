// What a reviewer can do with the row that is chosen. Each has a key.
import { form } from "../shared/dialogs.js";
import { button, h } from "../shared/dom.js";
import { choice, number, text, ticks } from "../shared/fields.js";
import { toast, toastFailure } from "../shared/toast.js";
import { addAct, chooseRow, chosenRow, drill, edit, momentOf, play, rows, timeAt } from "./sheet.js";

/** @import {Line, Row, Sheet} from "./sheet.js" */
/** @typedef {{label: string, key: string, run: () => unknown, style?: string}} Command */

const AFTER_S = 2; // an added line is first offered this long after the one that is chosen

/** Those on the board at that moment come first. A unit may have been added since the drill began. */
function units() {
  const known = drill.board?.units ?? [];
  return [...known.filter((unit) => unit.shown), ...known.filter((unit) => !unit.shown)].map(({ id, name }) => ({
    value: id,
    label: name,
  }));
}

/** @param {string | null} chosen */
function speakerField(chosen) {
  const roles = ["Command", "Dispatch"].map((label) => ({ value: label.toLowerCase(), label }));
  return choice("speaker", "Who spoke", [{ value: "", label: "Go by the words" }, ...roles, ...units()], chosen);
}

/** @param {number} by */
export function step(by) {
  chooseRow(rows()[rows().findIndex((row) => row.seq === drill.chosen) + by]);
}

export function nextQuestion() {
  const asking = rows().filter((row) => row.type === "line" && row.question);
  const after = chosenRow()?.at_s ?? 0;
  if (asking.length === 0) {
    toast("No question is left.", "done");
  }
  chooseRow(asking.find((row) => row.at_s > after) ?? asking[0]);
}

/** @param {Line} line */
function vouch(line) {
  const words = line.corrected_text !== null && !line.edit ? line.corrected_text : line.written;
  const saved = line.edit ? null : edit({ type: "words", target: line.seq, text: words, speaker: line.speaker });
  const movesOnAtOnce = !line.question || !saved; // so that the next is playing while this one is saved
  const moveOnIfSettled = () => {
    const row = chosenRow();
    return !movesOnAtOnce && row?.seq === line.seq && row.type === "line" && !row.question && step(1);
  };
  saved?.then(moveOnIfSettled, toastFailure);
  if (movesOnAtOnce) {
    step(1);
  }
}

/**
 * @param {Line} line
 * @param {"text" | "speaker"} first the field to begin in
 */
function correct(line, first) {
  const value = line.edit ? line.written : (line.corrected_text ?? line.written);
  const words = text("text", "What was said (empty if it was only noise)", { value });
  const speaker = speakerField(line.speaker);
  const again = h("div", { class: "buttons" }, line.clip && button("Play again", () => play(line)));
  (first === "text" ? words : speaker).element.querySelector("input, select")?.toggleAttribute("autofocus");
  const fields = [words, speaker, { name: "again", element: again, read: () => undefined }];
  form(`Correct the line at ${timeAt(line.at_s)}`, fields, "Save", (values) =>
    edit({ type: "words", target: line.seq, text: values.text ?? "", speaker: values.speaker }),
  );
}

/** @param {Row | undefined} row the one that it comes after */
export function addLine(row) {
  const at_s = row ? row.at_s + (row.type === "line" ? row.seconds : 0) + AFTER_S : 0;
  const words = text("text", "What was said", { required: true });
  const fields = [words, speakerField(null), text("at_s", "When", { value: timeAt(at_s), required: true })];
  form("Add what was missed", fields, "Add it", (values) =>
    edit({ type: "line", text: values.text, speaker: values.speaker, at_s: momentOf(values.at_s ?? "", at_s) }),
  );
}

/**
 * @param {Line} line
 * @param {"accept" | "dismiss"} type
 */
function answer(line, type) {
  const send = (fields = {}) => addAct(line.at_s, type, { target: line.seq, ...fields });
  const needs = type === "accept" && line.question?.needs;
  if (!needs) {
    send().catch(toastFailure);
    return;
  }
  const whichUnit = choice("unit", "Which unit was it?", [{ value: "", label: "Choose" }, ...units()]);
  const field = needs === "unit" ? whichUnit : number("count", "How many are on it?", { min: 1, required: true });
  form(line.question?.question ?? "", [field], "Accept", send);
}

/** @param {Row} row */
function takeBack(row) {
  const done = row.edit ? edit({ type: "take_back", edit: row.edit }) : addAct(row.at_s, "undo", { target: row.seq });
  done.catch(toastFailure);
}

/**
 * @param {Line} line
 * @returns {Command[]}
 */
export function answers(line) {
  const { question } = line;
  return question
    ? [
        { label: question.accept, key: "Y", run: () => answer(line, "accept") },
        { label: question.dismiss, key: "N", run: () => answer(line, "dismiss") },
      ]
    : [];
}

/**
 * @param {Row} row
 * @returns {Command[]}
 */
export function commands(row) {
  const line = row.type === "line" && !row.is_fixed && row;
  const mayUndo = row.edit || (row.type === "act" && row.may_undo);
  /** @type {(Command | false)[]} */
  const all = [
    line
      ? { label: line.edit ? "Next" : "Words are right", key: "Enter", run: () => vouch(line), style: "primary" }
      : { label: "Next", key: "Enter", run: () => step(1), style: "primary" },
    row.type === "line" && row.clip !== null && { label: "Play", key: "Space", run: () => play(row) },
    line && { label: "Correct words", key: "E", run: () => correct(line, "text") },
    line && { label: "Who spoke", key: "S", run: () => correct(line, "speaker") },
    { label: "Add a line", key: "A", run: () => addLine(row) },
    Boolean(mayUndo) && { label: "Undo", key: "U", run: () => takeBack(row) },
  ];
  return all.filter((command) => command !== false);
}

/** @param {Sheet} sheet */
export function changeDetails({ name, number: given, started, roster }) {
  const began = text("started", "When it began, which gives the report its times of day", { value: started });
  const box = began.element.querySelector("input");
  box?.setAttribute("type", "datetime-local");
  box?.setAttribute("step", "1");
  const here = roster.map((unit) => ({ value: unit.id, label: unit.name, checked: unit.at_start }));
  const fields = [
    text("name", "Name or address", { value: name }),
    text("number", "Incident number", { value: given }),
    began,
    ticks("units", "On scene from the start (any other comes when it is heard)", here),
  ];
  form("Details", fields, "Save", (values) => edit({ type: "details", ...values }));
}
