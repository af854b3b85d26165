import { fetchReport } from "../api.js";
import { h } from "../dom.js";
import { evidenceView } from "../reports/evidence.js";
import { explanationView } from "../reports/explanation.js";

/** @import { Child } from "../dom.js" */
/** @import { PredictEvidence } from "../reports/evidence.js" */
/** @import { Explanation, Outcome } from "../types.js" */
/** @import { Link } from "./edges.js" */

const BUILT_ON_NR = ["nr", "fastnr", "trwr"];
const CHANGE_THE_AXES = ["affinity", "distance", "transpose"];
const CONTRIBUTIONS = 5;

/**
 * Explains a link by the job's `predict` step if it has one, and else as NR on the network that its NR step saw, with
 * that step's λ. Undefined if no earlier network has the result's axes.
 * @param {Outcome} outcome
 * @returns {((link: Link, signal: AbortSignal) => Promise<Child[]>) | undefined}
 */
export function explainer({ job, input }) {
  const methods = job.steps.map((step) => step.method);
  const at = Math.max(
    methods.findLastIndex((method) => method === "predict" || BUILT_ON_NR.includes(method)),
    methods.findLastIndex((method) => CHANGE_THE_AXES.includes(method)) + 1,
  );
  const step = job.steps[at];
  if (!input || !step) {
    return undefined;
  }
  const before = job.steps.slice(0, at);
  if (step.method === "predict") {
    const { seed, evidence, truth } = step.parameters ?? {};
    return async ({ source, target }, signal) => {
      const parameters = { source: source.name, target: target.name, seed, evidence, truth };
      /** @type {PredictEvidence} */
      const report = await fetchReport(input.id, [...before, { method: "explain-predict", parameters }], signal);
      return [evidenceView(report)];
    };
  }
  // The λ of a normalised network is on another scale than the one that `explain` works on.
  const plainNr = BUILT_ON_NR.includes(step.method) && !step.parameters?.normalize;
  const lambda = plainNr ? step.parameters?.lambda : undefined;
  const exact = plainNr && step.method === "nr" && step === job.steps.at(-1);
  return async ({ source, target }, signal) => {
    const parameters = { source: source.name, target: target.name, lambda, limit: CONTRIBUTIONS };
    /** @type {Explanation} */
    const report = await fetchReport(input.id, [...before, { method: "explain", parameters }], signal);
    const method = `${methods.at(-1)}${step.parameters?.normalize ? " with normalize" : ""}`;
    const caveat = `This is the evidence as nr weighs it, so its score differs from that of ${method}.`;
    return [explanationView(report), !exact && h("p", { class: "hint" }, caveat)];
  };
}
