// What the service understood of a file, and the way to correct it.

import { deleteNetwork, getValues, listJobs } from "../api.js";
import { h } from "../dom.js";
import { loaded } from "../pending.js";
import { go, networkPage } from "../routes.js";
import { count, number, shape } from "../text.js";
import { card, facts, warningList } from "../widgets.js";
import { columnName } from "./column-picker.js";
import { readOptionsForm } from "./read-options.js";
import { sendUpload, uploadOf } from "./uploads.js";

/** @import { Network, Preview, Values } from "../types.js" */

const CORNER = 5;

/**
 * @param {Network} network
 * @param {AbortSignal} signal
 */
export function readingCard(network, signal) {
  const { nonzeros, rows, columns } = network;
  const window = { rows: `0:${Math.min(CORNER, rows)}`, columns: `0:${Math.min(CORNER, columns)}` };
  const corner = getValues(network.id, window, signal);
  return card(
    { title: network.job ? "What it holds" : "How it was read" },
    facts([
      ["Size", shape(network)],
      ["Non-zeros", nonzeros !== undefined && count(nonzeros)],
      ["Filled", nonzeros !== undefined && `${number((100 * nonzeros) / (rows * columns), 2)}%`],
      ["Kind", kind(network)],
      ["Nodes", network.labelled ? "Labelled" : "Numbered"],
      ["Format", !network.job && network.format],
      ...columnFacts(uploadOf(network.id)?.preview),
    ]),
    warningList(network.warnings),
    loaded(signal, async () => cornerTable(await corner)),
    !network.job && correction(network, signal),
  );
}

/** @param {Network} network */
function kind({ rows, columns, symmetric, twoMode }) {
  if (twoMode) {
    return "Two-mode";
  }
  if (rows !== columns) {
    return "Chosen rows";
  }
  return symmetric ? "Undirected" : "Directed";
}

/**
 * @param {Preview | undefined} preview
 * @returns {[string, string][]}
 */
function columnFacts(preview) {
  return preview?.source && preview.target
    ? [
        ["Edges from", columnName(preview, preview.source)],
        ["Edges to", columnName(preview, preview.target)],
        ["Weights", preview.weight ? columnName(preview, preview.weight) : "None"],
      ]
    : [];
}

/** @param {Values} corner */
function cornerTable({ rowLabels, columnLabels, values }) {
  /** @type {(scope: string, labels: string[] | null, index: number) => HTMLElement} */
  const name = (scope, labels, index) => h("th", { scope, title: labels?.[index] }, labels?.[index] ?? String(index));
  const head = (values[0] ?? []).map((_, index) => name("col", columnLabels, index));
  const body = values.map((row, index) =>
    h(
      "tr",
      {},
      name("row", rowLabels, index),
      row.map((value) => h("td", { class: value === 0 && "zero" }, number(value))),
    ),
  );
  return h(
    "table",
    { class: "corner" },
    h("caption", {}, "The first rows and columns"),
    h("thead", {}, h("tr", {}, h("td"), head)),
    h("tbody", {}, body),
  );
}

/**
 * @param {Network} network
 * @param {AbortSignal} signal
 */
function correction(network, signal) {
  const earlier = uploadOf(network.id);
  const progress = h("div");
  const options = readOptionsForm(earlier, async (upload) => {
    const corrected = await sendUpload(upload, progress, signal);
    if (earlier) {
      // Tidying up must not keep the user from the corrected network.
      await discardIfUnused(network, signal).catch(() => {});
    }
    go(networkPage(corrected.id), signal);
  });
  return h(
    "details",
    { open: Object.keys(earlier?.options ?? {}).length > 0 },
    h("summary", {}, "Correct how it was read"),
    h("div", { class: "stack" }, options, progress),
  );
}

/**
 * @param {Network} misread
 * @param {AbortSignal} signal
 */
async function discardIfUnused(misread, signal) {
  const { items, next } = await listJobs({}, signal);
  const sawEveryJobSince =
    next === null || items.some((job) => Date.parse(job.createdAt) < Date.parse(misread.createdAt));
  // A job may also name it in a parameter, such as `mask`.
  if (sawEveryJobSince && !items.some((job) => JSON.stringify([job.network, job.steps]).includes(misread.id))) {
    await deleteNetwork(misread.id);
  }
}
