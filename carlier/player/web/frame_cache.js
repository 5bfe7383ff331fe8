// The frames at hand, found by any goal that means them.

/** @import { Frame } from "player/protocol.js" */

/** @param {number} most how many to keep; the longest unused goes first */
export function createFrameCache(most) {
  /** @type {Map<string, Frame>} */
  const frames = new Map();
  /** @type {Map<string, string>} */
  const idByGoal = new Map();

  /** @param {Frame} frame */
  function keep(frame) {
    frames.delete(frame.id);
    frames.set(frame.id, frame);
    for (const name of frame.names) idByGoal.set(name, frame.id);
    for (const old of frames.values()) {
      if (frames.size <= most) break;
      frames.delete(old.id);
      for (const name of old.names) idByGoal.delete(name);
    }
  }

  return {
    keep,
    /** @param {string | undefined} goal */
    get: (goal) => frames.get(idByGoal.get(goal ?? "") ?? ""),
    ids: () => [...frames.keys()],
  };
}
