// Building a page. Text only ever goes in as text nodes, never as markup.
import { isUnsettled } from "./steady.js";

/** @typedef {Node | string | number | false | null | undefined} Leaf What is false, null or empty is left out. */
/** @typedef {Leaf | Child[]} Child */
/** @typedef {(event: any) => unknown} Handler */
/** @typedef {Record<string, string | number | boolean | null | undefined | Handler>} Attributes */

/** @type {WeakMap<Node, Record<string, Handler>>} */
const handlersOf = new WeakMap();

/**
 * The element with this id, which the page must have.
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [kind] such as `HTMLInputElement`
 * @returns {T}
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof (kind ?? HTMLElement))) {
    throw new Error(`the page has no #${id}`);
  }
  return /** @type {T} */ (element);
}

/**
 * @param {Child} child
 * @returns {Node[]}
 */
function nodesOf(child) {
  if (Array.isArray(child)) {
    return child.flatMap(nodesOf);
  }
  if (child instanceof Node) {
    return [child];
  }
  return child || child === 0 ? [new Text(String(child))] : [];
}

/**
 * An element. Attributes have their HTML names; a function is a handler, such as `onclick`.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes] one that is false, null or undefined is left out
 * @param {...Child} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  /** @type {Record<string, Handler>} */
  const handlers = {};
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      handlers[name] = value;
    } else if (value !== false && value !== null && value !== undefined) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  setHandlers(element, handlers);
  element.append(...nodesOf(children));
  return element;
}

/**
 * Its label is its key, so `render` never turns one button into another under a finger.
 * @param {string} label
 * @param {Handler} onclick
 * @param {Attributes} [attributes] the class may be `primary`, `danger` or `quiet`
 */
export function button(label, onclick, attributes = {}) {
  return h("button", { type: "button", "data-key": label, onclick, ...attributes }, label);
}

/**
 * The parts that say something, with a separator between them.
 * @param {(string | number | false | null | undefined)[]} parts
 */
export function joined(parts, between = " · ") {
  return parts.filter(Boolean).join(between);
}

/**
 * Make these the children of `parent`. An element that is already there, with the same tag and `data-key`, is
 * changed in place: it keeps the focus, its scroll position, what was typed into it, and a finger that is on it.
 * @param {Element} parent
 * @param {...Child} children
 */
export function render(parent, ...children) {
  const unused = [...parent.childNodes];
  const wanted = nodesOf(children).map((node) => {
    const index = unused.findIndex((old) => old.nodeName === node.nodeName && keyOf(old) === keyOf(node));
    return index < 0 ? node : update(unused.splice(index, 1)[0], node);
  });
  for (const old of unused) {
    old.remove();
  }
  for (const [index, node] of wanted.entries()) {
    const present = parent.childNodes[index] ?? null;
    if (present !== node) {
      parent.insertBefore(node, present);
    }
  }
}

/** @param {Node} node */
function keyOf(node) {
  return node instanceof Element ? node.getAttribute("data-key") : null;
}

/**
 * @param {Node} old
 * @param {Node} model
 */
function update(old, model) {
  if (old === model) {
    return old;
  }
  if (old instanceof Element && model instanceof Element) {
    copyAttributes(old, model);
    setHandlers(old, handlersOf.get(model) ?? {});
    render(old, [...model.childNodes]);
  } else if (old.nodeValue !== model.nodeValue) {
    old.nodeValue = model.nodeValue;
  }
  return old;
}

/**
 * @param {Element} element
 * @param {Element} model
 */
function copyAttributes(element, model) {
  for (const name of element.getAttributeNames()) {
    const isHeldBack = name === "aria-disabled" && isUnsettled(element);
    if (!model.hasAttribute(name) && !isHeldBack) {
      element.removeAttribute(name);
    }
  }
  for (const { name, value } of model.attributes) {
    if (element.getAttribute(name) !== value) {
      element.setAttribute(name, value);
    }
  }
}

/**
 * @param {Element} element
 * @param {Record<string, Handler>} handlers
 */
function setHandlers(element, handlers) {
  for (const name of Object.keys(handlersOf.get(element) ?? {})) {
    Reflect.set(element, name, null);
  }
  Object.assign(element, handlers);
  handlersOf.set(element, handlers);
}
