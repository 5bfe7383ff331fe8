// The player: a journey through the frames, a screen that shows it, and the controls.

import { createControls } from "player/controls.js";
import { showDetails } from "player/details.js";
import { createHall } from "player/hall.js";
import { createJourney } from "player/journey.js";
import { createScreen } from "player/screen.js";

/** @import { Supply } from "player/journey.js" */
/** @import { Atlas, Block, Setup, Spot, Wish } from "player/protocol.js" */

const PREPARE_MS = 50; // how long after a paint we start on the next step's figures

/**
 * @typedef {object} Host the app, or the offline page
 * @property {Supply} supply
 * @property {() => Promise<void>} loadPlotly
 * @property {(at: string, figure: string, wish: Wish, unwanted: AbortSignal)
 *   => Promise<Atlas | null>} atlas
 * @property {(at: string, unwanted: AbortSignal) => Promise<Block[] | null>} details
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
  let lineIsUp = true;
  let open = true;
  let painting = 0;
  let preparing = 0;
  let at = "";

  const journey = createJourney(host.supply, ({ frame }) => {
    repaint();
    if (!frame || frame.id === at) return;
    if (!at) host.loadPlotly().then(repaint); // only now, so that the words have the line first
    at = frame.id;
    host.onMove(at);
    hall.refresh();
  });
  const controls = createControls(root, journey, setup, {
    offer: (option) => host.onOffer?.(option),
    enlarge: (figure) => at && hall.open(figure),
    details: () => at && showDetails(root, setup.labels, (unwanted) => host.details(at, unwanted)),
  });
  let hall = openHall();

  /**
   * @param {Spot} spot
   * @param {string} figure
   */
  function choose(spot, figure) {
    if (spot.opens) hall.open(figure, spot.opens);
    else if (spot.goal) controls.jump(spot.goal);
  }

  function openHall() {
    return createHall(root, setup, {
      fetch: (figure, wish, unwanted) => host.atlas(at, figure, wish, unwanted),
      onGoal: controls.jump,
    });
  }

  function repaint() {
    if (painting) return;
    painting = requestAnimationFrame(() => {
      painting = 0;
      if (!open) return;
      screen.paint(journey.outlook, lineIsUp);
      hall.draw();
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
    const likely = journey.peek(controls.habit());
    if (likely && screen.prepare(likely)) preparing = setTimeout(prepare);
  }

  return {
    goTo: journey.goTo,
    refresh: journey.refresh,

    /** @param {boolean} up */
    setLine(up) {
      if (up !== lineIsUp) repaint();
      lineIsUp = up;
    },

    /** @param {Setup} newSetup The same run in another language or view; it goes on playing. */
    restyle(newSetup) {
      hall.close();
      screen.close();
      setup = newSetup;
      screen = createScreen(root, setup, choose);
      hall = openHall();
      controls.restyle(newSetup);
      journey.refresh();
    },

    close() {
      open = false;
      for (const part of [hall, journey, controls, screen]) part.close();
    },
  };
}
