// Joins the reordering of jobs to the app.

import { createReorder } from "../../../player/web/reorder.js";
import { host } from "./hosting.js";

/** @import { Orders } from "../../../player/web/reorder.js" */

/** @param {import("./component.js").Mounted<import("./hosting.js").Hosted<Orders>>} mounted */
export default function (mounted) {
  return host(mounted, (surroundings) => createReorder(surroundings, mounted.data.more));
}
