// Keeps what Python says about the visit, and says it back when the connection has been lost.

import { around, one } from "../../../player/web/dom.js";
import { catchUp, memory, remember } from "./memory.js";

const MENU = "[data-testid=stPopover]:not(.st-key-navigation *)";
const CONNECTION = "data-test-connection-state";

/**
 * @param {import("./component.js").Mounted<
 *   { place: import("./memory.js").Place, lang: string, offline: string,
 *     needs_position: boolean }>} mounted
 */
export default function ({ data }) {
  document.documentElement.lang = data.lang;
  remember(data.place);
  if (!memory.watching) watch();
  one(document, "body > .connection").dataset.text = data.offline;
  if (data.needs_position) catchUp();
}

function watch() {
  memory.watching = true;
  const app = one(document, ".stApp");
  const notice = Object.assign(document.createElement("div"), { className: "connection" });
  notice.role = "status";
  document.body.append(notice);

  // Said as the line goes down, the place is part of whatever Streamlit sends first afterwards.
  // Said as it comes back, it has a forgetful server rebuild the visit before the next click.
  let wasUp = true;
  new MutationObserver(() => {
    const up = app.getAttribute(CONNECTION) === "CONNECTED";
    notice.textContent = up ? "" : (notice.dataset.text ?? "");
    if (up !== wasUp && memory.place) memory.report?.(memory.place);
    wasUp = up;
  }).observe(app, { attributeFilter: [CONNECTION] });

  // Streamlit's own notice is a dialog, in English, that would stop the student from stepping.
  new MutationObserver(() => {
    const close = document.querySelector("[data-testid=stDialog] button[aria-label=Close]");
    if (!wasUp && close instanceof HTMLElement) close.click();
  }).observe(document.body, { childList: true });

  // A menu is about to open. Streamlit's own run of the page then has the position too.
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, (event) => around(event, MENU) && catchUp(), true);
  }
}
