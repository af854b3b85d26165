// What a job that ends in prune changed.

import { h } from "../dom.js";
import { loaded } from "../pending.js";
import { count, score } from "../text.js";
import { card, empty, growing, table } from "../widgets.js";
import { fetchList } from "./edges.js";

/** @import { Outcome } from "../types.js" */
/** @import { Link } from "./edges.js" */

const MOST_CHANGES = 10_000;
const FIRST_CHANGES = 10;

/**
 * @param {Outcome} outcome
 * @param {AbortSignal} signal
 */
export function changeCards({ result }, signal) {
  async function added() {
    const { links, truncated } = await fetchList(result, { new: true, limit: MOST_CHANGES }, signal);
    return changeList(links, truncated, "Score", ({ weight }) => weight);
  }
  async function dropped() {
    const { links, truncated } = await fetchList(result, { known: true, order: "asc", limit: MOST_CHANGES }, signal);
    const gone = links.filter(({ weight }) => weight === 0);
    gone.sort((one, other) => (one.original ?? 0) - (other.original ?? 0));
    return changeList(gone, truncated && gone.length === links.length, "Your weight", ({ original = 0 }) => original);
  }
  return h(
    "div",
    { class: "columns" },
    card({ title: "Added edges", about: "Pairs that your network does not link." }, loaded(signal, added)),
    card({ title: "Dropped edges", about: "Your edges that have too little support." }, loaded(signal, dropped)),
  );
}

/**
 * @param {Link[]} links
 * @param {boolean} truncated
 * @param {string} title of the values
 * @param {(link: Link) => number} value
 */
function changeList(links, truncated, title, value) {
  const columns = [
    { title: "From", class: "name" },
    { title: "To", class: "name" },
    { title, class: "number" },
  ];
  const rows = links.map((link) => [link.source.label, link.target.label, score(value(link))]);
  const total = `${truncated ? "More than " : ""}${count(links.length)} ${links.length === 1 ? "edge" : "edges"}`;
  return links.length === 0
    ? empty("None.")
    : [
        h("p", { class: "total" }, total),
        growing(rows, FIRST_CHANGES, (shown) => h("div", { class: "links" }, table(columns, shown))),
      ];
}
