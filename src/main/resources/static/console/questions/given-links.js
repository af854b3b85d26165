// Links that a question takes beside its network. The service takes them as a second network.

import { uploadNetwork } from "../api.js";
import { fill, h } from "../dom.js";
import { csv } from "../download.js";
import { sendUpload } from "../network/uploads.js";
import { isAbort } from "../tasks.js";
import { shape } from "../text.js";
import { failure, field, select, warningList } from "../widgets.js";

/** @import { Context } from "../network/parameter-field.js" */
/** @import { Network, Pair } from "../types.js" */

const HINT = "Links that are not in this network, such as those of a later date or a second experiment.";

/**
 * Chooses an upload, or adds one. `read` gives its id.
 * @param {string} label
 * @param {string | undefined} without what choosing none means; if undefined, a choice is required
 * @param {Context} context
 */
export function linksPicker(label, without, { network, others, signal }) {
  /** @param {Network} other */
  const option = (other) => h("option", { value: other.id }, `${other.name} (${shape(other)})`);
  const choice = select({ "": without ?? "Choose…" });
  choice.append(...others.filter(({ id, job }) => id !== network.id && !job).map(option));
  choice.required = without === undefined;
  const status = h("div");
  const picker = h("input", { type: "file", hidden: true });

  /** @param {File} file */
  async function add(file) {
    try {
      const added = await sendUpload({ file, options: sameKindAs(network) }, status, signal);
      choice.append(option(added));
      choice.value = added.id;
      choice.dispatchEvent(new Event("input", { bubbles: true }));
      fill(status, warningList(added.warnings));
    } catch (error) {
      fill(status, !isAbort(error) && failure(error));
    }
  }
  picker.addEventListener("change", () => {
    const file = picker.files?.[0];
    picker.value = "";
    return file && add(file);
  });

  const labelled = field(label, choice, HINT);
  const upload = h("button", { type: "button", click: () => picker.click() }, "Upload a file");
  labelled.classList.add("with-button");
  choice.after(upload);
  return {
    element: h("div", { class: "stack tight" }, labelled, picker, status),
    read: () => choice.value || undefined,
  };
}

/**
 * Stores pairs as they were written, from the first node to the second.
 * @param {Pair[]} pairs
 * @param {Network} network whose nodes they name
 * @param {AbortSignal} signal
 */
export function uploadPairs(pairs, network, signal) {
  const text = csv([["source", "target"], ...pairs.map(({ source, target }) => [source, target])]);
  const options = {
    format: "edges",
    header: "true",
    delimiter: "comma",
    ...sameKindAs({ ...network, symmetric: false }),
  };
  return uploadNetwork(new File([text], "Pasted pairs"), options, () => {}, signal);
}

/**
 * The read options that make a list of links mean what the network's own edges do.
 * @param {Network} network
 * @returns {Record<string, string>}
 */
function sameKindAs({ twoMode, symmetric }) {
  return twoMode ? { bipartite: "true" } : { directed: String(!symmetric) };
}
