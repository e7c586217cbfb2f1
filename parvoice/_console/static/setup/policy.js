// The policy: one that comes with parvoice, with another interval if need be, or a department's own file.
import { fileButton, sendFile } from "../pages/drop.js";
import { problem } from "../pages/notes.js";
import { form } from "../shared/dialogs.js";
import { button, h } from "../shared/dom.js";
import { number } from "../shared/fields.js";
import { toastFailure } from "../shared/toast.js";
import { reason } from "../shared/words.js";
import { incidentNote, lead, lockedNote, nextButton, option } from "./parts.js";
import { adopt, change, redraw } from "./state.js";

/** @typedef {import("./state.js").State} State */
/** @typedef {import("./state.js").Policy} Policy */

let refusal = "";

/**
 * Until one is chosen, the first is shown as chosen.
 * @param {State} state
 */
function inUse({ policy }) {
  return policy.offered.find(({ name }) => name === policy.chosen) ?? policy.offered[0];
}

/** @param {File} file */
async function take(file) {
  refusal = "";
  await adopt(sendFile("/setup/policy/file", file)).catch((failure) => {
    refusal = reason(failure);
    redraw();
  });
}

/** @param {Policy} policy */
function askInterval(policy) {
  const field = number("minutes", "Minutes between PARs", { value: policy.minutes, min: 1, max: 120, required: true });
  form("Time between PARs", [field], "Save as your own policy", (values) => change("policy/interval", values));
}

/**
 * @param {Policy} policy
 * @param {State} state
 */
function choice(policy, state) {
  const run = () => change("policy", { name: policy.name }).catch(toastFailure);
  const brief = h("span", {}, policy.problem ? "It cannot be read" : policy.interval);
  return option({ key: policy.name, title: policy.title, chosen: policy === inUse(state), run }, brief);
}

/** @param {Policy} policy */
function rules(policy) {
  if (policy.problem) {
    return problem("It cannot be read.", policy.problem);
  }
  const lines = [`${policy.interval}.`, policy.after, ...policy.rules].filter(Boolean);
  return h("ul", { class: "bullets" }, ...lines.map((line) => h("li", {}, line)));
}

/** @param {State} state */
function draw(state) {
  const { offered, locked } = state.policy;
  const policy = inUse(state);
  const interval = button("Change the time between PARs", () => askInterval(policy));
  const list = h(
    "div",
    { class: "options", role: "group", "aria-label": "Policies", "data-key": "list" },
    offered.map((each) => choice(each, state)),
    h("div", { class: "buttons" }, fileButton("Load your own policy file", take)),
  );
  const details = h(
    "div",
    { class: "card stack", "data-key": "details" },
    h("h3", {}, policy.title),
    rules(policy),
    !locked && !policy.problem && h("div", { class: "buttons" }, interval),
  );
  return [
    lead("Pick the one nearest to your department's written procedure."),
    lockedNote(locked),
    incidentNote("It keeps its own policy. A change applies from the next incident."),
    problem("That file was not used.", refusal),
    h("div", { class: "halves", "data-key": "policies" }, !locked && list, details),
  ];
}

/**
 * Going on accepts the one that is shown as chosen.
 * @param {State} state
 * @param {() => void} next
 */
function footer(state, next) {
  const accept = () => change("policy", { name: inUse(state).name }).then(next, toastFailure);
  return nextButton(state.policy.chosen ? next : accept);
}

/** @type {import("./state.js").Step} */
export const policyStep = {
  id: "policy",
  label: "Policy",
  title: "When is a PAR due?",
  isDone: (state) => state.policy.chosen !== null && !inUse(state).problem,
  summary: (state) => (state.policy.chosen ? inUse(state).title : "Not chosen yet"),
  draw,
  footer,
  take,
};
