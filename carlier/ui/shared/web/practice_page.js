// Joins Practice to the app.

import { createPractice } from "../../../player/web/practice.js";
import { host } from "./hosting.js";

/** @param {import("./component.js").Mounted<import("./hosting.js").Hosted<null>>} mounted */
export default function (mounted) {
  const { run } = mounted.data.place;
  return host(mounted, (surroundings) =>
    createPractice(surroundings, (concepts) => mounted.setStateValue("drill", { run, concepts })),
  );
}
