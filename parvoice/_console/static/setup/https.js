// HTTPS, which lets a tablet keep its screen awake: with the department's certificate, or with parvoice's own.
import { problem } from "../pages/notes.js";
import { askFirst, form } from "../shared/dialogs.js";
import { button, h } from "../shared/dom.js";
import { text } from "../shared/fields.js";
import { toastFailure } from "../shared/toast.js";
import { sentence } from "../shared/words.js";
import { toCopy } from "./parts.js";
import { change } from "./state.js";

/**
 * @typedef {object} Https
 * @property {boolean} on
 * @property {boolean} is_ours the certificate is parvoice's own, so each tablet must be told to trust it
 * @property {string | null} fingerprint of that
 * @property {string | null} problem
 * @property {boolean} locked
 */
/** @typedef {{url: string, code: string, view_code: string}} Link */
/** @typedef {Link & {secure: Link | null, trust: {url: string, code: string} | null}} Address */

const WHY =
  "Over HTTPS a tablet keeps its screen awake and its page running, and the traffic is encrypted. " +
  "The plain address goes on working.";
const STEPS = [
  "iPad: allow the download. In Settings, tap Profile Downloaded, and install it. Then, under General, About, " +
    "Certificate Trust Settings, turn on parvoice.",
  "Android: in Settings, search for CA certificate, and choose the file that was downloaded.",
];

/** @param {File} file */
async function inBase64(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

function chooseCertificate() {
  const picker = h("input", { type: "file", multiple: true });
  picker.onchange = () => {
    const files = [...(picker.files ?? [])];
    form(
      "Use your department's certificate",
      [text("password", "Its password, if it has one")],
      "Use it",
      async (given) =>
        change("https", { on: true, files: await Promise.all(files.map(inBase64)), password: given.password ?? "" }),
    );
  };
  picker.click();
}

function askToStop() {
  const note = "Every tablet that uses the secure address loses the board at once.";
  askFirst("Turn HTTPS off?", note, "Turn it off", () => change("https", { on: false }).catch(toastFailure));
}

/**
 * For parvoice's own certificate, which no tablet trusts until it is told to.
 * @param {Https} https
 * @param {Address | undefined} address
 */
export function trustCard(https, address) {
  if (!address?.trust) {
    return null;
  }
  const image = h("img", {
    src: address.trust.code,
    alt: "QR code that downloads the certificate",
    width: 300,
    height: 300,
  });
  const steps = h(
    "div",
    { class: "stack" },
    h("h3", {}, "First, once for each tablet: trust the certificate"),
    STEPS.map((step) => h("p", {}, step)),
    toCopy("Address", address.trust.url),
    h("p", { class: "soft" }, `Its SHA-256 fingerprint begins ${https.fingerprint?.slice(0, 23)}.`),
  );
  return h("div", { class: "card code", "data-key": "trust the certificate" }, image, steps);
}

/** @param {Https} https */
export function httpsCard(https) {
  const showTheFirstStep = () => scrollTo(0, 0);
  const useOurs = () => change("https", { on: true }).then(showTheFirstStep, toastFailure);
  const buttons = [
    !(https.on && https.is_ours) && button("Use parvoice's own certificate", useOurs),
    button("Use your department's certificate", chooseCertificate),
    https.on && button("Turn HTTPS off", askToStop),
  ];
  return h(
    "div",
    { class: "card stack", "data-key": "https" },
    h("h3", {}, https.on ? "HTTPS is on" : "HTTPS is off"),
    h("p", {}, WHY),
    problem("HTTPS needs attention.", https.problem && sentence(https.problem)),
    !https.locked && h("div", { class: "buttons" }, buttons),
  );
}
