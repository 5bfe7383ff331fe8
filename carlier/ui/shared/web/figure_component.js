// A still figure with a button that enlarges it. Python makes the large sheets when asked.

import { whenGone } from "app/component.js";
import { one } from "player/dom.js";
import { enlargeButton } from "player/markup.js";
import { loadPlotly } from "player/plotly_loader.js";
import { createViewer } from "player/zoom_viewer.js";

/** @import { Enlargement, Pane } from "player/protocol.js" */

/**
 * @typedef {object} Still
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
/** @type {WeakMap<HTMLElement, import("player/zoom_viewer.js").Viewer>} */
const viewers = new WeakMap();

/** @param {import("app/component.js").Component<Still>} component */
export function figure({ data, parentElement, setStateValue }) {
  const root = one(parentElement, ".root");
  const { name, picture, pane, labels, answer } = data;
  if (answer) awaited.get(answer.id)?.(answer.enlargement);
  if (!root.firstChild) {
    root.classList.add("carlier-still");
    root.innerHTML = `<figure data-figure="${name}">${enlargeButton("", labels)}<div class="small"></div></figure>`;
  }
  const button = one(root, ".enlarge");
  button.title = `${labels.enlarge} ${pane.title}`;
  button.setAttribute("aria-label", button.title);
  one(root, ".small").innerHTML = picture;

  /** @type {import("player/zoom_viewer.js").ViewerHost["fetch"]} */
  async function ask(viewport) {
    const id = String(Math.random());
    const answered = new Promise((done) => awaited.set(id, done));
    setStateValue("asked", { id, viewport });
    await loadPlotly(data.plotly);
    return answered.finally(() => awaited.delete(id));
  }

  function shrink() {
    viewers.get(root)?.close();
    root.classList.remove("enlarged");
    setStateValue("asked", null);
    button.focus();
  }

  button.onclick = () => {
    root.classList.add("enlarged");
    viewers.set(
      root,
      createViewer(one(root, "figure"), pane, data, { fetch: ask, onClose: shrink }),
    );
  };
  return whenGone(root, () => viewers.get(root)?.close());
}
