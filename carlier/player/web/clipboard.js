// Copying text, also over plain http, where browsers withhold navigator.clipboard.

const SAID_MS = 1500;

/**
 * Copy, and have the button say how that went.
 * @param {string} text
 * @param {HTMLElement} button
 * @param {Record<string, string>} labels
 */
export async function copyText(text, button, labels) {
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const field = Object.assign(document.createElement("textarea"), { value: text });
    field.style.cssText = "position: fixed; opacity: 0";
    button.after(field); // here, since a dialog or a menu keeps the focus to itself
    field.select();
    copied = document.execCommand("copy");
    button.focus();
    field.remove();
  }
  sayCopied(copied, button, labels);
}

/**
 * @param {boolean} copied
 * @param {HTMLElement} button
 * @param {Record<string, string>} labels
 */
export function sayCopied(copied, button, labels) {
  button.dataset.label ??= button.textContent ?? "";
  button.textContent = copied ? labels.copied : labels.not_copied;
  setTimeout(() => {
    button.textContent = button.dataset.label ?? "";
  }, SAID_MS);
}
