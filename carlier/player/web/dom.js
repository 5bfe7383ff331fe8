// Finding elements, in a way that the type checker can follow.

/**
 * An element that the markup is known to have.
 * @template {Element} [Kind=HTMLElement]
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {Kind}
 */
export function one(parent, selector) {
  return /** @type {Kind} */ (parent.querySelector(selector));
}

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
export function all(parent, selector) {
  return /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);
}

/**
 * The event's target, or its nearest ancestor, that matches.
 * @param {Event} event
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export function around(event, selector) {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/** @param {HTMLElement} element How many pixels a figure's unit takes there: text grows with it. */
export function unitOf(element) {
  return Math.max(1, Number.parseFloat(getComputedStyle(element).fontSize) / 14);
}

/** @param {string} text */
export function escaped(text) {
  return Object.assign(document.createElement("p"), { textContent: text }).innerHTML;
}
