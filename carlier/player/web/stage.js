// One figure on screen. It has two Plotly plots: one in view, and one waiting in the wings, where
// the step most likely to come next is drawn while the student reads this one.

import { one } from "./dom.js";
import { showHint, spotAt } from "./hint.js";
import { drawPlot, plotly, themed } from "./plots.js";

/** @import { Frame, Setup, Spot } from "./protocol.js" */
/** @typedef {{ element: HTMLElement, json: string }} Plot */

/**
 * @param {HTMLElement} figure
 * @param {HTMLElement} root
 * @param {Setup} setup
 * @param {(spot: Spot, figure: string) => void} onChoose
 */
export function createStage(figure, root, setup, onChoose) {
  const name = figure.dataset.figure ?? "";
  const { width, height } = setup.panes[name];
  const stage = one(figure, ".stage");
  const wings = one(root, ".wings");
  const hint = one(root, ".hint");
  let shown = emptyPlot(stage);
  let spare = emptyPlot(wings);
  /** @type {Spot[]} */
  let spots = [];

  // A figure is drawn at the size it was laid out for, and scaled as a whole.
  const sizer = new ResizeObserver(([{ contentRect: room }]) => {
    const k = Math.min(room.width / width, room.height / height);
    const [x, y] = [(room.width - k * width) / 2, (room.height - k * height) / 2];
    stage.style.setProperty("--fit", `translate(${x}px, ${y}px) scale(${k})`);
  });
  sizer.observe(stage);

  /** @param {MouseEvent} event */
  function spotUnder({ clientX, clientY }) {
    const box = shown.element.getBoundingClientRect();
    const k = width / box.width;
    return spotAt(spots, (clientX - box.x) * k, (clientY - box.y) * k);
  }

  /** @param {MouseEvent} event */
  function point(event) {
    const spot = spotUnder(event);
    stage.style.cursor = spot?.goal || spot?.opens ? "pointer" : "";
    showHint(hint, spot, event);
  }

  stage.onpointermove = point;
  stage.onpointerdown = point;
  stage.onmouseleave = (event) => showHint(hint, undefined, event);
  stage.onclick = (event) => {
    const spot = spotUnder(event);
    if (spot) onChoose(spot, name);
  };

  return {
    /** @param {Frame} frame */
    show(frame) {
      const picture = frame.figures[name];
      stage.setAttribute("aria-label", picture.alt);
      if (!plotly() || root.matches(".enlarged")) return;
      const json = themed(picture.plot, root, setup.dark);
      if (shown.json !== json && spare.json === json) {
        [shown, spare] = [spare, shown];
        stage.append(shown.element);
        wings.append(spare.element);
      }
      redraw(shown, json);
      spots = picture.spots;
      stage.classList.remove("loading");
    },

    /** @param {Frame} frame */
    prepare(frame) {
      const json = themed(frame.figures[name].plot, root, setup.dark);
      if (plotly() && shown.json !== json && !root.matches(".enlarged")) redraw(spare, json);
    },

    close() {
      sizer.disconnect();
      for (const plot of [shown, spare]) plotly()?.purge(plot.element);
    },
  };
}

/**
 * @param {HTMLElement} parent
 * @returns {Plot}
 */
function emptyPlot(parent) {
  return { element: parent.appendChild(document.createElement("div")), json: "" };
}

/**
 * @param {Plot} plot
 * @param {string} json
 */
function redraw(plot, json) {
  if (plot.json === json) return;
  plot.json = json;
  drawPlot(plot.element, JSON.parse(json));
}
