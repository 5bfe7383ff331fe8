// The part of a large Plotly figure that is in the window. Plotly then draws only what is seen.

/** @import { Axis } from "player/zoom_camera.js" */

const LARGEST_TEXT = 2.2; // as a share of its size; the drawing around it may grow further

/**
 * @typedef {{ points: number[][], closed: boolean }} Stroke
 * @typedef {{ figure: any, strokes: Stroke[][] }} Parsed the strokes of each of the figure's shapes
 */

/**
 * @param {string} json a figure from render/to_plotly.py
 * @returns {Parsed}
 */
export function parsePlot(json) {
  const figure = JSON.parse(json);
  const strokes = figure.layout.shapes.map((/** @type {{ path: string }} */ { path }) =>
    path
      .split("M")
      .slice(1)
      .map((stroke) => ({
        points: stroke
          .replace("Z", "")
          .split("L")
          .map((point) => point.split(",").map(Number)),
        closed: stroke.endsWith("Z"),
      })),
  );
  return { figure, strokes };
}

/**
 * @param {Parsed} parsed
 * @param {[Axis, Axis]} axes
 * @param {number} scale
 * @param {{ width: number, height: number }} size of the window
 * @param {boolean} withText
 */
export function cropped({ figure, strokes }, axes, scale, { width, height }, withText = true) {
  const pen = Math.max(0.3, Math.min(scale, LARGEST_TEXT));
  const shapes = strokes.map((each, k) => {
    const shape = figure.layout.shapes[k];
    const dash = shape.line.dash.replace(/[\d.]+/g, (/** @type {string} */ n) => Number(n) * pen);
    const line = { ...shape.line, width: shape.line.width * pen, dash };
    return { ...shape, line, path: each.map((stroke) => pathInSight(stroke, axes)).join("") };
  });
  return {
    data: withText ? [textsInSight(figure.data[0], axes, pen)] : [],
    layout: {
      ...figure.layout,
      width,
      height,
      xaxis: { ...figure.layout.xaxis, range: [0, width] },
      yaxis: { ...figure.layout.yaxis, range: [height, 0] },
      shapes: shapes.filter((shape) => shape.path),
    },
  };
}

/**
 * @param {Stroke} stroke
 * @param {[Axis, Axis]} axes
 */
function pathInSight({ points, closed }, [across, down]) {
  const placed = points.map(([x, y]) => [across(x), down(y)]);
  const beyond = (/** @type {number} */ axis) =>
    placed[0][axis].side !== 0 &&
    placed.every((point) => point[axis].side === placed[0][axis].side);
  if (beyond(0) || beyond(1)) return "";
  const path = placed.map(([x, y]) => `${x.at.toFixed(1)},${y.at.toFixed(1)}`).join("L");
  return closed ? `M${path}Z` : `M${path}`;
}

/**
 * @param {any} trace
 * @param {[Axis, Axis]} axes
 * @param {number} pen
 */
function textsInSight(trace, [across, down], pen) {
  const half = (/** @type {number} */ k) => trace.textfont.size[k] * 0.35;
  const isClear = (/** @type {number} */ x) => !across(x).side && !across(x - 9).side;
  const seen = [...trace.x.keys()].filter(
    (k) => isClear(trace.x[k]) && !down(trace.y[k] - half(k)).side && !down(trace.y[k]).side,
  );
  return {
    ...trace,
    x: seen.map((k) => across(trace.x[k]).at),
    y: seen.map((k) => down(trace.y[k]).at),
    text: seen.map((k) => trace.text[k]),
    textposition: seen.map((k) => trace.textposition[k]),
    textfont: {
      size: seen.map((k) => trace.textfont.size[k] * pen),
      color: seen.map((k) => trace.textfont.color[k]),
    },
  };
}
