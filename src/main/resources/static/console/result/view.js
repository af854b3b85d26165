// The page of a job that gave a matrix: a tab for each question that the matrix answers.

import { curlCard } from "../curl.js";
import { h } from "../dom.js";
import { heatMapCard } from "../heat-map/card.js";
import { reportCard } from "../reports/report.js";
import { jobPage } from "../routes.js";
import { changeCards } from "./cleaned.js";
import { downloadsCard } from "./downloads.js";
import { linkCards, LISTINGS } from "./links.js";
import { layoutCard, spectrumCard } from "./on-request.js";
import { pairsCard } from "./pairs.js";

/** @import { Child } from "../dom.js" */
/** @import { Focus } from "../routes.js" */
/** @import { Outcome } from "../types.js" */
/** @typedef {keyof typeof TABS} TabName */

/** Methods that exist to find new links. */
const PREDICTORS = ["predict", "localnr", "baseline", "hyperlink"];

/** @satisfies {Record<string, { title: string, draw: (outcome: Outcome, focus: Focus, signal: AbortSignal) => Child[] }>} */
const TABS = {
  answer: { title: "Answer", draw: ({ job }, _, signal) => [reportCard(job, signal)] },
  cleaned: {
    title: "Cleaner network",
    draw: (outcome, _, signal) => [downloadsCard(outcome, signal), changeCards(outcome, signal)],
  },
  missing: {
    title: "Missing links",
    draw: (outcome, { node }, signal) => [linkCards(LISTINGS.missing, outcome, node, signal)],
  },
  doubtful: {
    title: "Doubtful edges",
    draw: (outcome, { node }, signal) => [linkCards(LISTINGS.doubtful, outcome, node, signal)],
  },
  pairs: { title: "Your pairs", draw: (outcome, _, signal) => [pairsCard(outcome, signal)] },
  matrix: { title: "Whole result", draw: wholeResult },
};

/**
 * @param {Outcome} outcome
 * @param {Focus} focus
 * @param {AbortSignal} signal
 */
export function resultView(outcome, focus, signal) {
  const names = tabsOf(outcome);
  const shown = names.find((name) => name === focus.view) ?? names[0];
  const links = names.map((view) =>
    h("a", { href: jobPage(outcome.job.id, { view }), "aria-current": view === shown && "page" }, TABS[view].title),
  );
  return [
    links.length > 1 && h("nav", { class: "tabs", "aria-label": "Views of the result" }, links),
    ...TABS[shown].draw(outcome, focus, signal),
    curlCard(outcome.job),
  ];
}

/**
 * The first is the one that the job was most likely run for.
 * @param {Outcome} outcome
 * @returns {[TabName, ...TabName[]]}
 */
function tabsOf(outcome) {
  const { job, input, result } = outcome;
  const { method = "", parameters } = job.steps.at(-1) ?? {};
  if (method === "diffuse") {
    return ["answer"];
  }
  if (answersByReport(outcome)) {
    return ["answer", "matrix"];
  }
  if (parameters?.pairs) {
    return ["pairs", "matrix"];
  }
  if (input?.columns !== result.columns || input.twoMode !== result.twoMode) {
    return ["matrix", "pairs"];
  }
  if (method === "prune") {
    return ["cleaned", "matrix"];
  }
  return PREDICTORS.includes(method) || parameters?.top
    ? ["missing", "doubtful", "pairs", "matrix"]
    : ["matrix", "missing", "doubtful", "pairs"];
}

/**
 * Whether the job was run for its report, and only kept the matrix that the report is about.
 * @param {Outcome} outcome
 */
function answersByReport({ job }) {
  return job.keep && Object.keys(job.report).length > 0;
}

/**
 * @param {Outcome} outcome
 * @param {Focus} focus
 * @param {AbortSignal} signal
 */
function wholeResult(outcome, { node }, signal) {
  const { job, input, result } = outcome;
  const after = { title: "After", network: result };
  return [
    input
      ? heatMapCard("Before and after", [{ title: "Before", network: input }, after], signal)
      : heatMapCard("Result", [after], signal),
    linkCards(LISTINGS.strongest, outcome, node, signal),
    !answersByReport(outcome) && reportCard(job, signal),
    h("div", { class: "columns" }, spectrumCard(outcome, signal), layoutCard(outcome, signal)),
    downloadsCard(outcome, signal),
  ];
}
