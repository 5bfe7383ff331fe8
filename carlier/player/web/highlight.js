// Lights up what is pointed at or focused, in all the figures and the text, and explains it.

import { all, around, one } from "player/dom.js";
import { showTooltip, spotAt, thingOf } from "player/tooltip.js";

/** @import { Hotspot } from "protocol" */
/** @import { FigurePlot } from "player/figure_plot.js" */

/**
 * @param {HTMLElement} root
 * @param {FigurePlot[]} plots
 * @param {Record<string, string>} meanings of the terms
 * @param {(spot: Hotspot, figure: string) => void} onChoose
 */
export function createHighlighter(root, plots, meanings, onChoose) {
  const tooltip = one(root, "#carlier-tooltip");
  const closed = new AbortController();
  /** @type {Record<string, string[]>} */
  let groups = {};
  /** @type {string[]} */
  let picked = [];
  /** @type {Record<string, string>} */
  let termValues = {};
  let lit = "";

  function paint() {
    const things = new Set([lit, ...(groups[lit] ?? [])]);
    for (const element of all(root, "[data-key]")) {
      element.classList.toggle("lit", things.has(element.dataset.key ?? ""));
      element.classList.toggle("picked", picked.includes(element.dataset.key ?? ""));
    }
    for (const plot of plots) {
      const spots = plot.spots();
      const glowing = spots.filter(({ key, holds }) =>
        key ? things.has(thingOf(key)) : holds?.some((each) => things.has(each)),
      );
      const chosen = spots.filter(({ key }) => picked.includes(key ?? ""));
      plot.halos.innerHTML = [
        ...glowing.map((spot) => halo(spot, spot.key?.endsWith("/row") ? "band" : "")),
        ...chosen.map((spot) => halo(spot, "picked", picked.indexOf(spot.key ?? "") + 1)),
      ].join("");
    }
  }

  /** @param {string | undefined} key */
  function light(key) {
    const thing = thingOf(key ?? "");
    if (thing === lit) return;
    lit = thing;
    paint();
  }

  /** @param {FigurePlot} plot */
  function follow(plot) {
    const { element } = plot;
    let explored = -1; // with the keys

    /** @param {Hotspot | undefined} spot @param {{ clientX: number, clientY: number }} point */
    function point(spot, point) {
      element.style.cursor = spot?.goal || spot?.opens ? "pointer" : "";
      showTooltip(tooltip, spot?.hint, point);
      light(spot?.key);
    }

    element.onpointermove = (event) => point(spotUnder(plot, event), event);
    element.onpointerdown = element.onpointermove;
    element.onpointerleave = (event) => {
      if (event.pointerType !== "touch") point(undefined, event); // a finger leaves at every tap
    };
    element.onblur = () => point(undefined, { clientX: 0, clientY: 0 });
    element.onclick = (event) => {
      const spot = spotUnder(plot, event);
      if (spot) onChoose(spot, plot.name);
    };
    element.onkeydown = (event) => {
      const spots = plot.spots().filter(({ key, opens }) => (key ? key === thingOf(key) : opens));
      const way = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (event.key === "Enter" && spots[explored]) onChoose(spots[explored], plot.name);
      if (!way || !event.shiftKey || !spots.length) return;
      event.preventDefault();
      explored = (Math.max(explored, way < 0 ? 0 : -1) + way + spots.length) % spots.length;
      point(spots[explored], placeOnScreen(plot, spots[explored]));
    };
  }

  /** @param {Event} event outside the figures */
  function pointInText(event) {
    if (around(event, ".stage, .viewer")) return;
    light(around(event, "[data-key]")?.dataset.key);
    const term = around(event, "[data-term]");
    const name = term?.dataset.term ?? "";
    const { left, bottom } = term?.getBoundingClientRect() ?? { left: 0, bottom: 0 };
    const text = term ? `${meanings[name]} ${termValues[name] ?? ""}` : undefined;
    showTooltip(tooltip, text, { clientX: left - 12, clientY: bottom - 10 });
    term?.setAttribute("aria-describedby", tooltip.id);
  }

  plots.forEach(follow);
  for (const type of ["pointerover", "focusin"]) {
    root.addEventListener(type, pointInText, { signal: closed.signal });
  }
  root.onpointerleave = (event) => event.pointerType === "touch" || pointInText(event);

  return {
    /** @param {Record<string, string[]>} newGroups @param {Record<string, string>} newValues */
    update(newGroups, newValues) {
      [groups, termValues] = [newGroups, newValues];
      if (lit || picked.length) paint();
    },

    /** @param {string[]} keys These stay marked, and numbered in this order. */
    pick(keys) {
      picked = keys;
      paint();
    },

    hideTooltip() {
      tooltip.hidden = true;
    },

    close: () => closed.abort(),
  };
}

/**
 * @param {FigurePlot} plot
 * @param {{ clientX: number, clientY: number }} point
 */
export function spotUnder(plot, { clientX, clientY }) {
  const box = plot.halos.getBoundingClientRect();
  const k = plot.size().width / box.width;
  return spotAt(plot.spots(), (clientX - box.x) * k, (clientY - box.y) * k);
}

/**
 * @param {FigurePlot} plot
 * @param {Hotspot} spot
 */
export function placeOnScreen(plot, { box: [left, top, width, height] }) {
  const box = plot.halos.getBoundingClientRect();
  const k = box.width / plot.size().width;
  return { clientX: box.x + (left + width / 2) * k, clientY: box.y + (top + height / 2) * k };
}

/**
 * @param {Hotspot} spot
 * @param {string} kind
 * @param {number} [number]
 */
function halo({ box: [left, top, width, height] }, kind, number) {
  const place = `left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
  return `<div class="halo ${kind}" style="${place}">${number ? `<b>${number}</b>` : ""}</div>`;
}
