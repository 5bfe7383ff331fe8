// The player: a navigation through the frames, a screen that shows it, and the controls.

import { createControls } from "player/buttons_and_keys.js";
import { showDetails } from "player/details.js";
import { createMaximizer } from "player/maximize.js";
import { createNavigator } from "player/navigator.js";
import { createScreen } from "player/screen.js";

/** @import { FrameSource } from "player/navigator.js" */
/** @import { Enlargement, DetailsSection, Setup, Hotspot, Viewport } from "player/protocol.js" */

const PREPARE_MS = 50; // how long after a paint we start on the next step's figures

/**
 * @typedef {object} Host the app, or the offline page
 * @property {FrameSource} source
 * @property {() => Promise<void>} loadPlotly
 * @property {(at: string, figure: string, viewport: Viewport, unwanted: AbortSignal)
 *   => Promise<Enlargement | null>} enlargement
 * @property {(at: string, unwanted: AbortSignal) => Promise<DetailsSection[] | null>} details
 * @property {(at: string) => void} onMove
 * @property {(option: string) => void} [onOffer]
 *
 * @typedef {ReturnType<typeof createPlayer>} Player
 */

/**
 * @param {HTMLElement} root
 * @param {Setup} setup
 * @param {Host} host
 */
export function createPlayer(root, setup, host) {
  let screen = createScreen(root, setup, choose);
  let isOnline = true;
  let open = true;
  let painting = 0;
  let preparing = 0;
  let at = "";

  const navigation = createNavigator(host.source, ({ frame }) => {
    repaint();
    if (!frame || frame.id === at) return;
    if (!at) host.loadPlotly().then(repaint); // only now, so that the words have the line first
    at = frame.id;
    host.onMove(at);
    maximizer.refresh();
  });
  const controls = createControls(root, navigation, setup, {
    offer: (option) => host.onOffer?.(option),
    enlarge: (figure) => at && maximizer.open(figure),
    details: () => at && showDetails(root, setup.labels, (unwanted) => host.details(at, unwanted)),
  });
  let maximizer = newMaximizer();

  /**
   * @param {Hotspot} spot
   * @param {string} figure
   */
  function choose(spot, figure) {
    if (spot.opens) maximizer.open(figure, spot.opens);
    else if (spot.goal) controls.jump(spot.goal);
  }

  function newMaximizer() {
    return createMaximizer(root, setup, {
      fetch: (figure, viewport, unwanted) => host.enlargement(at, figure, viewport, unwanted),
      onGoal: controls.jump,
    });
  }

  function repaint() {
    if (painting) return;
    painting = requestAnimationFrame(() => {
      painting = 0;
      if (!open) return;
      screen.paint(navigation.state, isOnline);
      maximizer.draw();
      clearTimeout(preparing);
      preparing = setTimeout(prepare, PREPARE_MS);
    });
  }

  function prepare() {
    if (!open) return;
    if (root.dataset.at !== at || root.querySelector(".moving")) {
      preparing = setTimeout(prepare, PREPARE_MS); // this step comes first, and must not stutter
      return;
    }
    const likely = navigation.peek(controls.lastMove());
    if (likely && screen.prepare(likely)) preparing = setTimeout(prepare);
  }

  return {
    goTo: navigation.goTo,
    refresh: navigation.refresh,

    /** @param {boolean} up */
    setOnline(up) {
      if (up !== isOnline) repaint();
      isOnline = up;
    },

    /** @param {Setup} newSetup The same run in another language or view; it goes on playing. */
    restyle(newSetup) {
      maximizer.close();
      screen.close();
      setup = newSetup;
      screen = createScreen(root, setup, choose);
      maximizer = newMaximizer();
      controls.restyle(newSetup);
      navigation.refresh();
    },

    close() {
      open = false;
      for (const part of [maximizer, navigation, controls, screen]) part.close();
    },
  };
}
