// The page's address keeps what the screen is showing, so that a reload comes back to it.
import { address } from "../shared/api.js";
import { state } from "./state.js";

const asLoaded = new URLSearchParams(location.search);
const SETTLED_MS = 200; // a browser allows only so many changes of address, and the slider makes many
let wanted = "";
let timer = 0;

/** @param {string} name */
function numberNamed(name) {
  const value = Number.parseFloat(asLoaded.get(name) ?? "");
  return value >= 0 ? value : undefined;
}

/** When the page was loaded: its live incident, the one that it was looking back at, and the moment. */
export function inTheAddress() {
  return { incident: numberNamed("incident") || undefined, replay: numberNamed("replay"), at: numberNamed("at") };
}

export function keepInTheAddress() {
  const { latest, past } = state;
  const incident = latest?.live && latest.live.incidents.length > 1 ? latest.live.incident : null;
  const next = address(location.pathname, { incident, replay: past?.incident, at: past?.at.toFixed(3) });
  if (next === wanted) {
    return;
  }
  wanted = next;
  clearTimeout(timer);
  const write = () => history.replaceState(null, "", wanted);
  if (past) {
    timer = setTimeout(write, SETTLED_MS);
  } else {
    write();
  }
}
