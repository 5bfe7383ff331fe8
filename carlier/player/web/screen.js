// Paints the player's state into its markup. It knows nothing of what is in a frame.

import { createDisplay } from "player/display.js";
import { all, escaped, one } from "player/dom.js";
import { markup } from "player/markup.js";

/** @import { PlayerState } from "player/navigator.js" */
/** @import { Frame, Hotspot, Setup } from "protocol" */

/**
 * @param {HTMLElement} root
 * @param {Setup} setup
 * @param {(spot: Hotspot, figure: string) => void} onChoose
 * @param {() => void} onResize
 */
export function createScreen(root, setup, onChoose, onResize) {
  root.classList.add("carlier-player");
  root.innerHTML = markup(setup);
  const display = createDisplay(root, setup, onChoose, onResize);
  const { fill } = display;
  let fitted = ""; // what the outline was last fitted to

  /** @param {Frame} frame @param {number} steps */
  function paintFrame(frame, steps) {
    display.show(frame, () => root.setAttribute("data-at", frame.id));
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
    scrubber.setAttribute("aria-valuetext", frame.spoken.split(". ")[0]);
    fill(one(root, ".spoken"), escaped(frame.spoken));
    const around = [".picks", ".edited", ".notice"].map((part) => one(root, part).textContent);
    const room = [display.sizes(), innerHeight, root.className];
    const facts = JSON.stringify([frame.slots.outline, around, room]);
    if (facts !== fitted) fitOutline(one(root, ".outline"));
    fitted = facts;
  }

  return {
    ...display,

    /** @param {PlayerState} state @param {boolean} isOnline */
    paint({ frame, steps, waiting, progress, notice }, isOnline) {
      one(root, ".progress").hidden = !progress;
      one(root, ".progress span").textContent = progress?.text ?? "";
      const bar = one(root, "progress");
      if (progress?.fraction) bar.setAttribute("value", String(progress.fraction));
      else bar.removeAttribute("value");
      fill(one(root, ".notice"), notice);
      const clicks = frame && waiting ? ` ${setup.labels.waiting} ${waiting}.` : "";
      fill(one(root, ".offline-notice"), isOnline ? "" : setup.labels.offline + clicks);
      document.documentElement.classList.toggle("requests-failing", !isOnline);
      if (frame) paintFrame(frame, steps);
    },
  };
}

/**
 * Until the outline fits its box, detail gives way: the spacing, the gists, the later formulas,
 * and last of all the other lines. All of it is still under More.
 * @param {HTMLElement} outline
 */
function fitOutline(outline) {
  const isSummary = Boolean(outline.querySelector(".open[data-step=close]"));
  outline.className = isSummary ? "outline summary" : "outline";
  const laterFormulas = all(outline, ".formula").slice(1).reverse();
  const [about, gists, ahead] = [".about", ".gist", ".ahead"].map((kind) => all(outline, kind));
  const optional = [...about, ...gists, ...laterFormulas, ...ahead];
  for (const element of optional) element.hidden = false;
  const overflows = () => outline.scrollHeight > outline.clientHeight;
  if (!overflows()) return;
  outline.classList.add("tight");
  for (const element of optional) {
    if (overflows()) element.hidden = true;
  }
  if (overflows()) outline.scrollTop = one(outline, ".open").offsetTop;
}
