// The list of stored incidents. One opens as a replay, while the live ones are still watched.
import { get } from "../shared/api.js";
import { choices, close, show } from "../shared/dialogs.js";
import { button, h, joined } from "../shared/dom.js";
import { isViewOnly } from "../shared/name.js";
import { holdOrExport, whenItBegan } from "../shared/stored.js";
import { toastFailure } from "../shared/toast.js";
import { lookBack } from "./replay.js";
import { incidents, isOpen, state } from "./state.js";
import { clock } from "./words.js";

/** @import {Stored} from "../shared/stored.js" */

/** @param {Stored} stored */
function label(stored) {
  const lasted = `lasted ${clock(stored.length_s)}`;
  return joined([stored.name || "Unnamed incident", whenItBegan(stored), lasted, stored.held && "on hold"]);
}

/** @param {number} incident */
function open(incident) {
  get("/console/board", { incident }).then((board) => lookBack(board, incident), toastFailure);
}

export async function listEarlier() {
  /** @type {Stored[] | undefined} */
  const stored = await get("/console/incidents").catch(toastFailure);
  if (!stored) {
    return;
  }
  const underWay = incidents().flatMap((each) => (isOpen(each) ? [each.incident] : []));
  const earlier = stored.filter((each) => !underWay.includes(each.incident));
  const entries = earlier.map((each) => ({ label: label(each), run: () => open(each.incident) }));
  const list = entries.length ? choices(entries) : h("p", {}, "None is stored yet.");
  const mayKeep = stored.length > 0 && state.latest?.live && !isViewOnly();
  const buttons = [button("Cancel", close, { autofocus: true }), mayKeep && button("Hold or export", holdOrExport)];
  show("Earlier incidents", h("div", { class: "list" }, list), h("div", { class: "buttons" }, buttons));
}
