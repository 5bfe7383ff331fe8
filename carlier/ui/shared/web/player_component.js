// Joins the player to the app: Streamlit says which run to show, and the line brings its frames.

import { whenGone } from "app/component.js";
import { keepPlace, keepPosition } from "app/session.js";
import { createApiClient } from "player/api_client.js";
import { one, phone } from "player/dom.js";
import { createPlayer } from "player/player.js";
import { loadPlotly } from "player/plotly_loader.js";

/** @import { Setup } from "player/protocol.js" */
/** @import { Component } from "app/component.js" */
/** @typedef {{ place: import("app/session.js").Place, setup: Setup, base: string, plotly: string }} PlayerData */

/** @type {WeakMap<HTMLElement, ReturnType<typeof connect>>} */
const bridges = new WeakMap();

/** @param {Component<PlayerData>} component */
export function walkthrough({ data, parentElement, setStateValue }) {
  const root = one(parentElement, ".root");
  const place = keepPlace(data.place);
  const old = bridges.get(root);
  let changed = true;
  if (old?.run_id === place.run_id) {
    changed = old.update(data);
  } else {
    old?.close();
    const offer = (/** @type {string} */ option) =>
      setStateValue("offer", { run_id: place.run_id, option });
    bridges.set(root, connect(root, { ...data, place }, offer));
  }
  // The picker and the language switch would keep the arrow keys for themselves.
  if (changed && document.activeElement?.closest("[class*=st-key-instance], .st-key-language")) {
    one(root, ".body").focus({ preventScroll: true });
  }
  return whenGone(root, () => bridges.get(root)?.close());
}

/**
 * A player for one run.
 * @param {HTMLElement} root
 * @param {PlayerData} told
 * @param {(option: string) => void} onOffer
 */
function connect(root, { place, setup, base, plotly }, onOffer) {
  let { source } = place;
  const newClient = () => createApiClient(base, setup, (up) => player.setOnline(up));
  let client = newClient();
  const player = createPlayer(root, setup, {
    source: {
      ask: (request) => client.ask("frames", { ...request, source, narrow: phone.matches }),
    },
    enlargement: (at, figure, viewport, unwanted) =>
      client.ask("enlarge", { source, at, figure, viewport }, unwanted),
    details: (at, unwanted) => client.ask("details", { source, at }, unwanted),
    loadPlotly: () => loadPlotly(base + plotly),
    onMove: keepPosition,
    onOffer,
  });
  player.goTo(place.at);
  phone.addEventListener("change", player.refresh);

  return {
    run_id: place.run_id,

    /** @param {PlayerData} told Returns whether the language or the view has changed. */
    update(told) {
      if (JSON.stringify(told.place.source) === JSON.stringify(source)) return false;
      source = told.place.source;
      setup = told.setup;
      client.close();
      client = newClient();
      player.restyle(setup);
      return true;
    },

    close() {
      phone.removeEventListener("change", player.refresh);
      player.close();
      client.close();
    },
  };
}
