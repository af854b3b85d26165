// The report of diffuse.

import { h } from "../dom.js";
import { count, number, score } from "../text.js";
import { bar, chips, empty, growing, table } from "../widgets.js";

/** @import { Ranking } from "../types.js" */

const NODES_AT_ONCE = 20;
const COLUMNS = [
  { title: "Rank", class: "tool muted" },
  { title: "Node", class: "name" },
  { title: "Score", class: "number" },
  { title: "", class: "gauge extra" },
  { title: "Lift", class: "number" },
];
const NOTE =
  "Score is the share of its time that a random walk from your nodes spends at the node. Lift compares that with a " +
  "walk from all nodes, so a low lift marks a hub that is close to everything.";

/** @param {Ranking} report */
export function rankingView({ seeds, missing, ranking }) {
  const largest = ranking[0]?.score ?? 1;
  const rows = ranking.map((entry, index) => [
    count(index + 1),
    entry.node,
    score(entry.score),
    bar(entry.score / largest),
    entry.lift === undefined ? "–" : `${number(entry.lift)}×`,
  ]);
  const list =
    rows.length === 0
      ? empty("No other node can be reached from these.")
      : growing(rows, NODES_AT_ONCE, (shown) => table(COLUMNS, shown));
  const note = h("p", { class: "hint" }, NOTE);
  const given = [names("Your nodes", seeds, ""), missing.length > 0 && names("Not in the network", missing, "unknown")];
  return h("div", { class: "with-aside" }, list, h("div", { class: "stack" }, given, note));
}

/**
 * @param {string} title
 * @param {string[]} all
 * @param {string} kind the class of each name
 */
function names(title, all, kind) {
  return h(
    "div",
    { role: "group", "aria-label": title },
    h("h3", {}, `${title} (${count(all.length)})`),
    growing(all, NODES_AT_ONCE, (shown) => chips(shown, () => kind)),
  );
}
