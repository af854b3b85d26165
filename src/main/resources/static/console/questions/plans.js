// The steps that answer each question. Every choice follows a figure in docs/accuracy.md.

/** @import { Step } from "../types.js" */
/** @import { Traits } from "./traits.js" */

/** How many new links a result keeps for each node. */
export const TOP = 20;

/**
 * @param {Record<string, unknown>} [parameters]
 * @returns {Step}
 */
export function predict(parameters) {
  return { method: "predict", parameters: { top: TOP, ...parameters } };
}

/**
 * The step that scores a network's own edges best: `ne` where it applies. `nr` ranks them worse than their weights do.
 * @param {Traits} traits
 * @returns {Step}
 */
export function edgeScorer(traits) {
  return suitsNe(traits) ? { method: "ne" } : predict();
}

/**
 * @param {Traits} traits
 * @param {{ count: string, resolution: string, ofColumns: boolean }} wish
 * @returns {Step[]}
 */
export function grouping(traits, { count, resolution, ofColumns }) {
  const clusters = { method: "clusters", parameters: count ? { algorithm: "spectral", count } : { resolution } };
  if (!traits.twoMode) {
    // `ne` sharpens the groups of a contact or similarity matrix, but merges those of a sparse network.
    return suitsNe(traits) && traits.weighted && traits.dense ? [{ method: "ne" }, clusters] : [clusters];
  }
  const similarity = traits.small
    ? [{ method: "affinity" }, { method: "ne" }]
    : [{ method: "affinity", parameters: { top: TOP } }];
  return [...(ofColumns ? [{ method: "transpose" }] : []), ...similarity, clusters];
}

/** @param {Traits} traits */
export function suitsNe({ undirected, small }) {
  return undirected && small;
}
