// Runs the player, Practice or the reordering of jobs in a page of the app. Streamlit only says
// which run to show; each of them asks the server's routes for the rest.

import { whenGone } from "app/component.js";
import { keepChange, keepPlace, keepPosition } from "app/session.js";
import { createApiClient } from "player/api_client.js";
import { one } from "player/dom.js";
import { createPlayer } from "player/player.js";
import { loadPlotly } from "player/plotly_loader.js";
import { createPractice } from "player/practice.js";
import { createReorder } from "player/reorder.js";

/** @import { PageContext } from "player/exercise_page.js" */
/** @import { Place } from "app/session.js" */
/** @typedef {Omit<PageContext, "root" | "source"> & { place: Place, more: any }} PlayerData */
/** @typedef {import("app/component.js").Component<PlayerData>} PlayerComponent */

/** @type {WeakMap<HTMLElement, { identity: string, close: () => void }>} */
const running = new WeakMap();

/** @param {PlayerComponent} component */
export function walkthrough(component) {
  let { run_id, at, source } = keepPlace(component.data.place);
  // The player changes the rest of its source itself, and goes on running.
  const identity = [run_id, component.data.setup.lang, source.pairs, source.third];
  return keepRunning(component, identity, ({ root, setup, base, plotly }) => {
    if (root.dataset.run !== run_id) root.classList.remove("playing");
    root.dataset.run = run_id;
    const client = createApiClient(base, setup, (online) => player.setOnline(online));
    const player = createPlayer(root, setup, {
      ask: (route, request, unwanted) => client.ask(route, { ...request, source }, unwanted),
      loadPlotly: () => loadPlotly(base + plotly),
      onMove: keepPosition,
      source: () => source,
      onChange(changed) {
        source = changed.source;
        keepChange(source, changed.at);
      },
      onOffer: (option) => component.setStateValue("offer", { run_id, option }),
    });
    player.goTo(at);
    // The picker and the language switch would keep the arrow keys for themselves.
    if (document.activeElement?.closest("[class*=st-key-instance], .st-key-language")) {
      one(root, ".outline").focus({ preventScroll: true });
    }
    return () => {
      player.close();
      client.close();
      if (!root.isConnected) document.documentElement.classList.remove("presenting");
    };
  });
}

/** @param {PlayerComponent} component */
export function practice(component) {
  const { run_id, source } = component.data.place;
  const drill = (/** @type {string[]} */ concepts) =>
    component.setStateValue("drill", { run_id, concepts });
  return keepRunning(component, [run_id, source], (page) => createPractice(page, drill).close);
}

/** @param {PlayerComponent} component */
export function reorder(component) {
  const { place, more: orders } = component.data;
  const facts = [place.run_id, place.source, orders];
  return keepRunning(component, facts, (page) => createReorder(page, orders).close);
}

/**
 * Start it, and start it anew whenever one of these facts changes.
 * @param {PlayerComponent} component
 * @param {unknown[]} facts
 * @param {(context: PageContext) => () => void} start returns what closes it
 */
function keepRunning({ data, parentElement }, facts, start) {
  const root = one(parentElement, ".root");
  const identity = JSON.stringify(facts);
  if (running.get(root)?.identity !== identity) {
    running.get(root)?.close();
    root.lang = data.setup.lang;
    running.set(root, { identity, close: start({ ...data, root, source: data.place.source }) });
  }
  return whenGone(root, () => running.get(root)?.close());
}
