// Saves each file that Python sends, once, and says that it has it.

/** @typedef {{ id: string, name: string, content: string }} Parcel the content is in Base64 */

const KEEP_MS = 60_000; // for the browser to read the file
/** @type {Set<string>} */
const saved = new Set();

/** @param {import("app/component.js").Component<Parcel[]>} component */
export function delivery({ data: parcels, setStateValue }) {
  const fresh = parcels.filter(({ id }) => !saved.has(id));
  fresh.forEach(save);
  if (fresh.length) setStateValue("received", [...saved].slice(-100));
}

/** @param {Parcel} parcel */
function save({ id, name, content }) {
  saved.add(id);
  const text = atob(content);
  const bytes = new Uint8Array(text.length).map((_, k) => text.charCodeAt(k));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
