// The panel of someone who is being searched for: what is known of them, and the policy's checklist.
import { askFirst, cancelRow, show } from "../shared/dialogs.js";
import { button, h, render } from "../shared/dom.js";
import { act, begin } from "./acts.js";
import { falseSearchButton, joinButtons, stageButtons, stageReached } from "./rescue.js";
import { isLive, redraw } from "./state.js";
import { clock, people, quoted, since, who } from "./words.js";

/** @import {Board, Search} from "./types.js" */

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
 * @param {"lesser"} [rank] a crowded band leaves it to the dialog
 */
function fact(name, value, at_s = null, rank = undefined) {
  return h("li", { class: `${value ? "" : "unknown"} ${rank ?? ""}` }, `${name}: `, ...aged(value, at_s));
}

/** @param {Search} search */
function place({ place_parts, room }) {
  const parts = [...place_parts.map(({ text, at_s }) => aged(text, at_s)), ...(room ? [aged(room, null)] : [])];
  if (!parts.length) {
    return fact("Place", null);
  }
  return h(
    "li",
    {},
    "Place: ",
    parts.map((part, index) => [index > 0 && ", ", part]),
  );
}

/** @param {Search} search */
export function facts(search) {
  return h(
    "ul",
    { class: "facts" },
    stageReached(search),
    place(search),
    fact("Air", search.air && search.air_is_low ? `${search.air}, LOW` : search.air, search.air_s),
    search.first_place && fact("First reported at", search.first_place),
    fact("Task", search.task, search.task_s, "lesser"),
    fact("Crew-mates", people(search.crew_mates), null, "lesser"),
    !search.members.length && search.radios.length > 0 && fact("Radio", search.radios.join(", ")),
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
    return button(label, tick, { disabled: at_s !== null || !isLive(), "data-key": text });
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
    const stages = h(
      "div",
      { class: "choices stages", role: "group", "aria-label": "The rescue" },
      stageButtons(search),
    );
    const corrections = isLive() && h("div", { class: "steps" }, joinButtons(search), falseSearchButton(search));
    render(
      body,
      facts(search),
      all,
      stages,
      checklist(search),
      corrections && [h("h3", {}, "If this panel is wrong"), corrections],
    );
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
    { class: "search-panel", "data-key": search.id },
    h("h3", {}, `${search.title} — ${who(search)} `, h("span", {}, since(search.at_s))),
    facts(search),
    words(search),
    h(
      "div",
      { class: "buttons" },
      detailsButton(search),
      isLive() && [button("Found", () => found(search)), falseSearchButton(search)],
    ),
  );
}
