// Makes one figure fill the window, under any controls, and puts it back.

import { one } from "player/dom.js";
import { createViewer } from "player/zoom_viewer.js";

/** @import { Enlargement, Setup, Viewport } from "protocol" */

/**
 * The root's `data-enlarged` names the figure, and the style sheet does the rest.
 * @param {HTMLElement} root
 * @param {Pick<Setup, "panes" | "labels" | "dark">} setup
 * @param {(figure: string, viewport: Viewport, unwanted: AbortSignal) => Promise<Enlargement | null>} fetch
 * @param {(goal: string) => void} [onGoal]
 */
export function createMaximizer(root, setup, fetch, onGoal) {
  /** @type {import("player/zoom_viewer.js").Viewer | undefined} */
  let viewer;

  /** @param {string} name */
  function open(name, part = "") {
    if (viewer) return;
    const figure = one(root, `[data-figure=${name}]`);
    root.dataset.enlarged = name;
    figure.classList.add("enlarged");
    function onClose() {
      viewer?.close();
      viewer = undefined;
      delete root.dataset.enlarged;
      figure.classList.remove("enlarged");
      one(figure, ".enlarge").focus({ preventScroll: true });
    }
    const host = { fetch: fetch.bind(null, name), onGoal, onClose };
    viewer = createViewer(figure, setup.panes[name], setup, host, part);
  }

  for (const button of root.querySelectorAll(".enlarge")) {
    button.addEventListener("click", () => open(button.parentElement?.dataset.figure ?? ""));
  }

  return {
    open,
    refresh: () => viewer?.refresh(),
    draw: () => viewer?.draw(),
    close: () => viewer?.close(),
  };
}
