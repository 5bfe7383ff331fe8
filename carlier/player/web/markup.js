// The player's HTML, before any frame is painted into it.

/** @import { Pane, Setup } from "player/protocol.js" */

/** @type {Record<string, string>} */
const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
  back: "M10.5 2.5 5 8l5.5 5.5 1.2-1.2L7.4 8l4.3-4.3z",
  back2: "M7 3 2 8l5 5 1-1-4-4 4-4zM13 3 8 8l5 5 1-1-4-4 4-4z",
  forward: "M5.5 2.5 11 8l-5.5 5.5-1.2-1.2L8.6 8 4.3 3.7z",
  enlarge: "M9 2h5v5h-1.5V4.6L9.5 7.5l-1-1 2.9-3H9zM7 14H2V9h1.5v2.4l3-2.9 1 1-2.9 3H7z",
  present: "M2 2h5v1.5H3.5V7H2zM9 2h5v5h-1.5V3.5H9zM2 9h1.5v3.5H7V14H2zM12.5 9H14v5H9v-1.5h3.5z",
};
const MAIN_FIGURES = ["gantt", "graph", "tree"];
const PRESENTED = ["gantt", "tree"]; // at first; two figures can be drawn larger than three
const SPEEDS = [0.5, 1, 2, 4, 8];
export const OVERLAYS = `
  <div class="hall"></div>
  <div class="line-down" role="status"></div>
  <div class="hint" hidden></div>`;

/** @param {Setup} setup */
export function markup(setup) {
  const { labels } = setup;
  return `
    ${controlsMarkup(setup)}
    <section class="explanation">
      <header><h2 data-slot="title">${labels.loading}</h2>
        ${moveButton(setup, "unfold", labels.unfold, "link")}
        ${moveButton(setup, "fold", labels.fold, "link")}
        <button class="in-full link">${labels.in_full}</button></header>
      <div class="body" data-slot="body" tabindex="0"></div>
      <div class="progress" hidden><progress aria-label="${labels.working}"></progress><span></span>
        <button class="stop">${labels.stop}</button></div>
    </section>
    <div class="notice" role="status"></div>
    ${figureTabs(setup, MAIN_FIGURES)}
    <div class="figures">${MAIN_FIGURES.map((name) => figureMarkup(setup, name)).join("")}</div>
    ${panelsMarkup(setup)}
    <div class="spoken" aria-live="polite" aria-atomic="true"></div>
    ${OVERLAYS}`;
}

/**
 * On a phone one figure is shown at a time. The style sheet goes by which of these is checked.
 * @param {Setup} setup
 * @param {string[]} names
 */
export function figureTabs({ labels, panes }, names) {
  const tabs = names.map(
    (name, k) => `<label><input type="radio" name="figure" value="${name}" ${k ? "" : "checked"}>
      ${panes[name].title}</label>`,
  );
  return `<div class="tabs" role="radiogroup" aria-label="${labels.figures}">${tabs.join("")}</div>`;
}

/** @param {Setup} setup */
function controlsMarkup(setup) {
  const { lang, labels, panes } = setup;
  const speeds = SPEEDS.map(
    (x) => `<option value="${x}" ${x === 1 ? "selected" : ""}>${x.toLocaleString(lang)}×</option>`,
  );
  const choices = MAIN_FIGURES.map(
    (name) => `<label><input type="checkbox" data-show="${name}"
      ${PRESENTED.includes(name) ? "checked" : ""}> ${panes[name].title}</label>`,
  );
  return `
    <div class="controls" role="group" aria-label="${labels.controls}">
      ${moveButton(setup, "first", icon("first"))}
      ${moveButton(setup, "previous_iteration", icon("back2") + labels.iteration)}
      ${moveButton(setup, "previous", icon("back") + labels.step)}
      ${moveButton(setup, "next", labels.step + icon("forward"))}
      ${moveButton(setup, "next_iteration", labels.next_iteration, "primary")}
      ${moveButton(setup, "last", icon("last"))}
      <button class="play" title="${labels.play_key}">${labels.play}</button>
      <select class="speed" aria-label="${labels.speed}" title="${labels.speed}">
        ${speeds.join("")}</select>
      <input class="scrubber" type="range" min="0" value="0" aria-label="${labels.scrubber}">
      <div class="status" data-slot="status"></div>
      <button class="present">${icon("present")}<span>${labels.present}</span></button>
      <div class="choices">${choices.join("")}</div>
    </div>`;
}

/** @param {Setup} setup */
function panelsMarkup(setup) {
  const { labels, code } = setup;
  const lines = Object.entries(code).map(([line, text]) => `<li data-line="${line}">${text}</li>`);
  return `
    <div class="panels">
      <section><h3>${labels.code}</h3><ol class="code">${lines.join("")}</ol></section>
      <section class="data" data-slot="data" tabindex="0"></section>
      <section class="state" data-slot="state"></section>
      <section class="bounds">${figureMarkup(setup, "bounds")}
        <form class="jump"><input type="number" min="0" max="999999" required
          placeholder="${labels.go_to}" aria-label="${labels.go_to}">
          <button>${labels.go}</button>${moveButton(setup, "better", labels.better)}</form>
      </section>
    </div>`;
}

/**
 * @param {Setup} setup
 * @param {string} name
 */
export function figureMarkup({ panes, labels }, name) {
  const { title, width, height } = panes[name];
  const kind = PRESENTED.includes(name) ? "" : "unchosen";
  return `<figure data-figure="${name}" class="${kind}" style="--w:${width};--h:${height}">
    <h3>${title}</h3>${enlargeButton(title, labels)}
    <div class="stage loading" role="img" aria-label="${title}" tabindex="0"
      aria-description="${labels.exploring}" data-loading="${labels.drawing}"><div class="halos"></div></div>
  </figure>`;
}

/**
 * @param {string} title
 * @param {Record<string, string>} labels
 */
export function enlargeButton(title, labels) {
  const name = `${labels.enlarge} ${title}`;
  return `<button class="enlarge" aria-label="${name}" title="${name}">${icon("enlarge")}</button>`;
}

/**
 * @param {Pane} pane
 * @param {Record<string, string>} labels
 */
export function viewerMarkup({ title, find }, labels) {
  const search = `<form class="find"><input type="search" maxlength="40" required
    placeholder="${find}" aria-label="${find}"></form>`;
  return `
    <div class="tools" role="group" aria-label="${title}">
      <h3>${title}</h3>
      <button class="to-whole link" hidden>${labels.whole}</button>
      ${find && search}
      <button class="zoom-out" aria-label="${labels.zoom_out}" title="${labels.zoom_out}">−</button>
      <button class="zoom-in" aria-label="${labels.zoom_in}" title="${labels.zoom_in}">+</button>
      <button class="fit" title="${labels.fit_key}">${labels.fit}</button>
      <button class="shut">${labels.close}</button>
    </div>
    <div class="window">
      <div class="port" role="img" aria-label="${title}" aria-description="${labels.moving}"
        tabindex="0"><div class="plot" data-loading="${labels.drawing}"></div>
        <div class="ring" hidden></div></div>
      <div class="overview" title="${labels.overview}" hidden><div class="plot"></div>
        <div class="in-sight"></div></div>
      <p class="said" role="status"></p>
    </div>
    <div class="foot"><div class="legend" aria-hidden="true"></div></div>
    <div class="hint" hidden></div>`;
}

/**
 * @param {Setup} setup
 * @param {string} move
 * @param {string} inside
 */
function moveButton({ labels }, move, inside, kind = "") {
  const title = labels[`${move}_key`] ?? labels[move];
  const unseen = kind === "link" ? `aria-disabled="true"` : "";
  return `<button data-move="${move}" class="${kind}" title="${title}" ${unseen}
    aria-label="${labels[move]}">${inside}</button>`;
}

/** @param {string} name */
function icon(name) {
  return `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;
}
