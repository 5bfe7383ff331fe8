// Dragging a job to another place in the order, by its chip or by its bar, with mouse or finger.

/** @typedef {{ clientX: number, clientY: number }} Place */

const START_PIXELS = 4; // a press that moves less than this is no drag

/**
 * @param {HTMLElement} element
 * @param {object} on
 * @param {(event: PointerEvent) => number | undefined} on.jobAt
 * @param {(job: number) => Place[]} on.places where each position is, as the drag begins
 * @param {(job: number, position: number) => void} on.move
 * @param {() => void} on.drop
 */
export function listenForDrags(element, on) {
  /** @type {{ job: number, from: Place, places?: Place[] } | undefined} */
  let drag;

  element.addEventListener("pointerdown", (event) => {
    const job = event.button ? undefined : on.jobAt(event);
    drag = job ? { job, from: event } : undefined;
  });

  element.addEventListener("pointermove", (event) => {
    if (!drag || !event.buttons) return;
    if (!drag.places && distance(drag.from, event) < START_PIXELS) return;
    if (!drag.places) element.setPointerCapture(event.pointerId);
    // The places are not measured again, or the jobs would dodge the pointer as they move.
    drag.places ??= on.places(drag.job);
    const distances = drag.places.map((place) => distance(place, event));
    on.move(drag.job, distances.indexOf(Math.min(...distances)));
  });

  for (const type of ["pointerup", "pointercancel"]) {
    element.addEventListener(type, () => {
      if (drag?.places) on.drop();
      drag = undefined;
    });
  }
}

/** @param {Place} a @param {Place} b */
function distance(a, b) {
  return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
}
