// A beat for the alarms. Chrome runs the timers of a tab that has been out of sight for five minutes only once a
// minute, but leaves those of a worker alone.

const BEAT_MS = 250;

/** @param {() => void} run it is called at least four times a second */
export function onEachBeat(run) {
  const worker = new Worker("/static/shared/pulse-worker.js");
  const untilItBeats = setInterval(run, BEAT_MS); // for good, if it cannot be loaded
  worker.onmessage = () => {
    clearInterval(untilItBeats);
    run();
  };
}
