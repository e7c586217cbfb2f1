// What takes the screen: each mayday and an evacuation, on this incident or any other.
import { askFirst } from "../shared/dialogs.js";
import { button, byId, h, render } from "../shared/dom.js";
import { counted } from "../shared/words.js";
import { act, begin } from "./acts.js";
import { switchTo } from "./connection.js";
import { falseAlarmButton, falseSearchButton, nextStageButton } from "./rescue.js";
import { checklist, detailsButton, facts, words } from "./search.js";
import { elsewhere, isLive, liveNow } from "./state.js";
import { clock, since, who } from "./words.js";

/** @import {Board, Evacuation, Incident, Mayday} from "./types.js" */
/** @import {Child} from "../shared/dom.js" */

/**
 * @param {{key: string, title: string, age: string, sounding: boolean}} head
 * @param {Child} body
 * @param {Child} buttons
 * @param {Child} [foot]
 */
function banner({ key, title, age, sounding }, body, buttons, foot) {
  return h(
    "div",
    { class: `emergency ${sounding ? "sounding" : ""}`, "data-key": key },
    h("div", { class: "about" }, h("h2", {}, `${title} `, h("span", {}, age)), body),
    h("div", { class: "buttons" }, buttons),
    foot,
  );
}

/** @param {Mayday} mayday */
export function maydayTitle(mayday) {
  return `${mayday.sure ? "" : "POSSIBLE "}MAYDAY — ${who(mayday)}`;
}

/** @param {Mayday} mayday */
function clear(mayday) {
  const { run } = begin();
  const note = "Only when the person is known to be safe.";
  askFirst(`Clear the mayday of ${who(mayday)}?`, note, "Clear the mayday", () =>
    run("clear_mayday", { mayday: mayday.mayday }),
  );
}

/** @param {Mayday} mayday */
function maydayBanner(mayday) {
  const { sounding } = mayday;
  const head = { key: mayday.id, title: maydayTitle(mayday), age: since(mayday.at_s), sounding };
  const next = sounding
    ? button("Acknowledge", () => act("acknowledge_mayday", { mayday: mayday.mayday }))
    : button("Clear mayday", () => clear(mayday));
  return banner(
    head,
    [facts(mayday), words(mayday)],
    [
      isLive() && next,
      detailsButton(mayday),
      isLive() && [nextStageButton(mayday), falseSearchButton(mayday, "spare")],
    ],
    !sounding && checklist(mayday),
  );
}

/** @param {Evacuation} evacuation */
function stillInside({ inside }) {
  if (!inside.length) {
    return h("p", {}, "The board shows nobody inside. Every unit must give its PAR.");
  }
  const listed = inside.map((name, index) => (index < inside.length - 1 ? `${name},` : name));
  const names = listed.map((name) => [h("b", { class: "unbroken" }, name), " "]);
  return h("p", {}, `${counted(inside.length, "crew")} not known to be out: `, names);
}

/** @param {Evacuation} evacuation */
function evacuationBanner(evacuation) {
  const { alert } = evacuation;
  const head = { key: "evacuation", title: "EVACUATION", age: since(evacuation.at_s), sounding: alert !== null };
  const seen = isLive() && alert !== null && button("Seen", () => act("acknowledge", { alert }));
  return banner(head, stillInside(evacuation), [seen, isLive() && falseAlarmButton(evacuation.order)]);
}

/** @param {Incident} other */
function bannersElsewhere(other) {
  const all = other.maydays.map((mayday) => ({
    key: mayday.id,
    title: maydayTitle(mayday),
    sounding: mayday.sounding,
    at_s: mayday.at_s,
  }));
  if (other.evacuation) {
    const { alert, at_s } = other.evacuation;
    all.push({ key: "evacuation", title: "EVACUATION", sounding: alert !== null, at_s });
  }
  return all.map(({ key, title, sounding, at_s }) =>
    banner(
      { key: `${other.incident}/${key}`, title, age: clock(liveNow(other) - at_s), sounding },
      h("p", {}, isLive() ? "On another board: " : "Live now: ", h("b", {}, other.title)),
      button("Go there", () => switchTo(other.incident)),
    ),
  );
}

/** @param {Board} board */
export function drawEmergencies(board) {
  const others = elsewhere().flatMap(bannersElsewhere);
  const count = board.maydays.length + (board.evacuation ? 1 : 0) + others.length;
  render(byId("maydays"), board.maydays.map(maydayBanner));
  render(byId("evacuation"), board.evacuation && evacuationBanner(board.evacuation));
  render(byId("emergencies-elsewhere"), others);
  const band = byId("emergencies");
  band.hidden = count === 0;
  band.classList.toggle("several", count > 1);
  band.classList.toggle("many", count > 2);
  document.body.classList.toggle("in-emergency", count > 0);
}
