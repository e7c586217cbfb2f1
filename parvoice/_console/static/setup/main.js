// Set-up: seven steps, in any order. The address names the step, so Back and Reload work.
import { takeDrops } from "../pages/drop.js";
import { startMasthead } from "../pages/masthead.js";
import { byId, h, render } from "../shared/dom.js";
import { steadily } from "../shared/steady.js";
import { dispatchStep } from "./dispatch.js";
import { inputStep } from "./input.js";
import { policyStep } from "./policy.js";
import { practiceStep } from "./practice.js";
import { hasDraft, rosterStep } from "./roster.js";
import { brokenSettings, standing, troubles } from "./standing.js";
import { followState, redraw } from "./state.js";
import { storageStep } from "./storage.js";
import { tabletsStep } from "./tablets.js";

/** @typedef {import("./state.js").State} State */
/** @typedef {import("./state.js").Step} Step */

const STEPS = [rosterStep, inputStep, policyStep, tabletsStep, dispatchStep, storageStep, practiceStep];
const NEEDED = [rosterStep, inputStep, policyStep];

/** @type {State | null} */
let shown = null;

/**
 * With none in the address, it is the first that needs a person.
 * @param {State} state
 */
function currentStep(state) {
  const named = STEPS.find((step) => location.hash === `#${step.id}`);
  const step = named ?? NEEDED.find((needed) => !needed.isDone(state)) ?? STEPS[0];
  if (!named) {
    history.replaceState(null, "", `#${step.id}`);
  }
  return step;
}

/**
 * @param {Step} step
 * @param {Step} current
 * @param {State} state
 */
function stepLink(step, current, state) {
  const isDone = step.isDone(state);
  const link = h(
    "a",
    { href: `#${step.id}`, "aria-current": step === current && "step" },
    h(
      "span",
      { class: isDone ? "number good" : "number", "aria-hidden": "true" },
      isDone ? "✔" : STEPS.indexOf(step) + 1,
    ),
    h("strong", {}, step.label),
    h("small", { class: "soft" }, step.summary(state)),
  );
  return h("li", { "data-key": step.id }, link);
}

/** The page that was asked for while the station was starting; unless a person has since gone to a step. */
let awaited = ["/", "/crews", "/report", "/review"].find(
  (path) => path === new URLSearchParams(location.search).get("then"),
);

/** @param {State} state */
function draw(state) {
  if (awaited && state.station === "running" && !hasDraft()) {
    location.replace(awaited);
    awaited = undefined;
  }
  shown = state;
  byId("steps").hidden = Boolean(state.broken);
  if (state.broken) {
    render(byId("step"), brokenSettings(state.broken));
    return;
  }
  const step = currentStep(state);
  const next = () => location.assign(`#${STEPS[STEPS.indexOf(step) + 1].id}`);
  const links = STEPS.map((each) => stepLink(each, step, state));
  render(byId("steps"), h("ol", {}, links), h("div", { role: "status" }, standing(state)));
  render(
    byId("step"),
    h("h2", { tabindex: -1 }, step.title),
    troubles(state, step === inputStep),
    h("div", { class: "stack", "data-key": step.id }, step.draw(state)),
    h("div", { class: "footer", "data-key": `after ${step.id}` }, step.footer(state, next)),
  );
}

addEventListener("hashchange", () => {
  awaited = undefined;
  redraw();
  scrollTo(0, 0);
  byId("step").querySelector("h2")?.focus({ preventScroll: true });
});
takeDrops((file) => shown && currentStep(shown).take?.(file, shown));
startMasthead({
  title: "Set up parvoice",
  path: "/setup/attention",
  onChange: redraw,
  hasBoard: () => shown?.station === "running",
  showsFaults: () => Boolean(shown?.fault) || location.hash === `#${inputStep.id}`,
});
followState((state) => steadily(() => draw(state)));
