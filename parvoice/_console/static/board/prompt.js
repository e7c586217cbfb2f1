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

/**
 * What finishes the prompt's job, or puts it off.
 * @param {Board} board
 * @param {string} kind
 */
function timerButtons({ timer }, kind) {
  const isDue = kind.startsWith("due");
  return [
    kind === "elapsed" && button("Given", () => act("give_notice"), { class: "optional" }),
    kind.startsWith("elapsed") && button("Command copied", () => act("acknowledge_notice")),
    isDue && timer.takes_commands_par && button("Command has PAR", () => act("command_par")),
    isDue && timer.put_off_s === null && button("Put off 5 min", () => act("put_off_par")),
  ];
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
    isLive() && timerButtons(board, prompt.kind),
  );
}
