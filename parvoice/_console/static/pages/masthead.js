// The top of a page that hides the board. It must call a person back to the board, as the board cannot.
import { get } from "../shared/api.js";
import { button, byId, h, render } from "../shared/dom.js";
import { askNameOnce } from "../shared/name.js";
import { reportScreen } from "../shared/screen.js";
import { isSilenced } from "../shared/speaker.js";
import { isNight, switchTheme } from "../shared/theme.js";
import { soundMostUrgent } from "../shared/tones.js";

/** @typedef {{incident_open: boolean, sound: string | null, fault: boolean}} Attention */

const POLL_MS = 700;
const LOST_MS = 5000;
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
    return banner("No connection to parvoice", true);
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
    try {
      attention = await get(path);
      answeredAt = performance.now();
    } catch {
      // `call` says so, once it has lasted
    }
    if (attention.incident_open !== wasOpen) {
      onChange();
    }
    draw();
    setTimeout(poll, POLL_MS);
  }

  setInterval(draw, POLL_MS); // a request that hangs must not hide that it does
  draw();
  poll();
  askNameOnce();
}
