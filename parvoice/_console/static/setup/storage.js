// How long audio is kept, how much room is left, and holding or exporting an incident.
import { askFirst, form } from "../shared/dialogs.js";
import { button, h } from "../shared/dom.js";
import { number } from "../shared/fields.js";
import { holdOrExport } from "../shared/stored.js";
import { toastFailure } from "../shared/toast.js";
import { lead, lockedNote, nextButton } from "./parts.js";
import { change } from "./state.js";

/**
 * @typedef {object} Storage
 * @property {number | null} days null is for ever
 * @property {number | null} standby_days between incidents
 * @property {{log_bytes: number, free_bytes: number, days_left: number | null} | null} room
 * @property {boolean} locked
 */

const MOST_DAYS = 36_500;
const SHORT_OF_ROOM_DAYS = 14;
const FOR_GOOD =
  "Audio that is already older is removed now, and cannot be brought back. First put on hold any incident that is " +
  "under inquiry, and check how long your records law says that it must be kept.";
const DAYS_NOT_COUNTED =
  "If parvoice is off for over a week, or the computer's date leaps that far, those days are not counted.";

/** @param {number} count */
function days(count) {
  return count === 1 ? "1 day" : `${count.toLocaleString()} days`;
}

/** @param {number} bytes */
function size(bytes) {
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

/** @param {Storage} storage */
function askForDays(storage) {
  const limits = { min: 1, max: MOST_DAYS };
  const fields = [
    number("days", "Days to keep an incident's audio", { ...limits, value: storage.days ?? 90, required: true }),
    number("standby_days", "Days to keep audio from between incidents", {
      ...limits,
      value: storage.standby_days ?? 7,
    }),
  ];
  form("Remove old audio", fields, "Next", (chosen) => {
    const save = () => change("retention", chosen).catch(toastFailure);
    askFirst(`Remove audio after ${days(chosen.days)}?`, FOR_GOOD, "Remove old audio", save);
  });
}

/** @param {Storage} storage */
function rule(storage) {
  const isOn = storage.standby_days !== null;
  const kept = `An incident's audio is kept for ${storage.days ? days(storage.days) : "ever"}`;
  const between = `, and what is heard between incidents for ${days(storage.standby_days ?? 0)}.`;
  const keepAll = () => change("retention", { days: null }).catch(toastFailure);
  return h(
    "div",
    { class: "card stack", "data-key": "rule" },
    h("h3", {}, isOn ? "Old audio is removed" : "All audio is kept"),
    h("p", {}, isOn ? kept + between : "Nothing is ever removed."),
    h("p", { class: "soft" }, "The words, the times and the reports are always kept."),
    isOn && h("p", { class: "soft", "data-key": "leaps" }, DAYS_NOT_COUNTED),
    !storage.locked &&
      h(
        "div",
        { class: "buttons" },
        button(isOn ? "Change the days" : "Remove old audio", () => askForDays(storage)),
        isOn && button("Keep all audio", keepAll),
      ),
  );
}

/** @param {NonNullable<Storage["room"]>} room */
function disk({ log_bytes, free_bytes, days_left }) {
  const isShort = days_left !== null && days_left < SHORT_OF_ROOM_DAYS;
  const left = days_left === null || days_left > 365 ? "over a year" : `about ${days(Math.floor(days_left))}`;
  const text = `The log takes ${size(log_bytes)}, and ${size(free_bytes)} is free. At this rate, there is room for ${left}.`;
  return h("p", { class: isShort ? "notice bad" : "notice", "data-key": "disk" }, text);
}

/** @param {import("./state.js").State} state */
function draw({ storage, station }) {
  const choose = button("Hold or export an incident", holdOrExport, { disabled: station !== "running" });
  return [
    lead("The log keeps the radio's audio, at 2 MB for each minute of speech. It may hold patients' details."),
    lockedNote(storage.locked),
    storage.room && disk(storage.room),
    rule(storage),
    h("div", { class: "buttons", "data-key": "incidents" }, choose),
  ];
}

/** @type {import("./state.js").Step} */
export const storageStep = {
  id: "storage",
  label: "Storage",
  title: "How long is audio kept?",
  isDone: (state) => state.storage.standby_days !== null,
  summary: (state) => (state.storage.days ? `Audio for ${days(state.storage.days)}` : "All audio is kept"),
  draw,
  footer: (_, next) => nextButton(next),
};
