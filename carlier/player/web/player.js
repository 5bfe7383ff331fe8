// The player: joins the navigation through the frames, the screen that shows it, and the controls.

import { createControls } from "player/buttons_and_keys.js";
import { showDetails } from "player/details.js";
import { one } from "player/dom.js";
import { createMaximizer } from "player/maximize.js";
import { createNavigator } from "player/navigator.js";
import { createRunChanges } from "player/run_changes.js";
import { createScreen } from "player/screen.js";

/** @import { ChangedRun, Frame, Hotspot, RunSpec, Setup } from "protocol" */

const PREPARE_MS = 20; // how long after a paint we start on the next step's figures

/**
 * @typedef {object} Host the app, or the offline page
 * @property {(route: string, request: any, unwanted?: AbortSignal) => Promise<any>} ask
 * @property {() => Promise<void>} loadPlotly
 * @property {(at: string) => void} onMove
 * @property {(option: string) => void} onOffer
 * @property {() => RunSpec} [source] if the run can be changed
 * @property {(changed: ChangedRun) => void} [onChange]
 */

/**
 * @param {HTMLElement} root
 * @param {Setup} setup
 * @param {Host} host
 */
export function createPlayer(root, setup, host) {
  let [isOnline, painting, preparing, at] = [true, 0, 0, ""];
  /** @type {Frame | undefined} */
  let shown;
  let detailsWanted = new AbortController();

  const screen = createScreen(root, setup, choose, () => navigation.refresh());
  const navigation = createNavigator(
    (request) => host.ask("frames", { ...request, sizes: screen.sizes() }),
    ({ frame }) => {
      repaint();
      if (frame && frame !== shown) arrive(frame);
    },
  );
  const controls = createControls(root, navigation, setup, {
    offer: host.onOffer,
    more: detail,
    pick: (pick) => changes?.pick(pick).catch(navigation.refuse),
  });
  const changes = host.source && createRunChanges(root, setup.labels, host.source, ask, restart);
  const maximizer = createMaximizer(
    root,
    setup,
    (figure, viewport, unwanted) => ask("enlarge", { figure, viewport }, unwanted),
    controls.jump,
  );

  /** @type {Host["ask"]} about the step on screen */
  function ask(route, request, unwanted) {
    return host.ask(route, { ...request, at: at || "0.start" }, unwanted);
  }

  /** @param {ChangedRun} changed */
  function restart(changed) {
    host.onChange?.(changed);
    navigation.restart(changed.at);
  }

  /** @param {Frame} frame */
  function arrive(frame) {
    const isFirst = !at;
    [shown, at] = [frame, frame.id];
    host.onMove(at);
    maximizer.refresh();
    if (!one(root, ".more-panel").hidden) detail();
    if (isFirst) host.loadPlotly().then(repaint); // only now, so that the words arrive first
    if (isFirst && root.dataset.enlarged) maximizer.open(root.dataset.enlarged);
  }

  function detail() {
    detailsWanted.abort();
    detailsWanted = new AbortController();
    showDetails(one(root, ".details"), setup.labels, ask("details", {}, detailsWanted.signal));
  }

  /** @param {Hotspot} spot @param {string} figure */
  function choose(spot, figure) {
    if (spot.opens) maximizer.open(figure, spot.opens);
    else if (spot.goal) controls.jump(spot.goal);
  }

  function repaint() {
    cancelAnimationFrame(painting);
    clearTimeout(preparing);
    painting = requestAnimationFrame(() => {
      screen.paint(navigation.state, isOnline);
      maximizer.draw();
      preparing = setTimeout(prepare, PREPARE_MS);
    });
  }

  /** Draw the likely next step out of sight, once this one is drawn and has stopped moving. */
  function prepare() {
    const likely = navigation.peek();
    if (root.dataset.at !== at || root.querySelector(".moving")) {
      preparing = setTimeout(prepare, PREPARE_MS);
    } else if (likely && screen.prepare(likely)) {
      preparing = setTimeout(prepare);
    }
  }

  return {
    goTo: navigation.goTo,

    /** @param {boolean} online */
    setOnline(online) {
      if (online !== isOnline) repaint();
      isOnline = online;
    },

    close() {
      cancelAnimationFrame(painting);
      clearTimeout(preparing);
      for (const part of [maximizer, navigation, controls, changes, screen]) part?.close();
    },
  };
}
