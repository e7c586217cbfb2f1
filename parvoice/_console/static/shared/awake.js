// Keeping this screen lit, and its page running. A browser offers both only over HTTPS, or on parvoice's own computer.

/** @type {WakeLockSentinel | null} */
let lock = null;
let isAsking = false;

export function staysAwake() {
  return lock !== null && !lock.released;
}

/** A browser takes the lock back whenever the page is out of sight, and Safari gives it only after a touch. */
async function keepLit() {
  if (staysAwake() || isAsking || document.hidden || !navigator.wakeLock) {
    return;
  }
  isAsking = true;
  lock = await navigator.wakeLock.request("screen").catch(() => null); // the list of screens says so
  isAsking = false;
}

document.addEventListener("visibilitychange", keepLit);
addEventListener("pointerup", keepLit, { capture: true });
keepLit();

// Chrome does not freeze a background tab that holds a lock.
navigator.locks?.request("parvoice", { mode: "shared" }, () => new Promise(() => {}));
