// One figure on screen. Besides the Plotly plot in view it keeps two hidden ones: the step just
// left, and the one most likely to come next, which is drawn while the student reads this one.
// They differ only in opacity, since moving a plot makes the browser lay it out again.

import { animate } from "player/animation.js";
import { one } from "player/dom.js";
import { parsePlot } from "player/plot_cropping.js";
import { darkened, drawPlot, plotly } from "player/plotly_loader.js";

/** @import { Parsed } from "player/plot_cropping.js" */
/** @import { Picture } from "protocol" */
/** @typedef {{ element: HTMLElement, json: string, dark: boolean, parsed?: Parsed }} Plot */
/** @typedef {ReturnType<typeof createFigurePlot>} FigurePlot */

const HURRIED_MS = 400;

/**
 * @param {HTMLElement} figure
 * @param {Record<string, string>} colours of the dark theme
 */
export function createFigurePlot(figure, colours) {
  const element = one(figure, ".stage");
  const halos = one(element, ".halos");
  /** @type {Plot[]} the one in view, the one last in view, and the third */
  let plots = Array.from({ length: 3 }, () => {
    const plot = Object.assign(document.createElement("div"), { className: "drawing" });
    element.prepend(plot);
    return { element: plot, json: "", dark: false };
  });
  /** @type {Picture | undefined} */
  let picture;
  /** @type {(() => void) | undefined} */
  let stopMoving;
  let changedAt = -HURRIED_MS;
  let room = { width: 0, height: 0 };

  // A figure is laid out for nearly this box, in units that may be larger than a pixel.
  function fit() {
    if (!picture) return;
    const k = Math.min(room.width / picture.width, room.height / picture.height);
    const [x, y] = [(room.width - k * picture.width) / 2, (room.height - k * picture.height) / 2];
    element.style.setProperty("--fit", `translate(${x}px, ${y}px) scale(${k})`);
  }
  const sizer = new ResizeObserver(([{ contentRect }]) => {
    room = contentRect;
    fit();
  });
  sizer.observe(element);

  /** @param {Picture} wanted @param {boolean} dark */
  const plotWith = (wanted, dark) => plots.find((p) => p.json === wanted.plot && p.dark === dark);

  /** @param {Picture} wanted @param {boolean} dark */
  function drawn(wanted, dark) {
    const ready = plotWith(wanted, dark);
    if (ready) return ready;
    const plot = plots[2];
    const parsed = parsePlot(dark ? darkened(wanted.plot, colours) : wanted.plot);
    // Plotly leaves the texts alone if it is given the very same ones.
    const old = plot.parsed?.figure.data;
    if (JSON.stringify(old) === JSON.stringify(parsed.figure.data)) parsed.figure.data = old;
    drawPlot(plot.element, parsed.figure);
    return Object.assign(plot, { json: wanted.plot, dark, parsed });
  }

  return {
    name: figure.dataset.figure ?? "",
    element,
    halos,
    spots: () => picture?.spots ?? [],
    size: () => picture ?? { width: 1, height: 1 },
    isSeen: () => room.width > 0,

    /** @param {Picture} wanted @param {boolean} dark whether showing it takes no drawing */
    has: (wanted, dark) => Boolean(plotWith(wanted, dark)),
    prepare: drawn,

    /** @param {Picture} wanted @param {boolean} dark */
    show(wanted, dark) {
      const resized = wanted.width !== picture?.width || wanted.height !== picture.height;
      picture = wanted;
      if (resized) {
        figure.style.setProperty("--w", String(wanted.width));
        figure.style.setProperty("--h", String(wanted.height));
        fit();
      }
      const [old, next] = [plots[0], drawn(wanted, dark)];
      if (next === old) return;
      stopMoving?.();
      plots = [next, ...plots.filter((plot) => plot !== next)];
      old.element.classList.remove("shown");
      next.element.classList.add("shown");
      element.classList.remove("loading");
      const [from, to] = [old.parsed, next.parsed];
      // Someone who clicks again before the motion has ended wants the next step, not the motion.
      const isHurried = performance.now() - changedAt < HURRIED_MS;
      if (from) changedAt = performance.now();
      stopMoving =
        from && to && !resized && !isHurried ? animate(next.element, from, to) : undefined;
    },

    close() {
      stopMoving?.();
      sizer.disconnect();
      for (const plot of plots) plotly()?.purge(plot.element);
    },
  };
}
