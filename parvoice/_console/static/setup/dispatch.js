// Incidents from the dispatch system: trying a page, teaching parvoice its words, and connecting the feed.
import { sendFile } from "../pages/drop.js";
import { problem } from "../pages/notes.js";
import { post } from "../shared/api.js";
import { form, menu } from "../shared/dialogs.js";
import { button, h, joined } from "../shared/dom.js";
import { text } from "../shared/fields.js";
import { toastFailure } from "../shared/toast.js";
import { reason, sentence, timeOfDay } from "../shared/words.js";
import { lead, nextButton, option, toCopy } from "./parts.js";
import { change, redraw } from "./state.js";

/**
 * @typedef {object} Settings
 * @property {string[]} opens
 * @property {Record<string, string[]>} labels by the part that they are taken for
 * @property {Record<string, string[]>} calls by kind
 * @property {Record<string, string>} talkgroups by the channel's name
 * @property {string | null} folder
 */
/**
 * @typedef {object} Dispatch
 * @property {Settings} settings
 * @property {string[]} kinds
 * @property {boolean} is_saved
 * @property {string | null} problem
 * @property {string} url
 * @property {string | null} key
 * @property {{at: string, text: string, outcome: string}[]} recent
 */
/**
 * @typedef {object} Understood
 * @property {string | null} problem
 * @property {string | null} number
 * @property {string | null} address
 * @property {string | null} call
 * @property {string | null} kind
 * @property {boolean} opens
 * @property {string | null} channel
 * @property {string | null} talkgroup
 * @property {{name: string, is_known: boolean}[]} units
 * @property {{label: string, part: string | null}[]} labels
 */

const TYPING_MS = 300;
const EXAMPLE = "CALL: STRUCTURE FIRE\nADDR: 14 Alder Street\nID: 26-0412\nCH: TAC 3\nUNIT: E5 L3 BC6";
/** @type {Record<string, string>} */
const KINDS = {
  fire: "Fires",
  alarm: "Fire alarms",
  hazard: "Gas and hazmat",
  rescue: "Crashes and rescues",
  medical: "Medical calls",
  other: "Anything else",
};
/** @type {Record<string, string>} */
const PARTS = {
  number: "Incident number",
  call: "Kind of call",
  address: "Address",
  place: "Name of the place",
  apartment: "Apartment",
  channel: "Channel",
  units: "Units",
  date: "Date",
  time: "Time",
  other: "Not used",
};
/** @type {Record<string, string>} */
const OUTCOMES = {
  opened: "Opened an incident",
  updated: "Updated its incident",
  ended: "Its incident had ended",
  ignored: "Opened nothing",
  unread: "NOT READ",
};

const box = h("textarea", { rows: 6, placeholder: EXAMPLE, spellcheck: "false", oninput: tryAfterTyping });
const pasteField = h("label", { class: "field", "data-key": "paste" }, h("span", {}, "Paste a page to try it"), box);
/** @type {Understood | null} */
let understood = null;
let refusal = "";
let typing = 0;
/** @type {Settings | undefined} as they were last drawn */
let latest;
/** @type {Promise<unknown>} */
let lastSave = Promise.resolve();

function tryAfterTyping() {
  clearTimeout(typing);
  typing = setTimeout(tryPage, TYPING_MS);
}

async function tryPage() {
  const tried = box.value;
  try {
    const answer = tried.trim() ? await post("/setup/dispatch/try", { text: tried }) : null;
    [understood, refusal] = tried === box.value ? [answer, ""] : [understood, refusal];
  } catch (failure) {
    [understood, refusal] = [null, sentence(reason(failure))];
  }
  redraw();
}

/** @param {string} page */
function fill(page) {
  box.value = page;
  box.scrollIntoView({ block: "center" });
  return tryPage();
}

/**
 * One after another, each from the settings as the last left them, so that two quick taps both count.
 * @param {(settings: Settings) => Partial<Settings>} changesTo
 */
function save(changesTo) {
  const saved = lastSave.then(() => latest && change("dispatch", { ...latest, ...changesTo(latest) }));
  lastSave = saved.catch(() => {});
  return saved.then(tryPage);
}

/**
 * The same lists, with this word in that one and in no other.
 * @param {Record<string, string[]>} lists
 * @param {string} word
 * @param {string | null} into
 */
function moved(lists, word, into) {
  const others = Object.entries(lists).map(([name, words]) => [name, words.filter((each) => each !== word)]);
  const kept = Object.fromEntries(others.filter(([, words]) => words.length));
  return into ? { ...kept, [into]: [...(kept[into] ?? []), word] } : kept;
}

/**
 * @param {Settings} settings
 * @param {"labels" | "calls"} setting
 * @param {string} word
 * @param {Record<string, string>} meanings
 */
function askMeaning(settings, setting, word, meanings) {
  const put = (/** @type {string | null} */ into) =>
    save((now) => ({ [setting]: moved(now[setting], word, into) })).catch(toastFailure);
  const isOwn = Object.values(settings[setting]).flat().includes(word);
  menu(`What is “${word}”?`, "", [
    ...Object.entries(meanings).map(([into, label]) => ({ label, run: () => put(into) })),
    isOwn && { label: "Let parvoice decide", run: () => put(null) },
  ]);
}

/**
 * @param {string} channel
 * @param {string | null} talkgroup
 */
function askTalkgroup(channel, talkgroup) {
  const field = text("talkgroups", "Its number in the call recorder", { value: talkgroup, required: true });
  form(`The talkgroup of “${channel}”`, [field], "Save", (values) =>
    save((now) => ({ talkgroups: { ...now.talkgroups, [channel]: values.talkgroups } })),
  );
}

/**
 * @param {string} name
 * @param {string | null} value
 * @param {import("../shared/dom.js").Child} [control]
 */
function fact(name, value, control) {
  const said = h("p", {}, h("span", { class: "soft" }, `${name}: `), value ? h("b", {}, value) : "not found");
  return h("li", { class: "heading", "data-key": name }, said, control);
}

/**
 * @param {Understood} page
 * @param {Settings} settings
 */
function result(page, settings) {
  const { number, address, call, kind, channel, talkgroup } = page;
  const units = page.units.map(({ name, is_known }) => (is_known ? name : `${name} (not on the roster)`));
  const verdict = page.opens ? "✔ This would open an incident." : "This would open nothing.";
  const labels = page.labels.map(({ label, part }) =>
    button(`${label} → ${PARTS[part ?? "other"]}`, () => askMeaning(settings, "labels", label, PARTS)),
  );
  const facts = [
    fact("Number", number),
    fact("Address", address),
    fact(
      "Call",
      call && `${call} (${KINDS[kind ?? "other"].toLowerCase()})`,
      call && button("Change its kind", () => askMeaning(settings, "calls", call.slice(0, 80), KINDS)),
    ),
    fact(
      "Channel",
      channel && `${channel} (${talkgroup ? `talkgroup ${talkgroup}` : "no talkgroup"})`,
      channel && button("Give its talkgroup", () => askTalkgroup(channel, talkgroup)),
    ),
    fact("Units", units.join(", ")),
  ];
  return h(
    "div",
    { class: "card stack", "data-key": "understood" },
    problem("This would be a fault.", page.problem && sentence(page.problem)) ||
      h("p", { class: page.opens && "good", role: "status" }, h("b", {}, verdict)),
    h("ul", { class: "stack" }, facts),
    labels.length > 0 && [h("p", {}, "Tap a label to change what it means."), h("div", { class: "buttons" }, labels)],
  );
}

/** @param {Dispatch} dispatch */
function kindsThatOpen({ settings, kinds }) {
  const options = kinds.map((kind) => {
    const chosen = settings.opens.includes(kind);
    const toggle = () =>
      save(({ opens }) => ({ opens: kinds.filter((each) => (each === kind ? !chosen : opens.includes(each))) }));
    return option({ key: kind, title: KINDS[kind], chosen, run: () => toggle().catch(toastFailure) });
  });
  return [h("h3", {}, "These open an incident"), h("div", { class: "choices switch", "data-key": "kinds" }, options)];
}

/**
 * @param {Dispatch} dispatch
 * @param {boolean} isShared
 */
function connection({ settings, url, key }, isShared) {
  function askFolder() {
    const field = text("folder", "Its full path on this computer (empty for none)", { value: settings.folder });
    form("The folder of pages", [field], "Save", ({ folder }) =>
      save(() => ({ folder: folder?.replace(/^"|"$/g, "") ?? null })),
    );
  }

  const watched = settings.folder ? `Watching ${settings.folder}` : "Or have it save each page or e-mail in a folder.";
  const elsewhere = "If it is on another computer, allow tablets too. The address here then changes, and has a key.";
  return [
    h("h3", {}, "Connect the dispatch system"),
    toCopy("Have it POST each page to", isShared && key ? `${url}?key=${key}` : url),
    !isShared && h("p", { class: "soft", "data-key": "elsewhere" }, elsewhere),
    h("div", { class: "heading", "data-key": "folder" }, h("p", {}, watched), button("Choose a folder", askFolder)),
  ];
}

/** @param {Dispatch["recent"]} recent */
function recentPages(recent) {
  const rows = recent.map(({ at, text: page, outcome }) => {
    const said = joined([timeOfDay(new Date(at)), OUTCOMES[outcome], page.slice(0, 60)]);
    const words = h("p", { class: outcome === "unread" && "bad-words" }, said);
    return h("li", { class: "heading", "data-key": at }, words, page && button("Try it", () => fill(page)));
  });
  return rows.length > 0 && [h("h3", {}, "The last pages"), h("ul", { class: "stack", "data-key": "recent" }, rows)];
}

/** @param {import("./state.js").State} state */
function draw({ dispatch, tablets }) {
  const intro = lead(
    "A page from your dispatch (CAD) system can open the incident, with its units. You can skip this.",
  );
  latest = dispatch?.settings;
  if (!dispatch) {
    return [intro, h("p", { class: "notice" }, "First save the roster and choose the radio.")];
  }
  return [
    intro,
    problem("Pages may be missed.", dispatch.problem && sentence(dispatch.problem)),
    pasteField,
    problem("That was not read.", refusal),
    understood && result(understood, dispatch.settings),
    kindsThatOpen(dispatch),
    connection(dispatch, tablets.on),
    recentPages(dispatch.recent),
  ];
}

/** @param {Dispatch | null} dispatch */
function summaryOf(dispatch) {
  const last = dispatch?.recent[0];
  if (last) {
    return `Last page at ${timeOfDay(new Date(last.at))}`;
  }
  return dispatch?.settings.folder ? "Watching a folder" : "No page yet";
}

/** @type {import("./state.js").Step} */
export const dispatchStep = {
  id: "dispatch",
  label: "Dispatch",
  title: "Open incidents from dispatch",
  isDone: ({ dispatch }) => Boolean(dispatch?.is_saved || dispatch?.recent.length),
  summary: ({ dispatch }) => summaryOf(dispatch),
  draw,
  footer: (_, next) => nextButton(next),
  take: (file) => sendFile("/setup/dispatch/text", file).then((answer) => fill(answer.text), toastFailure),
};
