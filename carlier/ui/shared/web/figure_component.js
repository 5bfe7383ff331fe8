// A figure on a page, with a button that enlarges it. Python lays out the large one when asked.

import { whenGone } from "app/component.js";
import { one } from "player/dom.js";
import { enlargeButton } from "player/markup.js";
import { createMaximizer } from "player/maximize.js";
import { loadPlotly } from "player/plotly_loader.js";

/** @import { Enlargement, Pane, Viewport } from "protocol" */

/**
 * @typedef {object} FigureData
 * @property {string} name
 * @property {string} picture
 * @property {Pane} pane
 * @property {Record<string, string>} labels
 * @property {Record<string, string>} dark
 * @property {string} plotly
 * @property {{ id: string, enlargement: Enlargement } | null} answer
 */

/** @type {Map<string, (enlargement: Enlargement) => void>} */
const awaited = new Map();
/** @type {WeakMap<HTMLElement, ReturnType<typeof createMaximizer>>} */
const maximizers = new WeakMap();

/** @param {import("app/component.js").Component<FigureData>} component */
export function figure({ data, parentElement, setStateValue }) {
  const root = one(parentElement, ".root");
  const { name, picture, pane, labels, answer } = data;
  if (answer) awaited.get(answer.id)?.(answer.enlargement);

  /** @param {string} _ @param {Viewport} viewport */
  async function fetch(_, viewport) {
    const id = String(Math.random());
    const answered = new Promise((done) => awaited.set(id, done));
    setStateValue("asked", { id, viewport });
    await loadPlotly(data.plotly);
    return answered.finally(() => awaited.delete(id));
  }

  if (!root.dataset.enlarged) {
    root.classList.add("carlier-figure");
    root.innerHTML = `<figure data-figure="${name}">${enlargeButton(pane.title, labels)}${picture}</figure>`;
    maximizers.set(root, createMaximizer(root, { ...data, panes: { [name]: pane } }, fetch));
  }
  return whenGone(root, () => maximizers.get(root)?.close());
}
