// Keeps the student's position, and the queue of moves still to make, so that no click is lost.
//
// A frame lists the goal that each control leads to. If the goal's frame is at hand, it is shown
// at once. If not, the queue waits while it is fetched. Between clicks, the frames nearby are.

import { ServerRefusal } from "player/api_client.js";
import { escaped } from "player/dom.js";
import { createFrameCache } from "player/frame_cache.js";

/** @import { Frame, SearchProgress, FramesReply, FramesRequest } from "protocol" */

const PREFETCH_MS = 30; // after a move
const MOST_FRAMES = 120;

/**
 * @typedef {{ move?: string, goal?: string }} Move a control's name, or a goal
 *
 * @typedef {(request: Omit<FramesRequest, "source" | "sizes">) => Promise<FramesReply | null>} Fetch
 *
 * @typedef {object} PlayerState all that the screen shows
 * @property {Frame | undefined} frame
 * @property {number} steps
 * @property {number} waiting how many moves
 * @property {SearchProgress | undefined} progress
 * @property {string} notice
 *
 * @typedef {ReturnType<typeof createNavigator>} StepNavigator
 */

/**
 * @param {Fetch} fetchFrames
 * @param {(state: PlayerState) => void} onChange
 */
export function createNavigator(fetchFrames, onChange) {
  let store = createFrameCache(MOST_FRAMES);
  /** @type {Move[]} */
  let queue = [];
  /** @type {PlayerState} */
  const state = { frame: undefined, steps: 1, waiting: 0, progress: undefined, notice: "" };
  let [asking, isClosed] = [false, false];
  let prefetched = ""; // the frame whose neighbours were last asked for
  let timer = 0;
  let lastMove = "next_iteration"; // and so the likeliest next one

  /** @param {Move} request */
  const goalOf = (request) => request.goal ?? state.frame?.moves[request.move ?? ""];

  /** @param {Frame} frame */
  function arrive(frame) {
    if (frame.id !== state.frame?.id) state.notice = "";
    state.frame = frame;
    state.progress = undefined;
    store.keep(frame);
  }

  /** Run every request that can be run, and ask for the first that cannot. */
  function advance() {
    while (queue.length) {
      const goal = goalOf(queue[0]);
      const frame = store.get(goal);
      if (goal && !frame) {
        fetchFor(goal, queue[0]);
        break;
      }
      queue.shift();
      if (frame) arrive(frame);
    }
    if (!timer) timer = setTimeout(prefetch, PREFETCH_MS);
    state.waiting = queue.length;
    if (!isClosed) onChange(state);
  }

  function prefetch() {
    timer = 0;
    const id = state.frame?.id;
    if (id && id !== prefetched && !queue.length) fetchFor(id, null);
  }

  /**
   * One request at a time, so that answers cannot overtake each other.
   * @param {string} goal
   * @param {Move | null} request the one that waits for it, if any
   */
  async function fetchFor(goal, request) {
    if (asking || isClosed) return;
    asking = true;
    if (!request) prefetched = goal;
    const asked = store;
    try {
      const reply = await fetchFrames({
        at: state.frame?.id ?? "0.start",
        goal,
        last_move: lastMove,
        have: store.ids(),
        waiting: Boolean(request),
        spent: request ? (state.progress?.spent ?? 0) : 0,
      });
      if (reply && store === asked) take(reply, request);
    } catch (error) {
      if (!(error instanceof ServerRefusal)) throw error;
      if (store === asked) refuse(error);
    } finally {
      asking = false;
    }
    advance();
  }

  /**
   * @param {FramesReply} reply
   * @param {Move | null} request
   */
  function take(reply, request) {
    const had = store.get(reply.id); // the new frames may push it out
    for (const frame of reply.frames ?? []) store.keep(frame);
    state.steps = Math.max(state.steps, reply.steps ?? 0);
    if (!request || request !== queue[0]) return;
    state.progress = reply.progress;
    const frame = had ?? store.get(reply.id);
    if (!frame) return;
    queue.shift();
    arrive(frame);
    if (reply.notice) {
      cancelMoves();
      state.notice = reply.notice;
    }
  }

  /** @param {Error} error */
  function refuse(error) {
    cancelMoves();
    prefetched = state.frame?.id ?? "";
    state.notice = `<p>${escaped(error.message)}</p>`;
    onChange(state);
  }

  function cancelMoves() {
    queue = [];
    state.progress = undefined;
  }

  return {
    state,
    refuse,

    /** @param {string} goal in another run, whose frames replace all those at hand */
    restart(goal) {
      store = createFrameCache(MOST_FRAMES);
      [prefetched, state.steps, state.progress] = ["", 1, undefined];
      queue = [{ goal }];
      advance();
    },

    /** @param {string} goal */
    goTo(goal) {
      cancelMoves();
      queue.push({ goal });
      advance();
    },

    /** @param {string} move */
    move(move) {
      const overrules = move === "first" || state.progress?.open_ended;
      if (overrules && state.frame) cancelMoves();
      lastMove = move;
      queue.push({ move });
      advance();
    },

    stop() {
      if (state.frame) cancelMoves();
      else queue = [{ goal: "step:0" }];
      advance();
    },

    /** The frame that is likeliest to come next, if it is at hand. */
    peek: () => store.get(goalOf({ move: lastMove })),

    /** The figures' boxes have changed: new frames, and the same place and moves. */
    refresh() {
      store = createFrameCache(MOST_FRAMES);
      prefetched = "";
      if (state.frame) queue.unshift({ goal: state.frame.id });
      advance();
    },

    close() {
      isClosed = true;
      cancelMoves();
    },
  };
}
