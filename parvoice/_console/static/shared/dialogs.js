// Menus, questions and forms. One is open at a time.
import { Refusal } from "./api.js";
import { button, h } from "./dom.js";
import { labelOf, valuesOf } from "./fields.js";
import { steadily } from "./steady.js";
import { notDone, toastLine } from "./toast.js";

/** @typedef {import("./dom.js").Child} Child */
/** @typedef {import("./fields.js").Field} Field */
/** @typedef {{label: string, run: () => unknown, style?: string}} Choice */

const content = h("div");
const dialog = h("dialog", { "aria-labelledby": "dialog-title", onclose: placeWhatStaysInReach }, content);
document.body.append(dialog);

/** @type {{control: Element, home: Element | null}[]} */
const inReach = [];
keepInReach(toastLine); // or a dialog would hide that one of its own buttons was refused

/**
 * A browser lets nothing outside an open dialog be touched, so this control goes inside it for the while.
 * @param {Element} control its place on the screen must be fixed
 */
export function keepInReach(control) {
  inReach.push({ control, home: control.parentElement });
}

function placeWhatStaysInReach() {
  for (const { control, home } of inReach) {
    const parent = dialog.open ? dialog : home;
    if (control.parentElement !== parent) {
      parent?.append(control);
    }
  }
}

export function close() {
  steadily(() => {
    dialog.close();
    placeWhatStaysInReach();
  });
}

export function isOpen() {
  return dialog.open;
}

/**
 * Something graver has come. A menu closes; a form that has been begun stays, and tells of it.
 * @param {string} news
 */
export function giveWayTo(news) {
  const begun = content.querySelector("form[data-begun]");
  if (dialog.open && begun) {
    steadily(() => begun.before(h("p", { class: "notice bad" }, h("b", {}, "Just in: "), news)));
  } else {
    close();
  }
}

/**
 * A dialog with any content.
 * @param {string} title
 * @param {...Child} children
 */
export function show(title, ...children) {
  steadily(() => {
    content.replaceChildren(...h("div", {}, h("h2", { id: "dialog-title" }, title), children).childNodes);
    if (!dialog.open) {
      dialog.showModal();
    }
    placeWhatStaysInReach();
    dialog.scrollTop = 0;
  });
  const first = content.querySelector("[autofocus]") ?? content.querySelector("input, select, button");
  if (first instanceof HTMLElement) {
    first.focus({ preventScroll: true });
  }
}

/**
 * Buttons that close the dialog and then act. An entry that is false is left out.
 * @param {(Choice | false | null | undefined)[]} entries
 */
export function choices(entries) {
  const buttons = entries.map((entry) => entry && button(entry.label, () => choose(entry), { class: entry.style }));
  return h("div", { class: "choices" }, buttons);
}

/** @param {Choice} choice */
function choose(choice) {
  steadily(() => {
    close();
    choice.run(); // it may open the next dialog
  });
}

/** It takes the focus, so that a stray Enter does nothing. */
export function cancelRow(label = "Cancel") {
  return h("div", { class: "buttons" }, button(label, close, { autofocus: true }));
}

/**
 * @param {string} title
 * @param {Child} note
 * @param {(Choice | false | null | undefined)[]} entries
 */
export function menu(title, note, entries) {
  show(title, note && h("p", {}, note), choices(entries), cancelRow());
}

/**
 * Ask once more before something grave.
 * @param {string} question
 * @param {Child} note
 * @param {string} verb the label of the button that does it
 * @param {() => unknown} run
 */
export function askFirst(question, note, verb, run) {
  menu(question, note, [{ label: verb, run, style: "danger" }]);
}

/**
 * A refusal that is about one field names it by its label.
 * @param {unknown} failure
 * @param {Field[]} fields
 */
function whyNot(failure, fields) {
  const wrong = failure instanceof Refusal && fields.find((field) => field.name === failure.field);
  return notDone(wrong ? `${labelOf(wrong)}: ${failure.message}` : failure);
}

/**
 * It stays open, with the reason, if a field objects to what it holds or `submit` fails.
 * @param {string} title
 * @param {Field[]} fields
 * @param {string} verb
 * @param {(values: Record<string, any>) => unknown} submit
 * @param {"primary" | "danger"} [style]
 */
export function form(title, fields, verb, submit, style = "primary") {
  const error = h("p", { class: "notice bad", role: "alert", hidden: true });
  const submitButton = h("button", { class: style }, verb);

  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    submitButton.disabled = true; // a second tap must not do it twice
    try {
      const objection = fields.map((field) => field.objection?.()).find(Boolean);
      if (objection) {
        throw new Error(objection);
      }
      await submit(valuesOf(fields));
      if (submitButton.isConnected) {
        close(); // unless another dialog has taken its place
      }
    } catch (failure) {
      steadily(() => {
        error.textContent = whyNot(failure, fields);
        error.hidden = false;
        error.scrollIntoView({ block: "nearest" });
      });
    } finally {
      submitButton.disabled = false;
    }
  }

  const elements = fields.map((field) => field.element);
  const buttons = h("div", { class: "buttons" }, submitButton, button("Cancel", close));
  // Whoever opens a form for bad news has begun it, even before they type.
  const body = h("form", { onsubmit, "data-begun": style === "danger" }, elements, error, buttons);
  body.oninput = () => body.toggleAttribute("data-begun", true);
  show(title, body);
}
