// Painting frames into the markup. It knows nothing of what is in them.

import { createDisplay } from "player/display.js";
import { all, escaped, one } from "player/dom.js";
import { markup } from "player/markup.js";

/** @import { PlayerState } from "player/navigator.js" */
/** @import { Frame, SearchProgress, Setup, Hotspot } from "player/protocol.js" */

const SHORT_RUN = 40; // steps; the scrubber and the tree reach any of so few

/**
 * @param {HTMLElement} root
 * @param {Setup} setup
 * @param {(spot: Hotspot, figure: string) => void} onChoose
 */
export function createScreen(root, setup, onChoose) {
  root.classList.add("carlier-player");
  root.lang = setup.lang;
  root.innerHTML = markup(setup);
  const display = createDisplay(root, setup, onChoose);
  const { fill } = display;

  /**
   * @param {Frame} frame
   * @param {number} steps
   */
  function paintFrame(frame, steps) {
    display.show(frame, () => {
      root.dataset.at = frame.id;
    });
    root.classList.toggle("at-start", frame.index === 0);
    root.classList.toggle("short-run", steps <= SHORT_RUN);
    for (const button of all(root, "[data-move]")) {
      button.setAttribute("aria-disabled", String(!frame.moves[button.dataset.move ?? ""]));
    }
    for (const line of all(root, "[data-line]")) {
      line.setAttribute("aria-current", line.dataset.line === frame.line ? "step" : "false");
    }
    /** @type {HTMLInputElement} */
    const scrubber = one(root, ".scrubber");
    scrubber.max = String(Math.max(steps - 1, frame.index));
    if (!scrubber.matches(":active")) scrubber.value = String(frame.index);
    scrubber.setAttribute("aria-valuetext", one(root, "h2").textContent ?? "");
    fill(one(root, ".spoken"), escaped(frame.spoken));
  }

  /** @param {SearchProgress | undefined} progress */
  function paintProgress(progress) {
    one(root, ".progress").hidden = !progress;
    if (!progress) return;
    const bar = one(root, ".progress progress");
    if (progress.fraction === null) bar.removeAttribute("value");
    else bar.setAttribute("value", String(progress.fraction));
    one(root, ".progress span").textContent = progress.text;
  }

  return {
    /**
     * @param {PlayerState} state
     * @param {boolean} isOnline
     */
    paint({ frame, steps, waiting, progress, notice }, isOnline) {
      if (frame) paintFrame(frame, steps);
      paintProgress(progress);
      fill(one(root, ".notice"), notice);
      const clicks = frame && waiting ? ` ${setup.labels.waiting} ${waiting}.` : "";
      fill(one(root, ".line-down"), isOnline ? "" : setup.labels.offline + clicks);
    },

    prepare: display.prepare,
    close: display.close,
  };
}
