// A job's report: as a figure where there is one for its method, and otherwise as it stands.

import { jobUrl } from "../api.js";
import { h } from "../dom.js";
import { download } from "../download.js";
import { url } from "../http.js";
import { action } from "../pending.js";
import { capitalised, count, number } from "../text.js";
import { card, facts, growing, table } from "../widgets.js";
import { comparisonView } from "./comparison.js";
import { evidenceView } from "./evidence.js";
import { explanationView } from "./explanation.js";
import { groupsView } from "./groups.js";
import { discPlot, scatterPlot } from "./layout.js";
import { rankingView } from "./ranking.js";
import { spectrumChart } from "./spectrum.js";

/** @import { Child } from "../dom.js" */
/** @import { PredictEvidence } from "./evidence.js" */
/** @import { Clusters, Comparison, Embedding, Explanation, Job, Kernels, Layout, Ranking, Spectrum } from "../types.js" */

const MOST_ITEMS = 40;
const FIRST_RECORDS = 10;

/**
 * Undefined when the job reported nothing.
 * @param {Job} job
 * @param {AbortSignal} signal
 */
export function reportCard(job, signal) {
  if (Object.keys(job.report).length === 0) {
    return undefined;
  }
  const method = job.steps.at(-1)?.method;
  const { title, about, tabular, content } = presented(method, job, signal);
  const errors = h("div");
  const tools = (tabular ? ["csv", "json"] : ["json"]).map((format) =>
    action(`Download ${format.toUpperCase()}`, errors, () =>
      download(url(`${jobUrl(job.id)}/report`, { format }), `${method}.${format}`),
    ),
  );
  return card({ title, about, tools }, errors, content);
}

/**
 * @param {string | undefined} method
 * @param {Job} job
 * @param {AbortSignal} signal
 * @returns {{ title: string, about?: string, tabular?: boolean, content: Child | Child[] }}
 */
function presented(method, job, signal) {
  const { report } = job;
  switch (method) {
    case "link-evaluation":
      return {
        title: "Methods compared",
        about: "How well each finds links that it has not seen. Higher is better.",
        tabular: true,
        content: comparisonView(/** @type {Comparison} */ (report), job, signal),
      };
    case "clusters":
      return {
        title: "Groups",
        about: "The largest first.",
        tabular: true,
        content: groupsView(/** @type {Clusters} */ (report)),
      };
    case "diffuse":
      return {
        title: "Related nodes",
        about: "The nodes that belong with yours, the closest first.",
        tabular: true,
        content: rankingView(/** @type {Ranking} */ (report)),
      };
    case "explain":
      return { title: "Why this link", content: explanationView(/** @type {Explanation} */ (report)) };
    case "explain-predict":
      return { title: "Why this link", content: evidenceView(/** @type {PredictEvidence} */ (report)) };
    case "spectrum":
      return {
        title: "Spectrum before and after nr",
        content: [figures(report), spectrumChart(/** @type {Spectrum} */ (report))],
      };
    case "layout":
      return {
        title: "Layout",
        tabular: true,
        content: scatterPlot("t-SNE", /** @type {Layout} */ (report), undefined),
      };
    case "hyperlink":
      return {
        title: "Map of the nodes",
        about: "Hubs lie near the centre, and similar nodes at similar angles.",
        tabular: true,
        content: discPlot(/** @type {Embedding} */ (report)),
      };
    case "simlr":
      return {
        title: "Kernels",
        about: "The similarity was learnt from a mix of these, the heaviest first.",
        content: [
          figures(report),
          list(/** @type {Kernels} */ (report).kernels.toSorted((a, b) => b.weight - a.weight)),
        ],
      };
    default:
      return { title: "Report", content: [figures(report), ...lists(report)] };
  }
}

/** @param {Record<string, unknown>} report */
function figures(report) {
  const single = Object.entries(report).filter(([, value]) => typeof value !== "object");
  return facts(single.map(([name, value]) => [inWords(name), shown(value)]));
}

/** @param {Record<string, unknown>} report */
function lists(report) {
  return Object.entries(report).flatMap(([name, value]) =>
    Array.isArray(value) ? h("div", { class: "stack tight" }, h("h3", {}, inWords(name)), list(value)) : [],
  );
}

/** @param {unknown[]} items */
function list(items) {
  const first = items.slice(0, MOST_ITEMS);
  const rest = items.length > MOST_ITEMS ? ` and ${count(items.length - MOST_ITEMS)} more` : "";
  const records = items.filter((item) => item instanceof Object);
  if (!records[0]) {
    return h("p", { class: "muted" }, first.map(shown).join(", "), rest);
  }
  const columns = Object.keys(records[0]).map((name) => ({ title: inWords(name) }));
  const rows = records.map((record) => Object.values(record).map(shown));
  return growing(rows, FIRST_RECORDS, (some) => table(columns, some));
}

/** @param {unknown} value */
function shown(value) {
  if (typeof value === "number") {
    return number(value, 4);
  }
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** @param {string} name in camel case */
function inWords(name) {
  return /^(nmi|ari|rmse|mae)$/.test(name)
    ? name.toUpperCase()
    : capitalised(name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}
