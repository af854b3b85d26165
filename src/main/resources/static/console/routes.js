// The console's own addresses, and moving between them.

import { submitJob } from "./api.js";
import { url } from "./http.js";

/** @import { JobRequest } from "./types.js" */
/** @typedef {{ view?: string, node?: string }} Focus the tab and the node that a job's page opens on */

/** @param {string} id */
export function networkPage(id) {
  return `#/networks/${id}`;
}

/**
 * @param {string} id
 * @param {Focus} [focus]
 */
export function jobPage(id, focus) {
  return url(`#/jobs/${id}`, focus);
}

/**
 * Opens a page, unless the user has left the one that asks for it.
 * @param {string} page
 * @param {AbortSignal} signal
 */
export function go(page, signal) {
  if (!signal.aborted) {
    location.hash = page;
  }
}

/**
 * @param {JobRequest} request
 * @param {AbortSignal} signal
 * @param {Focus} [focus]
 */
export async function startJob(request, signal, focus) {
  go(jobPage((await submitJob(request)).id, focus), signal);
}
