// Every incident at once, the worst first, with its countdown and all its alarms.
import { button, byId, h, joined, render } from "../shared/dom.js";
import { counted } from "../shared/words.js";
import { troubles, worstFirst } from "./alarms.js";
import { switchTo } from "./connection.js";
import { maydayTitle } from "./emergencies.js";
import { countdown, figure, progress } from "./figures.js";
import { openIncident } from "./incident-menus.js";
import { worstOf } from "./incidents.js";
import { hasEnded, incidents, isOpen, liveNow, state } from "./state.js";
import { clock } from "./words.js";

/** @import {Incident} from "./types.js" */

/** @param {Incident} incident */
function about(incident) {
  if (!isOpen(incident)) {
    return hasEnded(incident) ? "Ended" : "Talkgroups that belong to no incident. They can only raise an alarm.";
  }
  const others = incident.general ? "all other talkgroups" : "no radio";
  const heard = incident.talkgroups.length ? `talkgroup ${incident.talkgroups.join(", ")}` : others;
  return joined([clock(liveNow(incident)), counted(incident.on_scene, "unit"), heard]);
}

/** @param {Incident} incident */
function alarms(incident) {
  const all = [
    ...incident.maydays.map((mayday) => ({ text: maydayTitle(mayday), isGrave: true })),
    ...(incident.evacuation ? [{ text: "EVACUATION", isGrave: true }] : []),
    ...troubles(incident),
  ];
  const rows = all.map(({ text, isGrave }) => h("li", { class: `alert ${isGrave ? "sounding" : ""}` }, text));
  return rows.length > 0 && h("ul", {}, rows);
}

/** @param {Incident} incident */
function card(incident) {
  const figures = [figure(countdown(incident, liveNow(incident))), figure(progress(incident))];
  const go = button("Open", () => switchTo(incident.incident), {
    "aria-label": `Open board of ${incident.title}`,
  });
  return h(
    "div",
    { class: `card ${worstOf(incident).tone}`, "data-key": incident.incident, "data-incident": incident.incident },
    h(
      "div",
      { class: "top" },
      h("div", {}, h("h2", {}, incident.title), h("p", { class: "soft" }, about(incident))),
      go,
    ),
    isOpen(incident) && h("div", { class: "figures" }, figures),
    alarms(incident),
  );
}

export function drawOverview() {
  const overview = byId("overview");
  const live = state.latest?.live;
  overview.hidden = state.view !== "overview";
  const another = live && button("Open another incident", () => openIncident(live), { class: "another" });
  render(overview, !overview.hidden && [worstFirst(incidents()).map(card), another]);
}
