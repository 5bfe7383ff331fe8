// Animates a figure's change. Plotly has drawn the new step; its items are then moved from where the
// same keys were in the old one, and new things grow from their origins.

import { all } from "player/dom.js";
import { thingOf } from "player/tooltip.js";

/** @import { Parsed } from "player/plot_cropping.js" */

const DURATION_MS = 320;
const HEAD_START_MS = 16; // so that the very first picture has moved
const STILL = 0.3; // pixels

/** @typedef {(share: number) => void} Mover puts an element this share of the way, up to 1 */

/**
 * @param {HTMLElement} element the plot, with the new step drawn in it
 * @param {Parsed} before
 * @param {Parsed} after
 * @returns {(() => void) | undefined} if anything moves, a function that ends it at once
 */
export function animate(element, before, after) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return undefined;
  const movers = moversOf(element, placesIn(before), after);
  if (!movers.length) return undefined;

  const start = performance.now() - HEAD_START_MS;
  let frame = 0;
  function move() {
    const time = Math.min(1, (performance.now() - start) / DURATION_MS);
    const share = 1 - (1 - time) ** 2;
    for (const mover of movers) mover(share);
    element.classList.toggle("moving", time < 1);
    if (time < 1) frame = requestAnimationFrame(move);
  }
  move();
  return () => {
    cancelAnimationFrame(frame);
    for (const mover of movers) mover(1);
    element.classList.remove("moving");
  };
}

/** @param {HTMLElement} element @param {Map<string, number[][]>} was @param {Parsed} after */
function moversOf(element, was, after) {
  const known = new Set([...was.keys()].map(thingOf));
  const { keys } = after.figure;
  const { origins } = keys;

  /** @param {string} key @returns {number[] | undefined} */
  function originOf(key) {
    const piece = key.slice(0, key.lastIndexOf("."));
    return origins[piece] ?? (known.has(thingOf(key)) ? undefined : origins[thingOf(key)]);
  }

  /** @param {string} key @param {number[][]} points @returns {number[][]} where they start */
  function startOf(key, points) {
    const old = was.get(key);
    if (old?.length === points.length) return old;
    if (old) {
      const [from, to] = [middleOf(old), middleOf(points)];
      return points.map(([x, y]) => [x + from[0] - to[0], y + from[1] - to[1]]);
    }
    const origin = key ? originOf(key) : undefined;
    return origin ? points.map(() => origin) : points;
  }

  /** @param {HTMLElement} path @returns {Mover[]} */
  function shapeMover(path) {
    const k = Number(path.dataset.index);
    const batch = after.strokes[k];
    const starts = batch.map(({ points }, m) => startOf(keys.strokes[k][m], points));
    if (batch.every(({ points }, m) => isStill(starts[m], points))) return [];
    const drawn = path.getAttribute("d") ?? "";
    const at = (/** @type {number} */ share) =>
      batch.map(({ points, closed }, m) => {
        const way = points.map((to, n) => between(starts[m][n], to, share)).join("L");
        return closed ? `M${way}Z` : `M${way}`;
      });
    return [(share) => path.setAttribute("d", share < 1 ? at(share).join("") : drawn)];
  }

  /** @param {HTMLElement} text @param {number} k @returns {Mover[]} */
  function textMover(text, k) {
    const [{ x, y }] = after.figure.data;
    const [from] = startOf(keys.texts[k], [[x[k], y[k]]]);
    if (isStill([from], [[x[k], y[k]]])) return [];
    const away = [from[0] - x[k], from[1] - y[k]];
    return [
      (share) => {
        if (share < 1) text.setAttribute("transform", `translate(${between(away, [0, 0], share)})`);
        else text.removeAttribute("transform");
        // Words cannot grow with their box, so they come into view instead.
        if (!was.has(keys.texts[k])) text.style.fillOpacity = String(share ** 4);
      },
    ];
  }

  return [
    ...all(element, "path[data-index]").flatMap(shapeMover),
    ...all(element, ".textpoint text").flatMap(textMover),
  ];
}

/** @param {Parsed} plot @returns {Map<string, number[][]>} the points of each keyed item */
function placesIn({ figure, strokes }) {
  const places = new Map();
  const { keys } = figure;
  strokes.forEach((batch, k) => {
    for (const [m, { points }] of batch.entries()) places.set(keys.strokes[k][m], points);
  });
  const [{ x, y }] = figure.data;
  for (const [k, key] of keys.texts.entries()) places.set(key, [[x[k], y[k]]]);
  places.delete("");
  return places;
}

/** @param {number[]} from @param {number[]} to @param {number} share */
function between([x1, y1], [x2, y2], share) {
  return `${(x1 + (x2 - x1) * share).toFixed(1)},${(y1 + (y2 - y1) * share).toFixed(1)}`;
}

/** @param {number[][]} from @param {number[][]} to */
function isStill(from, to) {
  return from.every(([x, y], k) => Math.abs(x - to[k][0]) + Math.abs(y - to[k][1]) < STILL);
}

/** @param {number[][]} points */
function middleOf(points) {
  return [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
}
