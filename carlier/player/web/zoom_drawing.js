// Draws what the camera sees of an enlarged figure, with its legend and its overview.

import { all, one } from "player/dom.js";
import { createMinimap } from "player/minimap.js";
import { cropped, parsePlot } from "player/plot_cropping.js";
import { darkened, drawPlot, isDark, plotly } from "player/plotly_loader.js";

/** @import { Camera } from "player/zoom_camera.js" */
/** @import { Enlargement, Hotspot } from "player/protocol.js" */

/**
 * @param {HTMLElement} viewer
 * @param {Camera} camera
 * @param {Record<string, string>} dark
 * @param {(across: number, down: number) => void} onOverview
 */
export function createZoomDrawing(viewer, camera, dark, onOverview) {
  const port = one(viewer, ".port");
  const overview = createMinimap(one(viewer, ".minimap"), onOverview);
  const inTheme = (/** @type {string} */ json) => (isDark(viewer) ? darkened(json, dark) : json);
  /** @type {{ json: string, plot: import("player/plot_cropping.js").Parsed } | undefined} */
  let parsed;
  let legend = "";

  /** @param {number} unit */
  function drawLegend(unit) {
    const json = inTheme(camera.sheet().legend);
    if (legend === unit + json) return;
    legend = unit + json;
    const plot = parsePlot(json);
    const k = Math.min(unit, port.clientWidth / plot.figure.layout.width);
    const axis = (/** @type {number} */ value) => ({ at: value * k, side: 0 });
    const size = { width: port.clientWidth, height: Math.max(10, plot.figure.layout.height * k) };
    drawPlot(one(viewer, ".legend"), cropped(plot, [axis, axis], k, size));
  }

  /**
   * @param {Enlargement} whole
   * @param {Enlargement} shown the whole, or a part of it
   */
  function drawOverview(whole, shown) {
    const element = one(viewer, ".minimap");
    element.hidden = shown === whole && camera.isFitted();
    if (element.hidden) return;
    const [sheet] = whole.sheets;
    let frame = camera.inSight();
    if (shown !== whole) {
      const { spots } = sheet.picture;
      const holders = shown.trail.map((part) => spots.find((spot) => spot.opens === part));
      const [x, y, width, height] = holders.find(Boolean)?.box ?? [0, 0, sheet.width, sheet.height];
      frame = [x / sheet.width, y / sheet.height, width / sheet.width, height / sheet.height];
    }
    const room = { width: Math.max(130, port.clientWidth / 5), height: port.clientHeight / 3.5 };
    overview.show(sheet, inTheme(sheet.picture.plot), frame, room);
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
      const { picture } = camera.sheet();
      const json = inTheme(picture.plot);
      if (parsed?.json !== json) parsed = { json, plot: parsePlot(json) };
      const size = { width: port.clientWidth, height: port.clientHeight };
      drawPlot(one(port, ".plot"), cropped(parsed.plot, camera.axes(), camera.scale(), size));
      port.setAttribute("aria-label", picture.alt);
      drawLegend(unit);
      drawOverview(whole, shown);
      drawRing(chosen);
    },

    close() {
      for (const plot of all(viewer, ".js-plotly-plot")) plotly()?.purge(plot);
    },
  };
}
