// The bar above the units: what to do and say next. It keeps its height, so that the units never move.
import { button, byId, h, render } from "../shared/dom.js";
import { act } from "./acts.js";
import { isLive, isOpen } from "./state.js";
import { say } from "./words.js";

/** @import {Board} from "./types.js" */

/** @param {Board} board */
function hint(board) {
  if (!isLive()) {
    return "";
  }
  if (!isOpen(board)) {
    return "Alarms still sound with no incident open. Tap a unit to change its crew.";
  }
  return "Tap a unit, or drag it to a division or task. Tap a heading for a PAR of that division.";
}

/**
 * The words for a mayday are here, and not in its banner, so that acknowledging it moves nothing.
 * @param {Board} board
 * @returns {Board["prompt"]}
 */
function promptOf(board) {
  const mayday = board.maydays.find((each) => each.sounding);
  return mayday ? { kind: "mayday", unit: null, text: "Mayday.", say: mayday.say } : board.prompt;
}

/** @param {Board} board */
export function drawPrompt(board) {
  const prompt = promptOf(board);
  const bar = byId("prompt");
  bar.classList.toggle("empty", !prompt);
  if (!prompt) {
    render(bar, h("p", { "aria-hidden": "true" }, hint(board)));
    return;
  }
  const { unit } = prompt;
  const isCall = isLive() && prompt.kind.startsWith("next_unit");
  render(
    bar,
    h("div", { tabindex: 0 }, h("b", {}, `${prompt.text} `), say(prompt.say)),
    isCall && button("Called it", () => act("call_unit", { unit }), { "data-key": unit }),
  );
}
