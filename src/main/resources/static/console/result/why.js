import { fetchReport } from "../api.js";
import { h } from "../dom.js";
import { loaded } from "../pending.js";
import { evidenceView } from "../reports/evidence.js";
import { explanationView } from "../reports/explanation.js";
import { loading } from "../widgets.js";
import { percent } from "./scores.js";

/** @import { PredictEvidence } from "../reports/evidence.js" */
/** @import { Explanation, Outcome } from "../types.js" */
/** @import { Link } from "./edges.js" */

const BUILT_ON_NR = ["nr", "fastnr", "trwr"];
const CHANGE_THE_AXES = ["affinity", "distance", "simlr", "transpose"];
const CONTRIBUTIONS = 5;
const ONE_END = "The list scores this pair as one of its ends sees it. This is the mean of both ends, so it differs.";
const RETRAINING = "Training the model again to see its evidence. This can take as long as the job did…";

/**
 * Explains a link by the job's `predict` step if it has one, and else as NR on the network that its NR step saw, with
 * that step's λ. Undefined if no earlier network has the result's axes.
 * @param {Outcome} outcome
 * @returns {((link: Link, signal: AbortSignal) => HTMLElement) | undefined}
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
    return ({ source, target, weight }, signal) => {
      /** @param {PredictEvidence} report */
      const view = (report) => [
        evidenceView(report),
        evidence === "local" &&
          step === job.steps.at(-1) &&
          percent(report.score) !== percent(weight) &&
          h("p", { class: "hint" }, ONE_END),
      ];
      const parameters = { source: source.name, target: target.name, seed, evidence, truth };
      const steps = [...before, { method: "explain-predict", parameters }];
      return loaded(signal, (turn) => fetchReport(input.id, steps, turn).then(view), loading(RETRAINING));
    };
  }
  // The λ of a normalised network is on another scale than the one that `explain` works on.
  const plainNr = BUILT_ON_NR.includes(step.method) && !step.parameters?.normalize;
  const lambda = plainNr ? step.parameters?.lambda : undefined;
  const exact = plainNr && step.method === "nr" && step === job.steps.at(-1);
  const method = `${methods.at(-1)}${step.parameters?.normalize ? " with normalize" : ""}`;
  const caveat = `This is the evidence as nr weighs it, so its score differs from that of ${method}.`;
  /** @param {Explanation} report */
  const view = (report) => [explanationView(report), !exact && h("p", { class: "hint" }, caveat)];
  return ({ source, target }, signal) => {
    const parameters = { source: source.name, target: target.name, lambda, limit: CONTRIBUTIONS };
    const steps = [...before, { method: "explain", parameters }];
    return loaded(signal, (turn) => fetchReport(input.id, steps, turn).then(view), loading("Computing the evidence…"));
  };
}
