// What was done by hand, newest first: who did it, and who undid it.
import { get } from "../shared/api.js";
import { askFirst } from "../shared/dialogs.js";
import { button, byId, h, joined, render } from "../shared/dom.js";
import { toastFailure } from "../shared/toast.js";
import { begin } from "./acts.js";
import { isLive, redraw, shown, shownIncident } from "./state.js";
import { clock } from "./words.js";

/** @import {Board, Done} from "./types.js" */

const ANONYMOUS = "console";
/** @type {{incident: number | undefined, latest: number | undefined, rows: Done[]} | null} once a person asks for all */
let all = null;
let drawn = "";

/**
 * @param {number} seq of an act or a transmission
 * @param {string} words
 */
export function undo(seq, words) {
  const { run } = begin();
  askFirst("Undo this?", words, "Undo it", () => run("undo", { target: seq }));
}

/** @param {Board} board a board has only the latest acts */
async function fetchAll(board) {
  const wanted = { incident: shownIncident(), latest: board.actions.at(-1)?.seq, rows: all?.rows ?? board.actions };
  all = wanted;
  wanted.rows = (await get("/console/actions", { incident: wanted.incident }).catch(toastFailure)) ?? wanted.rows;
  redraw();
}

/** @param {Done} done */
function row({ seq, at_s, by, text, undone, undone_by, may_undo }) {
  const undoing = undone_by && undone_by !== ANONYMOUS ? `undone by ${undone_by}` : "since undone";
  return h(
    "li",
    { "data-key": seq },
    h(
      "p",
      { class: `line ${undone ? "undone" : ""}` },
      h("span", {}, text),
      h("small", {}, joined([clock(at_s), by !== ANONYMOUS && `by ${by}`, undone && undoing])),
    ),
    isLive() && may_undo && button("Undo", () => undo(seq, text)),
  );
}

/** @param {Board} board */
export function drawByHand(board) {
  if (all && (!isLive() || all.incident !== shownIncident())) {
    all = null;
  } else if (all && all.latest !== board.actions.at(-1)?.seq) {
    fetchAll(board);
  }
  const rows = all?.rows ?? board.actions;
  const mayShowAll = isLive() && !all;
  const wanted = JSON.stringify([rows, isLive(), mayShowAll]);
  if (wanted !== drawn) {
    drawn = wanted;
    const earlier = button("Show all that was done", () => fetchAll(shown()), { class: "line all" });
    render(byId("actions"), rows.map(row).reverse(), mayShowAll && h("li", { "data-key": "all" }, earlier));
  }
}
