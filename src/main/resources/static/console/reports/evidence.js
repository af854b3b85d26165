// The report of explain-predict.

import { h } from "../dom.js";
import { percent } from "../result/scores.js";
import { number } from "../text.js";
import { bar, facts, table } from "../widgets.js";
import { neighbourCounts } from "./explanation.js";

/**
 * @typedef {{
 *   source: string, target: string, score: number, typicalScore: number, sourceDegree: number, targetDegree: number,
 *   commonNeighbors?: number, between?: string[], similarNodes: string[],
 *   evidence: { meaning: string, factor: number }[],
 * }} PredictEvidence
 */

/** @param {PredictEvidence} report */
export function evidenceView(report) {
  const { source, target, between = [], similarNodes, evidence } = report;
  const strongest = Math.max(...evidence.map(({ factor }) => Math.log(factor)));
  return h(
    "div",
    { class: "stack explanation" },
    neighbourCounts(report),
    between.length > 0 && h("p", {}, `Shared neighbours include ${between.join(", ")}.`),
    similarNodes.length > 0 && h("p", {}, `Nodes like ${source} that link to ${target}: ${similarNodes.join(", ")}.`),
    facts([
      ["Chance of a missing link", percent(report.score)],
      ["For a typical pair", percent(report.typicalScore)],
    ]),
    table(
      [{ title: "Evidence" }, { title: "Odds", class: "number" }, { title: "", class: "gauge" }],
      evidence.map(({ meaning, factor }) => [
        meaning,
        factor >= 1 ? `× ${number(factor, 2)}` : `÷ ${number(1 / factor, 2)}`,
        bar(factor > 1 ? Math.log(factor) / strongest : 0),
      ]),
    ),
  );
}
