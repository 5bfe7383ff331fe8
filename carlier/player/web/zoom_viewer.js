// An enlarged figure: zoom, pan and fit, find an item by name, and open a summarised part.

import { ServerRefusal } from "player/api_client.js";
import { around, escaped, one, unitOf } from "player/dom.js";
import { viewerMarkup } from "player/markup.js";
import { plotly } from "player/plotly_loader.js";
import { showTooltip, spotAt, spotNamed } from "player/tooltip.js";
import { createCamera } from "player/zoom_camera.js";
import { createZoomDrawing } from "player/zoom_drawing.js";
import { listenForGestures } from "player/zoom_gestures.js";

/** @import { Point } from "player/zoom_camera.js" */
/** @import { Enlargement, Pane, Setup, Hotspot, Viewport } from "protocol" */

const ZOOM_STEP = 1.5;
const PAN = 90; // pixels
/** @type {Record<string, [number, number]>} */
const PAN_BY_KEY = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * @typedef {object} ViewerHost
 * @property {(viewport: Viewport, unwanted: AbortSignal) => Promise<Enlargement | null>} fetch
 * @property {(goal: string) => void} [onGoal]
 * @property {() => void} onClose
 *
 * @typedef {ReturnType<typeof createViewer>} Viewer
 */

/**
 * @param {HTMLElement} parent
 * @param {Pane} pane
 * @param {Pick<Setup, "labels" | "dark">} setup
 * @param {ViewerHost} host
 * @param {string} part the one to begin with
 */
export function createViewer(parent, pane, { labels, dark }, host, part = "") {
  const viewer = parent.appendChild(document.createElement("div"));
  viewer.className = "viewer";
  viewer.innerHTML = viewerMarkup(pane, labels);
  const port = one(viewer, ".port");
  const camera = createCamera();
  const canvas = createZoomDrawing(viewer, camera, dark, chooseInOverview);
  const closed = new AbortController();
  /** @type {Enlargement | undefined} */
  let whole;
  /** @type {Enlargement | undefined} the whole, or the part of it that is open */
  let shown;
  /** @type {Hotspot | undefined} found by name, or tapped */
  let chosen;
  let find = "";
  let [fetching, outdated, drawing] = [false, false, false];

  function measure() {
    return { width: port.clientWidth, height: port.clientHeight, unit: unitOf(port) };
  }

  /** Fetch the figure again. Calls that come meanwhile make one more fetch, not one each. */
  async function refresh() {
    outdated = true;
    if (fetching) return;
    fetching = true;
    viewer.setAttribute("aria-busy", "true");
    try {
      while (outdated && !closed.signal.aborted) {
        outdated = false;
        await fetchOnce();
      }
    } catch (error) {
      if (!(error instanceof ServerRefusal)) throw error;
      say(escaped(error.message));
      viewer.classList.add("refused");
    }
    fetching = false;
    draw();
  }

  async function fetchOnce() {
    const { width, height, unit } = measure();
    const size = {
      width: Math.max(280, Math.min(Math.floor(width / unit), 4000)),
      height: Math.max(160, Math.min(Math.floor(height / unit), 4000)),
    };
    const asked = { part, find };
    const enlargement = await host.fetch({ ...size, ...asked }, closed.signal);
    const all = enlargement?.part
      ? await host.fetch({ ...size, part: "", find: "" }, closed.signal)
      : enlargement;
    if (!enlargement || !all || asked.part !== part || asked.find !== find) return;
    take(all, enlargement);
    draw();
  }

  /**
   * @param {Enlargement} all
   * @param {Enlargement} enlargement
   */
  function take(all, enlargement) {
    const followed = shown && camera.sees(camera.spotOf(shown.focus));
    const another = shown && shown.part !== enlargement.part;
    camera.load(enlargement.sheets, measure(), enlargement.focus.startsWith("node"));
    // An offline page may have only a sheet that is far taller than the window.
    const isTall = enlargement.sheets[0].height > 2 * port.clientHeight;
    if (!shown && isTall) camera.showClosely(enlargement.focus);
    [whole, shown, part] = [all, enlargement, enlargement.part];
    viewer.classList.remove("refused");
    one(viewer, ".to-whole").hidden = !part;
    if (another) camera.fit();
    const focus = camera.spotOf(enlargement.focus);
    if (followed && focus) camera.reveal(focus);
    if (!find) return select(camera.spotOf(chosen?.key));
    const found = spotNamed(camera.sheet().picture.spots, find);
    find = "";
    if (found?.key) camera.showClosely(found.key);
    select(camera.spotOf(found?.key));
    if (!found) say(labels.not_found);
  }

  function draw() {
    if (drawing) return;
    drawing = true;
    requestAnimationFrame(() => {
      drawing = false;
      if (closed.signal.aborted) return;
      if (!fetching) viewer.setAttribute("aria-busy", "false");
      if (!whole || !shown || !plotly()) return;
      const ringed = chosen?.key ? camera.spotOf(chosen.key) : undefined;
      canvas.draw(whole, shown, ringed, measure().unit);
      viewer.dataset.zoom = `${camera.level()} ${camera.scale().toFixed(2)}`;
    });
  }

  /** @param {string} html */
  function say(html) {
    one(viewer, ".said").innerHTML = html;
  }

  /** @param {Hotspot | undefined} spot Tell of it at the foot, with a button to go on. */
  function select(spot) {
    chosen = spot;
    const going = spot?.goal?.startsWith("pick:") ? labels.take_it : labels.go_there;
    const label = spot?.opens ? labels.open_it : spot?.goal && host.onGoal ? going : "";
    say(spot ? spot.hint + (label && ` <button class="link follow">${label}</button>`) : "");
  }

  /** @param {Hotspot | undefined} spot */
  function follow(spot) {
    if (spot?.opens) openPart(spot.opens);
    else if (spot?.goal) host.onGoal?.(spot.goal);
  }

  /** @param {string} name */
  function openPart(name) {
    if (name === part) return;
    part = name;
    select(undefined);
    refresh();
  }

  /** @param {Point | null} point */
  function spotUnder(point) {
    if (!point || !shown) return undefined;
    const { x, y } = camera.onSheet(point);
    return spotAt(camera.sheet().picture.spots, x, y);
  }

  /**
   * @param {number} across
   * @param {number} down
   */
  function chooseInOverview(across, down) {
    if (!whole) return;
    const { width, height, picture } = whole.sheets[0];
    const parts = picture.spots.filter((spot) => spot.opens);
    if (part) openPart(spotAt(parts, across * width, down * height)?.opens ?? "");
    else camera.centreOn(across, down);
    draw();
  }

  /**
   * @param {number} factor
   * @param {Point} [point] by default, what was chosen or what the step is about, if in sight
   */
  function zoom(factor, point) {
    if (!shown) return;
    const spot = [chosen?.key, shown.focus].map(camera.spotOf).find(camera.sees);
    camera.zoom(factor, point ?? (spot ? camera.placeOf(spot) : camera.middle()));
    if (spot && !point) camera.reveal(camera.spotOf(spot.key) ?? spot);
    draw();
  }

  /** @param {() => void} change of the camera, which needs a figure to look at */
  function look(change) {
    if (shown) change();
    draw();
  }

  listenForGestures(port, {
    pan: (dx, dy) => look(() => camera.pan(dx, dy)),
    zoom,
    hover(point, event) {
      const spot = event.pointerType === "touch" ? undefined : spotUnder(point);
      port.style.cursor = spot?.opens || (spot?.goal && host.onGoal) ? "pointer" : "";
      showTooltip(one(viewer, ".tooltip"), spot?.hint, event);
    },
    tap(point, event) {
      // A finger cannot point without pressing, so its tap only tells.
      if (event.pointerType === "touch") select(spotUnder(point));
      else follow(spotUnder(point));
      one(viewer, ".tooltip").hidden = true;
      draw();
    },
  });

  viewer.onclick = (event) => {
    if (around(event, ".zoom-in")) zoom(ZOOM_STEP);
    else if (around(event, ".zoom-out")) zoom(1 / ZOOM_STEP);
    else if (around(event, ".fit")) look(camera.fit);
    else if (around(event, ".to-whole")) openPart("");
    else if (around(event, ".follow")) follow(chosen);
    else if (around(event, ".shut")) host.onClose();
  };

  viewer.onsubmit = (event) => {
    event.preventDefault();
    find = /** @type {HTMLInputElement} */ (one(viewer, ".find input")).value.trim();
    port.focus();
    refresh();
  };

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const [key, way] = [event.key, PAN_BY_KEY[event.key]];
    const pans = way && (event.shiftKey || !host.onGoal);
    if (event.altKey || event.ctrlKey || event.metaKey || around(event, "[role=dialog]")) return;
    if (key === "Escape") host.onClose();
    else if (around(event, "input:not([type=checkbox]), select")) return;
    else if (key === "+" || key === "=") zoom(ZOOM_STEP);
    else if (key === "-") zoom(1 / ZOOM_STEP);
    else if (key === "0") look(camera.fit);
    else if (key === "Enter" && event.target === port) follow(chosen);
    else if (pans) look(() => camera.pan(way[0] * PAN, way[1] * PAN));
    else return;
    event.preventDefault();
  }
  document.addEventListener("keydown", onKey, { capture: true, signal: closed.signal });

  const sizer = new ResizeObserver(() => {
    if (shown) camera.load(shown.sheets, measure(), false);
    draw();
    refresh();
  });
  sizer.observe(port);
  port.focus();

  return {
    refresh,
    draw,
    close() {
      closed.abort();
      sizer.disconnect();
      canvas.close();
      viewer.remove();
    },
  };
}
