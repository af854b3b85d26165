// Calls to the service. Paths are relative, so that the console works behind a path prefix.

import { currentKey, replaceKey } from "./key.js";
import { isAbort, pause } from "./tasks.js";

/** @import { Remedies } from "./types.js" */
/** @typedef {Record<string, string | number | boolean | undefined>} Query */
/** @typedef {{ method?: string, json?: unknown, wait?: number, signal?: AbortSignal }} Options */

const UNREACHABLE = "The service does not answer. Check that it is running, and try again.";
const RETRIES = 3;

/** A refusal, in the service's own words. The status is 0 when there was no answer. */
export class ApiError extends Error {
  /**
   * @param {string} detail
   * @param {number} status
   * @param {Remedies} remedies
   */
  constructor(detail, status, remedies = {}) {
    super(detail);
    this.status = status;
    this.remedies = remedies;
  }
}

/**
 * @param {string} path
 * @param {Query} query undefined and empty values are left out
 */
export function url(path, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return search ? `${path}?${search}` : path;
}

/**
 * Reading is tried again when the service asks for patience.
 * @param {string} path
 * @param {Options} options
 */
export async function send(path, { method = "GET", json, wait, signal } = {}) {
  const headers = {
    ...(json !== undefined && { "Content-Type": "application/json" }),
    ...(wait !== undefined && { Prefer: `wait=${wait}` }),
  };
  const body = JSON.stringify(json);
  return withKey(async (authorization) => {
    for (let retries = 0; ; retries++) {
      const response = await fetch(path, { method, body, signal, headers: { ...headers, ...authorization } });
      if (response.status !== 429 || method !== "GET" || !signal || retries === RETRIES) {
        return response;
      }
      await pause(1000 * (Number(response.headers.get("Retry-After")) || 1), signal);
    }
  });
}

/**
 * @template T
 * @param {string} path
 * @param {Options} options
 * @returns {Promise<T>}
 */
export async function call(path, options) {
  return (await send(path, options)).json();
}

/**
 * Whether `limit` cut the list in this answer short.
 * @param {Response} response
 */
export function isTruncated(response) {
  return response.headers.get("Topola-Truncated") === "true";
}

/**
 * Posts a form through XMLHttpRequest, since fetch cannot tell how much has been sent.
 * @param {string} path
 * @param {FormData} form
 * @param {(fraction: number) => void} onProgress
 * @param {AbortSignal} signal
 */
export function sendForm(path, form, onProgress, signal) {
  return withKey(
    (authorization) =>
      new Promise((resolve, reject) => {
        signal.throwIfAborted();
        const request = new XMLHttpRequest();
        request.open("POST", path);
        Object.entries(authorization).forEach(([name, value]) => request.setRequestHeader(name, value));
        request.upload.onprogress = (event) => onProgress(event.loaded / Math.max(1, event.total));
        request.onload = () => resolve(new Response(request.responseText, { status: request.status }));
        request.onerror = () => reject(new Error(UNREACHABLE));
        request.onabort = () => reject(signal.reason);
        signal.addEventListener("abort", () => request.abort());
        request.send(form);
      }),
  );
}

/**
 * Repeats a call until it has a key that the service takes, or the user gives up.
 * @param {(authorization: Record<string, string>) => Promise<Response>} attempt
 */
async function withKey(attempt) {
  for (;;) {
    const key = currentKey();
    const response = await attempt(key === null ? {} : { Authorization: `Bearer ${key}` }).catch((error) => {
      throw isAbort(error) ? error : new ApiError(UNREACHABLE, 0);
    });
    if (response.ok) {
      return response;
    }
    const problem = await response.json().catch(() => null);
    const detail = problem?.detail ?? `The service answered with status ${response.status}.`;
    if (response.status !== 401 || !(await replaceKey(key, detail))) {
      throw new ApiError(detail, response.status, problem ?? {});
    }
  }
}

/**
 * Whether the service found the request itself wrong, so that sending it again cannot help.
 * @param {unknown} error
 */
export function isBadRequest(error) {
  return error instanceof ApiError && error.status === 400;
}
