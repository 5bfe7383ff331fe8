// Keeps an activity running on a page, and starts it anew when its run or its language changes.

import { whenGone } from "app/component.js";
import { one } from "player/dom.js";
import { createPractice } from "player/practice.js";
import { createReorder } from "player/reorder.js";

/** @import { Surroundings } from "player/activity.js" */

/**
 * @template More
 * @typedef {object} Hosted as in ../player.py
 * @property {import("app/session.js").Place} place
 * @property {import("player/protocol.js").Setup} setup
 * @property {string} base
 * @property {string} plotly
 * @property {More} more
 */

/** @type {WeakMap<HTMLElement, { identity: string, close: () => void }>} */
const running = new WeakMap();

/** @param {import("app/component.js").Component<Hosted<null>>} component */
export function practice(component) {
  const { run } = component.data.place;
  return host(component, (surroundings) =>
    createPractice(surroundings, (concepts) => component.setStateValue("drill", { run, concepts })),
  );
}

/** @param {import("app/component.js").Component<Hosted<import("player/reorder.js").Orders>>} component */
export function reorder(component) {
  return host(component, (surroundings) => createReorder(surroundings, component.data.more));
}

/**
 * @template More
 * @param {import("app/component.js").Component<Hosted<More>>} component
 * @param {(surroundings: Surroundings) => { close: () => void }} create
 */
function host({ data, parentElement }, create) {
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
