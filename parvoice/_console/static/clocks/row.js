// One incident's clock: its PAR, its notice to Command, and what a dispatcher can do about each.
import { countdown, figure, progress } from "../board/figures.js";
import { parIsRunning } from "../board/state.js";
import { clock, say } from "../board/words.js";
import { post } from "../shared/api.js";
import { askFirst, menu } from "../shared/dialogs.js";
import { button, h, joined } from "../shared/dom.js";
import { toastFailure } from "../shared/toast.js";

/** @import {Incident} from "../board/types.js" */
/** @typedef {(type: string, fields?: object) => unknown} Act */

const NEVER = 1e9;

/**
 * Seconds until it next needs the dispatcher, which is below zero for what is overdue.
 * @param {Incident} incident
 */
export function nextDue({ clock: { state, due_s, deadline_s }, timer, now }) {
  const isCounting = state === "running" || state === "warning";
  const par_s = timer.put_off_s ?? due_s ?? (isCounting ? deadline_s : null);
  const notice_s = timer.notice?.given_s === null ? timer.notice.due_s : timer.next_notice_s;
  return Math.min(par_s ?? NEVER, notice_s ?? NEVER) - now;
}

/**
 * An act covers what this row showed, and nothing that has come since.
 * @param {Incident} incident
 * @returns {Act}
 */
function actsOn({ incident, seq }) {
  return (type, fields) => post("/api/actions", { type, incident, seen: seq, ...fields }).catch(toastFailure);
}

/**
 * @param {Incident} incident
 * @param {Act} act
 */
function par(incident, act) {
  const { timer, now } = incident;
  const isDue = incident.clock.state === "due";
  const shown = parIsRunning(incident) && !isDue ? progress(incident) : countdown(incident, now);
  const style = { class: isDue ? "primary" : "" };
  const meet = timer.takes_commands_par
    ? button("Command has PAR", () => act("command_par"), style)
    : !parIsRunning(incident) && button("Start PAR", () => act("start_par"), style);
  const putOff =
    timer.put_off_s === null
      ? button("Put off 5 min", () => act("put_off_par"))
      : h("span", { class: "soft" }, `Reminder in ${clock(timer.put_off_s - now)}`);
  return h("div", { class: "job" }, figure(shown), h("div", { class: "buttons" }, meet, isDue && putOff));
}

/**
 * @param {Incident} incident
 * @param {Act} act
 */
function notice({ timer: { notice: owed, next_notice_s }, now }, act) {
  if (!owed) {
    const value = next_notice_s === null ? "–" : clock(Math.ceil(next_notice_s - now));
    return h("div", { class: "job" }, figure({ label: "Next notice in", value }));
  }
  const isGiven = owed.given_s !== null;
  const label = `${owed.minutes}-minute notice`;
  return h(
    "div",
    { class: "job" },
    figure(isGiven ? { label, value: "Given", tone: "running" } : { label, value: "Give it", tone: "warning" }),
    h(
      "div",
      { class: "buttons" },
      !isGiven && button("Given", () => act("give_notice")),
      button("Command copied", () => act("acknowledge_notice"), { class: "primary" }),
    ),
  );
}

/**
 * @param {Incident} incident
 * @param {Act} act
 */
function more({ title, timer, on_scene }, act) {
  const stop = () =>
    askFirst(`Stop the timer of ${title}?`, timer.stopping_note, "Stop it", () =>
      act("declare", { what: "end_tracking" }),
    );
  const end = () => askFirst(`End ${title}?`, timer.stopping_note, "End it", () => act("end_incident"));
  menu(title, on_scene > 0 && "End it at its board, which shows who is accounted for.", [
    timer.stopped
      ? { label: "Restart the timer", run: () => act("declare", { what: "extend_tracking" }) }
      : { label: "Stop the timer", run: stop },
    on_scene === 0 && { label: "End incident", run: end, style: "danger" },
  ]);
}

/**
 * A mayday or a search, or Command's word to stop the timer.
 * @param {Incident} incident
 * @param {Act} act
 */
function news({ maydays, evacuation, searches, offers }, act) {
  const grave = joined([maydays.length && "MAYDAY", evacuation && "EVACUATION", searches.length && "SEARCH OPEN"]);
  const asked = offers.find((offer) => offer.asks === "timer");
  return [
    grave && h("p", { class: "notice bad", "data-key": "grave" }, h("b", {}, grave)),
    asked &&
      h(
        "div",
        { class: "notice warn buttons", "data-key": asked.seq },
        h("p", {}, asked.question),
        button(asked.accept ?? "", () => act("accept", { target: asked.seq })),
        button(asked.dismiss, () => act("dismiss", { target: asked.seq })),
      ),
  ];
}

/** @param {Incident} incident */
export function row(incident) {
  const { title, number, timer } = incident;
  const act = actsOn(incident);
  const about = joined([number !== title && number, timer.stopped && "timer stopped"]);
  const words = joined(
    [
      timer.notice?.given_s === null && timer.notice.say,
      incident.prompt?.kind.startsWith("due") && incident.prompt.say,
    ],
    " ",
  );
  return h(
    "section",
    { class: "card clock", "aria-label": title, "data-key": incident.incident, "data-incident": incident.incident },
    h("div", { class: "which" }, h("h2", {}, title), h("p", {}, h("b", {}, clock(incident.now)), h("span", {}, about))),
    notice(incident, act),
    par(incident, act),
    h(
      "div",
      { class: "buttons rest" },
      h("a", { class: "button", href: `/?incident=${incident.incident}`, "aria-label": `Board of ${title}` }, "Board"),
      button("More", () => more(incident, act), { "aria-label": `More for ${title}` }),
    ),
    say(words),
    news(incident, act),
  );
}
