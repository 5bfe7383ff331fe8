// Loads Plotly's script, and draws a figure with it.

const PLOT_CONFIG = { staticPlot: true, typesetMath: false };
const RELOAD_MS = 1000;

/** @returns {any} the library, once it has loaded */
export function plotly() {
  return /** @type {any} */ (window).Plotly;
}

/**
 * Load the library, trying again for as long as the line is down.
 * @param {string} src
 * @returns {Promise<void>}
 */
export async function loadPlotly(src) {
  while (!plotly()) {
    const script = Object.assign(document.createElement("script"), { src });
    const arrived = await new Promise((done) => {
      script.onload = () => done(true);
      script.onerror = () => setTimeout(() => done(false), RELOAD_MS);
      document.head.append(script);
    });
    script.remove();
    if (arrived && !plotly()) throw new Error("plotly.js does not run in this browser");
  }
}

/** @param {HTMLElement} element Asking makes the browser work out its styles, so ask seldom. */
export function isDark(element) {
  return getComputedStyle(element).colorScheme === "dark";
}

/**
 * A figure's JSON in the dark theme's colours.
 * @param {string} json
 * @param {Record<string, string>} dark
 */
export function darkened(json, dark) {
  return json.replace(/"(#[0-9a-f]{6})"/g, (_, hue) => `"${dark[hue] ?? hue}"`);
}

/**
 * @param {HTMLElement} element
 * @param {object} figure
 */
export function drawPlot(element, figure) {
  plotly().react(element, { ...figure, config: PLOT_CONFIG });
}
