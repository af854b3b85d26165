import { fill, h, svg } from "../dom.js";
import { send } from "../http.js";
import { action } from "../pending.js";
import { go, networkPage } from "../routes.js";
import { isAbort, turns } from "../tasks.js";
import { refusalCard } from "./refusal.js";
import { sendUpload } from "./uploads.js";

/** @import { Upload } from "./uploads.js" */

const EXAMPLE = "proteins.csv";
const FORMATS = "CSV, TSV, edge lists, Excel, MATLAB, NumPy, Matrix Market, HDF5, GraphML and more";

/**
 * Takes a file or the example, and opens its network. A file that is refused can be tried with other options.
 * @param {AbortSignal} signal
 */
export function dropZone(signal) {
  const status = h("div");
  const nextTurn = turns(signal);

  /** @param {Upload} upload */
  async function open(upload) {
    const progress = h("div", { class: "card" });
    fill(status, progress);
    try {
      go(networkPage((await sendUpload(upload, progress, nextTurn())).id), signal);
    } catch (error) {
      progress.replaceWith(isAbort(error) ? "" : refusalCard(upload, error, open));
    }
  }

  async function openExample() {
    const content = await (await send(`examples/${EXAMPLE}`, { signal })).blob();
    await open({ file: new File([content], EXAMPLE), options: {} });
  }

  const example = action("Use the example", status, openExample);
  return h(
    "div",
    { class: "stack" },
    target((file) => file && open({ file, options: {} }), example),
    status,
  );
}

/**
 * @param {(file: File | undefined) => unknown} onFile
 * @param {HTMLElement} example
 */
function target(onFile, example) {
  const picker = h("input", { type: "file", hidden: true });
  picker.addEventListener("change", () => {
    onFile(picker.files?.[0]);
    picker.value = "";
  });
  const choose = h("button", { type: "button", class: "primary", click: () => picker.click() }, "Choose a file");
  const zone = h(
    "div",
    { class: "drop" },
    svg(
      "svg",
      { viewBox: "0 0 24 24", "aria-hidden": "true" },
      svg("path", { d: "M12 15V4M7.5 8.5 12 4l4.5 4.5M4 14v4a2 2 0 0 0 2 2h12a2 2 0 0 0 2-2v-4" }),
    ),
    h("h2", {}, "Drop a network file here"),
    h("p", { class: "muted" }, FORMATS),
    h("div", { class: "row" }, choose, example),
    picker,
  );
  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    zone.classList.remove("over");
    onFile(event.dataTransfer?.files[0]);
  });
  return zone;
}
