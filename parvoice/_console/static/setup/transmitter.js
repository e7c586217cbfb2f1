// Transmitting: how the radio is keyed, and a radio check.
import { problem } from "../pages/notes.js";
import { get } from "../shared/api.js";
import { askFirst, form, menu } from "../shared/dialogs.js";
import { button, h, joined } from "../shared/dom.js";
import { choice, flag, text } from "../shared/fields.js";
import { toastFailure } from "../shared/toast.js";
import { sentence } from "../shared/words.js";
import { lockedNote } from "./parts.js";
import { change } from "./state.js";

/**
 * @typedef {object} Transmitter
 * @property {string | null} ptt as the flag has it
 * @property {string | null} radio_output
 * @property {string | null} busy
 * @property {string | null} talk_permit
 * @property {number} lead
 * @property {string | null} fault
 * @property {boolean} is_ready
 * @property {boolean} is_busy
 * @property {"asked" | "sent" | "heard_back" | "refused" | "failed" | null} check how the last radio check went
 * @property {boolean} has_piper
 * @property {boolean} locked
 */
/** @typedef {import("../shared/fields.js").Option} Option */
/** @typedef {{outputs: string[], ports: Option[], inputs: Record<string, string[]>}} Found */

/** @type {Record<string, {title: string, address?: string, example?: string}>} */
const METHODS = {
  rts: { title: "A serial cable's RTS line", address: "Serial port", example: "COM3" },
  dtr: { title: "A serial cable's DTR line", address: "Serial port", example: "COM3" },
  cm108: { title: "A CM108 or AIOC sound adapter", address: "Device", example: "/dev/hidraw0" },
  rigctld: { title: "Hamlib's rigctld", address: "Its address", example: "127.0.0.1:4532" },
  vox: { title: "VOX: the sound keys the radio" },
};
const LEADS_S = [0.1, 0.3, 0.5, 0.8, 1.2];
const CHECKS = {
  asked: "Waiting for a clear channel…",
  sent: "It was sent. Did a portable radio hear all of “Accountability, radio check”? If its start was cut off, choose a longer wait.",
  heard_back: "✔ It was sent, and parvoice heard it come back.",
  refused: "The radio was keyed, but the system did not grant the channel.",
  failed: "It was not sent. The channel may never have been clear.",
};

/** @param {string | null} ptt */
function partsOf(ptt) {
  const [, minus = "", method = "", address = ""] = /^(-?)(\w+):?(.*)$/.exec(ptt ?? "") ?? [];
  return { isInverted: minus === "-", method: method.toLowerCase(), address };
}

/** @param {string[]} lines */
function lineOptions(lines) {
  const both = lines.flatMap((line) => [
    { value: line, label: line.toUpperCase() },
    { value: `-${line}`, label: `${line.toUpperCase()}, inverted` },
  ]);
  return [{ value: "", label: "None" }, ...both];
}

/**
 * The one in use is listed even if it is unplugged, or too busy to be listed.
 * @param {string[]} found
 * @param {string | null} inUse
 */
function outputOptions(found, inUse) {
  const names = [...new Set([...found, ...(inUse ? [inUse] : [])])];
  return [...names.map((name) => ({ value: name, label: name })), { value: "", label: "The computer's usual output" }];
}

/**
 * @param {string} method
 * @param {Transmitter} now
 * @param {Found} found
 */
function details(method, now, found) {
  const { title, address, example } = METHODS[method];
  const before = partsOf(now.ptt);
  const isSame = before.method === method;
  const isSerial = method === "rts" || method === "dtr";
  const offered = isSerial ? found.ports[0]?.value : example;
  const ports = isSerial && found.ports.length ? ` (found: ${found.ports.map((port) => port.value).join(", ")})` : "";
  const lines = lineOptions(found.inputs[method]);
  const leads = [...new Set([...LEADS_S, now.lead])].sort((one, other) => one - other);
  const fields = [
    address &&
      text("address", address + ports, {
        value: (isSame && before.address) || offered,
        placeholder: example,
        required: true,
      }),
    isSerial && flag("inverted", "The line is inverted", isSame && before.isInverted),
    choice(
      "radio_output",
      "The sound output that feeds the radio",
      outputOptions(found.outputs, now.radio_output),
      now.ptt ? now.radio_output : found.outputs[0],
    ),
    lines.length > 1 && choice("busy", "Busy line (on while the channel is in use)", lines, isSame ? now.busy : ""),
    lines.length > 1 &&
      choice("talk_permit", "Talk-permit line (on once the channel is granted)", lines, isSame ? now.talk_permit : ""),
    choice(
      "lead",
      "The wait from keying to speaking",
      leads.map((seconds) => ({ value: String(seconds), label: `${seconds} s` })),
      String(now.lead),
    ),
  ].filter((field) => typeof field === "object");
  form(title, fields, "Save", ({ address: given, inverted, lead, ...rest }) => {
    const ptt = `${inverted ? "-" : ""}${joined([method, given], ":")}`;
    return change("transmitter", { ptt, lead: Number(lead), ...rest });
  });
}

/** @param {Transmitter} now */
async function chooseMethod(now) {
  /** @type {Found} */
  const found = await get("/setup/transmitters");
  const entries = Object.entries(METHODS).map(([method, { title }]) => ({
    label: title,
    run: () => details(method, now, found),
  }));
  menu("How is the radio keyed?", "The owner of the radio system must first allow automatic transmitting.", entries);
}

function radioCheck() {
  const send = () => change("radio-check").catch(toastFailure);
  askFirst("Send a radio check?", "It goes out on the air, on the channel that the radio is set to.", "Send it", send);
}

/** @param {Transmitter} now */
function inUse(now) {
  const { method, address } = partsOf(now.ptt);
  const state = now.is_busy ? "The radio says that the channel is busy." : "✔ It answers, and the key is released.";
  const status = now.check ? CHECKS[now.check] : state;
  return [
    h(
      "p",
      { "data-key": "how" },
      h("strong", {}, joined([METHODS[method]?.title ?? method, address, now.radio_output])),
    ),
    problem("It cannot transmit. parvoice still listens.", now.fault && sentence(now.fault)),
    h("p", { role: "status", "data-key": "check" }, now.is_ready ? status : !now.fault && "Opening it…"),
    !now.has_piper &&
      h(
        "p",
        { class: "soft", "data-key": "piper" },
        "For a digital channel, the manual says how to add a clearer voice.",
      ),
  ];
}

/** @param {Transmitter} now */
export function transmitter(now) {
  const why = "With a radio to speak on, parvoice can call a PAR by itself, whenever you switch Hands-free on.";
  const choose = () => chooseMethod(now).catch(toastFailure);
  const remove = () => change("transmitter", {}).catch(toastFailure);
  return h(
    "section",
    { class: "card stack", "data-key": "transmitter", "aria-label": "Transmitting" },
    h("h3", {}, "Transmitting (optional)"),
    lockedNote(now.locked),
    now.ptt ? inUse(now) : h("p", { "data-key": "why" }, why),
    h(
      "div",
      { class: "buttons", "data-key": "buttons" },
      now.ptt && button("Send a radio check", radioCheck, { disabled: !now.is_ready }),
      !now.locked && button(now.ptt ? "Change the keying" : "Set up transmitting", choose),
      !now.locked && now.ptt && button("Do not transmit", remove),
    ),
  );
}
