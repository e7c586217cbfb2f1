// Starting and closing a PAR.
import { askFirst, form, menu } from "../shared/dialogs.js";
import { needed } from "../shared/fields.js";
import { begin } from "./acts.js";
import { parIsRunning, shown } from "./state.js";
import { unitChoice } from "./unit-fields.js";

/** @import {Board} from "./types.js" */

/** @param {Board} board */
function lackingNames({ par, units }) {
  return (par?.lacking ?? []).map((id) => units.find((unit) => unit.id === id)?.name ?? id).join(", ");
}

/**
 * Starting afresh throws away the answers so far, so it asks first.
 * @param {{by_name?: boolean, post?: string}} [fields]
 */
export function startPar(fields = {}, act = begin()) {
  const board = shown();
  const start = () => act.run("start_par", fields);
  if (!board.par || !parIsRunning(board)) {
    start();
    return;
  }
  const { units, lacking, post } = board.par;
  const which = post ? `the PAR of ${post}` : "the open PAR";
  const note = `${units - lacking.length} of ${units} units have answered ${which}. It ends as incomplete.`;
  askFirst("Start a new PAR?", note, "Start afresh", start);
}

export function closePar() {
  const { run } = begin();
  const note = `Not accounted for: ${lackingNames(shown())}`;
  askFirst("Close this PAR as incomplete?", note, "Close as incomplete", () => run("close_par"));
}

/**
 * Why one division cannot have a PAR of its own now; empty if it can.
 * @param {Board} board
 */
function whyNotAlone(board) {
  if (parIsRunning(board) && !board.par?.post) {
    return "A PAR of everyone is running, and these units are in it.";
  }
  return board.clock.state === "due" ? "A PAR of everyone is due. Start that, and call these units first." : "";
}

/** @param {string} post */
export function postMenu(post) {
  const act = begin();
  const refusal = whyNotAlone(shown());
  function nameSupervisor() {
    const fields = needed([unitChoice("unit", "Unit", { among: (unit) => unit.shown })], "choose a unit");
    form(`Who supervises ${post}?`, fields, "Save", ({ unit }) => act.send("assign", { unit, post, supervises: true }));
  }
  menu(post, refusal || "A PAR of these units alone leaves the countdown running.", [
    !refusal && { label: `Start PAR for ${post}`, run: () => startPar({ post }, act), style: "primary" },
    { label: "Supervisor", run: nameSupervisor },
  ]);
}
