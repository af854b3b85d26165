// What the values of a job's result mean.

import { number, score } from "../text.js";

/** @import { Job } from "../types.js" */

const LEAST_PERCENT = 0.01;
const MOST_PERCENT = 99.9;

/**
 * `full` is the value that fills a bar. A probability has its own scale, so that a node's best guess does not look
 * certain when it is poor.
 * @param {Job} job
 * @param {number[]} values those that are shown together
 */
export function scoring(job, values) {
  return job.steps.at(-1)?.method === "predict"
    ? { title: "Probability", format: percent, full: 1 }
    : { title: "Score", format: score, full: values.reduce((one, other) => Math.max(one, other), 0) };
}

/** @param {number} probability */
export function percent(probability) {
  const value = 100 * probability;
  if (value < LEAST_PERCENT) {
    return `<${LEAST_PERCENT}%`;
  }
  return value > MOST_PERCENT ? `>${MOST_PERCENT}%` : `${number(value, value < 10 ? 2 : 3)}%`;
}
