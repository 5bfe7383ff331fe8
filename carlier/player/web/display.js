// Puts figures and pieces of HTML into their places. The player, Practice and the Check page each
// have their own markup, and one of these behind it.

import { all, around, unitOf } from "player/dom.js";
import { createFigurePlot } from "player/figure_plot.js";
import { createHighlighter } from "player/highlight.js";
import { isDark, plotly } from "player/plotly_loader.js";

/** @import { Content, Frame, Setup, Hotspot } from "protocol" */

const SIZE_STEP = 10; // boxes are rounded down to this, so that similar windows share their frames
const RESIZE_MS = 120;
const SETTLING_MS = 250; // for the page to follow a change of the system's theme

/**
 * @param {HTMLElement} root
 * @param {Setup} setup
 * @param {(spot: Hotspot, figure: string) => void} onChoose
 * @param {() => void} onResize called when the figures' boxes have changed
 */
export function createDisplay(root, setup, onChoose, onResize) {
  const plots = all(root, "figure").map((figure) => createFigurePlot(figure, setup.dark));
  const highlighter = createHighlighter(root, plots, setup.terms, onChoose);
  /** @type {Map<HTMLElement, string>} */
  const filled = new Map();
  /** @type {(Content & Partial<Frame>) | undefined} */
  let content;
  let dark = isDark(root);
  let [drawing, resizing] = [0, 0];
  /** @type {Record<string, [number, number]>} */
  let sizes = {};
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
    plotly() && !root.dataset.enlarged ? plots.filter((plot) => plot.isSeen()) : [];

  /** @param {Content} wanted */
  const unready = ({ figures }) =>
    inSight()
      .filter((each) => !each.has(figures[each.name], dark))
      .sort((a, b) => figures[a.name].plot.length - figures[b.name].plot.length); // quickest first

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
    const { figures, groups, terms } = content;
    const later = unready(content);
    for (const plot of inSight()) {
      if (!later.includes(plot)) plot.show(figures[plot.name], dark);
    }
    if (later.length) {
      drawing = requestAnimationFrame(drawFigures);
      return;
    }
    highlighter.update(groups, terms ?? {});
    whenDrawn();
  }

  /** The box of each main figure, in its own units. One out of sight would take another's place. */
  function measure() {
    const main = plots.filter((plot) => plot.name !== "bounds");
    const seen = main.filter((plot) => plot.element.clientWidth);
    if (!seen.length) return sizes;
    const unit = unitOf(root) * SIZE_STEP;
    const side = (/** @type {number} */ pixels) =>
      SIZE_STEP * Math.max(10, Math.floor(pixels / unit));
    const boxes = main.map((plot) => {
      const { clientWidth, clientHeight } = (seen.includes(plot) ? plot : seen[0]).element;
      return [plot.name, [side(clientWidth), side(clientHeight)]];
    });
    return Object.fromEntries(boxes);
  }

  // A hidden figure is not drawn, so it must be once it comes into sight.
  const sizer = new ResizeObserver(() => {
    cancelAnimationFrame(drawing);
    drawing = requestAnimationFrame(drawFigures);
    clearTimeout(resizing);
    resizing = setTimeout(() => {
      const before = JSON.stringify(sizes);
      sizes = measure();
      if (JSON.stringify(sizes) !== before) onResize();
    }, RESIZE_MS);
  });
  for (const plot of plots) sizer.observe(plot.element);

  const theme = matchMedia("(prefers-color-scheme: dark)");
  theme.onchange = () =>
    setTimeout(() => {
      dark = isDark(root);
      drawFigures();
    }, SETTLING_MS);

  showTab(root, root.dataset.tab ?? "gantt");
  root.onchange = (event) => {
    const tab = /** @type {HTMLInputElement | null} */ (around(event, ".tabs input"));
    if (tab) showTab(root, tab.value);
  };
  sizes = measure();

  return {
    sizes: () => sizes,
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
      clearTimeout(resizing);
      sizer.disconnect();
      theme.onchange = null;
      for (const part of [highlighter, ...plots]) part.close();
    },
  };
}

/**
 * @param {HTMLElement} root
 * @param {string} name the figure that a small window shows
 */
export function showTab(root, name) {
  root.dataset.tab = name;
  for (const tab of root.querySelectorAll("input[name=figure]")) {
    if (tab instanceof HTMLInputElement) tab.checked = tab.value === name;
  }
}
