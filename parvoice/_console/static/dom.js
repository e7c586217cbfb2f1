// Building the page. Text only ever goes in as text nodes, never as markup.

export const $ = (id) => document.getElementById(id);

export function h(tag, props, ...children) {
  const node = Object.assign(document.createElement(tag), props);
  node.append(...children.flat(3).filter((child) => child || child === 0));
  return node;
}

export const button = (label, onclick, className = "") => h("button", { type: "button", onclick, className }, label);

export function clock(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  const two = (n) => String(n).padStart(2, "0");
  const minutes = Math.floor(whole / 60);
  return whole >= 3600 ? `${Math.floor(minutes / 60)}:${two(minutes % 60)}:${two(whole % 60)}` : `${minutes}:${two(whole % 60)}`;
}

// A span that `tick` keeps at the time since `seconds`.
export function since(seconds) {
  const node = h("span");
  node.dataset.since = seconds;
  return node;
}

export function tick(now) {
  for (const node of document.querySelectorAll("[data-since]")) {
    const text = clock(now - Number(node.dataset.since));
    if (node.firstChild) node.firstChild.data = text;
    else node.append(text);
  }
}

// Redraw only the items that changed, so that a finger or the focus never loses its button.
const drawn = new WeakMap();
export function list(id, items, build) {
  const parent = $(id);
  const old = drawn.get(parent) ?? new Map();
  const nodes = new Map(items.map((item) => [JSON.stringify(item), item]));
  for (const [key, item] of nodes) nodes.set(key, old.get(key) ?? build(item));
  for (const [key, node] of old) if (!nodes.has(key)) node.remove();
  [...nodes.values()].forEach((node, n) => parent.children[n] === node || parent.insertBefore(node, parent.children[n] ?? null));
  drawn.set(parent, nodes);
}

let toastTimer;
export function toast(text) {
  Object.assign($("toast"), { textContent: text, hidden: false });
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => ($("toast").hidden = true), 8000);
}
