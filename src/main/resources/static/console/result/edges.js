// Edges whose ends can be told apart, even where a row and a column share a name.

import { listEdges, lookUp } from "../api.js";

/** @import { Query } from "../http.js" */
/** @import { Job, Network } from "../types.js" */
/** @typedef {{ id: string, name: string, label: string }} End `id` suits the views, `name` the methods, `label` the eye */
/** @typedef {{ source: End, target: End, weight: number, original?: number, confirmed?: boolean }} Link */

/**
 * @param {Network} network
 * @param {Query} query
 * @param {AbortSignal} signal
 */
export async function fetchLinks(network, query, signal) {
  return (await fetchList(network, query, signal)).links;
}

/**
 * @param {Network} network
 * @param {Query} query
 * @param {AbortSignal} signal
 * @returns {Promise<{ links: Link[], truncated: boolean }>}
 */
export async function fetchList(network, query, signal) {
  const { edges, truncated } = await listEdges(network.id, { ...query, ids: "unique" }, signal);
  // The ids have a side in front only if a row and a column share a name.
  const sided =
    network.twoMode && edges.every(({ source, target }) => source.startsWith("row:") && target.startsWith("column:"));
  /** @param {string} id */
  const end = (id) =>
    sided ? { id, name: id.slice(id.indexOf(":") + 1), label: id.replace(":", " ") } : { id, name: id, label: id };
  return { links: edges.map((edge) => ({ ...edge, source: end(edge.source), target: end(edge.target) })), truncated };
}

/**
 * Marks the links that the job was taught, which it lists like any other new pair.
 * @param {Link[]} links
 * @param {Job} job
 * @param {AbortSignal} signal
 * @returns {Promise<Link[]>}
 */
export async function markConfirmed(links, job, signal) {
  const truth = job.steps.at(-1)?.parameters?.truth;
  const pairs = links.map(({ source, target }) => ({ source: source.name, target: target.name }));
  // The marks only add context, so the list goes without them once that network is deleted.
  const taught = typeof truth === "string" ? await lookUp(truth, pairs, signal).catch(() => []) : [];
  return links.map((link, index) => ({ ...link, confirmed: Boolean(taught[index]?.weight) }));
}

/**
 * A link of the node, seen from that node.
 * @param {Link} link
 * @param {string} node an id, or a name as it was typed
 */
export function seenFrom({ source, target }, node) {
  const outgoing = source.id === node || (target.id !== node && source.name === node);
  return outgoing ? { near: source, far: target } : { near: target, far: source };
}
