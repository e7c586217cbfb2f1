// Talking to parvoice.
import { toast } from "./dom.js";

const SILENT_MS = 4000;

export async function post(path, body) {
  const response = await fetch(path, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ ...body, by: localStorage.operator || "console" }),
  }).catch(() => Promise.reject(new Error("parvoice did not answer, so check whether this was done")));
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  if (!answer.saved) toast("Done, but NOT SAVED: the log cannot be written.");
}

export const send = (type, fields = {}) => post("/api/actions", { type, ...fields });
export const act = (type, fields) => send(type, fields).catch((error) => toast(`Not done: ${error.message}`));
export const get = (path, query) => fetch(`${path}?${new URLSearchParams(query)}`).then((r) => (r.ok ? r.json() : Promise.reject(r)));

// Every message is a whole board, so a page that reconnects has caught up with the first.
export function watch(onBoard, onLost) {
  let stream, timer;
  const expect = (ms) => {
    clearTimeout(timer);
    timer = setTimeout(() => (onLost(), connect()), ms);
  };
  function connect() {
    stream?.close();
    stream = new EventSource("/console/stream");
    stream.onmessage = (message) => (expect(SILENT_MS), onBoard(JSON.parse(message.data)));
    stream.onerror = () => (onLost(), expect(1000));
    expect(SILENT_MS);
  }
  connect();
}
