// Today's crews: the one screen for shift change.
import { fileButton, takeDrops } from "../pages/drop.js";
import { askBeforeLeaving } from "../pages/leaving.js";
import { startMasthead } from "../pages/masthead.js";
import { problem, sheetNotes } from "../pages/notes.js";
import { strength } from "../pages/unit-words.js";
import { button, byId, h, joined, render } from "../shared/dom.js";
import { steadily } from "../shared/steady.js";
import { toastFailure } from "../shared/toast.js";
import { counted, sentence } from "../shared/words.js";
import { crewCard, differs } from "./crew-card.js";
import { addUnit } from "./crew-form.js";
import { crews, discard, edit, entries, followCrews, isEverStaffed, load, rows, save } from "./draft.js";
import { timeText } from "./times.js";

let showsAll = true;

function backToRoster() {
  const usual = rows().flatMap((row) => (row.usual ? [{ unit: row.usual.id, crew: row.usual, later: [] }] : []));
  crews.draft = null;
  edit(usual).catch(toastFailure);
}

/** One station's sheet says nothing of the other stations' units, so those can stay as they were. */
function unitsLeftOut() {
  const before = new Map(crews.saved?.rows.map(({ entry }) => [entry.unit, entry]));
  const leftOut = rows().filter(({ entry }) => !isEverStaffed(entry) && before.get(entry.unit)?.crew);
  if (!crews.draft?.files || leftOut.length === 0) {
    return null;
  }

  function keep() {
    const kept = rows().map((row) => (leftOut.includes(row) && before.get(row.entry.unit)) || row.entry);
    edit(kept).catch(toastFailure);
  }

  const text = `The sheet gives no crew for ${counted(leftOut.length, "unit")}, now marked as not staffed.`;
  return h("div", { class: "notice warn line", "data-key": "left out" }, text, button("Keep as before", keep));
}

function heading() {
  const staffed = rows().flatMap(({ entry, off_duty }) => (off_duty ? [] : (entry.crew ?? [])));
  const count = rows().filter(differs).length;
  const difference = count
    ? `${counted(count, "unit differs", "units differ")} from the roster`
    : "all as on the roster";

  function switchView() {
    showsAll = !showsAll;
    draw();
  }

  const buttons = [
    button(showsAll ? "Only what differs" : "Show all", switchView, { "data-key": "view" }),
    button("Add a unit", addUnit),
    button("Reset to roster", backToRoster),
  ];
  const summary = h("p", { class: "summary", role: "status" }, joined([`On duty: ${strength(staffed)}`, difference]));
  return h("div", { class: "line", "data-key": "heading" }, summary, h("div", { class: "buttons" }, buttons));
}

/** @param {import("./draft.js").Saved} saved */
function footer({ set, fault }) {
  const keep = () => save(entries()).catch(toastFailure);
  const vouch = () => save(entries().map((entry) => ({ ...entry, until: null }))).catch(toastFailure);
  if (crews.draft) {
    const text = h("p", { role: "status" }, "Not saved yet.");
    return [text, button("Discard", discard), button("Save crews", keep, { class: "primary", "data-key": "save" })];
  }
  const by = set && set.by !== "console" ? ` by ${set.by}` : "";
  const text = set ? `✔ Saved at ${timeText(set.set_at)}${by}.` : "Nobody has set today's crews yet.";
  return [
    h("p", { class: set && !fault ? "good" : "soft", role: "status" }, text),
    (fault || rows().some((row) => row.stale)) && button("These crews are right", vouch, { class: "primary" }),
  ];
}

function dropBox() {
  const file = crews.draft?.files?.join(" and ");
  const invitation = file ? `Read from ${file}` : "Drop the staffing program's export here, or change a crew by hand.";
  const text = h("p", { role: "status" }, crews.isReading ? "Reading the file…" : invitation);
  return h("div", { class: "drop", "data-key": "drop" }, text, fileButton("Choose a file", load));
}

function draw() {
  steadily(drawPage); // or the second tap of Save crews would press These crews are right
}

function drawPage() {
  const { saved, draft, refusal } = crews;
  if (!saved) {
    render(byId("crews"), problem("The crews cannot be shown.", crews.failure && sentence(crews.failure)));
    return;
  }
  const listed = rows().filter((row) => showsAll || differs(row));
  render(
    byId("crews"),
    !draft && problem("Check the crews.", saved.fault && sentence(saved.fault)),
    dropBox(),
    problem("That file was not read.", refusal),
    sheetNotes(draft?.notes ?? []),
    unitsLeftOut(),
    heading(),
    h("ul", { class: "crews", "aria-label": "Units" }, listed.map(crewCard)),
    h("div", { class: "footer", "data-key": "footer" }, footer(saved)),
  );
}

askBeforeLeaving(() => crews.draft !== null);
takeDrops(load);
startMasthead({
  title: "Today's crews",
  path: "/crews/attention",
  onChange: draw,
  showsFaults: () => Boolean(crews.saved?.fault),
});
followCrews(draw);
