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

/** Whether the window is a phone's. phone.css has the same width. */
export const phone = matchMedia("(max-width: 560px)");

/** @param {string} text */
export function escaped(text) {
  return Object.assign(document.createElement("p"), { textContent: text }).innerHTML;
}
