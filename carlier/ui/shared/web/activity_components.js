// Keeps an activity running on a page, and starts it anew when its run or its language changes.

import { whenGone } from "app/component.js";
import { one } from "player/dom.js";
import { createPractice } from "player/practice.js";
import { createReorder } from "player/reorder.js";

/** @import { PageContext } from "player/exercise_page.js" */

/**
 * @template More
 * @typedef {object} ExerciseData as in ../player.py
 * @property {import("app/session.js").Place} place
 * @property {import("player/protocol.js").Setup} setup
 * @property {string} base
 * @property {string} plotly
 * @property {More} more
 */

/** @type {WeakMap<HTMLElement, { identity: string, close: () => void }>} */
const running = new WeakMap();

/** @param {import("app/component.js").Component<ExerciseData<null>>} component */
export function practice(component) {
  const { run_id } = component.data.place;
  return host(component, (context) =>
    createPractice(context, (concepts) => component.setStateValue("drill", { run_id, concepts })),
  );
}

/** @param {import("app/component.js").Component<ExerciseData<import("player/reorder.js").Orders>>} component */
export function reorder(component) {
  return host(component, (context) => createReorder(context, component.data.more));
}

/**
 * @template More
 * @param {import("app/component.js").Component<ExerciseData<More>>} component
 * @param {(context: PageContext) => { close: () => void }} create
 */
function host({ data, parentElement }, create) {
  const root = one(parentElement, ".root");
  const { place, setup, base, plotly, more } = data;
  const identity = JSON.stringify([place.run_id, place.source, more]);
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
