// Small components: a picture, and buttons that copy a text or a figure.

import { copyText, sayCopied } from "player/clipboard.js";
import { one } from "player/dom.js";

/** @import { Component } from "app/component.js" */

const SHARPNESS = 3;
const MOST_PIXELS = 16_000_000; // what a canvas can have in every browser
const LONGEST_SIDE = 16_000;

/** @param {Component<string>} component st.html would drop its SVG. */
export function picture({ data: svg, parentElement }) {
  one(parentElement, ".root").innerHTML = svg;
}

/** @param {Component<{ text: string, labels: Record<string, string> }>} component */
export function copyable({ data: { text, labels }, parentElement }) {
  const root = one(parentElement, ".root");
  if (!root.firstChild) {
    root.innerHTML = `<div class="copyable"><code tabindex="0"></code>
      <button aria-live="polite"></button></div>`;
  }
  const [code, button] = [one(root, "code"), one(root, "button")];
  code.textContent = text;
  button.textContent = labels.copy;
  button.onclick = () => copyText(text, button, labels);
}

/**
 * Browsers copy a picture only over https or on localhost, and elsewhere there is no button.
 * @param {Component<{ svg: string, labels: Record<string, string> }>} component
 */
export function copyPicture({ data: { svg, labels }, parentElement }) {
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
