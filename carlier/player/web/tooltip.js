// Shows the tooltip of the thing under the pointer. Static plots are quick, but leave this to us.

/** @import { Hotspot } from "protocol" */

/** @param {string} key `job:3` for `job:3/tail` */
export function thingOf(key) {
  return key.split("/")[0];
}

/**
 * The topmost spot at a point of a picture.
 * @param {Hotspot[]} spots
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
 * @param {Hotspot[]} spots
 * @param {number} x
 * @param {number} y
 */
export function spotNear(spots, x, y) {
  const distance = (/** @type {Hotspot} */ { box: [left, top, width, height] }) =>
    Math.hypot(left + width / 2 - x, top + height / 2 - y);
  const keyed = spots.filter((spot) => spot.key);
  return keyed.length ? keyed.reduce((a, b) => (distance(b) < distance(a) ? b : a)) : undefined;
}

/**
 * The spot with this name, however it was typed: 12b finds 12.B, and 6 3 finds (6,3).
 * @param {Hotspot[]} spots
 * @param {string} name
 */
export function spotNamed(spots, name) {
  const parts = (/** @type {string} */ text) =>
    text
      .toLowerCase()
      .match(/\d+|\p{L}+/gu)
      ?.join();
  const things = spots.filter(({ key }) => key && key === thingOf(key));
  const alike = things.filter(({ key = "" }) => parts(key.split(":")[1]) === parts(name));
  return alike.find(({ key = "" }) => key.includes(".") === name.includes(".")) ?? alike[0];
}

/**
 * Show some HTML beside a point of the window; or with none, hide the tooltip.
 * @param {HTMLElement} tooltip
 * @param {string | undefined} html
 * @param {{ clientX: number, clientY: number }} point
 */
export function showTooltip(tooltip, html, { clientX, clientY }) {
  tooltip.hidden = !html;
  if (!html) return;
  tooltip.innerHTML = html;
  tooltip.style.left = "0";
  const left = Math.min(clientX + 12, innerWidth - tooltip.offsetWidth - 8);
  const fitsBelow = clientY + 16 + tooltip.offsetHeight < innerHeight;
  tooltip.style.left = `${Math.max(0, left)}px`;
  tooltip.style.top = `${fitsBelow ? clientY + 16 : clientY - 16 - tooltip.offsetHeight}px`;
}
