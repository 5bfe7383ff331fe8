// A still figure. st.html would drop its SVG.

import { one } from "../../../player/web/dom.js";

/** @param {import("./component.js").Mounted<string>} mounted */
export default function ({ data: svg, parentElement }) {
  one(parentElement, ".root").innerHTML = svg;
}
