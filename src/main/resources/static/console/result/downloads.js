import { getValues, networkUrl } from "../api.js";
import { fill, h } from "../dom.js";
import { download } from "../download.js";
import { action } from "../pending.js";
import { count } from "../text.js";
import { card, notice, segments } from "../widgets.js";

/** @import { Child } from "../dom.js" */
/** @import { Query } from "../http.js" */
/** @import { Outcome } from "../types.js" */

const MATRIX_FORMATS = {
  csv: "CSV",
  tsv: "TSV",
  json: "JSON",
  npy: "NumPy",
  npz: "SciPy sparse",
  mat: "MATLAB",
  mtx: "Matrix Market",
};
const STRONGEST = 10_000;
const LIMITS = { all: "All", [STRONGEST]: `Strongest ${count(STRONGEST)}` };
const CUT = `The file holds only the strongest ${count(STRONGEST)} edges. Choose All for the rest.`;
const PICTURE_SIZE = 2048;
const GENOMIC_BIN = /^.+:\d+-\d+$/;

/**
 * @param {Outcome} outcome
 * @param {AbortSignal} signal
 */
export function downloadsCard({ result }, signal) {
  const status = h("div", { role: "status" });
  const stem = result.name.replace(/(\.[a-z]\w*)?(\.gz)?$/i, "").replaceAll(" ", "-");
  // Unless a result is sparse, nearly every pair is an edge.
  let limit = result.storage === "sparse" ? "all" : String(STRONGEST);

  /** @type {(label: string, view: string, query: () => Query, ending: string) => HTMLElement} */
  const offer = (label, view, query, ending) =>
    action(label, status, async () => {
      const truncated = await download(networkUrl(result.id, view, query()), stem + ending);
      fill(status, truncated && notice("warning", CUT));
    });
  /** @type {(label: string, format: string, ending: string) => HTMLElement} */
  const edges = (label, format, ending) => offer(label, "edges", () => ({ limit, format }), ending);

  const cooler = edges("Cooler bg2", "bg2", ".bg2");
  cooler.hidden = true;
  getValues(result.id, { rows: "0:1", columns: "0:1" }, signal).then(
    ({ rowLabels }) => (cooler.hidden = !GENOMIC_BIN.test(rowLabels?.[0] ?? "")),
    () => {},
  );

  const matrices = Object.entries(MATRIX_FORMATS).map(([format, label]) =>
    offer(label, "matrix", () => ({ format }), `.${format}`),
  );
  return card(
    { title: "Download" },
    group(
      "The edges",
      [
        edges("CSV", "csv", "-edges.csv"),
        edges("Parquet", "parquet", "-edges.parquet"),
        edges("GraphML", "graphml", ".graphml"),
        edges("Cytoscape", "cytoscape", ".cyjs"),
        cooler,
      ],
      segments("How many edges", LIMITS, limit, (value) => (limit = value)),
    ),
    group("The nodes", [offer("CSV", "nodes", () => ({ format: "csv" }), "-nodes.csv")]),
    group("The matrix", [...matrices, offer("Heat map", "heatmap.png", () => ({ size: PICTURE_SIZE }), ".png")]),
    status,
  );
}

/**
 * @param {string} title
 * @param {HTMLElement[]} buttons
 * @param {Child} [choice]
 */
function group(title, buttons, choice) {
  return h(
    "div",
    { class: "downloads", role: "group", "aria-label": title },
    h("h3", {}, title),
    h("div", { class: "row" }, buttons, choice),
  );
}
