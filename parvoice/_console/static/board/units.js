// The units, under their headings.
import { byId, h, joined, render } from "../shared/dom.js";
import { counted } from "../shared/words.js";
import { dropTarget } from "./drag.js";
import { fit, headingHeight, SECTION_GAP, TILE_GAP } from "./layout.js";
import { postMenu } from "./par-menus.js";
import { sectionsOf } from "./sections.js";
import { isPhone, mayWorkUnits } from "./state.js";
import { isLongInside, lookOf, tile } from "./tile.js";

/** @import {Board, Unit} from "./types.js" */
/** @import {Section} from "./sections.js" */
/** @import {Layout} from "./layout.js" */

const FEW = 6; // units, which a phone has room to show in full

/** @param {Section} section */
function parOf({ units }) {
  const accounted = units.filter((unit) => unit.status === "accounted").length;
  if (units.every((unit) => unit.status === "unchecked")) {
    return h("span", { class: "par" }, "no PAR");
  }
  if (units.every((unit) => unit.status === "not_asked")) {
    return h("span", { class: "par" }, "not asked");
  }
  if (accounted === units.length) {
    return h("span", { class: "par well" }, "✓ PAR");
  }
  const isBad = units.some((unit) => lookOf(unit).tone === "bad");
  return h("span", { class: `par ${isBad ? "bad" : "short"}` }, `PAR ${accounted}/${units.length}`);
}

/** @param {Section} section */
function heading(section) {
  const { title, units, post } = section;
  const people = units.reduce((sum, unit) => sum + unit.crew, 0);
  const isCounted = units.length > 0 && section.key !== "roster";
  const parts = [
    h("span", { class: "title" }, `${title} `),
    h("span", { class: "people" }, units.length ? `${counted(people, "person", "people")} ` : "nobody"),
    isCounted && parOf(section),
  ];
  if (post && mayWorkUnits()) {
    return h("h2", {}, h("button", { type: "button", class: "heading", title, onclick: () => postMenu(post) }, parts));
  }
  return h("h2", {}, h("span", { class: "heading", title }, parts));
}

/**
 * @param {Section} section
 * @param {HTMLElement[]} tiles
 * @param {string} density
 * @param {string} [style]
 */
function block(section, tiles, density, style) {
  const classes = joined(["section", density, section.beside && "beside"], " ");
  const attributes = { class: classes, style, "data-key": section.key, ...dropTarget(section.key) };
  return h("div", attributes, heading(section), tiles.length > 0 && h("ul", {}, tiles));
}

/**
 * @param {Board} board
 * @param {Section[]} sections
 * @param {Layout} layout
 */
function fitted(board, sections, { places, density }) {
  return sections.map((section, index) => {
    const { column, span, top } = places[index];
    const tiles = section.units.map((unit) => tile(unit, board));
    return block(section, tiles, density, `--column: ${column + 1}; --span: ${span}; --top: ${top}px`);
  });
}

/**
 * A unit that a question is about stays put: the question itself is in sight, and nothing may move when it comes.
 * @param {Unit} unit
 * @param {Board} board
 */
function isProblem(unit, board) {
  const { tone } = lookOf(unit);
  const isAsked = board.offers.some((question) => question.unit === unit.id || question.units.includes(unit.id));
  const isOnlyInDoubt = unit.status === "unconfirmed" || unit.label === "LISTEN";
  if (tone === "bad" || isLongInside(unit, board)) {
    return true;
  }
  return tone === "warn" && !(isAsked && isOnlyInDoubt);
}

/** @param {Unit} unit */
function gravity(unit) {
  return ["warn", "bad", "mayday"].indexOf(unit.status === "mayday" ? "mayday" : lookOf(unit).tone);
}

/**
 * One section under another, with the problems taken out and put first.
 * @param {Board} board
 * @param {Section[]} sections
 */
function scrolling(board, sections) {
  const all = sections.flatMap((section) => section.units);
  const problems = all.filter((unit) => isProblem(unit, board)).sort((a, b) => gravity(b) - gravity(a));
  const density = all.length <= FEW ? "medium" : "compact";
  const rest = sections.map((section) => {
    const tiles = section.units.filter((unit) => !problems.includes(unit)).map((unit) => tile(unit, board));
    return block(section, tiles, density);
  });
  const first = { key: "problems", title: "Needs attention", units: problems };
  const tiles = problems.map((unit) => tile(unit, board, true));
  return [problems.length > 0 && block(first, tiles, problems.length <= FEW / 2 ? "medium" : density), rest];
}

/** @param {Board} board */
export function drawUnits(board) {
  const area = byId("units");
  const focused = document.activeElement?.closest("[data-unit]")?.getAttribute("data-unit");
  const sections = sectionsOf(board);
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const blocks = sections.map(({ units, beside }) => ({ count: units.length, beside }));
  const layout = isPhone() ? null : fit(blocks, { width: area.offsetWidth, height: area.offsetHeight, rem });

  area.className = layout ? "fitted" : "scrolling";
  area.style.cssText = `--heading: ${headingHeight(rem)}px; --tile-gap: ${TILE_GAP}px; --section-gap: ${SECTION_GAP}px;`;
  if (layout) {
    area.style.cssText += `--columns: ${layout.columns}; --tile: ${layout.tileHeight}px;`;
  }
  render(area, layout ? fitted(board, sections, layout) : scrolling(board, sections));

  if (focused && document.activeElement === document.body) {
    // Its tile was made anew under another heading, or lost its button.
    const face = area.querySelector(`[data-unit="${CSS.escape(focused)}"] .face`);
    /** @type {HTMLElement | null} */ (face)?.focus({ preventScroll: true });
  }
}
