// A small form over a cell of the data, in which a number of the instance is changed.

import { ServerRefusal } from "player/api_client.js";
import { around, one } from "player/dom.js";

/**
 * @param {HTMLElement} root
 * @param {Record<string, string>} labels
 * @param {(edit: import("protocol").Edit) => Promise<void>} apply
 */
export function createCellEditor(root, labels, apply) {
  const form = Object.assign(document.createElement("form"), { className: "cell-editor" });
  form.innerHTML = `<p role="alert"></p><label><span></span>
    <input maxlength="20" autocomplete="off" enterkeyhint="done"></label>
    <button>${labels.edit_apply}</button>`;
  /** @type {HTMLInputElement} */
  const input = one(form, "input");
  /** @type {DOMStringMap} */
  let edited = {};

  /** @param {HTMLElement} cell */
  function open(cell) {
    edited = { ...cell.dataset };
    one(form, "span").innerHTML =
      `${labels.edit_label} <i>${edited.edit}</i><sub>${edited.job}</sub> =`;
    one(form, "p").textContent = "";
    input.value = edited.value ?? "";
    input.inputMode = edited.edit === "d" ? "text" : "numeric"; // a due date may be negative
    root.append(form);
    const { right, bottom } = cell.getBoundingClientRect();
    const left = right + one(form, "button").offsetWidth + 16 - form.offsetWidth;
    form.style.left = `${Math.max(4, Math.min(left, innerWidth - form.offsetWidth - 4))}px`;
    form.style.bottom = `${Math.max(0, innerHeight - bottom - 8)}px`;
    input.focus();
    input.select();
  }

  function cancel() {
    const cell = `[data-edit="${edited.edit}"][data-job="${edited.job}"]`;
    form.remove();
    one(root, cell)?.focus();
  }

  form.onsubmit = async (event) => {
    event.preventDefault();
    if (input.value.trim() === edited.value) return cancel();
    try {
      await apply({ column: edited.edit ?? "", job: Number(edited.job), text: input.value });
      form.remove();
      one(root, ".outline").focus({ preventScroll: true });
    } catch (error) {
      if (!(error instanceof ServerRefusal)) throw error;
      one(form, "p").textContent = error.message;
    }
  };

  /** @param {Event} event */
  function onUse(event) {
    const key = event instanceof KeyboardEvent ? event.key : "";
    const cell = around(event, "[data-edit]");
    if (cell && (!key || key === "Enter")) open(cell);
    else if (form.isConnected && key === "Escape") cancel();
    else if (!key && !around(event, ".cell-editor")) return form.remove();
    else return;
    event.preventDefault();
  }

  const closed = new AbortController();
  const { signal } = closed;
  for (const type of ["click", "keydown"]) root.addEventListener(type, onUse, { signal });
  root.addEventListener(
    "pointerover",
    (event) => around(event, "[data-edit]")?.setAttribute("title", labels.edit_title),
    { signal },
  );
  return { close: () => closed.abort() };
}
