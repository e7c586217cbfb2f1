// The stored incidents, each of which can be put on hold or exported.
import { address, get, operator, post } from "./api.js";
import { askFirst, close, show } from "./dialogs.js";
import { button, h, joined } from "./dom.js";
import { toastFailure } from "./toast.js";
import { timeOfDay } from "./words.js";

/** @typedef {{incident: number, name: string, started: string | null, length_s: number, held: boolean}} Stored */

const ABOUT =
  "No rule removes the audio of an incident that is on hold. An export is a file of its own, with its audio, " +
  "which may hold patients' details.";

/** @param {Stored} stored */
export function whenItBegan({ started }) {
  const date = started && new Date(started);
  return date && `${date.toLocaleDateString(undefined, { dateStyle: "medium" })}, ${timeOfDay(date)}`;
}

/**
 * @param {Stored} stored
 * @param {boolean} on
 */
function hold({ incident }, on) {
  return post("/console/hold", { incident, on }).then(holdOrExport, toastFailure);
}

/** @param {Stored} stored */
function askToLift(stored) {
  const note = "If its audio is older than the rule allows, it is removed within the hour, for good.";
  askFirst("Lift the hold?", note, "Lift the hold", () => hold(stored, false));
}

/** @param {Stored} stored */
function row(stored) {
  const href = address("/console/export", { incident: stored.incident, by: operator() || null });
  return h(
    "div",
    { class: "listed-row" },
    h(
      "p",
      {},
      h("b", {}, stored.name || "Unnamed incident"),
      h("br"),
      joined([whenItBegan(stored), stored.held && "ON HOLD"]),
    ),
    stored.held ? button("Lift hold", () => askToLift(stored)) : button("Hold", () => hold(stored, true)),
    h("a", { class: "button", href, download: true }, "Export"),
  );
}

export async function holdOrExport() {
  /** @type {Stored[] | undefined} */
  const stored = await get("/console/incidents").catch(toastFailure);
  if (stored) {
    const rows = stored.length ? stored.map(row) : h("p", {}, "None is stored yet.");
    const done = h("div", { class: "buttons" }, button("Close", close, { autofocus: true }));
    show("Hold or export an incident", h("p", {}, ABOUT), done, rows);
  }
}
