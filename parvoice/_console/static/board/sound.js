// The page's own alarms, and playing a transmission.
import { byId } from "../shared/dom.js";
import { playOrSayWhyNot } from "../shared/playing.js";
import { reportScreen, worry } from "../shared/screen.js";
import { isSilenced } from "../shared/speaker.js";
import { soundMostUrgent } from "../shared/tones.js";
import { incidents, state } from "./state.js";

/** On any incident, whichever is on the screen. */
function wanted() {
  if (!state.latest?.live) {
    return [];
  }
  if (state.lost) {
    return ["alarm"];
  }
  return incidents().flatMap((each) => [
    each.sound,
    each.clock.state === "due" && !each.timer.put_off_s ? "due" : null,
  ]);
}

/** Call it often: each tone keeps its own pace. */
export function soundAlarms() {
  soundMostUrgent(wanted());
  reportScreen(!state.lost);
  const isLive = Boolean(state.latest?.live);
  const others = byId("screens-off");
  byId("sound-off").hidden = !(isLive && isSilenced());
  others.hidden = !(isLive && worry() && !isSilenced());
  if (others.textContent !== worry()) {
    others.textContent = worry();
  }
}

/** @param {string | null | undefined} clip */
export function play(clip) {
  if (clip) {
    const player = byId("clip", HTMLAudioElement);
    player.src = `/api/clips/${clip}`;
    playOrSayWhyNot(player);
  }
}

/** Stop the transmission that is playing. */
export function hush() {
  byId("clip", HTMLAudioElement).pause();
}
