// The crews on this screen. They are a draft from the first change until they are saved.
import { sendFile } from "../pages/drop.js";
import { get, post } from "../shared/api.js";
import { reason } from "../shared/words.js";

/** @typedef {import("../pages/unit-words.js").Unit} Unit */
/** @typedef {{at: string, crew: Unit | null}} Turn */
/**
 * @typedef {object} Entry
 * @property {string} unit
 * @property {Unit | null} crew null if it is not staffed
 * @property {Turn[]} later
 * @property {string | null} [until] when a person must check it again; with none, a day after it is saved
 */
/**
 * @typedef {object} Row
 * @property {Entry} entry
 * @property {Unit | null} usual
 * @property {"same" | "people" | "size" | "added" | "absent"} change
 * @property {string[]} joined
 * @property {string[]} left
 * @property {boolean} at_incident
 * @property {boolean} off_duty the roster staffs it only at other hours
 * @property {boolean} stale it was set for an earlier shift
 * @property {import("../pages/call-sign.js").Question | null} question how it is called, if parvoice cannot say it
 */
/** @typedef {{set_at: string, by: string, until: string}} Saving */
/** @typedef {{rows: Row[], version: string, set: Saving | null, fault: string | null}} Saved */
/** @typedef {{rows: Row[], notes?: import("../pages/notes.js").Note[], files?: string[]}} Draft */

const POLL_MS = 2000;

/** @type {{saved: Saved | null, draft: Draft | null, refusal: string, isReading: boolean, failure: string}} */
export const crews = { saved: null, draft: null, refusal: "", isReading: false, failure: "" };
let isSaving = false;
let onChange = () => {};

export function rows() {
  return (crews.draft ?? crews.saved)?.rows ?? [];
}

export function entries() {
  return rows().map((row) => row.entry);
}

/** It is not read again under a draft or a dialog, so that saving can tell that somebody else has saved meanwhile. */
async function refresh() {
  const before = crews.saved;
  const answer = await get("/crews/state").catch((failure) => {
    crews.failure = reason(failure); // it is shown only in place of an empty page
    onChange();
  });
  if (answer && crews.saved === before && !crews.draft && !document.querySelector("dialog[open]")) {
    crews.saved = answer;
    onChange();
  }
}

/** @param {() => void} draw */
export async function followCrews(draw) {
  onChange = draw;
  await refresh();
  setTimeout(followCrews, POLL_MS, draw);
}

/** @param {Entry[]} edited */
export async function edit(edited) {
  const checked = await post("/crews/check", { entries: edited });
  crews.draft = { ...crews.draft, rows: checked.rows };
  onChange();
}

/** @param {Entry} entry */
export function isEverStaffed({ crew, later }) {
  return later.length ? later.some((turn) => turn.crew) : crew !== null;
}

/**
 * One station's sheet says nothing of another's units, so what has not been saved of those stays.
 * @param {Row[]} read
 * @param {Row[]} unsaved
 */
function besideUnsaved(read, unsaved) {
  const staffed = new Set(read.filter(({ entry }) => isEverStaffed(entry)).map(({ entry }) => entry.unit));
  const asSaved = new Set(crews.saved?.rows.map(({ entry }) => JSON.stringify(entry)));
  const kept = unsaved.filter(({ entry }) => !staffed.has(entry.unit) && !asSaved.has(JSON.stringify(entry)));
  return [...new Map([...read, ...kept].map((row) => [row.entry.unit, row])).values()];
}

/** @param {File} file */
export async function load(file) {
  crews.isReading = true;
  onChange();
  try {
    const read = await sendFile("/crews/read", file);
    const { rows: unsaved = [], notes = [], files = [] } = crews.draft ?? {};
    const readAgain = files.length === 1 && files[0] === file.name; // it has been mended, and replaces itself
    crews.draft = {
      rows: readAgain ? read.rows : besideUnsaved(read.rows, unsaved),
      notes: readAgain ? read.notes : [...notes, ...read.notes],
      files: [...new Set([...files, file.name])],
    };
    crews.refusal = "";
  } catch (failure) {
    crews.refusal = reason(failure);
  }
  crews.isReading = false;
  onChange();
}

export function discard() {
  crews.draft = null;
  onChange();
  refresh();
}

/** @param {Entry[]} saving */
export async function save(saving) {
  if (isSaving) {
    return; // the second tap of two
  }
  isSaving = true;
  crews.saved = await post("/crews/save", { entries: saving, version: crews.saved?.version }).finally(() => {
    isSaving = false;
  });
  crews.draft = null;
  crews.refusal = "";
  onChange();
}
