// Practice. What is clicked goes into the answer's field, so clicking and typing are one thing.

import { showTab } from "player/display.js";
import { around, one } from "player/dom.js";
import { createExercisePage, storedValue } from "player/exercise_page.js";
import { figureMarkup, figureTabs, OVERLAYS } from "player/markup.js";
import { thingOf } from "player/tooltip.js";

/** @import { PageContext } from "player/exercise_page.js" */
/** @import { PracticeState, Setup } from "protocol" */

const FIGURES = ["gantt", "tree"];

/**
 * @param {PageContext} context
 * @param {(concepts: string[]) => void} onDrill
 */
export function createPractice(context, onDrill) {
  const { root, setup, source } = context;
  root.innerHTML = practiceMarkup(setup);
  /** @type {HTMLInputElement} */
  const field = one(root, ".answer input");
  const kept = storedValue("practice", source, /** @type {(string | null)[]} */ ([]));
  const draft = storedValue("draft", source, ""); // typed or clicked, and not yet checked
  let answers = kept.read();
  /** @type {PracticeState | undefined} */
  let quiz;

  const activity = createExercisePage(context, {
    path: "practice",
    work: () => ({ answers }),
    enlarging: (figure, viewport, practice) => ["enlarge-practice", { practice, figure, viewport }],
    onAnswer: ask,
    onChoose: (spot) => pick(spot.key),
  });

  /** @param {PracticeState} next */
  function ask(next) {
    const typedBefore = quiz ? "" : draft.read();
    const [isNew, wasInside] = [next.number !== quiz?.number, root.matches(":focus-within")];
    quiz = next;
    root.dataset.question = String(next.number);
    one(root, ".drill").hidden = !next.weak.length;
    one(root, ".answer").hidden = !next.ask;
    if (!isNew) return;
    const { choices, picks, digits } = next.ask ?? { choices: {}, picks: {}, digits: "" };
    const typed = Boolean(digits) || Object.keys(picks).length > 0;
    one(root, ".typed").hidden = !typed;
    one(root, ".digits").hidden = !digits;
    one(root, ".digits").innerHTML = [...digits]
      .map((digit) => `<button type="button" tabindex="-1" value="${digit}">${digit}</button>`)
      .join("");
    field.inputMode = digits ? "numeric" : "text";
    one(root, ".options").innerHTML = Object.entries(choices)
      .map(([value, label]) => `<button type="button" value="${value}">${label}</button>`)
      .join("");
    root.classList.toggle("picking", Object.keys(picks).length > 0);
    showTab(root, Object.keys(picks)[0]?.startsWith("node") ? "tree" : "gantt");
    write(typedBefore);
    // The control that was just used may have gone. On a touch screen a field would bring up keys.
    const toType = typed && matchMedia("(pointer: fine)").matches;
    if (wasInside) (toType ? field : one(root, ".question")).focus({ preventScroll: true });
  }

  const words = () => field.value.split(/[^\w.]+/).filter(Boolean);

  /** @param {string} text */
  function write(text) {
    field.value = text;
    markPicked();
  }

  function markPicked() {
    draft.write(field.value);
    const picks = Object.entries(quiz?.ask?.picks ?? {});
    const keys = words().map((word) => picks.find(([, text]) => text === word.toUpperCase())?.[0]);
    activity.display.pick(keys.filter((key) => key !== undefined));
  }

  /** @param {string | undefined} key A second click takes it back; but a path may end where it began. */
  function pick(key) {
    const word = quiz?.ask?.picks[thingOf(key ?? "")];
    if (!word || !quiz?.ask) return;
    const [now, { most, repeats }] = [words(), quiz.ask];
    if (now.includes(word) && !repeats) write(now.filter((each) => each !== word).join(" "));
    else write((now.length < most ? [...now, word] : [word]).join(" "));
  }

  /** @param {(string | null)[]} all */
  function submit(all) {
    answers = all;
    kept.write(answers);
    activity.update();
  }

  /** @param {string | null} answer Null asks to be shown it. */
  function respond(answer) {
    if (!activity.isBusy()) submit([...answers, answer]);
  }

  root.onclick = (event) => {
    const button = /** @type {HTMLButtonElement | null} */ (around(event, "button"));
    const once = event.detail < 2; // a double click must not answer the next question too
    if (!button) pick(around(event, "[data-key]")?.dataset.key);
    else if (button.matches(".options *") && once) respond(button.value);
    else if (button.matches(".reveal") && once) respond(null);
    else if (button.matches(".digits *")) write(field.value + button.value);
    else if (button.matches(".erase"))
      write(field.value.replace(quiz?.ask?.digits ? /.$/ : /\s*\S+\s*$/, ""));
    else if (button.matches(".restart")) submit([]);
    else if (button.matches(".drill") && quiz) onDrill(quiz.weak);
  };
  root.onkeydown = (event) => {
    const head = around(event, "th[data-key]");
    if (head && event.key === "Enter") pick(head.dataset.key);
  };
  field.oninput = markPicked;
  one(root, ".answer").onsubmit = (event) => {
    event.preventDefault();
    respond(field.value);
  };

  activity.update();
  return activity;
}

/** @param {Setup} setup */
function practiceMarkup(setup) {
  const { labels } = setup;
  return `
    <div class="notice" role="alert"></div>
    <div class="practice">
      <section class="asking">
        <header><h2 data-slot="title">${labels.loading}</h2>
          <button class="link restart">${labels.restart}</button></header>
        <p class="question" data-slot="question" tabindex="-1" aria-live="polite"></p>
        <p class="quiet" data-slot="how"></p>
        <form class="answer" hidden>
          <div class="typed"><input aria-label="${labels.answer}" placeholder="${labels.answer}"
              maxlength="200" autocomplete="off">
            <button type="button" class="erase" aria-label="${labels.erase}" title="${labels.erase}">⌫</button>
            <button class="primary">${labels.check}</button></div>
          <div class="digits"></div>
          <div class="others"><span class="options"></span>
            <button type="button" class="link reveal">${labels.reveal}</button></div>
        </form>
        <button class="primary drill" hidden>${labels.drill}</button>
        <div class="feedback" data-slot="feedback" aria-live="polite"></div>
      </section>
      <div class="notebook" data-slot="notebook" tabindex="0"></div>
      <div class="data" data-slot="data" tabindex="0"></div>
      ${figureTabs(setup, FIGURES)}
      <div class="figures">${FIGURES.map((name) => figureMarkup(setup, name)).join("")}</div>
    </div>
    ${OVERLAYS}`;
}
