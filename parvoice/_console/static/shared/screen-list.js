// The list of screens, with the button that tests this one's alarm.
import { staysAwake } from "./awake.js";
import { close, show } from "./dialogs.js";
import { button, h, joined, render } from "./dom.js";
import { isViewOnly } from "./name.js";
import { allScreens, device, forget, stateInWords } from "./screen.js";
import { mayBeInSilentMode } from "./speaker.js";
import { toastFailure } from "./toast.js";
import { testAlarm } from "./tones.js";

/** @import {Screen} from "./screen.js" */

const REDRAW_MS = 1000;
const VOLUME = "No page can read the volume. Test the alarm, and turn it up if you cannot hear it across the room.";
const SILENT_MODE = "Silent Mode mutes every alarm on this device, and no page can tell. Turn it off.";
const MAY_SLEEP = "This screen may go to sleep, and then it sounds nothing.";

/** @param {Screen} screen */
function row(screen) {
  const isSounding = screen.state === "sounding";
  const minutes = Math.floor(screen.for_s / 60);
  const words = joined([
    !isSounding && minutes ? `${stateInWords(screen)} for ${minutes} min` : stateInWords(screen),
    isSounding && !screen.stays_awake && "may go to sleep",
  ]);
  const isOver = !isSounding && screen.state !== "muted" && screen.device !== device && !isViewOnly();
  return h(
    "div",
    { class: screen.is_a_worry ? "listed-row notice warn" : "listed-row", "data-key": screen.device },
    h("p", {}, h("b", {}, screen.name), screen.device === device && " (this one)", h("br"), words),
    isOver && button("Forget it", () => forget(screen).catch(toastFailure)),
  );
}

export function screenList() {
  const advice = isSecureContext ? "Turn off its auto-lock." : "Turn off its auto-lock, or open the board by HTTPS.";
  return [
    h("p", { "data-key": "volume" }, VOLUME),
    h("div", { class: "buttons", "data-key": "test" }, button("Test the alarm", testAlarm)),
    mayBeInSilentMode() && h("p", { class: "notice", "data-key": "silent mode" }, SILENT_MODE),
    !staysAwake() && h("p", { class: "notice", "data-key": "sleep" }, `${MAY_SLEEP} ${advice}`),
    allScreens().map(row),
  ];
}

export function showScreens() {
  const list = h("div", { class: "stack" }, screenList());
  show("Screens and sound", list, h("div", { class: "buttons" }, button("Close", close)));
  const timer = setInterval(
    () => (list.closest("dialog[open]") ? render(list, screenList()) : clearInterval(timer)),
    REDRAW_MS,
  );
}
