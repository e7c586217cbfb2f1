// The units that dispatch has sent, and that are not on scene. They have no tile, and no PAR asks them.
import { form, menu } from "../shared/dialogs.js";
import { button, byId, h, joined, render } from "../shared/dom.js";
import { number } from "../shared/fields.js";
import { begin } from "./acts.js";
import { isOpen, mayWorkUnits } from "./state.js";

/** @import {Board, Dispatched} from "./types.js" */

/** @param {Dispatched} sent */
function unitMenu({ id: unit, name, is_sized, has_come }) {
  const { run, send } = begin();
  const size = number("crew", "How many are on it", { min: 1, required: true });
  const askSize = () => form(`The crew of ${name}`, [size], "Save", (values) => send("set_crew", { unit, ...values }));
  const standing = has_come ? "Dispatch says that it is on scene." : "Dispatched, and not yet on scene.";
  menu(name, joined([standing, !is_sized && "It is not on the roster."], " "), [
    is_sized
      ? { label: "On scene", run: () => run("set_duty", { unit, duty: "on_scene" }), style: "primary" }
      : { label: "Give its crew size", run: askSize, style: "primary" },
    { label: "Not coming", run: () => run("set_duty", { unit, duty: "released" }) },
  ]);
}

/** @param {Dispatched} sent */
function chip(sent) {
  const label = sent.is_sized ? sent.name : `${sent.name}: crew?`;
  return button(label, () => unitMenu(sent), { class: !sent.is_sized && "unsized", disabled: !mayWorkUnits() });
}

/** @param {Board} board */
export function drawDispatched(board) {
  const { call, channel, units } = board.dispatch;
  const isDeaf = board.live?.incidents.some((each) => each.incident === board.live?.incident && each.hears_nothing);
  const about = joined([call, board.number && `No. ${board.number}`, channel && `Channel ${channel}`]);
  const deaf = isDeaf && h("b", {}, " It hears no radio until it has talkgroups.");
  byId("dispatched").hidden = !isOpen(board) || !(units.length || (isDeaf && (call || channel)));
  render(byId("dispatched"), h("p", {}, h("b", {}, "Dispatched"), h("small", {}, about, deaf)), units.map(chip));
}
