// Links with their scores, each with its evidence on request.

import { assign, h } from "../dom.js";
import { score } from "../text.js";
import { bar, table } from "../widgets.js";
import { scoring } from "./scores.js";
import { explainer } from "./why.js";

/** @import { Outcome } from "../types.js" */
/** @import { End, Link } from "./edges.js" */

const SUPPORT = { title: "Support", format: score, full: undefined };

/**
 * @param {Link[]} links
 * @param {Outcome} outcome
 * @param {{ choose: (node: string) => void, weakestFirst: boolean }} options
 * @param {AbortSignal} signal
 */
export function linkTable(links, outcome, { choose, weakestFirst }, signal) {
  const explain = explainer(outcome);
  const weights = links.map(({ weight }) => weight);
  // A probability of being missing says little about an edge that is there, and bars would make weak ones look strong.
  const { title, format, full } = weakestFirst ? SUPPORT : scoring(outcome.job, weights);
  const compared = links.some(({ original }) => original);
  /** @param {End} end */
  const node = ({ id, label }) => h("button", { type: "button", class: "node", click: () => choose(id) }, label);
  return table(
    [
      { title: "From", class: "name" },
      { title: "To", class: "name" },
      ...(compared ? [{ title: "Your weight", class: "number" }] : []),
      { title, class: "number" },
      ...(full ? [{ title: "", class: "gauge extra" }] : []),
      { title: "", class: "tool" },
    ],
    links.map((link) => [
      node(link.source),
      h("div", { class: "row" }, node(link.target), link.confirmed && h("span", { class: "badge" }, "Confirmed")),
      ...(compared ? [score(link.original ?? 0)] : []),
      format(link.weight),
      ...(full ? [bar(link.weight / full)] : []),
      explain && whyButton(link, () => explain(link, signal)),
    ]),
  );
}

/**
 * Opens and closes a row under the link's own.
 * @param {Link} link
 * @param {() => HTMLElement} explanation
 */
function whyButton({ source, target }, explanation) {
  const label = `Why this link: ${source.label} and ${target.label}`;
  const button = h("button", { type: "button", class: "quiet", "aria-label": label, "aria-expanded": "false" }, "Why?");
  /** @type {HTMLElement | undefined} */
  let detail;
  button.addEventListener("click", () => {
    const row = button.closest("tr");
    detail ??= h("tr", { class: "detail" }, h("td", { colspan: row?.cells.length }, explanation()));
    if (detail.isConnected) {
      detail.remove();
    } else {
      row?.after(detail);
    }
    assign(button, { "aria-expanded": String(detail.isConnected) });
  });
  return button;
}
