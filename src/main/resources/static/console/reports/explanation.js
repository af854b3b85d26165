// The report of explain.

import { h } from "../dom.js";
import { count, number, score } from "../text.js";
import { bar, facts, table } from "../widgets.js";

/** @import { Explanation } from "../types.js" */

/** @param {Pick<Explanation, "source" | "target" | "sourceDegree" | "targetDegree" | "commonNeighbors">} pair */
export function neighbourCounts({ source, target, sourceDegree, targetDegree, commonNeighbors }) {
  const shared = commonNeighbors === undefined ? "" : `, with ${count(commonNeighbors)} in common`;
  return h(
    "p",
    {},
    h("strong", {}, source),
    ` has ${count(sourceDegree)} ${sourceDegree === 1 ? "neighbour" : "neighbours"} and `,
    h("strong", {}, target),
    ` has ${count(targetDegree)}${shared}.`,
  );
}

/** @param {Explanation} report */
export function explanationView(report) {
  const { source, target, jaccard, walks, contributions } = report;
  const largest = Math.max(...contributions.map(({ term }) => Math.abs(term)));
  return h(
    "div",
    { class: "stack explanation" },
    neighbourCounts(report),
    facts([
      ["NR score", score(report.score)],
      ["Jaccard", jaccard !== undefined && number(jaccard, 2)],
      ...walks.map((walk) => /** @type {[string, string]} */ ([`${walk.hops}-hop walks`, number(walk.count)])),
    ]),
    contributions.length > 0 && [
      h("p", { class: "muted" }, `The score comes from nodes that are like ${source} and link to ${target}:`),
      table(
        [
          { title: "Node", class: "name" },
          { title: "Adds", class: "number" },
          { title: "", class: "gauge" },
        ],
        contributions.map(({ node, term }) => [
          node === source ? `${node} (this edge itself)` : node,
          score(term),
          bar(term / largest),
        ]),
      ),
    ],
  );
}
