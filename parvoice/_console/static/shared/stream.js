// Following a stream of boards. The first message is a whole one, and each after it has only what has changed.
import { address } from "./api.js";
import { tab } from "./screen.js";

const SILENT_MS = 4000;
const RETRY_MS = 1000;
// A browser has six connections to one server, for all its tabs together. If six boards kept theirs, every act would
// wait for ever, and in silence. So a board that has company gives its own up this often, and queues for another.
const TURN_MS = 1000;
const RENEW_MS = 24 * 3600 * 1000; // connecting again renews the cookie

/**
 * The value with one part replaced. The old one is left as it was.
 * @param {any} value
 * @param {[(string | number)[], unknown]} change the way to the part, and what it becomes
 * @returns {any}
 */
function patched(value, [path, part]) {
  if (!path.length) {
    return part;
  }
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copy[path[0]] = patched(value[path[0]], [path.slice(1), part]);
  return copy;
}

/**
 * Follow a stream of JSON messages, and reconnect for ever. One that goes quiet counts as lost.
 * @param {string} path
 * @param {import("./api.js").Query} query
 * @param {(message: any) => void} onMessage
 * @param {() => void} onLost
 * @returns {() => void} what stops it
 */
export function watch(path, query, onMessage, onLost) {
  /** @type {EventSource | undefined} */
  let stream;
  let timer = 0;
  let isStopped = false;
  let hasCompany = false;
  /** The last whole message, and its name at the server. */
  let has = { name: "", message: /** @type {unknown} */ (null) };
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
    if (performance.now() - heardSince > (hasCompany ? TURN_MS : RENEW_MS)) {
      hasCompany = false;
      connect();
    }
  }

  function connect() {
    stream?.close();
    stream = new EventSource(address(path, { ...query, tab, since: has.name || null }));
    /** @type {number | undefined} */
    let heardSince;
    /** @param {MessageEvent} event */
    function take({ type, data, lastEventId }) {
      const sent = JSON.parse(data);
      has = { name: lastEventId, message: type === "patch" ? sent.reduce(patched, has.message) : sent };
      // A page that cannot draw a message is out of date too, so the wait starts again only afterwards.
      onMessage(has.message);
      reconnectUnlessHeardIn(SILENT_MS);
      heardSince ??= performance.now();
      takeTurns(heardSince);
    }
    stream.addEventListener("message", take);
    stream.addEventListener("patch", take);
    stream.onerror = () => {
      stream?.close(); // the browser would ask again for what has changed since an older message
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
