// Copying text, also over plain http, where browsers withhold navigator.clipboard.

const SAID_MS = 1500;

/**
 * Copy an element's text, and have the button say how that went.
 * @param {HTMLElement} element
 * @param {HTMLElement} button
 * @param {Record<string, string>} labels
 */
export async function copyText(element, button, labels) {
  let copied = true;
  try {
    await navigator.clipboard.writeText(element.textContent ?? "");
  } catch {
    getSelection()?.selectAllChildren(element); // it stays selected, for Ctrl+C if this fails too
    copied = document.execCommand("copy");
  }
  button.textContent = copied ? labels.copied : labels.not_copied;
  setTimeout(() => {
    button.textContent = labels.copy;
  }, SAID_MS);
}
