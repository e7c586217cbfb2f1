// The panel of someone who is being searched for: what is known of them, and the policy's checklist.
import { askFirst, cancelRow, show } from "../shared/dialogs.js";
import { button, h, joined, render } from "../shared/dom.js";
import { act, begin } from "./acts.js";
import { isLive, redraw } from "./state.js";
import { oneTap } from "./steady.js";
import { clock, quoted, since } from "./words.js";

/** @import {Board, Search} from "./types.js" */

/** @param {Search} search */
export function who(search) {
  return joined([search.unit || "unit not known", search.members.join(", ")], ": ");
}

/**
 * @param {string | null} value
 * @param {number | null} at_s when it was given
 */
function aged(value, at_s) {
  return [h("b", {}, value || "not known"), value && at_s !== null && ` (${since(at_s)} ago)`];
}

/**
 * @param {string} name
 * @param {string | null} value
 * @param {number | null} [at_s] when it was given
 */
function fact(name, value, at_s = null) {
  return h("li", { class: value ? "" : "unknown" }, `${name}: `, ...aged(value, at_s));
}

/** @param {Search} search */
function place({ place_parts: [first, second] }) {
  if (!first) {
    return fact("Place", null);
  }
  if (!second) {
    return fact("Place", first.text, first.at_s);
  }
  return h("li", {}, "Place: ", ...aged(first.text, first.at_s), ", ", ...aged(second.text, second.at_s));
}

/** @param {Search} search */
export function facts(search) {
  return h(
    "ul",
    { class: "facts" },
    place(search),
    fact("Air", search.air, search.air_s),
    search.first_place && fact("First reported at", search.first_place),
    fact("Task", search.task, search.task_s),
    fact("Crew-mates", search.crew_mates.join(", ")),
    search.full_count_since && h("li", {}, h("b", {}, "The crew has since given a full count.")),
  );
}

/**
 * The first that were said, and the latest.
 * @param {Search} search
 */
export function words({ texts }) {
  const firstAndLatest = [...texts.slice(0, 1), ...texts.slice(1).slice(-1)];
  return firstAndLatest.map((text) => h("p", { class: "words" }, quoted(text)));
}

/** @param {Search} search */
export function checklist(search) {
  const steps = search.steps.map(({ text, at_s }, step) => {
    const label = at_s === null ? `☐ ${text}` : `✓ ${text} (${clock(at_s)})`;
    const tick = () => act("tick_step", { search: search.id, step });
    return oneTap(label, tick, { disabled: at_s !== null || !isLive(), "data-key": text });
  });
  return h("div", { class: "steps" }, steps);
}

/**
 * It opens all that the panel has no room for.
 * @param {Search} search
 */
export function detailsButton(search) {
  const done = search.steps.filter((step) => step.at_s !== null).length;
  function open() {
    const body = h("div", { id: "search-details", class: "stack", "data-search": search.id });
    show(`${search.title} — ${who(search)}`, body, cancelRow("Close"));
    redraw();
  }
  const label = search.steps.length ? `Checklist ${done} of ${search.steps.length}` : "Details";
  return button(label, open, { class: "details" });
}

/**
 * That dialog stays up to date while it is open.
 * @param {Board} board
 */
export function drawSearchDialog(board) {
  const body = document.getElementById("search-details");
  if (!body) {
    return;
  }
  const search = [...board.maydays, ...board.searches].find((each) => each.id === body.dataset.search);
  if (search) {
    const all = search.texts.map((text) => h("p", {}, quoted(text)));
    render(body, facts(search), all, checklist(search));
  } else {
    render(body, h("p", {}, "This panel has changed or ended. Look at the board."));
  }
}

/** @param {Search} search */
function found(search) {
  const { run } = begin();
  const note = search.full_count_since ? "The unit has since given a full count." : "The unit must still give its PAR.";
  askFirst(`End the search for ${who(search)}?`, note, "They are found", () => run("found", { search: search.id }));
}

/**
 * One that is not a mayday's.
 * @param {Search} search
 */
export function searchPanel(search) {
  return h(
    "div",
    { class: "search", "data-key": search.id },
    h("h3", {}, `${search.title} — ${who(search)} `, h("span", {}, since(search.at_s))),
    facts(search),
    words(search),
    h("div", { class: "buttons" }, detailsButton(search), isLive() && button("Found", () => found(search))),
  );
}
