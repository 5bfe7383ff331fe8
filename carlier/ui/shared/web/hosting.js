// Keeps an activity running on a page, and starts it anew when its run or its language changes.

import { one } from "../../../player/web/dom.js";
import { whenGone } from "./component.js";

/** @import { Surroundings } from "../../../player/web/activity.js" */

/**
 * @template More
 * @typedef {object} Hosted as in ../player.py
 * @property {import("./memory.js").Place} place
 * @property {import("../../../player/web/protocol.js").Setup} setup
 * @property {string} base
 * @property {string} plotly
 * @property {More} more
 */

/** @type {WeakMap<HTMLElement, { identity: string, close: () => void }>} */
const running = new WeakMap();

/**
 * @template More
 * @param {import("./component.js").Mounted<Hosted<More>>} mounted
 * @param {(surroundings: Surroundings) => { close: () => void }} create
 */
export function host({ data, parentElement }, create) {
  const root = one(parentElement, ".root");
  const { place, setup, base, plotly, more } = data;
  const identity = JSON.stringify([place.run, place.source, more]);
  if (running.get(root)?.identity !== identity) {
    running.get(root)?.close();
    root.lang = setup.lang;
    running.set(root, {
      identity,
      close: create({ root, setup, source: place.source, base, plotly }).close,
    });
  }
  return whenGone(root, () => running.get(root)?.close());
}
