// One unit. It is quiet if its crew is the roster's, and marked in words as well as colour if not.
import { riders } from "../pages/unit-words.js";
import { button, h } from "../shared/dom.js";
import { changeCrew, nameCrew, unitOf } from "./crew-form.js";
import { turnText } from "./times.js";

/** @typedef {import("./draft.js").Row} Row */

/** @param {Row} row */
export function differs(row) {
  return row.change !== "same" || row.entry.later.length > 0;
}

/** @param {Row} row */
function mark({ change, entry, usual, off_duty }) {
  if (off_duty) {
    return "Not staffed at this hour";
  }
  if (change === "size" && usual && entry.crew) {
    const more = entry.crew.crew - usual.crew;
    return more > 0 ? `▲ ${more} more than the usual ${usual.crew}` : `▼ ${-more} fewer than the usual ${usual.crew}`;
  }
  return { same: "", size: "", people: "Other people", added: "Not on the roster", absent: "Not staffed" }[change];
}

/** @param {Row} row */
function people({ entry, usual, off_duty }) {
  if (entry.crew && !off_duty) {
    return h("p", { class: entry.crew.members.length ? null : "soft", "data-key": "people" }, riders(entry.crew));
  }
  return usual && h("p", { class: "soft" }, `If it calls, a crew of ${usual.crew} is expected.`);
}

/**
 * @param {string} label
 * @param {string[]} names
 */
function moved(label, names) {
  return names.length > 0 && h("p", { "data-key": label }, h("b", {}, `${label}: `), names.join(" · "));
}

/** @param {Row} row */
export function crewCard(row) {
  const { entry, question } = row;
  const [name] = unitOf(row).names;
  const staysAsItIs = "At an incident, where it keeps its crew. Change that on the board.";
  const details = h(
    "div",
    {},
    h("h2", {}, name, " ", h("span", { class: "mark" }, mark(row))),
    people(row),
    moved("On", row.joined),
    moved("Off", row.left),
    entry.later.map((turn) => h("p", { class: "later", "data-key": turn.at }, turnText(turn))),
    row.stale && h("p", { class: "later", "data-key": "stale" }, "Set for an earlier shift. Is it still right?"),
    question && button(question.text, () => nameCrew(row, question), { class: "primary", "data-key": "question" }),
    row.at_incident && h("p", { class: "soft", "data-key": "busy" }, staysAsItIs),
  );
  return h(
    "li",
    {
      class: "crew",
      "data-change": row.off_duty ? "absent" : row.change,
      "data-key": entry.unit,
      "data-unit": entry.unit,
    },
    h(
      "p",
      { class: "size" },
      h("span", { class: "for-readers" }, "Crew of "),
      row.off_duty ? 0 : (entry.crew?.crew ?? 0),
    ),
    details,
    button("Change", () => changeCrew(row), { "aria-label": `Change ${name}` }),
  );
}
