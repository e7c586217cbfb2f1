// Playing a stored transmission.
import { toast } from "./toast.js";

/** @param {HTMLAudioElement} player */
export function playOrSayWhyNot(player) {
  player.play().catch((/** @type {DOMException} */ failure) => {
    if (failure.name === "AbortError") {
      return; // another clip took over
    }
    const isRefused = failure.name === "NotAllowedError";
    toast(
      isRefused
        ? "The browser would not play it. Tap it again."
        : "That audio cannot be played. It may have been removed.",
    );
  });
}
