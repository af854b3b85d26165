// The strongest links, and beside them the neighbourhood of the node that the user chooses.

import { assign, h } from "../dom.js";
import { likeliestNode, nodeInput } from "../node-input.js";
import { loaded, slot } from "../pending.js";
import { score } from "../text.js";
import { bar, card, empty, segments, table } from "../widgets.js";
import { fetchLinks } from "./edges.js";
import { neighbourhood } from "./neighbourhood.js";
import { explainer } from "./why.js";

/** @import { Outcome } from "../types.js" */
/** @import { End, Link } from "./edges.js" */

const FIRST_LINKS = 10;
const MOST_LINKS = 100;

/**
 * @param {Outcome} outcome
 * @param {AbortSignal} signal
 */
export function linkCards(outcome, signal) {
  const list = slot(signal);
  const graph = slot(signal);
  const search = nodeInput(outcome.result.id, signal);
  const state = { node: "", onlyNew: outcome.input !== undefined, limit: FIRST_LINKS };

  /** @param {string} node */
  function choose(node) {
    search.value = node;
    if (node !== state.node) {
      change({ node, limit: FIRST_LINKS });
      drawGraph();
    }
  }

  /** @param {Partial<typeof state>} changes */
  function change(changes) {
    Object.assign(state, changes);
    void list.load(async (turn) => {
      const links = await strongest(outcome, state, turn);
      const more = () => change({ limit: MOST_LINKS });
      return links.length === 0
        ? nothingFound(state)
        : [
            h("div", { class: "links" }, linkTable(links, outcome, choose, turn)),
            links.length === FIRST_LINKS && h("button", { type: "button", class: "quiet", click: more }, "Show more"),
          ];
    });
  }

  function drawGraph() {
    void graph.load(async (turn) => {
      const node = state.node || (await firstNode(outcome, turn));
      return node === undefined ? empty("The result has no links.") : neighbourhood(outcome, node, choose, turn);
    });
  }

  async function find() {
    const typed = search.value.trim();
    const node = await likeliestNode(outcome.result.id, typed, signal).catch(() => typed);
    if (search.value.trim() === typed) {
      choose(node);
    }
  }

  assign(search, { placeholder: "Search by node", "aria-label": "Search by node" });
  search.addEventListener("change", find);
  search.addEventListener("input", () => search.value === "" && choose(""));
  change({});
  drawGraph();

  const kinds = segments("Links", { new: "New", all: "All" }, "new", (kind) => change({ onlyNew: kind === "new" }));
  const about = outcome.input && "New links are those that the input lacks.";
  return [
    card({ title: "Strongest links", about, tools: outcome.input && kinds }, search, list.element),
    card({ title: "Neighbourhood", about: "Choose a node to move to it." }, graph.element),
  ];
}

/**
 * @param {Outcome} outcome
 * @param {{ node?: string, onlyNew: boolean, limit: number }} filter
 * @param {AbortSignal} signal
 */
function strongest({ result }, { node, onlyNew, limit }, signal) {
  return fetchLinks(result, { node, new: onlyNew || undefined, limit }, signal);
}

/**
 * An end of the strongest new link, or else of the strongest.
 * @param {Outcome} outcome
 * @param {AbortSignal} signal
 */
async function firstNode(outcome, signal) {
  const [added] = outcome.input ? await strongest(outcome, { onlyNew: true, limit: FIRST_LINKS }, signal) : [];
  return (added ?? (await strongest(outcome, { onlyNew: false, limit: 1 }, signal))[0])?.source.id;
}

/** @param {{ node: string, onlyNew: boolean }} filter */
function nothingFound({ node, onlyNew }) {
  const subject = node === "" ? "The result" : node;
  return empty(
    onlyNew ? `${subject} has no new links. Choose All for the reweighted ones.` : `${subject} has no links.`,
  );
}

/**
 * @param {Link[]} links
 * @param {Outcome} outcome
 * @param {(node: string) => void} choose
 * @param {AbortSignal} signal
 */
function linkTable(links, outcome, choose, signal) {
  const explain = explainer(outcome);
  const largest = links[0]?.weight ?? 1;
  const compared = links.some(({ original }) => original);
  /** @param {End} end */
  const node = ({ id, label }) => h("button", { type: "button", class: "node", click: () => choose(id) }, label);
  return table(
    [
      { title: "From", class: "name" },
      { title: "To", class: "name" },
      ...(compared ? [{ title: "Before", class: "number" }] : []),
      { title: compared ? "After" : "Score", class: "number" },
      { title: "", class: "gauge extra" },
      { title: "", class: "tool" },
    ],
    links.map((link) => [
      node(link.source),
      node(link.target),
      ...(compared ? [score(link.original ?? 0)] : []),
      score(link.weight),
      bar(link.weight / largest),
      explain && whyButton(link, () => loaded(signal, (turn) => explain(link, turn))),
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
