// What goes on the air: the distress signal, and the hands-free PAR.
import { askFirst, cancelRow, keepInReach, show } from "../shared/dialogs.js";
import { byId, h, joined } from "../shared/dom.js";
import { act, begin } from "./acts.js";
import { state } from "./state.js";

/** @import {Live} from "./types.js" */

/** @param {Live} live */
export function soundTheHorn(live) {
  if (!live.can_sound) {
    const why = "There is no working loudspeaker, and nothing can be transmitted. Sound the apparatus horns.";
    show("parvoice cannot sound the signal", h("p", { class: "notice bad" }, why), cancelRow("Close"));
    return;
  }
  const { run } = begin();
  const where = live.hands_free
    ? "It goes out on the radio, then the emergency message and a roll call."
    : "Transmitting is off, so it sounds only at the console.";
  const note = `Crews may take it as the order to evacuate. ${where}`;
  askFirst("Sound the distress signal?", note, "Sound it now", () => run("distress_signal", { on: true }));
}

/** @param {Live} live */
export function switchHandsFree(live) {
  const { run } = begin();
  if (live.hands_free) {
    run("hands_free", { on: false });
    return;
  }
  const check = live.talkgroups.length > 0 && `Is the radio on talkgroup ${live.talkgroups.join(" or ")}?`;
  const note = joined(["parvoice will transmit on the radio by itself.", check], " ");
  askFirst("Switch on hands-free PAR?", note, "Switch on", () => run("hands_free", { on: true }));
}

function stop() {
  const off = { on: false };
  // It must stop even if this screen's incident has just closed, so the second try names none.
  begin()
    .send("distress_signal", off)
    .catch(() => act("distress_signal", { ...off, incident: null }));
}

export function drawHorn() {
  const isSounding = Boolean(state.latest?.live?.horn);
  byId("horn").hidden = !isSounding;
  byId("stop-horn").hidden = !isSounding;
}

byId("stop-horn").onclick = stop;
keepInReach(byId("stop-horn"));
addEventListener("keydown", (event) => event.key === "Escape" && state.latest?.live?.horn && stop());
