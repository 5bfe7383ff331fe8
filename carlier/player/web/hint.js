// What is said about the thing under the pointer. Static plots are quick, but leave this to us.

/** @import { Spot } from "./protocol.js" */

/** @param {string} key `job:3` for `job:3/tail` */
export function thingOf(key) {
  return key.split("/")[0];
}

/**
 * The topmost spot at a point of a picture.
 * @param {Spot[]} spots
 * @param {number} x
 * @param {number} y
 */
export function spotAt(spots, x, y) {
  return spots.findLast(
    ({ box: [left, top, width, height] }) =>
      left <= x && x <= left + width && top <= y && y <= top + height,
  );
}

/**
 * The nearest spot that has a key.
 * @param {Spot[]} spots
 * @param {number} x
 * @param {number} y
 */
export function spotNear(spots, x, y) {
  const distance = (/** @type {Spot} */ { box: [left, top, width, height] }) =>
    Math.hypot(left + width / 2 - x, top + height / 2 - y);
  const keyed = spots.filter((spot) => spot.key);
  return keyed.length ? keyed.reduce((a, b) => (distance(b) < distance(a) ? b : a)) : undefined;
}

/**
 * The spot with this name, however it was typed: 12b finds 12.B.
 * @param {Spot[]} spots
 * @param {string} name
 */
export function spotNamed(spots, name) {
  const bare = (/** @type {string} */ text) => text.replace(/\W/g, "").toLowerCase();
  return spots.find(
    ({ key }) => key && key === thingOf(key) && bare(key.split(":")[1]) === bare(name),
  );
}

/**
 * Show a spot's hint beside a point of the window, or hide the hint.
 * @param {HTMLElement} hint
 * @param {Spot | undefined} spot
 * @param {{ clientX: number, clientY: number }} point
 */
export function showHint(hint, spot, { clientX, clientY }) {
  hint.hidden = !spot;
  if (!spot) return;
  hint.innerHTML = spot.hint;
  hint.style.left = "0";
  const left = Math.min(clientX + 12, innerWidth - hint.offsetWidth - 8);
  const fitsBelow = clientY + 16 + hint.offsetHeight < innerHeight;
  hint.style.left = `${Math.max(0, left)}px`;
  hint.style.top = `${fitsBelow ? clientY + 16 : clientY - 16 - hint.offsetHeight}px`;
}
