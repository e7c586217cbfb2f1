// Talking to parvoice. A failure is an Error whose message can be shown to a person.
import { toast } from "./toast.js";

const SILENT_MS = 4000;
const RETRY_MS = 1000;
// A browser has six connections to one server, for all its tabs together. If six boards kept theirs, every act would
// wait for ever, and in silence. So a board that has company gives its own up this often, and queues for another.
const TURN_MS = 1000;

/** @typedef {Record<string, string | number | null | undefined>} Query */

/** parvoice answered, and said no. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {{error?: string, message?: string, field?: string, clashes?: number[]} | null} answer
   */
  constructor(status, answer) {
    super(answer?.message ?? answer?.error ?? `parvoice could not do this (error ${status})`);
    this.needsKey = status === 401;
    /** The name of the field that is wrong, if one is. */
    this.field = answer?.field;
    /** The acts of other screens that it would have undone. */
    this.clashes = answer?.clashes ?? [];
  }
}

/** Who is at this screen, for the log. */
export function operator() {
  return localStorage.getItem("operator") ?? "";
}

/** @param {string} name */
export function setOperator(name) {
  localStorage.setItem("operator", name);
}

/**
 * @param {string} path
 * @param {Query} query what is null or undefined is left out
 */
export function address(path, query) {
  const given = Object.entries(query).filter(([, value]) => value !== null && value !== undefined);
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return search ? `${path}?${search}` : path;
}

/**
 * Any request whose answer is JSON, such as the upload of a file.
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<any>}
 */
export async function request(path, options = {}) {
  let response;
  try {
    response = await fetch(path, options);
  } catch {
    throw new Error(`parvoice did not answer${options.method ? ", so check whether this was done" : ""}`);
  }
  const answer = await response.json().catch(() => null);
  if (!response.ok || answer === null) {
    throw new Refusal(response.status, answer);
  }
  return answer;
}

/**
 * @param {string} path
 * @param {Query} [query]
 */
export function get(path, query = {}) {
  return request(address(path, query));
}

/**
 * The body gains `by`, the name of whoever is at this screen.
 * @param {string} path
 * @param {object} body
 */
export async function post(path, body) {
  const answer = await request(path, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ ...body, by: operator() || "console" }),
  });
  if (answer.saved === false) {
    toast("Done, but NOT SAVED: the log cannot be written.");
  }
  return answer;
}

/**
 * Follow a stream of JSON messages, and reconnect for ever. One that goes quiet counts as lost.
 * @param {string} path
 * @param {(message: any) => void} onMessage
 * @param {() => void} onLost
 * @returns {() => void} what stops it
 */
export function watch(path, onMessage, onLost) {
  /** @type {EventSource | undefined} */
  let stream;
  let timer = 0;
  let isStopped = false;
  let hasCompany = false;
  const otherTabs = new BroadcastChannel("streams");
  otherTabs.onmessage = () => {
    hasCompany = true;
  };

  /** @param {number} ms */
  function reconnectUnlessHeardIn(ms) {
    clearTimeout(timer);
    if (isStopped) {
      return; // by the handler that has just run
    }
    timer = setTimeout(() => {
      connect();
      onLost();
    }, ms);
  }

  /** @param {number} heardSince */
  function takeTurns(heardSince) {
    if (isStopped) {
      return;
    }
    otherTabs.postMessage("here");
    if (hasCompany && performance.now() - heardSince > TURN_MS) {
      hasCompany = false;
      connect();
    }
  }

  function connect() {
    stream?.close();
    stream = new EventSource(path);
    /** @type {number | undefined} */
    let heardSince;
    stream.onmessage = (message) => {
      // A page that cannot draw a message is out of date too, so the wait starts again only afterwards.
      onMessage(JSON.parse(message.data));
      reconnectUnlessHeardIn(SILENT_MS);
      heardSince ??= performance.now();
      takeTurns(heardSince);
    };
    stream.onerror = () => {
      onLost();
      reconnectUnlessHeardIn(RETRY_MS);
    };
    reconnectUnlessHeardIn(SILENT_MS);
  }

  connect();
  return () => {
    isStopped = true;
    clearTimeout(timer);
    stream?.close();
    otherTabs.close();
  };
}
