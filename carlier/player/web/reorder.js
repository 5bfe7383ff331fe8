// The order on the Check page: the student moves its jobs, and Python returns the schedule.

import { copyText } from "player/clipboard.js";
import { all, around, one } from "player/dom.js";
import { createExercisePage, storedValue } from "player/exercise_page.js";
import { placeOnScreen, spotUnder } from "player/highlight.js";
import { listenForDrags } from "player/job_dragging.js";
import { figureMarkup, OVERLAYS } from "player/markup.js";
import { thingOf } from "player/tooltip.js";

/** @import { PageContext } from "player/exercise_page.js" */
/** @import { OrderResult, Setup } from "protocol" */

/**
 * @typedef {object} Orders
 * @property {number[]} start the pasted order, or else that of S
 * @property {number[]} schrage
 * @property {string[]} labels what to call each job
 */

const MOST_UNDONE = 100;

/**
 * @param {PageContext} context
 * @param {Orders} orders
 */
export function createReorder(context, { start, schrage, labels: names }) {
  const { root, setup, source } = context;
  root.innerHTML = reorderMarkup(setup);
  const strip = one(root, ".chips");
  const kept = storedValue("order", source, { start, past: [start] });
  const saved = kept.read();
  /** The orders so far; the last is the one in force. */
  let past = String(saved.start) === String(start) ? saved.past : [start];
  let order = past[past.length - 1];

  const chips = names.map((name, k) => {
    const chip = Object.assign(document.createElement("button"), { textContent: name });
    chip.dataset.key = `job:${k + 1}`;
    return chip;
  });
  const activity = createExercisePage(context, {
    path: "order",
    work: () => ({ order }),
    enlarging: (_, viewport, ordering) => ["enlarge-order", { ordering, viewport }],
    onAnswer(/** @type {OrderResult} */ { roles }) {
      for (const [k, chip] of chips.entries()) chip.dataset.role = roles[k + 1] ?? "";
    },
    onChoose() {},
  });

  /** @param {number[]} wanted @param {number} [active] the job that Tab stops at */
  function show(wanted, active = wanted[0]) {
    const hadFocus = strip.matches(":focus-within");
    order = wanted;
    strip.replaceChildren(...order.map((job) => chips[job - 1]));
    order.forEach((job, k) => {
      const chip = chips[job - 1];
      chip.tabIndex = job === active ? 0 : -1;
      const label = setup.labels.job_at.replace("{k}", String(k + 1));
      chip.setAttribute("aria-label", label.split("{j}").join(names[job - 1]));
    });
    if (hadFocus) chips[active - 1].focus({ preventScroll: true });
    activity.update();
  }

  /** @param {number} job @param {number} position from 0 */
  function move(job, position) {
    if (order[position] === job || !order[position]) return;
    show(order.filter((each) => each !== job).toSpliced(position, 0, job), job);
  }

  /** @param {number[][]} orders */
  function remember(orders) {
    past = orders.slice(-MOST_UNDONE);
    kept.write({ start, past });
    one(root, ".undo").setAttribute("aria-disabled", String(past.length < 2));
  }

  function commit() {
    if (String(order) !== String(past.at(-1))) remember([...past, order]);
    for (const chip of all(strip, ".held")) chip.classList.remove("held");
  }

  function undo() {
    if (past.length < 2) return;
    remember(past.slice(0, -1));
    show(past[past.length - 1]);
  }

  /** @param {string | undefined} key */
  function jobOf(key) {
    return key?.startsWith("job:") ? Number(thingOf(key).slice(4)) : undefined;
  }

  /** @param {number} job @param {number} position */
  function carry(job, position) {
    chips[job - 1].classList.add("held");
    move(job, position);
  }

  listenForDrags(strip, {
    jobAt: (event) => jobOf(around(event, "[data-key]")?.dataset.key),
    places: () =>
      all(strip, "button").map((chip) => {
        const { x, y, width, height } = chip.getBoundingClientRect();
        return { clientX: x + width / 2, clientY: y + height / 2 };
      }),
    move: carry,
    drop: commit,
  });
  const [chart] = activity.display.plots;
  listenForDrags(chart.element, {
    jobAt: (event) => jobOf(spotUnder(chart, event)?.key),
    places: () =>
      order.map((job) => {
        const bar = chart.spots().find(({ key }) => key?.startsWith(`job:${job}/machine`));
        return bar ? placeOnScreen(chart, bar) : { clientX: Infinity, clientY: 0 };
      }),
    move: carry,
    drop: commit,
  });

  root.onkeydown = (event) => {
    if (event.key === "z" && (event.ctrlKey || event.metaKey)) return undo();
    const job = jobOf(around(event, ".chips [data-key]")?.dataset.key);
    if (!job) return;
    const at = order.indexOf(job);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: order.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    if (!event.shiftKey) return chips[order[to] - 1]?.focus();
    move(job, to);
    commit();
  };
  one(root, ".undo").onclick = undo;
  one(root, ".from-schrage").onclick = () => {
    show(schrage);
    commit();
  };
  const copy = one(root, ".copy");
  copy.onclick = () => copyText(order.map((job) => names[job - 1]).join(" "), copy, setup.labels);

  remember(past);
  show(order);
  return activity;
}

/** @param {Setup} setup */
function reorderMarkup(setup) {
  const { labels } = setup;
  return `
    <div class="notice" role="alert"></div>
    <div class="reorder">
      <h2>${labels.reorder}</h2>
      <div class="verdict" data-slot="verdict" aria-live="polite"></div>
      <div class="chips" role="toolbar" aria-label="${labels.your_order}"></div>
      <div class="others"><p class="quiet">${labels.reordering}</p>
        <button class="undo">${labels.undo}</button>
        <button class="from-schrage">${labels.from_schrage}</button>
        <button class="copy" aria-live="polite">${labels.copy}</button></div>
      <div class="figures">${figureMarkup(setup, "gantt")}</div>
      <p data-slot="facts"></p>
    </div>
    ${OVERLAYS}`;
}
