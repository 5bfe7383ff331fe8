// Changes the run under the player: picks a node, edits a number of the instance, and undoes edits.

import { createCellEditor } from "player/cell_editor.js";
import { around, one } from "player/dom.js";
import { readStored, writeStored } from "player/storage.js";

/** @import { ChangedRun, RunSpec } from "protocol" */

const MOST_UNDONE = 30; // edits; the original is kept besides

/**
 * @param {HTMLElement} root
 * @param {Record<string, string>} labels
 * @param {() => RunSpec} source
 * @param {(route: string, request: object) => Promise<any>} ask about the run as it is now
 * @param {(changed: ChangedRun) => void} restart
 */
export function createRunChanges(root, labels, source, ask, restart) {
  // The earlier runs are kept through a reload or a change of options, while the instance is the same.
  /** @type {{ instance: string, earlier: RunSpec[] }} */
  const stored = readStored("edits", { instance: "", earlier: [] });
  let earlier = stored.instance === instanceOf(source()) ? stored.earlier : [];
  let note = "";

  /** @param {string} line */
  function show(line) {
    note = line;
    const link = (/** @type {string} */ name) =>
      `<button class="link" data-edits="${name}">${labels[name]}</button>`;
    const links = earlier.length ? ` ${link("undo")} ${link("original")}` : "";
    one(root, ".edited").innerHTML = line + links;
  }

  /** @param {object} change @param {RunSpec[]} nowEarlier */
  async function changeInstance(change, nowEarlier) {
    const before = source();
    /** @type {ChangedRun | null} */
    const reply = await ask("edit", change);
    if (!reply) return;
    earlier = nowEarlier;
    if (earlier.length > MOST_UNDONE) earlier.splice(1, 1);
    writeStored("edits", { instance: instanceOf(reply.source), earlier });
    show(reply.note);
    restart(reply);
    if (reply.is_final) return;
    ask("effect", { before }).then((line) => line && note === reply.note && show(line));
  }

  const editor = createCellEditor(root, labels, (edit) =>
    changeInstance({ edit }, [...earlier, source()]),
  );
  one(root, ".edited").onclick = (event) => {
    const action = around(event, "[data-edits]")?.dataset.edits;
    const k = action === "undo" ? earlier.length - 1 : 0;
    if (action) changeInstance({ back_to: earlier[k] }, earlier.slice(0, k));
  };
  show("");

  return {
    /** @param {string} pick such as 3:1.B; empty for the strategy's own run */
    async pick(pick) {
      const reply = await ask("pick", { pick });
      if (reply) restart(reply);
    },
    close: editor.close,
  };
}

/** @param {RunSpec} source */
function instanceOf({ link }) {
  return link.match(/\b(sample|data|held)=[^&]*/)?.[0] ?? "";
}
