// The alarm tones, which are the same on every page.
import { beep, isSilenced, wake } from "./speaker.js";

/** Most urgent first. A board's `sound` names one of these; `due` is for the countdown. */
const PATTERNS = [
  { name: "mayday", notes: [1320, 990, 1320, 990], every_s: 1 },
  { name: "emergency", notes: [1320, 1320, 1320], every_s: 2 },
  { name: "alarm", notes: [990, 990], every_s: 5 },
  { name: "due", notes: [880, 1175], every_s: 10 },
  { name: "question", notes: [740], every_s: 10 },
];
let last = { name: "", at_s: 0 };

/** For a button. No page can read the volume, so only a person can tell whether an alarm would be heard. */
export async function testAlarm() {
  await wake();
  beep([...PATTERNS[0].notes, ...PATTERNS[0].notes]);
}

/**
 * Sound the most urgent of these. Call it often: it keeps each pattern's own pace.
 * @param {(string | null)[]} names
 */
export function soundMostUrgent(names) {
  const pattern = PATTERNS.find((each) => names.includes(each.name));
  document.body.dataset.alarm = pattern?.name ?? "";
  const now_s = performance.now() / 1000;
  if (!pattern || isSilenced() || (last.name === pattern.name && now_s - last.at_s < pattern.every_s)) {
    return;
  }
  last = { name: pattern.name, at_s: now_s };
  beep(pattern.notes);
}
