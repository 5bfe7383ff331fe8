// Values that this browser tab keeps through a reload.

/**
 * @param {string} name
 * @param {unknown} otherwise
 * @returns {any}
 */
export function readStored(name, otherwise) {
  try {
    return JSON.parse(sessionStorage.getItem(`carlier-${name}`) ?? "null") ?? otherwise;
  } catch {
    return otherwise;
  }
}

/**
 * @param {string} name
 * @param {unknown} value
 */
export function writeStored(name, value) {
  try {
    sessionStorage.setItem(`carlier-${name}`, JSON.stringify(value));
  } catch {
    // Storage is full or switched off. The value then lasts as long as the page.
  }
}
