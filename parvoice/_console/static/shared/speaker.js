// This screen's loudspeaker, kept able to sound. Browsers have several ways to fall silent without saying so.

const STUCK_MS = 1500;
const RESUME_MS = 2000;

if ("audioSession" in navigator) {
  // Or Silent Mode mutes an iPad's Web Audio, whose state still says that it is running.
  /** @type {{type: string}} */ (navigator.audioSession).type = "playback";
}

let audio = new AudioContext();
/** The context's own time, and when that last moved. */
let moved = { to: 0, at: performance.now() };
let isStuck = false;
let mayResume = false;
let resumedAt = 0;

/** It works only during or after a touch. */
export function wake() {
  mayResume = true;
  resumedAt = performance.now();
  return audio.resume().catch(() => {}); // `isSilenced` says so
}

function replaceContext() {
  audio.close().catch(() => {}); // it is being replaced anyway
  audio = new AudioContext();
  moved = { to: audio.currentTime, at: performance.now() };
}

/** Safari may never resume a context that it has interrupted, and only one made during a touch is sure to start. */
function onTouch() {
  if (audio.state !== "running" && audio.state !== "suspended") {
    replaceContext();
  }
  wake();
}

for (const event of ["pointerup", "click", "keydown"]) {
  addEventListener(event, onTouch, { capture: true });
}

/** On an iPad or an iPhone that is too old to play through it. */
export function mayBeInSilentMode() {
  return !("audioSession" in navigator) && navigator.maxTouchPoints > 1 && /Mac OS X/.test(navigator.userAgent);
}

/** After a screen lock, Safari's context may be interrupted; or may say that it runs, and stand still for good. */
function mend() {
  const now = performance.now();
  if (audio.state !== "running") {
    moved = { to: audio.currentTime, at: now };
    if (mayResume && now - resumedAt > RESUME_MS) {
      wake();
    }
  } else if (audio.currentTime !== moved.to) {
    moved = { to: audio.currentTime, at: now };
    isStuck = false;
  } else if (now - moved.at > STUCK_MS) {
    replaceContext();
    isStuck = true; // until the new one is seen to move
  }
}

/** Call it often. A browser stays silent until someone has touched the page. */
export function isSilenced() {
  mend();
  return audio.state !== "running" || isStuck;
}

/** @param {number[]} notes in hertz */
export function beep(notes) {
  for (const [index, frequency] of notes.entries()) {
    const tone = new OscillatorNode(audio, { frequency, type: "triangle" });
    tone.connect(new GainNode(audio, { gain: 0.4 })).connect(audio.destination);
    tone.start(audio.currentTime + index * 0.2);
    tone.stop(audio.currentTime + index * 0.2 + 0.16);
  }
}
