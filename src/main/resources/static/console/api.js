// The routes of the public API.

import { ApiError, call, isTruncated, send, sendForm, url } from "./http.js";

/** @import { Query } from "./http.js" */
/** @import { Edge, Estimate, Job, JobRequest, Method, Network, NetworkNode, Page, Pair, ScoredPair, Step, Values } from "./types.js" */

const LONG_WAIT = 30;

/**
 * @param {string} id
 * @param {string} [view]
 * @param {Query} [query]
 */
export function networkUrl(id, view, query) {
  return url(`v1/networks/${encodeURIComponent(id)}${view ? `/${view}` : ""}`, query);
}

/** @param {string} id */
export function jobUrl(id) {
  return `v1/jobs/${encodeURIComponent(id)}`;
}

/** @type {(signal: AbortSignal) => Promise<Method[]>} */
export const listMethods = (signal) => call("v1/methods", { signal });

/** @type {(query: Query, signal: AbortSignal) => Promise<Page<Network>>} */
export const listNetworks = (query, signal) => call(url("v1/networks", query), { signal });

/** @type {(id: string, signal: AbortSignal) => Promise<Network>} */
export const getNetwork = (id, signal) => call(networkUrl(id), { signal });

/** @type {(id: string) => Promise<unknown>} */
export const deleteNetwork = (id) => send(networkUrl(id), { method: "DELETE" });

/** @type {(id: string, window: { rows: string, columns: string }, signal: AbortSignal) => Promise<Values>} */
export const getValues = (id, window, signal) =>
  call(networkUrl(id, "matrix", { ...window, format: "json" }), { signal });

/** @type {(id: string, query: Query, signal: AbortSignal) => Promise<{ edges: Edge[], truncated: boolean }>} */
export async function listEdges(id, query, signal) {
  const response = await send(networkUrl(id, "edges", query), { signal });
  return { edges: await response.json(), truncated: isTruncated(response) };
}

/** @type {(id: string, pairs: Pair[], signal: AbortSignal) => Promise<ScoredPair[]>} */
export const lookUp = (id, pairs, signal) => call(networkUrl(id, "lookup"), { method: "POST", json: pairs, signal });

/** @type {(id: string, query: Query, signal: AbortSignal) => Promise<NetworkNode[]>} */
export const listNodes = (id, query, signal) => call(networkUrl(id, "nodes", query), { signal });

/** @type {(query: Query, signal: AbortSignal) => Promise<Page<Job>>} */
export const listJobs = (query, signal) => call(url("v1/jobs", query), { signal });

/** @type {(id: string, signal: AbortSignal, wait?: number) => Promise<Job>} */
export const getJob = (id, signal, wait) => call(jobUrl(id), { signal, wait });

/** @type {(request: JobRequest) => Promise<Job>} */
export const submitJob = (request) => call("v1/jobs", { method: "POST", json: request });

/** @type {(network: string, steps: Step[], signal: AbortSignal) => Promise<Estimate>} */
export const estimateJob = (network, steps, signal) =>
  call("v1/jobs/estimate", { method: "POST", json: { network, steps }, signal });

/** @type {(id: string) => Promise<Job>} */
export const cancelJob = (id) => call(`${jobUrl(id)}/cancel`, { method: "POST" });

/** @type {(id: string) => Promise<unknown>} */
export const deleteJob = (id) => send(jobUrl(id), { method: "DELETE" });

/**
 * Undefined for a network that has been deleted.
 * @param {string} id
 * @param {AbortSignal} signal
 */
export async function findNetwork(id, signal) {
  try {
    return await getNetwork(id, signal);
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) {
      return undefined;
    }
    throw error;
  }
}

/**
 * @param {File} file
 * @param {Record<string, string>} options
 * @param {(fraction: number) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<Network>}
 */
export async function uploadNetwork(file, options, onProgress, signal) {
  const form = new FormData();
  Object.entries(options).forEach(([name, value]) => form.append(name, value));
  form.append("file", file);
  return (await sendForm("v1/networks", form, onProgress, signal)).json();
}

/**
 * Runs a job only for its report, and removes the job again, so that looking at a result does not fill the job list.
 * @template Report
 * @param {string} network
 * @param {Step[]} steps
 * @param {AbortSignal} signal
 */
export async function fetchReport(network, steps, signal) {
  let job = await submitJob({ network, steps });
  try {
    while (job.finishedAt === null) {
      job = await getJob(job.id, signal, LONG_WAIT);
    }
  } finally {
    // A job that cannot be removed now is left to expire.
    deleteJob(job.id).catch(() => {});
  }
  if (job.status !== "succeeded") {
    throw new ApiError(job.error?.detail ?? "The job was cancelled.", job.error?.status ?? 409);
  }
  return /** @type {Report} */ (job.report);
}
