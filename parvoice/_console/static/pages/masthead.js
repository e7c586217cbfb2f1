// The top of a page that hides the board. It must call a person back to the board, as the board cannot.
import { Refusal, request } from "../shared/api.js";
import { button, byId, h, render } from "../shared/dom.js";
import { askNameOnce } from "../shared/name.js";
import { onEachBeat } from "../shared/pulse.js";
import { reportScreen } from "../shared/screen.js";
import { isSilenced } from "../shared/speaker.js";
import { isNight, switchTheme } from "../shared/theme.js";
import { soundMostUrgent } from "../shared/tones.js";

/** @typedef {{incident_open: boolean, sound: string | null, fault: boolean}} Attention */

const POLL_MS = 700;
const LOST_MS = 5000;
const GIVE_UP_MS = 10_000; // on a request that went out as the Wi-Fi dropped
/** @type {Record<string, string>} */
const CALLS = {
  mayday: "MAYDAY on the board",
  emergency: "Emergency on the board",
  alarm: "An alarm is sounding on the board",
  question: "The board has a question",
  due: "A PAR is due",
};

/** @type {Attention} */
let attention = { incident_open: false, sound: null, fault: false };
let answeredAt = performance.now();
let needsKey = false;

export function incidentIsOpen() {
  return attention.incident_open;
}

function isLost() {
  return performance.now() - answeredAt > LOST_MS;
}

/**
 * @param {string} text
 * @param {boolean} isGrave
 */
function banner(text, isGrave) {
  const link = h("a", { class: "button", href: "/" }, "Go to the board");
  return h("div", { class: isGrave ? "calling grave" : "calling", role: "alert" }, text, link);
}

/**
 * @param {boolean} showsFaults
 * @param {boolean} showsWhatIsDue
 */
function call(showsFaults, showsWhatIsDue) {
  const { sound, fault } = attention;
  if (isLost()) {
    return banner(needsKey ? "This screen needs the key again" : "No connection to parvoice", true);
  }
  if (sound && !(sound === "due" && showsWhatIsDue)) {
    return banner(CALLS[sound] ?? CALLS.alarm, sound !== "question" && sound !== "due");
  }
  return fault && !showsFaults && banner("The board has a fault", false);
}

/**
 * @param {object} page
 * @param {string} page.title
 * @param {string} page.path where to ask whether the board needs a person
 * @param {() => void} page.onChange for when an incident opens or ends
 * @param {() => boolean} [page.hasBoard]
 * @param {() => boolean} [page.showsFaults] whether the page itself is telling of a fault
 * @param {boolean} [page.showsWhatIsDue] whether it shows each PAR that is due
 */
export function startMasthead(page) {
  const { title, path, onChange, hasBoard = () => true, showsFaults = () => false, showsWhatIsDue = false } = page;
  let isAsking = false;
  let tickedAt = Number.NEGATIVE_INFINITY;

  function draw() {
    const called = call(showsFaults(), showsWhatIsDue);
    const inert = Boolean(called);
    render(
      byId("masthead"),
      h("h1", {}, title),
      button(isNight() ? "Day" : "Night", switchColours, { class: "quiet", "data-key": "colours", inert }),
      hasBoard() && h("a", { class: "button", href: "/", inert }, "Board"),
      called,
      isSilenced() && h("p", { id: "sound-off" }, "Alarms are silent: tap anywhere to turn sound on"),
    );
    soundMostUrgent([isLost() ? "alarm" : attention.sound]);
    reportScreen(!isLost());
  }

  function switchColours() {
    switchTheme();
    draw();
  }

  async function poll() {
    const wasOpen = attention.incident_open;
    isAsking = true;
    try {
      attention = await request(path, { signal: AbortSignal.timeout(GIVE_UP_MS) });
      answeredAt = performance.now();
    } catch (failure) {
      needsKey = failure instanceof Refusal && failure.needsKey; // `call` says so, once it has lasted
    }
    if (attention.incident_open !== wasOpen) {
      onChange();
    }
    isAsking = false;
    draw();
  }

  function tick() {
    if (performance.now() - tickedAt < POLL_MS) {
      return;
    }
    tickedAt = performance.now();
    draw(); // a request that hangs must not hide that it does
    if (!isAsking) {
      poll();
    }
  }

  onEachBeat(tick);
  tick();
  askNameOnce();
}
