// Painting frames into the markup. It knows nothing of what is in them.

import { all, one } from "./dom.js";
import { markup } from "./markup.js";
import { createStage } from "./stage.js";

/** @import { Outlook } from "./journey.js" */
/** @import { Frame, Progress, Setup, Spot } from "./protocol.js" */

/**
 * @param {HTMLElement} root
 * @param {Setup} setup
 * @param {(spot: Spot, figure: string) => void} onChoose
 */
export function createScreen(root, setup, onChoose) {
  root.classList.add("carlier-player");
  root.lang = setup.lang;
  root.innerHTML = markup(setup);
  const hint = one(root, ".hint");
  const stages = all(root, "figure").map((figure) => createStage(figure, root, setup, onChoose));
  /** @type {Map<HTMLElement, string>} */
  const painted = new Map();

  /**
   * Unchanged content is left alone, so that a screen reader does not say it again.
   * @param {HTMLElement} element
   * @param {string} content
   * @param {"innerHTML" | "textContent"} as
   */
  function fill(element, content, as = "innerHTML") {
    if (painted.get(element) === content) return;
    painted.set(element, content);
    element[as] = content;
  }

  /**
   * @param {Frame} frame
   * @param {number} steps
   */
  function paintFrame(frame, steps) {
    if (root.dataset.at !== frame.id) hint.hidden = true;
    for (const slot of all(root, "[data-slot]")) fill(slot, frame.slots[slot.dataset.slot ?? ""]);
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
    fill(one(root, ".spoken"), frame.spoken, "textContent");
    for (const stage of stages) stage.show(frame);
    root.dataset.at = frame.id;
  }

  /** @param {Progress | undefined} progress */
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
     * @param {Outlook} outlook
     * @param {boolean} lineIsUp
     */
    paint({ frame, steps, waiting, progress, notice }, lineIsUp) {
      if (frame) paintFrame(frame, steps);
      paintProgress(progress);
      fill(one(root, ".notice"), notice);
      const clicks = frame && waiting ? ` ${setup.labels.waiting} ${waiting}.` : "";
      fill(one(root, ".line-down"), lineIsUp ? "" : setup.labels.offline + clicks);
    },

    /** @param {Frame} frame */
    prepare(frame) {
      for (const stage of stages) stage.prepare(frame);
    },

    close() {
      for (const stage of stages) stage.close();
    },
  };
}
