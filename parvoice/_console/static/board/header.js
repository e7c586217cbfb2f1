// The top row: the clocks, who is in charge, and the Mayday button.
import { form } from "../shared/dialogs.js";
import { button, byId, h, joined, render } from "../shared/dom.js";
import { flag, text } from "../shared/fields.js";
import { capitalised, timeOfDay } from "../shared/words.js";
import { begin } from "./acts.js";
import { countdown, figure, progress } from "./figures.js";
import { hasEnded, incidents, isLive, isOpen, now, shown } from "./state.js";
import { unitChoice } from "./unit-fields.js";
import { clock, ROLES } from "./words.js";

/** @import {Board} from "./types.js" */

function declareMayday() {
  const { send } = begin();
  const fields = [unitChoice("unit", "Unit"), text("text", "Who, what, where")];
  if (shown().maydays.length) {
    // A second panel for one victim costs less than one panel for two.
    fields.push(flag("another", "Another victim (untick to add to a mayday on the board)", true));
  }
  const heading = incidents().length > 1 ? `Declare a mayday: ${title(shown())}` : "Declare a mayday";
  form(heading, fields, "Declare mayday", (values) => send("declare_mayday", values), "danger");
}

/** @param {Board} board */
function title(board) {
  const listed = board.live?.incidents.find((each) => each.incident === board.live?.incident);
  if (board.live && listed && board.live.incidents.length > 1) {
    return hasEnded(listed) ? `ENDED: ${listed.title}` : listed.title;
  }
  return isOpen(board) ? board.name || "Incident" : "NO INCIDENT OPEN";
}

/**
 * In a replay, the time that it then was.
 * @param {Board} board
 */
function time(board) {
  if (isLive()) {
    return timeOfDay(new Date());
  }
  return board.started ? timeOfDay(new Date(Date.parse(board.started) + now() * 1000)) : "–";
}

/** @param {Board} board */
function roles(board) {
  const held = Object.entries(ROLES).map(([role, name]) =>
    h("p", {}, `${name}: `, h("b", {}, board.roles[role] ?? "–")),
  );
  return h("div", { id: "roles" }, isOpen(board) && held);
}

/** @param {Board} board */
export function drawHeader(board) {
  const name = title(board);
  const how = joined([
    board.strategy && capitalised(board.strategy),
    board.level && `Level\u00a0${board.level}`,
    board.incident_type && `Type\u00a0${board.incident_type}`,
  ]);
  document.title = board.maydays.length && isLive() ? `MAYDAY: ${name}` : `${name} · parvoice`;
  render(
    byId("header"),
    h(
      "div",
      { id: "incident", class: "figure" },
      h("h1", { id: "incident-name", title: name }, name),
      h("b", { id: "incident-clock" }, isOpen(board) ? clock(now()) : "–"),
      h("small", { id: "strategy" }, isOpen(board) && how),
    ),
    figure(countdown(board, now()), "countdown"),
    figure(progress(board), "par"),
    roles(board),
    figure({ label: "Time", value: time(board) }, "time-of-day"),
    isLive()
      ? button("Mayday", declareMayday, { id: "declare-mayday" })
      : h("p", { id: "not-live" }, h("b", {}, "REPLAY "), "not live"),
  );
}
