// A control that has just come, or moved, to where another one was ignores taps for a moment: they were not meant for it.
// That holds for a menu that opens over a tile, for the tile when the menu closes, and for a row that pushes in.

export const SETTLING_MS = 500;
const CONTROLS = "button:not([data-never-waits]), a[href], input[type=checkbox], input[type=radio]";

/** @type {Map<Element, number>} each with the timer that will free it */
const unsettled = new Map();
let isChanging = false;
let pressBeganTooSoon = false;

/** @param {Element} control */
export function isUnsettled(control) {
  return unsettled.has(control);
}

/** Where each control is that a finger can reach. A tick box is as large as its label. */
function places() {
  const controls = [...(document.querySelector("dialog[open]") ?? document).querySelectorAll(CONTROLS)];
  return new Map(controls.map((each) => [each, (each.closest("label") ?? each).getBoundingClientRect()]));
}

/**
 * @param {DOMRect} one
 * @param {DOMRect} other
 */
function overlap(one, other) {
  return one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
}

/**
 * @param {Element} control
 * @param {DOMRect} place
 * @param {Map<Element, DOMRect>} before
 */
function tookAnothersPlace(control, place, before) {
  const was = before.get(control);
  if (was && was.x === place.x && was.y === place.y) {
    return false;
  }
  return [...before].some(([other, itsPlace]) => other !== control && overlap(place, itsPlace));
}

/** @param {Element} control */
function unsettle(control) {
  clearTimeout(unsettled.get(control));
  const timer = setTimeout(() => {
    unsettled.delete(control);
    control.removeAttribute("aria-disabled");
  }, SETTLING_MS);
  unsettled.set(control, timer);
  control.setAttribute("aria-disabled", "true");
}

/**
 * Make any change to the page through this.
 * @param {() => void} change
 */
export function steadily(change) {
  if (isChanging) {
    change(); // it is part of a larger one
    return;
  }
  const before = places();
  isChanging = true;
  try {
    change();
  } finally {
    isChanging = false;
  }
  for (const [control, place] of places()) {
    if (tookAnothersPlace(control, place, before)) {
      unsettle(control);
    }
  }
}

/** @param {Event} event */
export function isOnUnsettled({ target }) {
  const control = target instanceof Element && (target.closest("label")?.control ?? target.closest(CONTROLS));
  return control ? unsettled.has(control) : false;
}

/** @param {PointerEvent} event */
function ignoreIfTooSoon(event) {
  const isByKey = event.isTrusted && !event.pointerType; // the focus moves with its control, so a key cannot miss
  if (!isByKey && (pressBeganTooSoon || isOnUnsettled(event))) {
    event.stopPropagation();
    event.preventDefault();
  }
  pressBeganTooSoon = false;
}

/** @param {PointerEvent} event */
function notePress(event) {
  pressBeganTooSoon = isOnUnsettled(event);
}

addEventListener("pointerdown", notePress, { capture: true });
addEventListener("click", ignoreIfTooSoon, { capture: true });
