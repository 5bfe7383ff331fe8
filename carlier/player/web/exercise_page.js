// What Practice and the Check page share: the student's work stays in the browser, and Python
// says what follows from it. So a reload or a lost server loses nothing.

import { createApiClient, ServerRefusal } from "player/api_client.js";
import { createDisplay } from "player/display.js";
import { escaped, one } from "player/dom.js";
import { createMaximizer } from "player/maximize.js";
import { loadPlotly } from "player/plotly_loader.js";
import { readStored, writeStored } from "player/storage.js";

/** @import { Content, Setup, RunSpec, Hotspot, Viewport } from "protocol" */

/**
 * @typedef {object} PageContext
 * @property {HTMLElement} root
 * @property {Setup} setup
 * @property {RunSpec} source
 * @property {string} base
 * @property {string} plotly
 */

/**
 * @template {Content} Answer
 * @param {PageContext} context
 * @param {object} activity
 * @param {string} activity.path of its route
 * @param {() => object} activity.work the student's, as that route takes it
 * @param {(figure: string, viewport: Viewport, request: object) => [string, object]} activity.enlarging
 * @param {(answer: Answer) => void} activity.onAnswer
 * @param {(spot: Hotspot) => void} activity.onChoose
 */
export function createExercisePage({ root, setup, source, base, plotly }, activity) {
  root.classList.add("carlier-activity");
  const client = createApiClient(base, setup, (up) => {
    one(root, ".offline-notice").textContent = up ? "" : setup.labels.kept;
    document.documentElement.classList.toggle("requests-failing", !up);
  });
  const request = () => ({ source, sizes: display.sizes(), ...activity.work() });
  const display = createDisplay(root, setup, choose, update);
  const maximizer = createMaximizer(root, setup, (figure, viewport, unwanted) =>
    client.ask(...activity.enlarging(figure, viewport, request()), unwanted),
  );

  /** @param {Hotspot} spot @param {string} figure */
  function choose(spot, figure) {
    if (spot.opens) maximizer.open(figure, spot.opens);
    else activity.onChoose(spot);
  }

  let [asking, outdated] = [false, false];
  let answered = ""; // the work that the page shows the result of

  /** Ask what follows from the work as it is now. Calls that come meanwhile make one more ask. */
  async function update() {
    outdated = true;
    if (asking) return;
    asking = true;
    root.setAttribute("aria-busy", "true");
    try {
      while (outdated) {
        outdated = false;
        const work = JSON.stringify(activity.work());
        /** @type {Answer | null} */
        const answer = await client.ask(activity.path, request());
        if (!answer) return;
        answered = work;
        display.show(answer);
        activity.onAnswer(answer);
      }
      one(root, ".notice").innerHTML = "";
    } catch (error) {
      if (!(error instanceof ServerRefusal)) throw error;
      one(root, ".notice").innerHTML = `<p>${escaped(error.message)}</p>`;
    }
    asking = false;
    root.setAttribute("aria-busy", "false");
  }

  loadPlotly(base + plotly).then(display.redraw);

  return {
    display,
    update,
    isBusy: () => asking && answered !== JSON.stringify(activity.work()),
    close() {
      delete root.dataset.enlarged;
      for (const part of [client, maximizer, display]) part.close();
    },
  };
}

/**
 * A value that this tab keeps for a run, in any language.
 * @template Value
 * @param {string} kind
 * @param {RunSpec} source
 * @param {Value} first
 */
export function storedValue(kind, source, first) {
  const query = new URLSearchParams(source.link);
  query.delete("lang");
  const name = `${kind}?${query}`;
  return {
    /** @returns {Value} */
    read: () => readStored(name, first),
    /** @param {Value} value */
    write: (value) => writeStored(name, value),
  };
}
