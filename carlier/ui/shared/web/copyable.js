// A text, and a button that copies it.

import { copyText } from "../../../player/web/clipboard.js";
import { one } from "../../../player/web/dom.js";

/** @param {import("./component.js").Mounted<{ text: string, labels: Record<string, string> }>} mounted */
export default function ({ data: { text, labels }, parentElement }) {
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
