// The player's HTML, before any frame is painted into it.

/** @import { Pane, Setup } from "protocol" */

/** @type {Record<string, string>} */
const ICONS = {
  back: "M10.5 2.5 5 8l5.5 5.5 1.2-1.2L7.4 8l4.3-4.3z",
  forward: "M5.5 2.5 11 8l-5.5 5.5-1.2-1.2L8.6 8 4.3 3.7z",
  enlarge: "M9 2h5v5h-1.5V4.6L9.5 7.5l-1-1 2.9-3H9zM7 14H2V9h1.5v2.4l3-2.9 1 1-2.9 3H7z",
};
const MAIN_FIGURES = ["gantt", "graph", "tree"];
const PRESENTED = ["gantt", "tree"]; // at first; two figures can be drawn larger than three
const SPEEDS = [0.5, 1, 2, 4, 8];
export const OVERLAYS = `
  <div class="offline-notice" role="status"></div>
  <div class="tooltip" role="tooltip" id="carlier-tooltip" hidden></div>`;

/** @param {Setup} setup */
export function markup(setup) {
  const { labels } = setup;
  return `
    ${controlsMarkup(setup)}
    <section class="lesson">
      <header><h2 data-slot="title">${labels.loading}</h2><p class="status" data-slot="status"></p></header>
      <ol class="outline" data-slot="outline" tabindex="0" aria-label="${labels.outline}"></ol>
      <div class="progress" hidden><progress aria-label="${labels.working}"></progress><span></span>
        <button class="stop">${labels.stop}</button></div>
      <p class="picks" data-slot="picks"></p>
      <p class="edited" role="status"></p>
      <div class="notice" role="status"></div>
    </section>
    ${figureTabs(setup, MAIN_FIGURES)}
    <div class="figures">${MAIN_FIGURES.map((name) => figureMarkup(setup, name)).join("")}
      <div class="data" data-slot="data"></div></div>
    ${morePanelMarkup(setup)}
    <div class="spoken" aria-live="polite" aria-atomic="true"></div>
    ${OVERLAYS}`;
}

/**
 * A small window shows one figure at a time.
 * @param {Setup} setup
 * @param {string[]} names
 */
export function figureTabs({ labels, panes }, names) {
  const tabs = names.map(
    (name) => `<label><input type="radio" name="figure" value="${name}">
      <span>${panes[name].title}</span></label>`,
  );
  return `<div class="tabs" role="radiogroup" aria-label="${labels.figures}">${tabs.join("")}</div>`;
}

/** @param {Setup} setup */
function controlsMarkup(setup) {
  const { labels, panes } = setup;
  const choices = MAIN_FIGURES.map(
    (name) => `<label><input type="checkbox" data-show="${name}"
      ${PRESENTED.includes(name) ? "checked" : ""}> ${panes[name].title}</label>`,
  );
  return `
    <div class="controls" role="group" aria-label="${labels.controls}">
      <div class="moves">${moveButton(setup, "previous", icon("back") + labels.back)}
        ${moveButton(setup, "next", labels.step + icon("forward"))}
        ${moveButton(setup, "next_iteration", labels.next_iteration, "primary")}</div>
      <div class="timeline">
        <input class="scrubber" type="range" min="0" value="0" aria-label="${labels.scrubber}">
        <button class="pause">${labels.pause}</button>
        <button class="more" aria-expanded="false">${labels.more}</button>
        <button class="present">${labels.present}</button></div>
      <div class="choices">${choices.join("")}</div>
    </div>`;
}

/** @param {Setup} setup */
function morePanelMarkup(setup) {
  const { lang, labels, code } = setup;
  const lines = Object.entries(code).map(([line, text]) => `<li data-line="${line}">${text}</li>`);
  const jumps = ["first", "previous_iteration", "better", "last"];
  const speeds = SPEEDS.map((x) => `<option value="${x}">${x.toLocaleString(lang)}×</option>`);
  return `
    <aside class="more-panel" aria-label="${labels.more}" hidden>
      <header>${jumps.map((move) => moveButton(setup, move, labels[move])).join("")}
        <form class="jump"><input type="number" min="0" max="999999" required
          placeholder="${labels.go_to}" aria-label="${labels.go_to}"><button>${labels.go}</button></form>
        <button class="play" title="${labels.play_key}">${labels.play}</button>
        <select class="speed" aria-label="${labels.speed}">${speeds.join("")}</select>
        <button class="shut">${labels.close}</button></header>
      <div class="more-content" tabindex="0">
        <section><h3>${labels.code}</h3><ol class="code">${lines.join("")}</ol></section>
        <section><div class="state" data-slot="state"></div>${figureMarkup(setup, "bounds")}</section>
        <section class="details"><h2>${labels.in_full}</h2>
          <button class="copy-all" aria-live="polite">${labels.copy_all}</button>
          <div class="sections"></div></section>
      </div>
    </aside>`;
}

/**
 * @param {Setup} setup
 * @param {string} name
 */
export function figureMarkup({ panes, labels }, name) {
  const { title } = panes[name];
  return `<figure data-figure="${name}" class="${PRESENTED.includes(name) ? "" : "unchosen"}">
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
      <div class="minimap" title="${labels.overview}" hidden><div class="plot"></div>
        <div class="in-sight"></div></div>
      <p class="said" role="status"></p>
    </div>
    <div class="foot"><div class="legend" aria-hidden="true"></div></div>
    <div class="tooltip" hidden></div>`;
}

/**
 * @param {Setup} setup
 * @param {string} move
 * @param {string} inside
 */
function moveButton({ labels }, move, inside, kind = "") {
  const title = labels[`${move}_key`] ?? labels[move];
  return `<button data-move="${move}" class="${kind}" title="${title}"
    aria-label="${labels[move]}">${inside}</button>`;
}

/** @param {string} name */
function icon(name) {
  return `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;
}
