// Dragging a unit, by mouse or finger, to a heading or to the tray of divisions and tasks that then appears.
import { byId, h, render } from "../shared/dom.js";
import { isOnUnsettled } from "../shared/steady.js";
import { begin } from "./acts.js";
import { makeMove, movesOf } from "./moves.js";
import { redraw, shown, state } from "./state.js";

/** @import {Board, Unit} from "./types.js" */
/** @import {Move} from "./moves.js" */

const TAP_PX = 14; // a gloved tap wanders this far

/** @type {{unit: Unit, pointer: number, x: number, y: number} | null} */
let held = null;
const ghost = h("div", { id: "ghost", "aria-hidden": "true", hidden: true });
document.body.append(ghost);

/**
 * @param {PointerEvent} event
 * @param {Unit} unit
 */
export function dragFrom(event, unit) {
  if (event.isPrimary && event.button === 0 && !isOnUnsettled(event)) {
    held = { unit, pointer: event.pointerId, x: event.clientX, y: event.clientY };
  }
}

/**
 * The attributes of something that a unit can be dropped on.
 * @param {string} key that of a move
 */
export function dropTarget(key) {
  return { "data-drop": key, "data-over": state.drag?.over === key };
}

/** @param {string | null | undefined} key */
function moveNamed(key) {
  const { places, tasks } = movesOf(shown());
  return [...places, ...tasks].find((move) => move.key === key);
}

/** @param {PointerEvent} event */
function moveUnder(event) {
  const target = document.elementFromPoint(event.clientX, event.clientY)?.closest("[data-drop]");
  return moveNamed(target?.getAttribute("data-drop"));
}

/** @param {PointerEvent} event */
function onMove(event) {
  if (event.pointerId !== held?.pointer) {
    return;
  }
  if (!state.drag) {
    if (Math.hypot(event.clientX - held.x, event.clientY - held.y) < TAP_PX) {
      return;
    }
    document.body.setPointerCapture(event.pointerId); // the tile may be redrawn meanwhile, and must get no click
    // On a phone the tray lies over the units. It must not open under the finger, or a stray swipe would drop there.
    byId("tray").classList.toggle("above", held.y > innerHeight / 2);
    state.drag = { unit: held.unit.id, over: null };
    redraw();
  }
  const move = moveUnder(event);
  ghost.textContent = move ? `${held.unit.name} → ${move.label}` : held.unit.name;
  ghost.style.translate = `${event.clientX}px ${event.clientY}px`;
  ghost.hidden = false;
  if (state.drag.over !== (move?.key ?? null)) {
    state.drag.over = move?.key ?? null;
    redraw();
  }
}

/**
 * It goes where the ghost said, even if the board has since moved under it.
 * @param {PointerEvent} event
 */
function onDrop(event) {
  if (event.pointerId !== held?.pointer) {
    return;
  }
  const { unit } = held;
  const move = moveNamed(state.drag?.over);
  const isWhereItWas = document
    .elementFromPoint(event.clientX, event.clientY)
    ?.closest(".section")
    ?.querySelector(".dragged");
  letGo();
  if (move && !isWhereItWas && !state.lost) {
    makeMove(move, unit, begin());
  }
}

function letGo() {
  held = null;
  ghost.hidden = true;
  if (state.drag) {
    state.drag = null;
    redraw();
  }
}

addEventListener("pointermove", onMove);
addEventListener("pointerup", onDrop);
addEventListener("pointercancel", letGo);
addEventListener("keydown", (event) => event.key === "Escape" && letGo());

/** @param {Move[]} moves */
function targets(moves) {
  return h(
    "div",
    {},
    moves.map((move) => h("div", dropTarget(move.key), move.label)),
  );
}

/** @param {Board} board */
export function drawTray(board) {
  const tray = byId("tray");
  tray.hidden = !state.drag;
  if (state.drag) {
    const { places, tasks } = movesOf(board);
    render(tray, h("b", {}, "Send to"), targets(places), h("b", {}, "Task"), targets(tasks));
  }
}
