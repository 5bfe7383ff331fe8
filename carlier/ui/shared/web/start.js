// Runs once when a page of the app is loaded, before Streamlit does.

import { watchConnection } from "app/connection.js";
import { requestRestore, sendPosition, storeEntries } from "app/session.js";
import { around } from "player/dom.js";

const FIELD = "[class*=st-key-field-]";
const MENU = "[data-testid=stPopover]:not([class*=st-key-group-] *)";

/** @param {string} base the app's path on its server */
export function start(base) {
  requestRestore();
  watchConnection(base);
  document.addEventListener("input", (event) => around(event, FIELD) && storeEntries());
  // A menu is about to open. Streamlit's own run of the page then has the position too.
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, (event) => around(event, MENU) && sendPosition(), true);
  }
}
