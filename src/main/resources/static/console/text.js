// Numbers, times and jobs in words.

/** @import { Network, Step } from "./types.js" */

const LOCALE = "en-US";
const NETWORK_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** @param {number} value */
export function count(value) {
  return value.toLocaleString(LOCALE);
}

/**
 * Whole numbers in full, others to a few significant digits.
 * @param {number} value
 */
export function number(value, digits = 3) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) {
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  }
  return size >= 10 ** digits
    ? count(Math.round(value))
    : value.toLocaleString(LOCALE, { maximumSignificantDigits: digits });
}

/**
 * As `number`, but with its trailing zeros, so that a column of scores lines up.
 * @param {number} value
 */
export function score(value) {
  const size = Math.abs(value);
  return size >= 1e-4 && size < 999 ? value.toPrecision(3) : number(value);
}

/** @param {number} value */
export function bytes(value) {
  const units = ["B", "KB", "MB", "GB", "TB", "PB"];
  const power = Math.min(units.length - 1, Math.floor(Math.log2(Math.max(1, value)) / 10));
  return `${number(value / 1024 ** power)} ${units[power]}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 1) {
    return seconds < 0.001 ? "<1 ms" : `${Math.round(seconds * 1000)} ms`;
  }
  if (seconds < 90) {
    return `${number(seconds, 2)} s`;
  }
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${number(seconds / 3600, 2)} h`;
}

/** @param {string} instant */
export function moment(instant) {
  return new Date(instant).toLocaleString(LOCALE, {
    month: "short",
    day: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    hourCycle: "h23",
  });
}

/** @param {Network} network */
export function shape(network) {
  return `${count(network.rows)} × ${count(network.columns)}`;
}

/** @param {Step[]} steps */
export function methodNames(steps) {
  return steps.map((step) => step.method).join(" → ");
}

/**
 * The ids of the networks that the parameters name, such as a `truth`.
 * @param {Step[]} steps
 */
export function namedNetworks(steps) {
  return steps
    .flatMap((step) => Object.values(step.parameters ?? {}))
    .flatMap((value) => (typeof value === "string" && NETWORK_ID.test(value) ? value : []));
}

/**
 * The parameters that fit on a line, such as "lambda 51.2, alpha 0.1".
 * @param {Step[]} steps
 * @param {(Network | undefined)[]} networks those to show by name; the ids of others are left out
 */
export function settings(steps, networks = []) {
  return steps
    .flatMap((step) => Object.entries(step.parameters ?? {}))
    .map(([name, value]) => [name, networks.find((network) => network?.id === value)?.name ?? value])
    .filter(
      ([name, value]) =>
        typeof value !== "object" && !NETWORK_ID.test(String(value)) && !(name === "seed" && value === 0),
    )
    .map(([name, value]) => `${name} ${typeof value === "number" ? number(value) : String(value)}`)
    .join(", ");
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
