// Asking how a unit is called on the air, when its name is only a way of writing it.
import { form } from "../shared/dialogs.js";
import { h } from "../shared/dom.js";
import { names } from "../shared/fields.js";

/** @typedef {import("./unit-words.js").Unit} Unit */
/** @typedef {{text: string, renames: boolean}} Question */

const HINT =
  "Write it as crews say it, such as Truck 1 or Tower Ladder 3. If they say the letters, leave a space: T\u00a01. " +
  "Until parvoice knows, it cannot match this unit's replies.";

/**
 * The unit keeps its id, which is how a staffing export writes it, unless that is what is wrong.
 * @param {Question} question
 * @param {Unit} unit
 * @param {(unit: Unit) => Promise<unknown>} keep
 */
export function askCallSign(question, unit, keep) {
  const fields = [
    { name: "hint", element: h("p", {}, HINT), read: () => undefined },
    names("spoken", "Its names on the air"),
  ];
  form(question.text, fields, "Done", ({ spoken }) => {
    if (spoken.length === 0) {
      throw new Error("give at least one name");
    }
    return keep({ ...unit, id: question.renames ? spoken[0] : unit.id, names: spoken });
  });
}
