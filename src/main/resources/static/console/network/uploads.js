// Sends files, and remembers them while the tab is open, so that one can be read again with other options.

import { uploadNetwork } from "../api.js";
import { assign, fill, h } from "../dom.js";
import { bytes } from "../text.js";

/** @import { Preview } from "../types.js" */
/** @typedef {{ file: File, options: Record<string, string>, preview?: Preview }} Upload */

/** @type {Map<string, Upload>} */
const sent = new Map();

/** @param {string} network */
export function uploadOf(network) {
  return sent.get(network);
}

/**
 * @param {Upload} upload
 * @param {Element} status shows the progress meanwhile
 * @param {AbortSignal} signal
 */
export async function sendUpload(upload, status, signal) {
  const { file, options } = upload;
  const stop = new AbortController();
  const words = h("span", { role: "status" }, `Sending ${file.name} (${bytes(file.size)})…`);
  const bar = h("progress", { "aria-label": "Upload", value: 0 });
  const cancel = h("button", { type: "button", class: "quiet", click: () => stop.abort() }, "Cancel");
  fill(status, h("div", { class: "stack tight" }, h("div", { class: "row spread" }, words, cancel), bar));

  /** @param {number} fraction */
  function onProgress(fraction) {
    assign(bar, { value: fraction < 1 && fraction });
    if (fraction === 1) {
      fill(words, `Reading ${file.name}…`);
    }
  }
  try {
    const network = await uploadNetwork(file, options, onProgress, AbortSignal.any([signal, stop.signal]));
    sent.set(network.id, { file, options, preview: network.preview });
    return network;
  } finally {
    fill(status);
  }
}
