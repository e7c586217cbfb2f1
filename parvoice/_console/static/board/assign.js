// The Assign form. It shows a unit's whole assignment, and what is emptied in it is taken away.
import { form } from "../shared/dialogs.js";
import { choice, flag, isFilled, number, refusing, text } from "../shared/fields.js";
import { NONE } from "./unit-fields.js";

/** @import {Act} from "./acts.js" */
/** @import {Unit} from "./types.js" */

const SIDES = [NONE, ...[..."ABCD"].map((side) => ({ value: side, label: side }))];
const PLACE = /** @type {const} */ (["side", "floor", "area"]);

/** @param {Unit} unit */
function fieldsOf(unit) {
  const post = text("post", "Division or group (such as C, or Medical Group)", { value: unit.post });
  const supervises = flag("supervises", "It supervises there", unit.supervises);
  return [
    post,
    refusing(
      supervises,
      () => isFilled(supervises) && !isFilled(post),
      "name the division or group that it supervises",
    ),
    text("task", "Task", { value: unit.task }),
    choice("side", "Side", SIDES, unit.side),
    number("floor", "Floor", { value: unit.floor }),
    text("area", "Area (such as roof)", { value: unit.area }),
  ];
}

/**
 * @param {Unit} unit
 * @param {Record<string, any>} values
 */
function emptied(unit, values) {
  const isEmptied = {
    post: unit.post && !values.post,
    supervises: unit.supervises && !values.supervises,
    task: unit.task && !values.task,
    place: unit.place && PLACE.every((part) => values[part] === undefined),
  };
  const names = Object.entries(isEmptied).flatMap(([name, is]) => (is ? [name] : []));
  return names.length ? names : undefined;
}

/**
 * A place that was left as it stood is not sent. It would seem to be fresh news, and would hide that of a new division.
 * Nor is a division that was left, as its name would replace the place that the crew has since given.
 * But a crew that is outside is given its whole assignment again, which may send it back in.
 * @param {Unit} unit
 * @param {Record<string, any>} values
 */
function withoutOldNews(unit, values) {
  const { post, supervises, task } = values;
  const givesAPlace = PLACE.some((part) => values[part] !== undefined);
  const givesANewPlace = givesAPlace && PLACE.some((part) => (values[part] ?? null) !== unit[part]);
  const keepsItsPost = (post ?? null) === unit.post;
  if (givesANewPlace || (keepsItsPost && !unit.may_be_inside)) {
    return values;
  }
  const takesCharge = supervises && !unit.supervises;
  return keepsItsPost && !takesCharge ? { task } : { post, supervises, task };
}

/**
 * @param {Unit} unit
 * @param {Act} act
 */
export function assign(unit, act) {
  form(`${unit.name}: Assign`, fieldsOf(unit), "Save", (values) =>
    act.send("assign", { unit: unit.id, ...withoutOldNews(unit, values), clears: emptied(unit, values) }),
  );
}
