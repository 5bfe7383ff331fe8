// Starts the player on an offline page, from the assets that export/offline.py put there.

import { ServerRefusal } from "player/api_client.js";
import { one } from "player/dom.js";
import { createPlayer } from "player/player.js";
import { spotNamed } from "player/tooltip.js";

const [WIDE, LEAST_SCALE, LEAST_HEIGHT] = [1180, 0.62, 560];

/** @param {string} name */
function unpacked(name) {
  const text = atob(one(document, `script#${name}`).textContent ?? "");
  const bytes = new Uint8Array(text.length).map((_, k) => text.charCodeAt(k));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).text();
}

/** @type {import("player/protocol.js").OfflineRun} */
const recording = JSON.parse(await unpacked("recording"));
for (const [name, pictures] of Object.entries(recording.figures)) {
  for (const [k, picture] of pictures.entries()) recording.frames[k].figures[name] = picture;
}
const start = recording.frames.find((frame) => `#${frame.id}` === location.hash);

/**
 * @param {string} at
 * @param {string} name
 */
async function asset(at, name) {
  const number = recording.assets[at][name];
  if (number === undefined) throw new ServerRefusal(recording.setup.labels.not_recorded);
  return JSON.parse(await unpacked(`asset-${number}`));
}

/**
 * What a server would answer, from the parts that the page holds.
 * @param {string} at
 * @param {string} figure
 * @param {import("player/protocol.js").Viewport} viewport
 * @returns {Promise<import("player/protocol.js").Enlargement>}
 */
async function storedEnlargement(at, figure, { part, find }) {
  const names = Object.keys(recording.assets[at]).filter((name) => name.startsWith(figure));
  for (const name of find ? names : []) {
    const enlargement = await asset(at, name);
    if (spotNamed(enlargement.sheets[0].picture.spots, find)) return enlargement;
  }
  return asset(at, names.includes(`${figure} ${part}`) ? `${figure} ${part}` : figure);
}

/**
 * In a notebook the page is in a frame, which it keeps as high as itself. Where the frame is only
 * a little too narrow for the three figures in a row, all is scaled down instead of being stacked.
 * @param {HTMLElement} frame
 */
function fitFrame(frame) {
  const holder = frame.parentElement ?? frame;
  function fit() {
    const scale = holder.clientWidth / WIDE;
    const isScaled = LEAST_SCALE <= scale && scale < 1;
    const height = Math.ceil(document.documentElement.getBoundingClientRect().height) + 1;
    frame.style.width = isScaled ? `${WIDE}px` : "100%";
    frame.style.scale = isScaled ? String(scale) : "";
    frame.style.height = `${Math.max(height, LEAST_HEIGHT)}px`;
    holder.style.height = `${frame.getBoundingClientRect().height}px`;
  }
  const sizer = new ResizeObserver(() => requestAnimationFrame(fit));
  for (const element of [holder, document.documentElement]) sizer.observe(element);
}

if (window.frameElement?.matches(".carlier-frame")) {
  fitFrame(/** @type {HTMLElement} */ (window.frameElement));
}

createPlayer(one(document, "#player"), recording.setup, {
  source: { frames: recording.frames },
  enlargement: storedEnlargement,
  details: (at) => asset(at, "details"),
  async loadPlotly() {
    const textContent = await unpacked("plotly");
    document.head.append(Object.assign(document.createElement("script"), { textContent }));
  },
  onMove(at) {
    // In a notebook the page has no address of its own.
    if (location.protocol !== "about:") history.replaceState(null, "", `#${at}`);
  },
}).goTo((start ?? recording.frames[0]).id);
