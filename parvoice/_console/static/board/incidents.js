// With several incidents, a tab for each, with its countdown and whether it needs someone.
import { button, byId, h, joined, render } from "../shared/dom.js";
import { counted } from "../shared/words.js";
import { troubles } from "./alarms.js";
import { switchTo } from "./connection.js";
import { countdown } from "./figures.js";
import { hasEnded, incidents, isLive, isOpen, liveNow, showView, state } from "./state.js";

/** @import {Incident} from "./types.js" */

/**
 * The worst that stands, in a word or two.
 * @param {Incident} incident
 * @returns {{words: string, tone: "bad" | "warn" | ""}}
 */
export function worstOf(incident) {
  if (incident.maydays.length) {
    return { words: "MAYDAY", tone: "bad" };
  }
  if (incident.evacuation) {
    return { words: "EVACUATION", tone: "bad" };
  }
  const all = troubles(incident);
  const grave = all.filter((each) => each.isGrave);
  if (grave.length) {
    return { words: counted(grave.length, "alarm"), tone: "bad" };
  }
  const words = all.length ? `${all.length} to see` : "";
  if (incident.clock.state === "due") {
    return { words, tone: "bad" };
  }
  return { words, tone: words || incident.clock.state === "warning" ? "warn" : "" };
}

/** @param {Incident} incident */
function tab(incident) {
  const { words, tone } = worstOf(incident);
  const isShown = isLive() && state.view !== "overview" && incident.incident === state.latest?.live?.incident;
  const left = isOpen(incident) && countdown(incident, liveNow(incident)).value;
  return h(
    "button",
    {
      type: "button",
      class: tone,
      title: incident.title,
      "data-key": incident.incident,
      "aria-current": isShown && "page",
      onclick: () => switchTo(incident.incident),
    },
    h("b", {}, `${incident.title} `),
    h("small", {}, joined([hasEnded(incident) && "ended", words, left]) || "quiet"),
  );
}

/** @type {Element | null} */
let currentTab = null;

export function drawIncidents() {
  const tabs = byId("incidents");
  tabs.hidden = incidents().length < 2;
  if (tabs.hidden && state.view === "overview") {
    state.view = "board";
  }
  const tones = incidents().map((incident) => worstOf(incident).tone);
  const tone = tones.includes("bad") ? "bad" : tones.find(Boolean); // as that incident's tab may be out of sight
  const attributes = { class: tone, "aria-current": state.view === "overview" && "page" };
  const overview = button("Overview", () => showView("overview"), attributes);
  render(tabs, !tabs.hidden && [overview, h("div", {}, incidents().map(tab))]);
  const current = tabs.querySelector("[aria-current]");
  if (current !== currentTab) {
    currentTab = current;
    current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}
