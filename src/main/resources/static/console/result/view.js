// The page of a job that gave a matrix: a tab for each question that the matrix answers.

import { curlCard } from "../curl.js";
import { assign, h } from "../dom.js";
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
/** @import { NodeChoice } from "./links.js" */
/** @typedef {keyof typeof TABS} TabName */

/** Methods that exist to find new links. */
const PREDICTORS = ["predict", "localnr", "baseline", "hyperlink"];

/** @satisfies {Record<string, { title: string, draw: (outcome: Outcome, choice: NodeChoice, signal: AbortSignal) => Child[] }>} */
const TABS = {
  answer: { title: "Answer", draw: ({ job }, _, signal) => [reportCard(job, signal)] },
  cleaned: {
    title: "Cleaner network",
    draw: (outcome, _, signal) => [downloadsCard(outcome, signal), changeCards(outcome, signal)],
  },
  missing: {
    title: "Missing links",
    draw: (outcome, choice, signal) => [linkCards(LISTINGS.missing, outcome, choice, signal)],
  },
  doubtful: {
    title: "Doubtful edges",
    draw: (outcome, choice, signal) => [linkCards(LISTINGS.doubtful, outcome, choice, signal)],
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
  const links = names.map((view) => h("a", { "aria-current": view === shown && "page" }, TABS[view].title));
  let address = location.hash;

  /**
   * Puts the chosen node in the address and in the tabs, so that it outlasts a reload and a change of tab.
   * @param {string | undefined} node
   */
  function remember(node) {
    // The address changes a moment before the signal says that the user has left.
    if (!signal.aborted && location.hash === address) {
      links.forEach((link, index) => assign(link, { href: jobPage(outcome.job.id, { view: names[index], node }) }));
      history.replaceState(null, "", jobPage(outcome.job.id, { view: focus.view, node }));
      address = location.hash;
    }
  }
  remember(focus.node);
  // As a table of all pairs, a sparse result can take gigabytes.
  const values = outcome.result.storage === "sparse" ? "edges" : "matrix";
  return [
    links.length > 1 && h("nav", { class: "tabs", "aria-label": "Views of the result" }, links),
    ...TABS[shown].draw(outcome, { node: focus.node, remember }, signal),
    curlCard(outcome.job, names[0] === "answer" ? "report" : values),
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
 * @param {NodeChoice} choice
 * @param {AbortSignal} signal
 */
function wholeResult(outcome, choice, signal) {
  const { job, input, result } = outcome;
  const after = { title: "After", network: result };
  return [
    input
      ? heatMapCard("Before and after", [{ title: "Before", network: input }, after], signal)
      : heatMapCard("Result", [after], signal),
    linkCards(LISTINGS.strongest, outcome, choice, signal),
    !answersByReport(outcome) && reportCard(job, signal),
    h("div", { class: "columns" }, spectrumCard(outcome, signal), layoutCard(outcome, signal)),
    downloadsCard(outcome, signal),
  ];
}
