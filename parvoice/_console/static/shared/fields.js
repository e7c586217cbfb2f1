// The fields of a form.
import { h } from "./dom.js";

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {HTMLElement} element with its label
 * @property {() => unknown} read its value now; undefined if it is empty
 * @property {() => string | false} [objection] why what it holds now could not be saved as it is shown
 */
/** @typedef {{value: string, label: string, checked?: boolean, disabled?: boolean}} Option */

/**
 * @param {string} name
 * @param {string} label
 * @param {import("./dom.js").Attributes} attributes
 * @param {(input: HTMLInputElement) => unknown} read
 * @returns {Field}
 */
function input(name, label, attributes, read) {
  const box = h("input", { name, autocomplete: "off", ...attributes });
  return { name, element: h("label", { class: "field" }, h("span", {}, label), box), read: () => read(box) };
}

/**
 * @param {string} name
 * @param {string} label
 * @param {{value?: string | null, required?: boolean, placeholder?: string}} [attributes]
 */
export function text(name, label, attributes = {}) {
  return input(name, label, attributes, (box) => box.value.trim() || undefined);
}

/**
 * @param {string} name
 * @param {string} label
 * @param {{value?: number | null, required?: boolean, min?: number, max?: number}} [attributes]
 */
export function number(name, label, attributes = {}) {
  return input(name, label, { type: "number", ...attributes }, (box) => (box.value ? Number(box.value) : undefined));
}

/**
 * A list, typed with semicolons, as a name may hold a comma.
 * @param {string} name
 * @param {string} label
 * @param {string[]} [values]
 */
export function names(name, label, values = []) {
  return input(name, `${label} (with ; between)`, { value: values.join("; ") }, (box) =>
    box.value
      .split(";")
      .map((part) => part.trim())
      .filter(Boolean),
  );
}

/**
 * @param {string} name
 * @param {string} label
 * @returns {Field}
 */
export function flag(name, label, checked = false) {
  const box = h("input", { name, type: "checkbox", checked });
  return { name, element: h("label", { class: "tick" }, box, label), read: () => box.checked };
}

/**
 * One of several.
 * @param {string} name
 * @param {string} label
 * @param {Option[]} options
 * @param {string | null} [chosen]
 * @returns {Field}
 */
export function choice(name, label, options, chosen = "") {
  const entries = options.map(({ value, label }) => h("option", { value, selected: value === (chosen ?? "") }, label));
  const select = h("select", { name }, entries);
  const element = h("label", { class: "field" }, h("span", {}, label), select);
  return { name, element, read: () => select.value || undefined };
}

/**
 * Any of several.
 * @param {string} name
 * @param {string} label
 * @param {Option[]} options
 * @returns {Field}
 */
export function ticks(name, label, options) {
  const boxes = options.map(({ value, checked, disabled }) =>
    h("input", { type: "checkbox", value, checked, disabled }),
  );
  const labels = boxes.map((box, index) => h("label", { class: "tick" }, box, options[index].label));
  const element = h("fieldset", { class: "ticks", hidden: !options.length }, h("legend", {}, label), labels);
  return { name, element, read: () => boxes.filter((box) => box.checked).map((box) => box.value) };
}

/**
 * Its label, without the hint in brackets.
 * @param {Field} field
 */
export function labelOf({ element }) {
  const label = element.querySelector("span, legend") ?? element;
  return (label.textContent ?? "").replace(/ \(.*/, "");
}

/** @param {Field} field */
export function isFilled(field) {
  const value = field.read();
  return Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false;
}

/**
 * The same field, with a rule.
 * @param {Field} field
 * @param {() => boolean} isWrong
 * @param {string} why
 * @returns {Field}
 */
export function refusing(field, isWrong, why) {
  return { ...field, objection: () => field.objection?.() || (isWrong() && why) };
}

/**
 * Fields of which one at least must be filled.
 * @param {Field[]} fields
 * @param {string} why
 */
export function needed([first, ...others], why) {
  return [refusing(first, () => ![first, ...others].some(isFilled), why), ...others];
}

/**
 * Two ways to say one thing. If both were filled, one would be dropped.
 * @param {Field} one
 * @param {Field} other
 * @param {string} why
 */
export function notBoth(one, other, why) {
  return [refusing(one, () => isFilled(one) && isFilled(other), why), other];
}

/**
 * For what can be changed and never taken away.
 * @param {Field} field
 */
export function neverEmptied(field) {
  const wasFilled = isFilled(field);
  return refusing(
    field,
    () => wasFilled && !isFilled(field),
    `${labelOf(field)}: this can be changed, but not emptied`,
  );
}

/**
 * @param {Field[]} fields
 * @returns {Record<string, any>}
 */
export function valuesOf(fields) {
  return Object.fromEntries(fields.map((field) => [field.name, field.read()]));
}
