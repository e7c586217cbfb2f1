// Talking to parvoice. A failure is an Error whose message can be shown to a person.
import { toast } from "./toast.js";
import { isAWallTab } from "./wall.js";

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
  if (options.method && isAWallTab()) {
    throw new Refusal(403, { error: "this screen can only show the board" });
  }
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
