// Letting tablets in: a QR code that holds the address and the key.
import { problem } from "../pages/notes.js";
import { askFirst } from "../shared/dialogs.js";
import { button, h } from "../shared/dom.js";
import { showScreens } from "../shared/screen-list.js";
import { toastFailure } from "../shared/toast.js";
import { sentence } from "../shared/words.js";
import { httpsCard, trustCard } from "./https.js";
import { lead, lockedNote, nextButton, option, toCopy } from "./parts.js";
import { change, redraw } from "./state.js";

/** @typedef {import("./state.js").Tablets} Tablets */

const TRUST =
  "Whoever has the key can change the board and these settings. " +
  "Over plain HTTP nothing is encrypted, so use the department's own network, and never a public one.";
const IF_IT_FAILS =
  "If the tablet cannot connect, check that it is on the same network, and that this computer's firewall lets it in.";

let shownUrl = "";
let isForAWall = false;

/** @param {boolean} on */
function allow(on) {
  return change("tablets", { on }).catch(toastFailure);
}

function askToStop() {
  const note = "Every tablet loses the board at once. A recorder on another computer can no longer upload.";
  askFirst("Stop allowing tablets?", note, "Stop allowing them", () => allow(false));
}

function askForNewKey() {
  const note = "Every other tablet loses the board at once, until it scans the new code.";
  askFirst("Make a new key?", note, "Make a new key", () => change("key").catch(toastFailure));
}

/**
 * @param {Tablets["addresses"]} addresses
 * @param {string} shown
 */
function otherNetworks(addresses, shown) {
  const options = addresses.map(({ url }) => {
    function run() {
      shownUrl = url;
      redraw();
    }
    return option({ key: url, title: new URL(url).hostname, chosen: url === shown, run });
  });
  const note = h("p", {}, "This computer is on several networks. If one code fails, try the next.");
  return addresses.length > 1 && h("div", { class: "options" }, note, options);
}

function askForNewViewKey() {
  const note = "Every wall screen loses the board at once, until it is given the new key.";
  askFirst("Make a new view-only key?", note, "Make a new key", () => change("view-key").catch(toastFailure));
}

function whichKey() {
  /** @type {(title: string, wanted: boolean, note: string) => HTMLElement} */
  const one = (title, wanted, note) => {
    function run() {
      isForAWall = wanted;
      redraw();
    }
    return option({ key: title, title, chosen: isForAWall === wanted, run }, h("span", {}, note));
  };
  const both = [one("A tablet", false, "It works the board."), one("A wall screen", true, "It only shows it.")];
  return h("div", { class: "choices", "data-key": "which" }, both);
}

/** @param {Tablets} tablets */
function code({ addresses, key: fullKey, view_key, https }) {
  const key = isForAWall ? view_key : fullKey;
  const address = addresses.find(({ url }) => url === shownUrl) ?? addresses[0];
  if (!address || !key) {
    return h("p", { class: "notice", role: "status" }, "Looking for a network. Connect this computer to one.");
  }
  const link = address.secure ?? address;
  const byHand = h(
    "div",
    { class: "stack" },
    h("h3", {}, "Point the tablet's camera at the code"),
    h("p", {}, "Or type these into its browser:"),
    toCopy("Address", link.url),
    address.secure && toCopy("Or, without HTTPS", address.url),
    toCopy(isForAWall ? "View-only key" : "Key", key),
    h("p", { class: "soft", "data-key": "advice" }, IF_IT_FAILS),
    otherNetworks(addresses, address.url),
  );
  const image = h("img", {
    src: isForAWall ? link.view_code : link.code,
    alt: "QR code that opens the board",
    width: 300,
    height: 300,
  });
  return [trustCard(https, address), h("div", { class: "card code", "data-key": "code" }, image, byHand)];
}

/** @param {import("./state.js").State} state */
function draw({ tablets }) {
  const trust = isForAWall ? "This key shows the board, its audio and its reports, and changes nothing." : TRUST;
  const starter = button("Allow tablets", () => allow(true));
  const changers = [
    !isForAWall && !tablets.key_locked && button("Make a new key", askForNewKey),
    isForAWall && !tablets.view_key_locked && button("Make a new view-only key", askForNewViewKey),
    button("Screens and sound", showScreens),
    !tablets.locked && button("Stop allowing tablets", askToStop),
  ];
  return [
    lead("A tablet or phone on the same network can show and work the board. You can skip this."),
    lockedNote(tablets.locked),
    problem("Not every address is open.", tablets.problem && sentence(tablets.problem)),
    tablets.on && [whichKey(), code(tablets), httpsCard(tablets.https)],
    h("p", { "data-key": "trust" }, tablets.on ? trust : "For now, only this computer can open the board."),
    h("div", { class: "buttons", "data-key": "switches" }, tablets.on ? changers : !tablets.locked && starter),
  ];
}

/** @type {import("./state.js").Step} */
export const tabletsStep = {
  id: "tablets",
  label: "Tablets",
  title: "Add a tablet",
  isDone: (state) => state.tablets.on,
  summary: (state) => (state.tablets.on ? "Allowed, with the key" : "This computer only"),
  draw,
  footer: (_, next) => nextButton(next),
};
