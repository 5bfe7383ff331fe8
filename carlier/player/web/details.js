// A step in full, in a dialog, with every part of it ready to be copied.

import { ServerRefusal } from "player/api_client.js";
import { copyText } from "player/clipboard.js";
import { all, one } from "player/dom.js";

/** @import { DetailsSection } from "player/protocol.js" */

/**
 * @param {HTMLElement} root
 * @param {Record<string, string>} labels
 * @param {(unwanted: AbortSignal) => Promise<DetailsSection[] | null>} fetchBlocks
 */
export async function showDetails(root, labels, fetchBlocks) {
  const dialog = root.appendChild(document.createElement("dialog"));
  dialog.className = "details";
  dialog.setAttribute("aria-label", labels.in_full);
  dialog.innerHTML = `
    <header><button class="copy-all" aria-live="polite">${labels.copy_all}</button>
      <button class="shut">${labels.close}</button></header>
    <div class="blocks" tabindex="0" autofocus>${labels.loading}</div>`;
  const closed = new AbortController();
  dialog.onclose = () => {
    closed.abort();
    dialog.remove();
  };
  dialog.onclick = (event) => {
    event.stopPropagation();
    if (event.target === dialog || event.target === one(dialog, ".shut")) dialog.close();
  };
  dialog.onkeydown = (event) => event.stopPropagation(); // here the arrows scroll
  dialog.showModal();

  try {
    const blocks = await fetchBlocks(closed.signal);
    if (blocks) fillDetails(dialog, blocks, labels);
  } catch (error) {
    if (!(error instanceof ServerRefusal)) throw error;
    one(dialog, ".blocks").textContent = error.message;
  }
}

/**
 * @param {HTMLElement} dialog
 * @param {DetailsSection[]} blocks
 * @param {Record<string, string>} labels
 */
function fillDetails(dialog, blocks, labels) {
  const sections = blocks.map(
    ({ title, html }) => `<section><h3>${title}</h3>
      <button class="link" aria-live="polite">${labels.copy}</button>${html}</section>`,
  );
  one(dialog, ".blocks").innerHTML = sections.join("");
  all(dialog, "section > button").forEach((button, k) => {
    button.onclick = () => copyText(blocks[k].text, button, labels);
  });
  const titles = all(dialog, "h3");
  const whole = blocks.map(({ text }, k) => `${titles[k].textContent}\n${text}`).join("\n\n");
  const button = one(dialog, ".copy-all");
  button.onclick = () => copyText(whole, button, labels);
}
