// Watches Streamlit's connection: says when it is down, and reloads the page if it ends for good.

import { sendSession, writeAddress } from "app/session.js";
import { readStored, writeStored } from "player/storage.js";

const STATE = "data-test-connection-state";
const RETRY_MS = 1000;
const BETWEEN_RELOADS_MS = 10_000; // a fault that comes straight back must not make the page flicker

/** @param {string} base the app's path on its server */
export function watchConnection(base) {
  const notice = Object.assign(document.createElement("div"), { className: "connection" });
  notice.setAttribute("role", "status");
  document.body.append(notice);

  // Sent as the connection goes down, the session is part of whatever Streamlit sends first
  // afterwards. Sent as it comes back, it is rebuilt before the next click.
  let wasUp = false;
  new MutationObserver(() => {
    const state = document.querySelector(`[${STATE}]`)?.getAttribute(STATE);
    const [isUp, { offline }] = [state === "CONNECTED", document.documentElement.dataset];
    notice.textContent = isUp ? "" : (offline ?? "");
    if (isUp !== wasUp && offline) sendSession();
    if (state === "DISCONNECTED_FOREVER") reloadWhenServerAnswers(base);
    wasUp = isUp;
  }).observe(document.body, { attributeFilter: [STATE], subtree: true });

  // Streamlit fetches parts of itself when they are first needed, and never tries twice.
  addEventListener("vite:preloadError", () => reloadWhenServerAnswers(base));

  // Streamlit's own notice is a dialog, in English, that would stop the student from stepping.
  new MutationObserver(() => {
    const close = document.querySelector("[data-testid=stDialog] button[aria-label=Close]");
    if (notice.textContent && close instanceof HTMLElement) close.click();
  }).observe(document.body, { childList: true });
}

/** @param {string} base */
async function reloadWhenServerAnswers(base) {
  const isTooSoon = () => Date.now() - readStored("reloaded", 0) < BETWEEN_RELOADS_MS;
  const health = () => fetch(`${base}_stcore/health`, { signal: AbortSignal.timeout(20_000) });
  while (isTooSoon() || !(await health().catch(() => null))?.ok) {
    await new Promise((done) => setTimeout(done, RETRY_MS));
  }
  writeStored("reloaded", Date.now());
  writeAddress();
  location.reload();
}
