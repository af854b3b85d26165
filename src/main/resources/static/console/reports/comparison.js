// The report of link-evaluation.

import { h, svg } from "../dom.js";
import { action } from "../pending.js";
import { startJob } from "../routes.js";
import { duration, methodNames, number, settings } from "../text.js";
import { table } from "../widgets.js";

/** @import { Candidate, Comparison, Job } from "../types.js" */
/** @typedef {"recall" | "aupr" | "auc"} Measure */

/** @type {Record<string, string>} */
const RULES = {
  cn: "common neighbours",
  aa: "Adamic–Adar",
  ra: "resource allocation",
  l3: "paths of three steps",
  pa: "popularity",
};
const RULE_WINS = "A simple rule beats every other method here.";

/**
 * @param {Comparison} comparison
 * @param {Job} job
 * @param {AbortSignal} signal
 */
export function comparisonView({ candidates, best, by = "aupr", k }, job, signal) {
  const errors = h("div");
  const winner = /** @type {Candidate} */ (candidates[best]);
  const titles = { recall: `Recall@${k}`, aupr: "AUPR", auc: "AUC" };
  // Reports of the first release have no recall.
  const others = /** @type {Measure[]} */ (["recall", "aupr", "auc"]).filter((name) => name !== by && name in winner);
  const scale = Math.max(...candidates.map((candidate) => candidate[by] + (candidate[`${by}Std`] ?? 0))) || 1;
  const columns = [
    { title: "Method", class: "name" },
    { title: titles[by], class: "number" },
    { title: "", class: "chart" },
    ...others.map((name) => ({ title: titles[name], class: "number extra" })),
    { title: "Time", class: "number extra" },
    { title: "", class: "tool" },
  ];

  /** @param {Candidate} candidate */
  function run(candidate) {
    // The candidates were compared on what the job's earlier steps gave.
    const steps = [...job.steps.slice(0, -1), ...stepsOf(candidate)];
    return startJob({ network: job.network, steps }, signal, { view: "missing" });
  }
  /** @param {Candidate} candidate */
  const row = (candidate) => [
    h(
      "div",
      {},
      h("strong", {}, methodNames(stepsOf(candidate))),
      " ",
      h("span", { class: "muted" }, details(candidate)),
    ),
    candidate[by].toFixed(3),
    scoreBar(candidate[by], candidate[`${by}Std`], scale, candidate === winner),
    ...others.map((name) => candidate[name].toFixed(3)),
    duration(candidate.seconds),
    action("Run", errors, () => run(candidate), { class: "quiet", "aria-label": `Run ${described(candidate)}` }),
  ];
  const methods = candidates.filter((candidate) => !ruleOf(candidate));
  const verdict = [
    methods.length > 0 && methods.every((method) => method[by] < winner[by]) && RULE_WINS,
    "recall" in winner &&
      `A node’s best ${k} held, on average, ${number(100 * winner.recall, 2)}% of its unseen links.`,
  ];
  return [
    h(
      "div",
      { class: "winner row spread" },
      h(
        "div",
        {},
        h("p", {}, "Best on this network: ", h("strong", {}, described(winner))),
        h("div", { class: "muted" }, verdict.filter(Boolean).join(" ")),
      ),
      action("Run the winner", errors, () => run(winner), { class: "primary" }),
    ),
    errors,
    table(columns, candidates.toSorted((one, other) => other[by] - one[by]).map(row)),
    h("p", { class: "hint" }, note(winner, titles[by], k)),
  ];
}

/**
 * @param {Candidate} winner
 * @param {string} decisive the measure that picked it
 * @param {number | undefined} k
 */
function note(winner, decisive, k) {
  const sentences = [
    `${decisive} picks the winner.`,
    "recall" in winner && `Recall is the share of a node’s unseen links that are among its best ${k}.`,
    "AUPR rewards putting unseen links at the very top of one list.",
    "AUC is the chance that an unseen link outranks an unlinked pair.",
    "auprStd" in winner && "Whiskers reach one standard deviation over the folds.",
  ];
  return sentences.filter(Boolean).join(" ");
}

/** @param {Candidate} candidate */
function stepsOf(candidate) {
  return "steps" in candidate ? candidate.steps : [{ method: candidate.method, parameters: candidate.parameters }];
}

/**
 * The name of a baseline's rule. Undefined for any other candidate.
 * @param {Candidate} candidate
 */
function ruleOf(candidate) {
  const isBaseline = "method" in candidate && candidate.method === "baseline";
  return isBaseline ? (RULES[String(candidate.parameters?.score)] ?? "a simple rule") : undefined;
}

/** @param {Candidate} candidate */
function details(candidate) {
  return ruleOf(candidate) ?? settings(stepsOf(candidate));
}

/** @param {Candidate} candidate */
function described(candidate) {
  const values = details(candidate);
  return methodNames(stepsOf(candidate)) + (values && ` (${values})`);
}

/**
 * @param {number} score
 * @param {number | undefined} deviation
 * @param {number} scale the score that fills the bar
 * @param {boolean} best
 */
function scoreBar(score, deviation, scale, best) {
  /** @param {number} value */
  const at = (value) => `${100 * Math.max(0, Math.min(1, value / scale))}%`;
  const label =
    deviation === undefined ? { "aria-hidden": "true" } : { role: "img", "aria-label": `± ${deviation.toFixed(3)}` };
  return svg(
    "svg",
    { class: best ? "score best" : "score", ...label },
    svg("rect", { width: at(score), height: "100%", rx: 3 }),
    deviation !== undefined &&
      svg("line", { x1: at(score - deviation), x2: at(score + deviation), y1: "50%", y2: "50%" }),
  );
}
