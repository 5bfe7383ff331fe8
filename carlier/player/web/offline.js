// Starts the player on an offline page, from the parcels that export/offline.py put there.

import { one } from "./dom.js";
import { createPlayer } from "./player.js";

/** @param {string} name */
function unpacked(name) {
  const text = atob(one(document, `script#${name}`).textContent ?? "");
  const bytes = new Uint8Array(text.length).map((_, k) => text.charCodeAt(k));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).text();
}

/** @type {import("./protocol.js").Recording} */
const recording = JSON.parse(await unpacked("recording"));
const start = recording.frames.find((frame) => `#${frame.id}` === location.hash);

createPlayer(one(document, "#player"), recording.setup, {
  supply: { frames: recording.frames },
  async loadPlotly() {
    const textContent = await unpacked("plotly");
    document.head.append(Object.assign(document.createElement("script"), { textContent }));
  },
  onMove(at) {
    // In a notebook the page has no address of its own.
    if (location.protocol !== "about:") history.replaceState(null, "", `#${at}`);
  },
}).goTo((start ?? recording.frames[0]).id);
