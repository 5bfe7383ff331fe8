// Starts the player on an offline page, and answers its requests from what the page holds.

import { ServerRefusal } from "player/api_client.js";
import { one } from "player/dom.js";
import { createPlayer } from "player/player.js";
import { spotNamed } from "player/tooltip.js";

/** @import { Enlargement, Frame, FramesReply, FramesRequest, OfflineRun, Viewport } from "protocol" */

/** @param {string} name of one of the scripts that export/offline.py has packed */
function unpacked(name) {
  const text = atob(one(document, `script#${name}`).textContent ?? "");
  const bytes = new Uint8Array(text.length).map((_, k) => text.charCodeAt(k));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).text();
}

/** @type {OfflineRun} */
const run = JSON.parse(await unpacked("recording"));

/** @type {Record<string, Promise<{ pieces: string[], texts: number[][] }>>} */
const stores = {};

/** @param {string} kind @param {number} number what export/offline_assets.py gave for the value */
async function stored(kind, number) {
  stores[kind] ??= unpacked(kind).then(JSON.parse);
  const { pieces, texts } = await stores[kind];
  return JSON.parse(texts[number].map((k) => pieces[k]).join('"'));
}

/** @param {string} at @param {string} name a figure and any part of it, or "details" */
async function asset(at, name) {
  const number = run.assets[at][name];
  if (number === undefined) throw new ServerRefusal(run.setup.labels.not_recorded);
  return stored(name.split(" ")[0], number);
}

/** The Gantt chart is never made smaller than it was laid out, if the phone's would fit.
 * @param {Frame} frame @param {FramesRequest["sizes"]} sizes @returns {Promise<Frame>}
 */
async function withFigures(frame, sizes) {
  const k = run.frames.indexOf(frame);
  /** @type {Frame["figures"]} */
  const figures = {};
  for (const [name, numbers] of Object.entries(run.figures)) {
    figures[name] = await stored("pictures", numbers[k]);
  }
  const [width, height] = sizes.gantt ?? [Infinity, Infinity];
  if (figures.gantt.width > width || figures.gantt.height > height) {
    figures.gantt = await stored("pictures", run.phone_gantt[k]);
  }
  return { ...frame, figures };
}

/** @param {FramesRequest} request @returns {Promise<FramesReply>} */
async function frames({ at, goal, last_move, sizes }) {
  const find = (/** @type {string} */ name) => run.frames.find(({ names }) => names.includes(name));
  const frame = find(goal) ?? find(at) ?? run.frames[0];
  const nearby = [frame, find(frame.moves[last_move]) ?? frame];
  const steps = 1 + Math.max(...run.frames.map(({ index }) => index));
  const drawn = await Promise.all(nearby.map((each) => withFigures(each, sizes)));
  return { id: frame.id, frames: drawn, steps };
}

/** @param {{ at: string, figure: string, viewport: Viewport }} request @returns {Promise<Enlargement>} */
async function enlarge({ at, figure, viewport: { part, find } }) {
  const names = Object.keys(run.assets[at]).filter((name) => name.startsWith(figure));
  for (const name of find ? names : []) {
    const enlargement = await asset(at, name);
    if (spotNamed(enlargement.sheets[0].picture.spots, find)) return enlargement;
  }
  return asset(at, names.includes(`${figure} ${part}`) ? `${figure} ${part}` : figure);
}

/** @type {Record<string, (request: any) => unknown>} */
const ROUTES = { frames, enlarge, details: ({ at }) => asset(at, "details") };

createPlayer(one(document, "#player"), run.setup, {
  ask: async (route, request) => ROUTES[route](request),
  async loadPlotly() {
    const textContent = await unpacked("plotly");
    document.head.append(Object.assign(document.createElement("script"), { textContent }));
  },
  onMove(at) {
    // In a notebook the page has no address of its own.
    if (location.protocol !== "about:") history.replaceState(null, "", `#${at}`);
  },
  onOffer() {},
}).goTo(location.hash.slice(1) || run.frames[0].id);
