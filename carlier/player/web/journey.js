// Where the student is, and the queue of moves still to make, so that no click is ever lost.
//
// A frame lists the goal that each control leads to. If the goal's frame is at hand, it is shown
// at once. If not, the queue waits while the server is asked. Between clicks the journey stocks
// up on the frames nearby. An offline page has every frame, and no server.

import { escaped } from "player/dom.js";
import { Refused } from "player/line.js";
import { createStore } from "player/store.js";

/** @import { Frame, Progress, Reply, Request } from "player/protocol.js" */

const STOCK_UP_MS = 200; // after a move
const MOST_FRAMES = 120;

/**
 * @typedef {{ move?: string, goal?: string }} Errand a control's name, or a goal
 *
 * @typedef {object} Supply
 * @property {Frame[]} [frames] all that there are
 * @property {(request: Omit<Request, "source" | "narrow">) => Promise<Reply | null>} [ask]
 *
 * @typedef {object} Outlook all that the screen shows
 * @property {Frame | undefined} frame
 * @property {number} steps
 * @property {number} waiting how many errands
 * @property {Progress | undefined} progress
 * @property {string} notice
 *
 * @typedef {ReturnType<typeof createJourney>} Journey
 */

/**
 * @param {Supply} supply
 * @param {(outlook: Outlook) => void} onChange
 */
export function createJourney(supply, onChange) {
  let store = createStore(supply.frames?.length ?? MOST_FRAMES);
  /** @type {Errand[]} */
  let queue = [];
  /** @type {Outlook} */
  const outlook = { frame: undefined, steps: 1, waiting: 0, progress: undefined, notice: "" };
  let asking = false;
  let stocked = ""; // the frame whose neighbours were last asked for
  let timer = 0;

  for (const frame of supply.frames ?? []) {
    store.keep(frame);
    outlook.steps = Math.max(outlook.steps, frame.index + 1);
  }

  /** @param {Errand} errand */
  const goalOf = (errand) => errand.goal ?? outlook.frame?.moves[errand.move ?? ""];

  /** @param {Frame} frame */
  function arrive(frame) {
    if (frame.id !== outlook.frame?.id) outlook.notice = "";
    outlook.frame = frame;
    outlook.progress = undefined;
    store.keep(frame);
  }

  /** Run every errand that can be run, and ask for the first that cannot. */
  function advance() {
    while (queue.length) {
      const goal = goalOf(queue[0]);
      const frame = store.get(goal);
      if (goal && !frame && supply.ask) {
        fetchFor(goal, queue[0]);
        break;
      }
      queue.shift();
      if (frame) arrive(frame);
    }
    if (!timer) timer = setTimeout(stockUp, STOCK_UP_MS);
    outlook.waiting = queue.length;
    onChange(outlook);
  }

  function stockUp() {
    timer = 0;
    const id = outlook.frame?.id;
    if (id && id !== stocked && !queue.length) fetchFor(id, null);
  }

  /**
   * One request at a time, so that answers cannot overtake each other.
   * @param {string} goal
   * @param {Errand | null} errand the one that waits for it, if any
   */
  async function fetchFor(goal, errand) {
    if (asking || !supply.ask) return;
    asking = true;
    if (!errand) stocked = goal;
    const asked = store;
    try {
      const reply = await supply.ask({
        at: outlook.frame?.id ?? "0.start",
        goal,
        have: store.ids(),
        waiting: Boolean(errand),
        spent: errand ? (outlook.progress?.spent ?? 0) : 0,
      });
      if (reply && store === asked) take(reply, errand);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      callOff();
      stocked = outlook.frame?.id ?? "";
      outlook.notice = `<p>${escaped(error.message)}</p>`;
    } finally {
      asking = false;
    }
    advance();
  }

  /**
   * @param {Reply} reply
   * @param {Errand | null} errand
   */
  function take(reply, errand) {
    const had = store.get(reply.id); // the new frames may push it out
    for (const frame of reply.frames ?? []) store.keep(frame);
    outlook.steps = Math.max(outlook.steps, reply.steps ?? 0);
    if (!errand || errand !== queue[0]) return;
    outlook.progress = reply.progress;
    const frame = had ?? store.get(reply.id);
    if (!frame) return;
    queue.shift();
    arrive(frame);
    if (reply.notice) {
      callOff();
      outlook.notice = reply.notice;
    }
  }

  function callOff() {
    queue = [];
    outlook.progress = undefined;
  }

  return {
    outlook,

    /** @param {string} goal */
    goTo(goal) {
      callOff();
      queue.push({ goal });
      advance();
    },

    /** @param {string} move */
    move(move) {
      const overrules = move === "first" || outlook.progress?.open_ended;
      if (overrules && outlook.frame) callOff();
      queue.push({ move });
      advance();
    },

    stop() {
      if (outlook.frame) callOff();
      else queue = [{ goal: "step:0" }];
      advance();
    },

    /** @param {string} move the frame that it leads to, if that is at hand */
    peek: (move) => store.get(goalOf({ move })),

    /** The same run in another language or view: new frames, and the same place and errands. */
    refresh() {
      store = createStore(MOST_FRAMES);
      stocked = "";
      outlook.notice = "";
      if (outlook.frame) queue.unshift({ goal: outlook.frame.id });
      advance();
    },

    close() {
      supply = {};
      onChange = () => {};
      callOff();
    },
  };
}
