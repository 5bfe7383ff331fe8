// Handles the player's buttons and keys.

import { around, one } from "player/dom.js";

/** @import { StepNavigator } from "player/navigator.js" */
/** @import { Setup } from "protocol" */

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
 * What has to outlast a change of language or options is kept on the root element.
 * @param {HTMLElement} root
 * @param {StepNavigator} navigation
 * @param {Setup} setup
 * @param {object} on
 * @param {(option: string) => void} on.offer
 * @param {() => void} on.more
 * @param {(pick: string) => void} on.pick
 */
export function createControls(root, navigation, { labels }, on) {
  /** @type {HTMLSelectElement} */
  const speed = one(root, ".speed");
  const panel = one(root, ".more-panel");
  let playing = 0;

  /** @param {string} move Whoever moves by hand has taken over from Play. */
  function moveByHand(move) {
    play(false);
    navigation.move(move);
  }

  /** @param {string} goal */
  function jump(goal) {
    play(false);
    if (goal.startsWith("pick:")) on.pick(goal.slice("pick:".length));
    else navigation.goTo(goal);
  }

  function tick() {
    const { frame, waiting, notice } = navigation.state;
    if (notice || (frame && !frame.moves.next)) play(false);
    else if (!waiting) navigation.move("next");
  }

  /** @param {boolean} wanted */
  function play(wanted) {
    clearInterval(playing);
    playing = wanted ? setInterval(tick, STEP_MS / Number(speed.value)) : 0;
    root.classList.toggle("playing", wanted);
    one(root, ".play").textContent = wanted ? labels.pause : labels.play;
  }

  function togglePlay() {
    play(!playing);
    const frame = navigation.state.frame;
    if (playing) navigation.move(frame && !frame.moves.next ? "first" : "next");
  }

  /** @param {boolean} wanted */
  function present(wanted) {
    // The whole page goes full screen, so that Options can still be opened.
    const page = document.documentElement;
    for (const element of [root, page]) element.classList.toggle("presenting", wanted);
    one(root, ".present").textContent = wanted ? labels.leave : labels.present;
    // Where full screen is not allowed, we still fill the window.
    if (wanted && !document.fullscreenElement) page.requestFullscreen?.().catch(() => {});
    else if (!wanted && document.fullscreenElement) document.exitFullscreen();
  }

  /** @param {boolean} wanted */
  function showMore(wanted) {
    panel.hidden = !wanted;
    one(root, ".more").setAttribute("aria-expanded", String(wanted));
    if (wanted) on.more();
  }

  /** @param {MouseEvent} event */
  function onClick(event) {
    const [button, line] = [around(event, "button"), around(event, "[data-goal]:not(.open)")];
    const byKey = event.detail === 0;
    // A finger cannot point without pressing, so its tap on a term only explains it.
    const explains = around(event, "[data-term]") && matchMedia("(hover: none)").matches;
    if (line && !explains) jump(line.dataset.goal ?? "");
    if (!button || button.matches("form *")) return;
    if (!byKey)
      button.blur(); // after a mouse click, space means play, not "click again"
    else if (button.matches(".outline *")) one(root, ".outline").focus(); // the button is replaced
    if (button.dataset.move) moveByHand(button.dataset.move);
    else if (button.dataset.offer) on.offer(button.dataset.offer);
    else if (button.matches(".more, .more-panel > header > .shut")) showMore(Boolean(panel.hidden));
    else if (button.matches(".play, .pause")) togglePlay();
    else if (button.matches(".stop")) navigation.stop();
    else if (button.matches(".present")) present(!root.matches(".presenting"));
  }

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const { key } = event;
    if (event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    if (key === "Escape" && !around(event, TYPING)) {
      one(root, "#carlier-tooltip").hidden = true;
      return panel.hidden ? present(false) : showMore(false);
    }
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
      root.dataset.speed = speed.value;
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
  document.onfullscreenchange = () => document.fullscreenElement || present(false);

  speed.value = root.dataset.speed ?? "1";
  play(root.matches(".playing"));
  if (root.matches(".presenting")) present(true);

  return {
    jump,
    close() {
      closed.abort();
      clearInterval(playing);
    },
  };
}
