// The whole of an enlarged figure, small, in a corner, with a frame around what is in sight.

import { one } from "player/dom.js";
import { cropped, parsePlot } from "player/plot_cropping.js";
import { drawPlot } from "player/plotly_loader.js";

/** @import { ZoomLevel } from "player/protocol.js" */

/**
 * @param {HTMLElement} element
 * @param {(across: number, down: number) => void} onChoose in shares of the figure
 */
export function createMinimap(element, onChoose) {
  let drawn = "";

  /** @param {PointerEvent} event */
  function choose({ clientX, clientY }) {
    const box = element.getBoundingClientRect();
    onChoose((clientX - box.x) / box.width, (clientY - box.y) / box.height);
  }

  element.onpointerdown = (event) => {
    element.setPointerCapture(event.pointerId);
    choose(event);
  };
  element.onpointermove = (event) => element.hasPointerCapture(event.pointerId) && choose(event);

  return {
    /**
     * @param {ZoomLevel} sheet
     * @param {string} json its plot, in the theme's colours
     * @param {number[]} frame left, top, width and height, in shares of the sheet
     * @param {{ width: number, height: number }} room
     */
    show(sheet, json, frame, room) {
      const scale = Math.min(room.width / sheet.width, room.height / sheet.height);
      if (drawn !== scale + json) {
        drawn = scale + json;
        const size = { width: sheet.width * scale, height: sheet.height * scale };
        const axis = (/** @type {number} */ value) => ({ at: value * scale, side: 0 });
        drawPlot(one(element, ".plot"), cropped(parsePlot(json), [axis, axis], scale, size, false));
      }
      const [left, top, width, height] = frame.map((share) => `${100 * share}%`);
      Object.assign(one(element, ".in-sight").style, { left, top, width, height });
    },
  };
}
