// What a person can say of an emergency: how far the rescue has come, that two are one, or that it was a false alarm.
import { askFirst } from "../shared/dialogs.js";
import { button, h } from "../shared/dom.js";
import { capitalised } from "../shared/words.js";
import { act, begin } from "./acts.js";
import { isLive } from "./state.js";
import { since, who } from "./words.js";

/** @import {Mayday, Search} from "./types.js" */

const STAGES = /** @type {const} */ (["located", "freed", "out"]);
const UNDOABLE = "Marked as a false alarm. Undo is under “By hand”.";

/** @param {Search} search */
export function stageReached({ stage, stage_s }) {
  return stage && h("li", { class: "stage" }, h("b", {}, stage.toUpperCase()), ` ${since(stage_s ?? 0)} ago`);
}

/** @param {Search} search */
export function nextStageButton({ id, stage }) {
  const next = STAGES[stage ? STAGES.indexOf(stage) + 1 : 0];
  return next && button(`Mark ${next}`, () => act("set_rescue_stage", { search: id, stage: next }), { class: "spare" });
}

/**
 * Any stage can be chosen, and the chosen one taken back.
 * @param {Search} search
 */
export function stageButtons(search) {
  return STAGES.map((stage) => {
    const isReached = stage === search.stage;
    const choose = () => act("set_rescue_stage", { search: search.id, stage: isReached ? null : stage });
    const attributes = { class: isReached && "chosen", "aria-pressed": String(isReached), disabled: !isLive() };
    return button(capitalised(stage), choose, attributes);
  });
}

/** @param {Search} search */
export function joinButtons(search) {
  return search.may_join.map((other) => {
    function ask() {
      const { run } = begin();
      const note = `The panel of ${who(search)} joins ${other.title}. One act will then end both.`;
      askFirst("Are these one person?", note, "Join them", () =>
        run("join_searches", { search: search.id, into: other.id }),
      );
    }
    return button(`Same person as ${other.title}`, ask, { "data-key": other.id });
  });
}

/** @param {string} alert the id of an alarm or an evacuation order */
export function falseAlarmButton(alert) {
  return button("False alarm", () => begin().run("false_alarm", { alert }, UNDOABLE), { class: "false-alarm" });
}

/**
 * A mayday asks once more.
 * @param {Search | Mayday} search
 * @param {string} [style]
 */
export function falseSearchButton(search, style) {
  function callItFalse() {
    const { run } = begin();
    const end = () => run("false_alarm", { search: search.id }, UNDOABLE);
    if ("mayday" in search) {
      const note = "Only if nobody is in trouble, and nobody was. It ends the mayday, and cancels its PAR.";
      askFirst(`Was the mayday of ${who(search)} a false alarm?`, note, "It was a false alarm", end);
    } else {
      end();
    }
  }
  return button("False alarm", callItFalse, { class: style });
}
