// Dragging, pinching, scrolling and tapping, for a mouse, a pen or fingers alike.

/** @import { Point } from "player/zoom_camera.js" */

const TAP_PIXELS = 5; // a press that moves less than this is a tap
const WHEEL_SPEED = 0.0025;

/**
 * @param {HTMLElement} element
 * @param {object} on
 * @param {(dx: number, dy: number) => void} on.pan
 * @param {(factor: number, point: Point) => void} on.zoom
 * @param {(point: Point, event: PointerEvent) => void} on.tap
 * @param {(point: Point | null, event: PointerEvent) => void} on.hover
 */
export function listenForGestures(element, on) {
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let travelled = 0;

  /** @param {MouseEvent} event */
  function pointOf({ clientX, clientY }) {
    const box = element.getBoundingClientRect();
    return { x: clientX - box.x, y: clientY - box.y };
  }

  element.onpointerdown = (event) => {
    if (event.button) return;
    element.setPointerCapture(event.pointerId);
    travelled = pressed.size ? Infinity : 0;
    pressed.set(event.pointerId, pointOf(event));
  };

  element.onpointermove = (event) => {
    const [from, to] = [pressed.get(event.pointerId), pointOf(event)];
    on.hover(from ? null : to, event);
    if (!from) return;
    pressed.set(event.pointerId, to);
    travelled += Math.hypot(to.x - from.x, to.y - from.y);
    on.pan((to.x - from.x) / pressed.size, (to.y - from.y) / pressed.size);
    const other = [...pressed.values()].find((point) => point !== to);
    if (!other) return;
    const apart = (/** @type {Point} */ { x, y }) => Math.hypot(x - other.x, y - other.y) || 1;
    on.zoom(apart(to) / apart(from), { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
  };

  element.onpointerup = (event) => {
    if (pressed.delete(event.pointerId) && travelled < TAP_PIXELS) on.tap(pointOf(event), event);
  };
  element.onpointercancel = (event) => pressed.delete(event.pointerId);
  element.onpointerleave = (event) => on.hover(null, event);

  element.onwheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaMode ? event.deltaY * 30 : event.deltaY;
    const speed = event.ctrlKey ? 4 * WHEEL_SPEED : WHEEL_SPEED; // a touchpad's pinch comes so
    on.zoom(Math.exp(-Math.max(-0.5, Math.min(pixels * speed, 0.5))), pointOf(event));
  };
}
