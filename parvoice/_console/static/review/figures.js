// The figures across drills: each company's scorecard, and how well parvoice heard.
import { address } from "../shared/api.js";
import { h } from "../shared/dom.js";
import { counted } from "../shared/words.js";

/**
 * @typedef {object} Company
 * @property {string} name
 * @property {number} drills
 * @property {number} asked
 * @property {number} answered
 * @property {number | null} median_s
 * @property {number | null} slowest_s
 * @property {number} asked_twice
 * @property {Record<string, number>} omitted_details
 */
/** @typedef {{count: number, of: number, interval?: [number, number]}} Score */
/**
 * @typedef {object} Hearing
 * @property {number} clips
 * @property {number} checked
 * @property {number} never_heard
 * @property {Score} words
 * @property {Score} digits
 * @property {Record<string, Score>} scores
 * @property {{drill: string, seq: number, problem: string, said: string, heard: string}[]} failures
 */

const HEADINGS = ["Company", "Drills", "PARs answered", "Usual time", "Slowest", "Asked twice", "Left out"];
const MEASURES = {
  false_confirmations: "Transmissions that wrongly confirmed a crew",
  maydays_heard: "Maydays heard",
  false_maydays: "Transmissions wrongly taken for a mayday",
  negatives_heard: "“No PAR” heard",
  confirmed: "Replies confirmed by itself",
  offered: "Replies put to a person",
  missed: "Replies missed",
  wrong_detail: "Confirmed replies with the place or air wrong",
};
/** @type {Record<string, string>} */
const PROBLEMS = {
  false_confirmation: "Wrongly confirmed",
  false_mayday: "False mayday",
  offered: "Put to a person",
  missed: "Reply missed",
  wrong_detail: "Place or air wrong",
  mayday_missed: "Mayday missed",
  negative_missed: "“No PAR” missed",
};

/**
 * @param {string} label
 * @param {string[]} headings
 * @param {(string | number)[][]} rows each begins with its own heading
 */
function table(label, headings, rows) {
  const top = headings.map((heading) => h("th", { scope: "col" }, heading));
  const body = rows.map(([first, ...cells]) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, first),
      cells.map((cell) => h("td", {}, cell)),
    ),
  );
  const whole = h("table", {}, h("thead", {}, h("tr", {}, top)), h("tbody", {}, body));
  return h("div", { class: "scrolls", tabindex: 0, role: "group", "aria-label": label }, whole);
}

/** @param {number | null} seconds */
function took(seconds) {
  return seconds === null ? "–" : `${Math.round(seconds)} s`;
}

/** @param {Company} company */
function cellsOf({ name, drills, asked, answered, median_s, slowest_s, asked_twice, omitted_details }) {
  const leftOut = Object.entries(omitted_details).map(([detail, times]) => `${detail} ×${times}`);
  return [
    name,
    drills,
    `${answered} of ${asked}`,
    took(median_s),
    took(slowest_s),
    asked_twice,
    leftOut.join(", ") || "–",
  ];
}

/**
 * @param {{drills: number, reviewed: number, companies: Company[]}} card
 * @param {string} ids of the drills
 */
export function scorecardCard({ drills, reviewed, companies }, ids) {
  const unfair = `${reviewed} of ${counted(drills, "drill")} reviewed. Until one is, parvoice's own mishearing counts against a crew.`;
  const key =
    "Times run from the call to the reply, or from the PAR's opening if there was no call. The policy says what a reply must carry.";
  const csv = h("a", { class: "button", href: address("/review/scorecard.csv", { drills: ids }) }, "Export as CSV");
  return h(
    "section",
    { class: "card stack", "data-key": "scorecard" },
    h("h2", {}, "Scorecard"),
    reviewed < drills && h("p", { class: "notice warn" }, unfair),
    companies.length ? table("Scorecard", HEADINGS, companies.map(cellsOf)) : h("p", {}, "No unit was on scene."),
    h("p", { class: "soft" }, key),
    h("div", { class: "buttons" }, csv),
  );
}

/**
 * @param {string} label
 * @param {Score} score
 */
function scoreRows(label, { count, of, interval }) {
  const percent = (/** @type {number} */ share) => `${Math.round(100 * share)}%`;
  return of ? [[label, `${count} of ${of}`, percent(count / of), interval?.map(percent).join(" to ") ?? "–"]] : [];
}

/** @param {Hearing["failures"][number]} failure */
function failureRow({ drill, seq, problem, said, heard }) {
  const link = h("a", { href: `/review/drills/${drill}#${seq}` }, PROBLEMS[problem] ?? problem);
  return h("li", {}, link, `: said “${said}”, heard “${heard}”`);
}

/** @param {Hearing} hearing */
function hearingFigures({ clips, checked, never_heard, words, digits, scores, failures }) {
  if (!checked) {
    const why = clips ? "Review a drill first: only lines that you have checked count." : "These drills have no audio.";
    return h("p", { class: "notice" }, why);
  }
  const rows = [
    ...Object.entries(MEASURES).flatMap(([measure, label]) => scoreRows(label, scores[measure])),
    ...scoreRows("Words wrong", words),
    ...scoreRows("Digits wrong", digits),
  ];
  const partly = "If you checked only the lines that were wrong, it heard better than this.";
  return [
    h(
      "p",
      {},
      `From the ${checked} of ${counted(clips, "transmission")} that a reviewer checked. `,
      checked < clips && partly,
    ),
    never_heard > 0 && h("p", {}, `Reviewers added ${counted(never_heard, "transmission")} that it never picked up.`),
    table("How well it heard", ["Measure", "Count", "Share", "Likely range (95%)"], rows),
    failures.length > 0 && [h("h3", {}, "What it got wrong"), h("ul", { class: "bullets" }, failures.map(failureRow))],
  ];
}

/** @param {Hearing} hearing */
export function hearingCard(hearing) {
  const title = h("h2", {}, "How well parvoice heard your radio");
  return h("section", { class: "card stack", "data-key": "hearing" }, title, hearingFigures(hearing));
}
