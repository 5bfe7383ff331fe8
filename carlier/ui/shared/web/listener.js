// The browser's voice. Streamlit sends what is said here with every later run of the page.

import { memory, placeInAddress } from "./memory.js";

/** @param {import("./component.js").Mounted<string | null>} mounted a held instance's key, if wanted */
export default function ({ data: wanted, setStateValue }) {
  memory.report = (place) => setStateValue("place", place);
  if (wanted) memory.report(memory.place ?? placeInAddress());
}
