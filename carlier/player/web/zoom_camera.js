// Which sheet of an enlarged figure is in the window, at what scale, and which part of it.

import { spotNear } from "player/tooltip.js";

/** @import { ZoomLevel, Hotspot } from "protocol" */

const LAST_SCALE = 3.5; // as a share of the last sheet's own size

/**
 * @typedef {{ x: number, y: number }} Point
 * @typedef {{ width: number, height: number, unit: number }} Window `unit` pixels make a sheet's one
 * @typedef {(value: number) => { at: number, side: number }} Axis side is -1 or 1 out of sight
 * @typedef {ReturnType<typeof createCamera>} Camera
 */

export function createCamera() {
  /** @type {ZoomLevel[]} */
  let sheets = [];
  /** @type {Window} */
  let view = { width: 1, height: 1, unit: 1 };
  let level = 0;
  let scale = 1;
  let [left, top] = [0, 0]; // where the sheet's corner is in the window

  const sheet = () => sheets[level];
  const fitScale = () => Math.min(view.width / sheets[0].width, view.height / sheets[0].height);

  /** @param {number} k */
  const least = (k) => (k ? view.unit : fitScale());

  /** @param {number} k A sheet is magnified until it is as large as the next, or twice its size. */
  function most(k) {
    if (k === sheets.length - 1) return Math.max(least(k), LAST_SCALE * view.unit);
    const area = (/** @type {ZoomLevel} */ each) => each.width * each.height;
    const asLarge = least(k + 1) * Math.sqrt(area(sheets[k + 1]) / area(sheets[k]));
    return clamped(asLarge, least(k), 2 * least(k));
  }

  /** No empty space at one side while there is more to see at the other. */
  function settle() {
    scale = clamped(scale, least(level), most(level));
    const spareX = view.width - sheet().width * scale;
    const spareY = view.height - sheet().height * scale;
    left = spareX > 0 ? spareX / 2 : clamped(left, spareX, 0);
    top = spareY > 0 ? spareY / 2 : clamped(top, spareY, 0);
  }

  /** @param {Hotspot} spot */
  const placeOf = ({ box: [x, y, width, height] }) => ({
    x: left + (x + width / 2) * scale,
    y: top + (y + height / 2) * scale,
  });

  /** @param {string | undefined} key */
  const spotOf = (key) => (key ? sheet().picture.spots.find((s) => s.key === key) : undefined);

  /**
   * Change the sheet or its scale, and keep what is at a point of the window where it is.
   * @param {Point} point
   * @param {boolean} byKey go by the nearest item, which may lie elsewhere on the new sheet
   * @param {() => void} change
   */
  function holding(point, byKey, change) {
    const [x, y] = [(point.x - left) / scale, (point.y - top) / scale];
    const [across, down] = [x / sheet().width, y / sheet().height];
    const near = byKey ? spotNear(sheet().picture.spots, x, y) : undefined;
    const was = near && placeOf(near);
    change();
    left = point.x - across * sheet().width * scale;
    top = point.y - down * sheet().height * scale;
    const same = spotOf(near?.key);
    if (was && same) bring(same, was);
    settle();
  }

  /**
   * @param {Hotspot} spot
   * @param {Point} point
   */
  function bring(spot, point) {
    const now = placeOf(spot);
    left += point.x - now.x;
    top += point.y - now.y;
  }

  const middle = () => ({ x: view.width / 2, y: view.height / 2 });

  return {
    sheet,
    spotOf,
    placeOf,
    middle,
    level: () => level,
    scale: () => scale,
    isFitted: () => level === 0 && scale <= fitScale() * 1.001,

    /**
     * Other sheets, or another window, at the same zoom.
     * @param {ZoomLevel[]} newSheets
     * @param {Window} newView
     * @param {boolean} byKey
     */
    load(newSheets, newView, byKey) {
      const zoom = sheets.length ? scale / least(level) : 1;
      const fromLast = sheets.length - level;
      const change = () => {
        [sheets, view] = [newSheets, newView];
        level =
          level && clamped(sheets.length - fromLast, Math.min(1, sheets.length - 1), Infinity);
        scale = clamped(zoom * least(level), least(level), most(level));
      };
      if (sheets.length) return holding(middle(), byKey, change);
      change();
      settle();
    },

    fit() {
      [level, scale] = [0, 0];
      settle();
    },

    /**
     * @param {number} factor
     * @param {Point} point stays where it is
     */
    zoom(factor, point) {
      const wanted = scale * factor;
      if (wanted > most(level) && level < sheets.length - 1) {
        holding(point, true, () => {
          level += 1;
          scale = least(level);
        });
      } else if (wanted < least(level) * 0.999 && level > 0) {
        holding(point, true, () => {
          level -= 1;
          scale = most(level);
        });
      } else {
        holding(point, false, () => {
          scale = clamped(wanted, least(level), most(level));
        });
      }
    },

    /**
     * @param {number} dx
     * @param {number} dy
     */
    pan(dx, dy) {
      left += dx;
      top += dy;
      settle();
    },

    /** @param {string} key Go to the sheet with the most detail, with this in the middle. */
    showClosely(key) {
      level = sheets.length - 1;
      scale = Math.max(least(level), view.unit);
      const spot = spotOf(key);
      if (spot) bring(spot, middle());
      settle();
    },

    /** @param {Hotspot} spot Move as little as it takes to have it clear of the margins. */
    reveal(spot) {
      const [margin, head, foot] = sheet().frozen.map((each) => each * scale);
      const border = Math.min(40, view.height / 8);
      const x = clamped(placeOf(spot).x, margin + border, view.width - border);
      const y = clamped(placeOf(spot).y, head + border, view.height - foot - border);
      bring(spot, { x, y });
      settle();
    },

    /** @param {Hotspot | undefined} spot */
    sees(spot) {
      if (!spot) return false;
      const { x, y } = placeOf(spot);
      return x >= 0 && x <= view.width && y >= 0 && y <= view.height;
    },

    /** What is in sight, in shares of the sheet: left, top, width and height. */
    inSight() {
      const [width, height] = [sheet().width * scale, sheet().height * scale];
      const [x, y] = [Math.max(0, -left / width), Math.max(0, -top / height)];
      return [x, y, Math.min(1, view.width / width), Math.min(1, view.height / height)];
    },

    /**
     * Have this point of the sheet in the middle.
     * @param {number} across
     * @param {number} down as shares of the sheet
     */
    centreOn(across, down) {
      left = view.width / 2 - across * sheet().width * scale;
      top = view.height / 2 - down * sheet().height * scale;
      settle();
    },

    /** @returns {[Axis, Axis]} from the sheet to the window */
    axes() {
      const { width, height, frozen } = sheet();
      const [margin, head, foot] = frozen;
      return [
        axisOf(width, [margin, 0], scale, left, view.width),
        axisOf(height, [head, foot], scale, top, view.height),
      ];
    },

    /** @param {Point} point of the window */
    onSheet({ x, y }) {
      const [margin, head] = sheet().frozen.map((each) => each * scale);
      return {
        x: (x - (x < margin ? Math.max(0, left) : left)) / scale,
        y: (y - (y < head ? Math.max(0, top) : top)) / scale,
      };
    },
  };
}

/**
 * A frozen margin stays at the window's edge, and what has moved under it is pressed against it.
 * @param {number} length of the sheet
 * @param {[number, number]} margins
 * @param {number} scale
 * @param {number} offset
 * @param {number} room in the window
 * @returns {Axis}
 */
function axisOf(length, [before, after], scale, offset, room) {
  const freezes = before > 0 && length * scale > room;
  const [first, last] = freezes ? [before * scale, room - after * scale] : [-200, room + 200];
  return (value) => {
    if (freezes && value < before) return { at: value * scale, side: 0 };
    if (freezes && after && value > length - after) {
      return { at: room - (length - value) * scale, side: 0 };
    }
    const at = value * scale + offset;
    const kept = clamped(at, first, last);
    return { at: freezes ? kept : at, side: Math.sign(at - kept) };
  };
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
function clamped(value, low, high) {
  return Math.max(low, Math.min(value, high));
}
