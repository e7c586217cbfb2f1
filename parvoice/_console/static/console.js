// The console: the live board, or a board as it stood at a chosen moment.
import "./shared/theme.js";
import { inTheAddress, keepInTheAddress } from "./board/address.js";
import { drawAlarms } from "./board/alarms.js";
import { drawByHand } from "./board/by-hand.js";
import { connect, drawOffline } from "./board/connection.js";
import { drawControls } from "./board/controls.js";
import { drawDispatched } from "./board/dispatched.js";
import { drawTray } from "./board/drag.js";
import { drawEmergencies } from "./board/emergencies.js";
import { drawHeader } from "./board/header.js";
import { drawHorn } from "./board/horn.js";
import { drawIncidents } from "./board/incidents.js";
import { drawLog } from "./board/log.js";
import { drawOverview } from "./board/overview.js";
import { drawPrompt } from "./board/prompt.js";
import { drawQuestions } from "./board/questions.js";
import { drawReplay } from "./board/replay.js";
import { drawSearchDialog } from "./board/search.js";
import { soundAlarms } from "./board/sound.js";
import { drawSources } from "./board/sources.js";
import { liveNow, onRedraw, redraw, shown, state } from "./board/state.js";
import { drawUnits } from "./board/units.js";
import { askNameOnce } from "./shared/name.js";
import { onEachBeat } from "./shared/pulse.js";
import { steadily } from "./shared/steady.js";

const PARTS = [
  drawHorn,
  drawIncidents,
  drawHeader,
  drawEmergencies,
  drawOverview,
  drawAlarms,
  drawQuestions,
  drawPrompt,
  drawLog,
  drawByHand,
  drawReplay,
  drawControls,
  drawSources,
  drawSearchDialog,
  drawTray,
  drawDispatched,
  drawUnits, // last, as it fits itself into the room that the others leave
];
let drawnSecond = 0;

function draw() {
  soundAlarms();
  drawOffline();
  if (!state.latest) {
    return;
  }
  const board = shown();
  keepInTheAddress();
  drawnSecond = Math.floor(liveNow(state.latest));
  document.body.dataset.view = state.view;
  document.body.classList.toggle("replay", state.past !== null);
  for (const drawPart of PARTS) {
    drawPart(board);
  }
}

function tick() {
  soundAlarms();
  if (state.latest?.live && Math.floor(liveNow(state.latest)) !== drawnSecond) {
    redraw();
  }
}

onRedraw(() => steadily(draw));
addEventListener("resize", redraw);
onEachBeat(tick);
connect(inTheAddress().incident);
askNameOnce(redraw);
