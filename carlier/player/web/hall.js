// Makes one of the player's figures fill the window, under the controls, and puts it back.

import { one } from "./dom.js";
import { createViewer } from "./viewer.js";

/** @import { Atlas, Setup, Wish } from "./protocol.js" */

/**
 * @param {HTMLElement} root
 * @param {Setup} setup
 * @param {object} player
 * @param {(figure: string, wish: Wish, unwanted: AbortSignal) => Promise<Atlas | null>} player.fetch
 * @param {(goal: string) => void} player.onGoal
 * @param {() => void} player.onClose
 * @param {string} name
 * @param {string} part
 */
export function enlarge(root, setup, player, name, part) {
  const figure = one(root, `[data-figure=${name}]`);
  const place = document.createComment(name);
  figure.replaceWith(place);
  one(root, ".hall").append(figure);
  root.classList.add("enlarged");
  const viewer = createViewer(
    figure,
    setup.panes[name],
    setup,
    { ...player, fetch: (wish, unwanted) => player.fetch(name, wish, unwanted) },
    part,
  );
  return {
    name,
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
