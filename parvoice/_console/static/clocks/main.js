// The dispatcher's page: the clock of every open incident, the next that is due first.
import { startMasthead } from "../pages/masthead.js";
import { post } from "../shared/api.js";
import { form } from "../shared/dialogs.js";
import { button, byId, h, render } from "../shared/dom.js";
import { choice } from "../shared/fields.js";
import { openingFields } from "../shared/opening.js";
import { steadily } from "../shared/steady.js";
import { watch } from "../shared/stream.js";
import { nextDue, row } from "./row.js";

/** @import {Live} from "../board/types.js" */

/** @type {Live | undefined} */
let live;
let isLost = false;

/** @param {Live} live */
function newClock({ policies }) {
  const offered = policies.map((policy) => ({ value: policy, label: policy }));
  form("Start a clock", [...openingFields(), choice("policy", "Policy", offered)], "Start", (values) =>
    post("/api/incidents", { ...values, clock_only: true }),
  );
}

function draw() {
  const page = byId("clocks");
  page.inert = isLost;
  page.classList.toggle("lost", isLost);
  if (!live) {
    return;
  }
  const now = live;
  const open = now.incidents.filter((incident) => incident.ended_s === null);
  open.sort((one, other) => nextDue(one) - nextDue(other) || one.incident - other.incident);
  const start = button("Start a clock", () => newClock(now), { class: open.length ? "" : "primary" });
  const lead = open.length ? "The next that is due comes first." : "No incident is open. A clock needs no radio.";
  steadily(() => render(page, h("div", { class: "top" }, h("p", { class: "soft" }, lead), start), open.map(row)));
}

startMasthead({ title: "Clocks", path: "/console/attention", onChange: draw, showsWhatIsDue: true });
watch(
  "/console/stream",
  {},
  (board) => {
    live = board.live;
    isLost = false;
    draw();
  },
  () => {
    isLost = true;
    draw();
  },
);
