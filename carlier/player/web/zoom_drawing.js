// Draws what the camera sees of an enlarged figure, with its legend and its overview.

import { all, one } from "player/dom.js";
import { cropped, parsePlot } from "player/plot_cropping.js";
import { darkened, drawPlot, isDark, plotly } from "player/plotly_loader.js";

/** @import { Camera } from "player/zoom_camera.js" */
/** @import { Enlargement, Hotspot } from "protocol" */

/**
 * @param {HTMLElement} viewer
 * @param {Camera} camera
 * @param {Record<string, string>} dark
 * @param {(across: number, down: number) => void} onOverview with a point in shares of the figure
 */
export function createZoomDrawing(viewer, camera, dark, onOverview) {
  const port = one(viewer, ".port");
  const minimap = one(viewer, ".minimap");
  const inTheme = (/** @type {string} */ json) => (isDark(viewer) ? darkened(json, dark) : json);
  /** @type {{ json: string, plot: import("player/plot_cropping.js").Parsed } | undefined} */
  let parsed;
  const drawn = new Map();

  /** @param {PointerEvent} event */
  function chooseInOverview({ clientX, clientY, pointerId, type }) {
    if (type === "pointerdown") minimap.setPointerCapture(pointerId);
    if (!minimap.hasPointerCapture(pointerId)) return;
    const box = minimap.getBoundingClientRect();
    onOverview((clientX - box.x) / box.width, (clientY - box.y) / box.height);
  }
  minimap.onpointerdown = minimap.onpointermove = chooseInOverview;

  /**
   * Draw all of a plot, unless the element shows it so already.
   * @param {HTMLElement} element
   * @param {string} json
   * @param {(size: { width: number, height: number }) => number} scaleFor
   */
  function drawWhole(element, json, scaleFor) {
    const facts = [port.clientWidth, port.clientHeight, isDark(viewer), json].join();
    if (drawn.get(element) === facts) return;
    drawn.set(element, facts);
    const plot = parsePlot(inTheme(json));
    const { layout } = plot.figure;
    const k = scaleFor(layout);
    const axis = (/** @type {number} */ value) => ({ at: value * k, side: 0 });
    const size = { width: layout.width * k, height: Math.max(10, layout.height * k) };
    drawPlot(element, cropped(plot, [axis, axis], k, size, !minimap.contains(element)));
  }

  /**
   * @param {Enlargement} whole
   * @param {Enlargement} shown the whole, or a part of it
   */
  function drawOverview(whole, shown) {
    minimap.hidden = shown === whole && camera.isFitted();
    if (minimap.hidden) return;
    const [sheet] = whole.sheets;
    let frame = camera.inSight();
    if (shown !== whole) {
      const { spots } = sheet.picture;
      const holders = shown.trail.map((part) => spots.find((spot) => spot.opens === part));
      const [x, y, width, height] = holders.find(Boolean)?.box ?? [0, 0, sheet.width, sheet.height];
      frame = [x / sheet.width, y / sheet.height, width / sheet.width, height / sheet.height];
    }
    const room = [Math.max(130, port.clientWidth / 5), port.clientHeight / 3.5];
    const scale = Math.min(room[0] / sheet.width, room[1] / sheet.height);
    drawWhole(one(minimap, ".plot"), sheet.picture.plot, () => scale);
    const [left, top, width, height] = frame.map((share) => `${100 * share}%`);
    Object.assign(one(minimap, ".in-sight").style, { left, top, width, height });
  }

  /** @param {Hotspot | undefined} spot */
  function drawRing(spot) {
    const ring = one(viewer, ".ring");
    ring.hidden = !spot;
    if (!spot) return;
    const { x, y } = camera.placeOf(spot);
    const [width, height] = spot.box.slice(2).map((each) => `${each * camera.scale() + 14}px`);
    Object.assign(ring.style, { left: `${x}px`, top: `${y}px`, width, height });
  }

  return {
    /**
     * @param {Enlargement} whole
     * @param {Enlargement} shown
     * @param {Hotspot | undefined} chosen
     * @param {number} unit
     */
    draw(whole, shown, chosen, unit) {
      const { picture, legend } = camera.sheet();
      const json = inTheme(picture.plot);
      if (parsed?.json !== json) parsed = { json, plot: parsePlot(json) };
      const size = { width: port.clientWidth, height: port.clientHeight };
      drawPlot(one(port, ".plot"), cropped(parsed.plot, camera.axes(), camera.scale(), size));
      port.setAttribute("aria-label", picture.alt);
      drawWhole(one(viewer, ".legend"), legend, ({ width }) => Math.min(unit, size.width / width));
      drawOverview(whole, shown);
      drawRing(chosen);
    },

    close() {
      for (const plot of all(viewer, ".js-plotly-plot")) plotly()?.purge(plot);
    },
  };
}
