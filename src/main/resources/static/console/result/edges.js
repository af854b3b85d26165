// Edges whose ends can be told apart, even where a row and a column share a name.

import { listEdges } from "../api.js";

/** @import { Query } from "../http.js" */
/** @import { Network } from "../types.js" */
/** @typedef {{ id: string, name: string, label: string }} End `id` suits the views, `name` the methods, `label` the eye */
/** @typedef {{ source: End, target: End, weight: number, original?: number }} Link */

/**
 * @param {Network} network
 * @param {Query} query
 * @param {AbortSignal} signal
 * @returns {Promise<Link[]>}
 */
export async function fetchLinks(network, query, signal) {
  const edges = await listEdges(network.id, { ...query, ids: "unique" }, signal);
  // The ids have a side in front only if a row and a column share a name.
  const sided =
    network.twoMode && edges.every(({ source, target }) => source.startsWith("row:") && target.startsWith("column:"));
  /** @param {string} id */
  const end = (id) =>
    sided ? { id, name: id.slice(id.indexOf(":") + 1), label: id.replace(":", " ") } : { id, name: id, label: id };
  return edges.map((edge) => ({ ...edge, source: end(edge.source), target: end(edge.target) }));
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
