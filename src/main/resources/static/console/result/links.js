// A list of links, and beside it the neighbourhood of the node that the user chooses.

import { networkUrl } from "../api.js";
import { assign, h } from "../dom.js";
import { download } from "../download.js";
import { isBadRequest } from "../http.js";
import { likeliestNode, nodeInput } from "../node-input.js";
import { action, slot } from "../pending.js";
import { TOP } from "../questions/plans.js";
import { count } from "../text.js";
import { card, empty } from "../widgets.js";
import { fetchLinks, fetchList, markConfirmed } from "./edges.js";
import { linkTable } from "./link-table.js";
import { neighbourhood } from "./neighbourhood.js";

/** @import { Query } from "../http.js" */
/** @import { Outcome } from "../types.js" */

/**
 * @typedef {object} Listing
 * @property {string} title
 * @property {string} about
 * @property {string} noun what it lists
 * @property {Query} query for the view `edges`
 */

/**
 * @typedef {object} NodeChoice
 * @property {string | undefined} node the one to begin with, as it was typed
 * @property {(node: string) => void} remember told of each node that is chosen
 */

const FIRST_LINKS = 10;
const MOST_LINKS = 100;

/** @satisfies {Record<string, Listing>} */
export const LISTINGS = {
  missing: {
    title: "Missing links",
    about: "Pairs that your network does not link, the likeliest first.",
    noun: "new links",
    query: { new: true },
  },
  doubtful: {
    title: "Doubtful edges",
    about: "Your own edges, the least supported first.",
    noun: "edges",
    query: { known: true, order: "asc" },
  },
  strongest: { title: "Strongest links", about: "Old and new, the highest first.", noun: "links", query: {} },
};

/**
 * @param {Listing} listing
 * @param {Outcome} outcome
 * @param {NodeChoice} choice
 * @param {AbortSignal} signal
 */
export function linkCards(listing, outcome, choice, signal) {
  const { result } = outcome;
  const list = slot(signal);
  const graph = slot(signal);
  const search = nodeInput(result.id, signal);
  const weakestFirst = listing.query.order === "asc";
  /** @type {string | undefined} */
  let chosen;

  /** @param {string} node empty for the whole network */
  function choose(node) {
    search.value = node;
    if (node !== chosen) {
      chosen = node;
      choice.remember(node);
      drawList(node, FIRST_LINKS);
      drawGraph(node);
    }
  }

  /** @type {(node: string, limit: number) => void} */
  function drawList(node, limit) {
    void list.load(async (turn) => {
      const { links, truncated } = await fetchList(result, { ...listing.query, node, limit }, turn);
      const marked = await markConfirmed(links, outcome.job, turn);
      const errors = h("div");
      const more =
        limit < MOST_LINKS
          ? h("button", { type: "button", class: "quiet", click: () => drawList(node, MOST_LINKS) }, "Show more")
          : h("span", { class: "hint" }, `The list is cut at ${count(limit)}.`);
      return links.length === 0
        ? empty(`${node || "The result"} has no ${listing.noun}.`)
        : [
            h("div", { class: "links" }, linkTable(marked, outcome, { choose, weakestFirst }, turn)),
            h("div", { class: "row list-end" }, truncated && more, downloadButton(listing, outcome, node, errors)),
            errors,
          ];
    });
  }

  /** @param {string} node */
  function drawGraph(node) {
    void graph.load(async (turn) => {
      const centre = node || (await fetchLinks(result, { ...listing.query, limit: 1 }, turn))[0]?.source.id;
      const nothing = empty("There is nothing to draw.");
      // The list beside it already says that a name is unknown.
      /** @param {unknown} error */
      function unlessUnknown(error) {
        if (!isBadRequest(error)) {
          throw error;
        }
        return nothing;
      }
      return centre ? neighbourhood(outcome, centre, listing.query, choose, turn).catch(unlessUnknown) : nothing;
    });
  }

  async function find() {
    const typed = search.value.trim();
    const node = await likeliestNode(result.id, typed, signal).catch(() => typed);
    if (search.value.trim() === typed) {
      choose(node);
    }
  }

  assign(search, { placeholder: "Search by node", "aria-label": "Search by node", value: choice.node });
  search.addEventListener("change", find);
  search.addEventListener("input", () => search.value === "" && choose(""));
  void find();
  return h(
    "div",
    { class: "columns" },
    card(listing, search, list.element),
    card({ title: "Neighbourhood", about: "Choose a node to move to it." }, graph.element),
  );
}

/**
 * Saves the whole list of the chosen node. Without one, a result may score every pair, so it saves each node's best.
 * @param {Listing} listing
 * @param {Outcome} outcome
 * @param {string} node
 * @param {Element} errors
 */
function downloadButton({ noun, query }, { job, result }, node, errors) {
  const perNode = Number(job.steps.at(-1)?.parameters?.top ?? TOP);
  const whole = node !== "" || query.known || job.steps.at(-1)?.method === "prune";
  const scope = whole ? { node } : { perNode, rows: "0:" };
  const label = whole ? `Download all ${noun}${node && ` of ${node}`}` : `Download ${perNode} for every node`;
  const path = networkUrl(result.id, "edges", { ...query, ...scope, limit: "all", format: "csv" });
  return action(label, errors, () => download(path, `${noun.replace(" ", "-")}.csv`), { class: "wraps" });
}
