// Fetches each file that the visitor has asked for, showing its progress, and saves it.

import { createApiClient, ServerRefusal } from "player/api_client.js";
import { one } from "player/dom.js";

/** @typedef {{ files: [string, string][], base: string, labels: Record<string, string> }} Files */

const KEEP_MS = 60_000; // for the browser to read the file
/** @type {Set<string>} */
const started = new Set();
const tray = Object.assign(document.createElement("div"), { className: "downloads" });

/** @param {import("app/component.js").Component<Files>} component */
export function downloads({ data: { files, base, labels } }) {
  document.body.append(tray);
  for (const [token, name] of files) {
    if (!started.has(token)) download(token, name, base, labels);
    started.add(token);
  }
}

/** @param {string} token @param {string} name @param {string} base @param {Files["labels"]} labels */
async function download(token, name, base, labels) {
  const client = createApiClient(base, { lang: document.documentElement.lang, labels });
  const row = tray.appendChild(Object.assign(document.createElement("div"), { hidden: true }));
  row.innerHTML = `<span></span><progress></progress><button>${labels.cancel}</button>`;
  one(row, "span").textContent = name;
  one(row, "button").onclick = () => {
    row.remove();
    client.ask("download", { token, cancel: true }).catch(() => {});
  };
  try {
    while (row.isConnected) {
      const answer = await client.ask("download", { token });
      if (answer instanceof Blob) return save(answer, name, row);
      one(row, "progress").setAttribute("value", answer.share);
      row.hidden = false;
    }
  } catch (error) {
    if (!(error instanceof ServerRefusal)) throw error;
    one(row, "progress").replaceWith(error.message);
    row.setAttribute("role", "alert");
    row.hidden = false;
  }
}

/** @param {Blob} content @param {string} name @param {HTMLElement} row */
function save(content, name, row) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
  row.remove();
}
