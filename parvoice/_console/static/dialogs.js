// Forms and menus.
import { $, button, h } from "./dom.js";

export const close = () => $("dialog").close();

function show(...children) {
  $("dialog").replaceChildren(...children);
  if (!$("dialog").open) $("dialog").showModal();
}

// `choices` are [label, what to do, class]; a false entry is left out.
export function menu(title, note, choices) {
  const buttons = choices.filter(Boolean).map(([label, run, style]) => button(label, () => (close(), run()), style));
  show(h("h2", {}, title), h("p", {}, note), h("div", { className: "buttons" }, buttons), h("div", { className: "buttons" }, cancel()));
}

const cancel = () => Object.assign(button("Cancel", close), { autofocus: true });

// Each field is [its element, a function that gives its name and value].
function input(name, label, props, read) {
  const node = h("input", { name, ...props });
  return [h("label", {}, label, node), () => [name, read(node)]];
}
export const text = (name, label, value = "", required = false) => input(name, label, { value: value ?? "", required }, (n) => n.value.trim() || undefined);
export const number = (name, label, value = "", required = false) =>
  input(name, label, { type: "number", value: value ?? "", required }, (n) => (n.value === "" ? undefined : Number(n.value)));
export const flag = (name, label, checked = false) => input(name, label, { type: "checkbox", checked }, (n) => n.checked);
export const names = (name, label, values = []) =>
  input(name, `${label} (with ; between)`, { value: values.join("; ") }, (n) => n.value.split(";").map((v) => v.trim()).filter(Boolean));

export function choice(name, label, options, value = "") {
  const node = h("select", { name }, options.map(([id, words]) => h("option", { value: id, selected: id === (value ?? "") }, words)));
  return [h("label", {}, label, node), () => [name, node.value || undefined]];
}

export function ticks(name, label, options) {
  const boxes = options.map(([value, , checked]) => h("input", { type: "checkbox", value, checked: Boolean(checked) }));
  const set = h("fieldset", { hidden: !options.length }, h("legend", {}, label), boxes.map((box, n) => h("label", {}, box, options[n][1])));
  return [set, () => [name, boxes.filter((box) => box.checked).map((box) => box.value)]];
}

// It stays open, with the reason, if `submit` fails.
export function form(title, fields, verb, submit, style = "primary") {
  const error = h("p", { className: "error", role: "alert", hidden: true });
  const onsubmit = async (event) => {
    event.preventDefault();
    try {
      await submit(Object.fromEntries(fields.map(([, read]) => read())));
      close();
    } catch (failure) {
      Object.assign(error, { textContent: `Not done: ${failure.message}`, hidden: false });
    }
  };
  const buttons = h("div", { className: "buttons" }, h("button", { className: style }, verb), button("Cancel", close));
  show(h("form", { onsubmit }, h("h2", {}, title), fields.map(([node]) => node), error, buttons));
  $("dialog").querySelector("label input, label select")?.focus();
}
