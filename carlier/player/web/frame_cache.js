// The frames at hand, found by any goal that means them.

/** @import { Frame } from "protocol" */

/** @param {number} most how many to keep; the longest unused goes first */
export function createFrameCache(most) {
  /** @type {Frame[]} the latest used comes last */
  let frames = [];

  return {
    /** @param {Frame} frame */
    keep(frame) {
      frames = [...frames.filter(({ id }) => id !== frame.id), frame].slice(-most);
    },
    /** @param {string | undefined} goal */
    get: (goal) => frames.findLast(({ names }) => names.includes(goal ?? "")),
    ids: () => frames.map(({ id }) => id),
  };
}
