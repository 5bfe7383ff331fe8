// A button that copies a figure as a picture. Browsers allow that only over https or on localhost,
// and elsewhere there is no button.

import { sayCopied } from "../../../player/web/clipboard.js";
import { one } from "../../../player/web/dom.js";

const SHARPNESS = 3;
const MOST_PIXELS = 16_000_000; // what a canvas can have in every browser
const LONGEST_SIDE = 16_000;

/** @param {import("./component.js").Mounted<{ svg: string, labels: Record<string, string> }>} mounted */
export default function ({ data: { svg, labels }, parentElement }) {
  if (!navigator.clipboard?.write || !window.ClipboardItem) return;
  const root = one(parentElement, ".root");
  root.innerHTML = `<button class="copy-picture" aria-live="polite"></button>`;
  const button = one(root, "button");
  button.textContent = labels.copy;
  button.onclick = () =>
    navigator.clipboard.write([new ClipboardItem({ "image/png": pngOf(svg) })]).then(
      () => sayCopied(true, button, labels),
      () => sayCopied(false, button, labels),
    );
}

/** @param {string} svg @returns {Promise<Blob>} */
async function pngOf(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const { width, height } = image;
  const roomy = [Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / Math.max(width, height)];
  const scale = Math.min(SHARPNESS, ...roomy);
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
