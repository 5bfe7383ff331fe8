// Puts figures and pieces of HTML into their places. The player, Practice and the Check page each
// have their own markup, and one of these behind it.

import { all } from "player/dom.js";
import { isDark, plotly } from "player/plots.js";
import { createPointing } from "player/pointing.js";
import { createStage } from "player/stage.js";

/** @import { Frame, Setup, Spot } from "player/protocol.js" */
/** @typedef {Pick<Frame, "figures" | "groups" | "slots">} Content */

const SETTLING_MS = 250; // for the page to follow a change of the system's theme

/**
 * @param {HTMLElement} root
 * @param {Setup} setup
 * @param {(spot: Spot, figure: string) => void} onChoose
 */
export function createDisplay(root, setup, onChoose) {
  const stages = all(root, "figure").map((figure) => createStage(figure, setup.dark));
  const pointing = createPointing(root, stages, onChoose);
  /** @type {Map<HTMLElement, string>} */
  const filled = new Map();
  /** @type {Content | undefined} */
  let content;
  let dark = isDark(root);
  let drawing = 0;
  let whenDrawn = () => {};

  /**
   * Unchanged content is left alone, so that a screen reader does not say it again.
   * @param {HTMLElement} element
   * @param {string} html
   */
  function fill(element, html) {
    if (filled.get(element) === html) return;
    filled.set(element, html);
    element.innerHTML = html;
  }

  const inSight = () =>
    plotly() && !root.matches(".enlarged") ? stages.filter((stage) => stage.isSeen()) : [];

  /** @param {Content} wanted */
  const unready = ({ figures }) => inSight().filter((each) => !each.has(figures[each.name], dark));

  /**
   * One at a time, so that no paint and no click waits for several.
   * @param {Content} wanted
   * @returns {boolean} whether there was a figure left to draw
   */
  function drawOne(wanted) {
    const [stage] = unready(wanted);
    stage?.prepare(wanted.figures[stage.name], dark);
    return Boolean(stage);
  }

  function drawFigures() {
    if (content) drawOne(content);
    showFigures();
  }

  /** Show all that is ready, and come back for the rest after the next paint. */
  function showFigures() {
    cancelAnimationFrame(drawing);
    if (!content) return;
    const { figures, groups } = content;
    const later = unready(content);
    for (const stage of inSight()) {
      if (!later.includes(stage)) stage.show(figures[stage.name], dark);
    }
    if (later.length) {
      drawing = requestAnimationFrame(drawFigures);
      return;
    }
    pointing.update(groups);
    whenDrawn();
  }

  // A hidden figure is not drawn, so it must be once it comes into sight.
  const sizer = new ResizeObserver(() => {
    cancelAnimationFrame(drawing);
    drawing = requestAnimationFrame(drawFigures);
  });
  for (const stage of stages) sizer.observe(stage.element);

  const theme = matchMedia("(prefers-color-scheme: dark)");
  function retheme() {
    setTimeout(() => {
      dark = isDark(root);
      drawFigures();
    }, SETTLING_MS);
  }
  theme.addEventListener("change", retheme);

  return {
    stages,
    fill,
    pick: pointing.pick,
    redraw: drawFigures,
    prepare: drawOne,

    /**
     * @param {Content} wanted
     * @param {() => void} [then] called once the figures are drawn too
     */
    show(wanted, then = () => {}) {
      if (wanted !== content) pointing.hideHint();
      [content, whenDrawn] = [wanted, then];
      // Plotly makes the browser lay out the page, which is cheap while nothing else has changed.
      drawOne(wanted);
      for (const slot of all(root, "[data-slot]")) {
        fill(slot, wanted.slots[slot.dataset.slot ?? ""]);
      }
      for (const stage of stages)
        stage.element.setAttribute("aria-label", wanted.figures[stage.name].alt);
      showFigures();
    },

    close() {
      content = undefined;
      sizer.disconnect();
      theme.removeEventListener("change", retheme);
      for (const part of [pointing, ...stages]) part.close();
    },
  };
}
