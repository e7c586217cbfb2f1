// The worker of pulse.js.
const WORKER_BEAT_MS = 250;

setInterval(() => postMessage(null), WORKER_BEAT_MS);
