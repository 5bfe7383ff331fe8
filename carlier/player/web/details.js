// Shows a step in full, with every part of it ready to be copied.

import { ServerRefusal } from "player/api_client.js";
import { copyText } from "player/clipboard.js";
import { all, one } from "player/dom.js";

/**
 * @param {HTMLElement} details
 * @param {Record<string, string>} labels
 * @param {Promise<import("protocol").DetailsSection[] | null>} coming
 */
export async function showDetails(details, labels, coming) {
  const sections = await coming.catch((error) => {
    if (!(error instanceof ServerRefusal)) throw error;
    one(details, ".sections").textContent = error.message;
  });
  if (!sections) return;
  const parts = sections.map(
    ({ title, html }) => `<section><h3>${title}</h3>
      <button class="link" aria-live="polite">${labels.copy}</button>${html}</section>`,
  );
  one(details, ".sections").innerHTML = parts.join("");
  all(details, ".sections button").forEach((button, k) => {
    button.onclick = () => copyText(sections[k].text, button, labels);
  });
  const titles = all(details, "h3");
  const whole = sections.map(({ text }, k) => `${titles[k].textContent}\n${text}`).join("\n\n");
  const button = one(details, ".copy-all");
  button.onclick = () => copyText(whole, button, labels);
}
