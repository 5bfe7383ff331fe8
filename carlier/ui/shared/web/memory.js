// Where the student is. The browser holds the truth, and writes it into the address.

/**
 * @typedef {object} Place as in ../browser.py
 * @property {string} run
 * @property {import("../../../player/web/protocol.js").Source} source
 * @property {string} at
 *
 * @typedef {object} Memory
 * @property {Place} [place]
 * @property {string} [known] the position that Python last had
 * @property {(place: Place) => void} [report] tells Python
 * @property {number} [writing]
 * @property {boolean} [watching]
 */

const HELD = "carlier-held";
const WRITE_MS = 150; // browsers limit how often an address may change

/** Each component has its own copy of this module, so what they share hangs on the window. */
const shared = /** @type {Window & { carlierMemory?: Memory }} */ (window);
shared.carlierMemory ??= {};
export const memory = shared.carlierMemory;

/** @param {Place} told Python chooses the run; within a run, the browser knows the position. */
export function remember(told) {
  const at = memory.place?.run === told.run ? memory.place.at : told.at;
  memory.place = { ...told, at };
  memory.known = told.at;
  writeAddress();
  try {
    if (told.source.held) sessionStorage.setItem(HELD, told.source.held);
  } catch {
    // Storage is switched off. The instance still outlives the server, but not a reload as well.
  }
  return memory.place;
}

/** @param {string} at */
export function moved(at) {
  if (!memory.place) return;
  memory.place.at = at;
  memory.writing ||= setTimeout(() => {
    memory.writing = 0;
    writeAddress();
  }, WRITE_MS);
  if (document.querySelector("[data-testid=stPopoverBody]")) catchUp(); // a menu shows the step
}

/**
 * Tell Python the position, if it has an old one. That runs the page again, and would overrule a
 * link that was just clicked, so it is done only where the position is needed.
 */
export function catchUp() {
  if (!memory.place || memory.place.at === memory.known) return;
  memory.known = memory.place.at;
  memory.report?.(memory.place);
}

/** @returns {Place} what the address and this tab's storage say, after a reload */
export function placeInAddress() {
  const query = new URLSearchParams(location.search);
  let held = "";
  try {
    held = sessionStorage.getItem(HELD) ?? "";
  } catch {
    // Storage is switched off, and Python will say that the instance is lost.
  }
  const source = { link: query.toString(), held, pairs: false, third: false };
  return { run: "", source, at: query.get("at") ?? "0.start" };
}

/** It is replaced, not pushed, so that Back goes to the last page and not the last step. */
function writeAddress() {
  if (!memory.place) return;
  const search = `?${memory.place.source.link}&at=${memory.place.at}`;
  if (location.search !== search) history.replaceState(history.state, "", search);
}
