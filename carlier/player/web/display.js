// Puts figures and pieces of HTML into their places. The player, Practice and the Check page each
// have their own markup, and one of these behind it.

import { all } from "player/dom.js";
import { createFigurePlot } from "player/figure_plot.js";
import { createHighlighter } from "player/highlight.js";
import { isDark, plotly } from "player/plotly_loader.js";

/** @import { Frame, Setup, Hotspot } from "player/protocol.js" */
/** @typedef {Pick<Frame, "figures" | "groups" | "slots">} Content */

const SETTLING_MS = 250; // for the page to follow a change of the system's theme

/**
 * @param {HTMLElement} root
 * @param {Setup} setup
 * @param {(spot: Hotspot, figure: string) => void} onChoose
 */
export function createDisplay(root, setup, onChoose) {
  const plots = all(root, "figure").map((figure) => createFigurePlot(figure, setup.dark));
  const highlighter = createHighlighter(root, plots, onChoose);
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
    plotly() && !root.matches(".enlarged") ? plots.filter((plot) => plot.isSeen()) : [];

  /** @param {Content} wanted */
  const unready = ({ figures }) => inSight().filter((each) => !each.has(figures[each.name], dark));

  /**
   * One at a time, so that no paint and no click waits for several.
   * @param {Content} wanted
   * @returns {boolean} whether there was a figure left to draw
   */
  function drawOne(wanted) {
    const [plot] = unready(wanted);
    plot?.prepare(wanted.figures[plot.name], dark);
    return Boolean(plot);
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
    for (const plot of inSight()) {
      if (!later.includes(plot)) plot.show(figures[plot.name], dark);
    }
    if (later.length) {
      drawing = requestAnimationFrame(drawFigures);
      return;
    }
    highlighter.update(groups);
    whenDrawn();
  }

  // A hidden figure is not drawn, so it must be once it comes into sight.
  const sizer = new ResizeObserver(() => {
    cancelAnimationFrame(drawing);
    drawing = requestAnimationFrame(drawFigures);
  });
  for (const plot of plots) sizer.observe(plot.element);

  const theme = matchMedia("(prefers-color-scheme: dark)");
  function retheme() {
    setTimeout(() => {
      dark = isDark(root);
      drawFigures();
    }, SETTLING_MS);
  }
  theme.addEventListener("change", retheme);

  return {
    plots,
    fill,
    pick: highlighter.pick,
    redraw: drawFigures,
    prepare: drawOne,

    /**
     * @param {Content} wanted
     * @param {() => void} [then] called once the figures are drawn too
     */
    show(wanted, then = () => {}) {
      if (wanted !== content) highlighter.hideTooltip();
      [content, whenDrawn] = [wanted, then];
      // Plotly makes the browser lay out the page, which is cheap while nothing else has changed.
      drawOne(wanted);
      for (const slot of all(root, "[data-slot]")) {
        fill(slot, wanted.slots[slot.dataset.slot ?? ""]);
      }
      for (const plot of plots)
        plot.element.setAttribute("aria-label", wanted.figures[plot.name].alt);
      showFigures();
    },

    close() {
      content = undefined;
      sizer.disconnect();
      theme.removeEventListener("change", retheme);
      for (const part of [highlighter, ...plots]) part.close();
    },
  };
}
