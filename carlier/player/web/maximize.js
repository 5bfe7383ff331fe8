// Makes one figure fill the window, under any controls, and puts it back.

import { one } from "player/dom.js";
import { createViewer } from "player/zoom_viewer.js";

/** @import { Enlargement, Setup, Viewport } from "player/protocol.js" */

/**
 * @param {HTMLElement} root
 * @param {Setup} setup
 * @param {object} owner
 * @param {(figure: string, viewport: Viewport, unwanted: AbortSignal) => Promise<Enlargement | null>} owner.fetch
 * @param {(goal: string) => void} [owner.onGoal]
 */
export function createMaximizer(root, setup, owner) {
  /** @type {ReturnType<typeof enlarge> | undefined} */
  let enlarged;

  function close() {
    enlarged?.close();
    enlarged = undefined;
  }

  return {
    /** @param {string} name */
    open(name, part = "") {
      enlarged ??= enlarge(root, setup, name, part, {
        fetch: (viewport, unwanted) => owner.fetch(name, viewport, unwanted),
        onGoal: owner.onGoal,
        onClose: close,
      });
    },
    refresh: () => enlarged?.refresh(),
    draw: () => enlarged?.draw(),
    close,
  };
}

/**
 * @param {HTMLElement} root
 * @param {Setup} setup
 * @param {string} name
 * @param {string} part
 * @param {import("player/zoom_viewer.js").ViewerHost} owner
 */
function enlarge(root, setup, name, part, owner) {
  const figure = one(root, `[data-figure=${name}]`);
  const place = document.createComment(name);
  figure.replaceWith(place);
  one(root, ".hall").append(figure);
  root.classList.add("enlarged");
  const viewer = createViewer(figure, setup.panes[name], setup, owner, part);
  return {
    refresh: viewer.refresh,
    draw: viewer.draw,
    close() {
      viewer.close();
      place.replaceWith(figure);
      root.classList.remove("enlarged");
      one(figure, ".enlarge").focus({ preventScroll: true });
    },
  };
}
