// What the buttons and keys do.

import { around, one } from "player/dom.js";

/** @import { StepNavigator } from "player/navigator.js" */
/** @import { Setup } from "player/protocol.js" */

/** @type {Record<string, string>} */
const MOVE_BY_KEY = {
  ArrowRight: "next",
  PageDown: "next",
  ArrowLeft: "previous",
  PageUp: "previous",
  ArrowDown: "next_iteration",
  ArrowUp: "previous_iteration",
  Home: "first",
  End: "last",
};
const TYPING =
  "input:not([type=checkbox], [type=radio]), textarea, select, [role=dialog], [role=listbox]";
const STEP_MS = 2400; // at speed 1

/**
 * @param {HTMLElement} root
 * @param {StepNavigator} navigation
 * @param {Setup} setup
 * @param {object} on
 * @param {(option: string) => void} on.offer
 * @param {(figure: string) => void} on.enlarge
 * @param {() => void} on.details
 */
export function createControls(root, navigation, setup, on) {
  let playing = 0;
  let speed = "1";
  let hasPlayed = false; // until then, the speed is one control less to wonder about
  let lastMove = "next_iteration"; // the last move made, and so the likeliest next one

  /** @param {string} move */
  function make(move) {
    lastMove = move;
    navigation.move(move);
  }

  /** @param {string} move Whoever moves by hand has taken over from Play. */
  function moveByHand(move) {
    play(false);
    make(move);
  }

  /** @param {string} goal */
  function jump(goal) {
    play(false);
    navigation.goTo(goal);
  }

  function tick() {
    const { frame, waiting, notice } = navigation.state;
    if (notice || (frame && !frame.moves.next)) play(false);
    else if (!waiting) make("next");
  }

  /** @param {boolean} wanted */
  function play(wanted) {
    clearInterval(playing);
    playing = wanted ? setInterval(tick, STEP_MS / Number(speed)) : 0;
    if (wanted) hasPlayed = true;
    root.classList.toggle("has-played", hasPlayed);
    one(root, ".play").textContent = wanted ? setup.labels.pause : setup.labels.play;
  }

  function togglePlay() {
    play(!playing);
    const frame = navigation.state.frame;
    if (playing) make(frame && !frame.moves.next ? "first" : "next");
  }

  /** @param {boolean} wanted */
  function present(wanted) {
    root.classList.toggle("presenting", wanted);
    one(root, ".present span").textContent = wanted ? setup.labels.leave : setup.labels.present;
    // Where full screen is not allowed, we still fill the window.
    if (wanted) root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }

  function showInFull() {
    play(false);
    on.details();
  }

  /** @param {MouseEvent} event */
  function onClick(event) {
    const button = around(event, "button");
    if (!button || button.matches("form button:not([data-move])")) return;
    event.preventDefault();
    const byKey = event.detail === 0;
    if (!byKey) button.blur(); // after a mouse click, space means play, not "click again"
    if (button.dataset.move) moveByHand(button.dataset.move);
    else if (button.dataset.offer) on.offer(button.dataset.offer);
    else if (button.matches(".enlarge")) on.enlarge(button.parentElement?.dataset.figure ?? "");
    else if (button.matches(".in-full")) showInFull();
    else if (button.matches(".play")) togglePlay();
    else if (button.matches(".stop")) navigation.stop();
    else if (button.matches(".present")) present(!root.matches(".presenting"));
    if (byKey && button.matches(".link[data-move]")) one(root, ".body").focus(); // the link goes
  }

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const { key } = event;
    if (event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    if (key === "Escape") return present(false);
    const fromClicker = key.startsWith("Page") && around(event, ".carlier-player");
    if (key.startsWith("Arrow") && around(event, ".tabs")) return;
    if (around(event, TYPING) && !fromClicker) return;
    if (key === " " && !around(event, "button, a, input, summary")) togglePlay();
    else if (MOVE_BY_KEY[key]) moveByHand(MOVE_BY_KEY[key]);
    else return;
    event.preventDefault();
  }

  /** @param {Event} event */
  function onInput(event) {
    const input = /** @type {HTMLInputElement} */ (event.target);
    if (input.matches(".scrubber")) jump(`step:${input.value}`);
    if (input.matches(".speed")) {
      speed = input.value;
      play(Boolean(playing));
    }
    if (input.dataset.show) {
      input.checked ||= !root.querySelector("[data-show]:checked"); // one figure always stays
      one(root, `[data-figure=${input.dataset.show}]`).classList.toggle("unchosen", !input.checked);
    }
  }

  /** @param {SubmitEvent} event */
  function onSubmit(event) {
    event.preventDefault();
    if (!around(event, ".jump")) return;
    /** @type {HTMLInputElement} */
    const input = one(root, ".jump input");
    jump(`iteration:${input.valueAsNumber}`);
    input.value = "";
    input.blur();
  }

  const closed = new AbortController();
  const { signal } = closed;
  root.addEventListener("click", onClick, { signal });
  root.addEventListener("input", onInput, { signal });
  root.addEventListener("submit", onSubmit, { signal });
  document.addEventListener("keydown", onKey, { signal });
  document.addEventListener(
    "fullscreenchange",
    () => document.fullscreenElement || present(false),
    {
      signal,
    },
  );

  return {
    jump,
    lastMove: () => lastMove,

    /** @param {Setup} newSetup The markup is new; put it back as the student had it. */
    restyle(newSetup) {
      setup = newSetup;
      /** @type {HTMLSelectElement} */ (one(root, ".speed")).value = speed;
      play(Boolean(playing));
    },

    close() {
      closed.abort();
      clearInterval(playing);
    },
  };
}
