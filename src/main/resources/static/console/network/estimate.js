import { estimateJob } from "../api.js";
import { h } from "../dom.js";
import { ApiError } from "../http.js";
import { slot } from "../pending.js";
import { pause } from "../tasks.js";
import { bytes, duration, methodNames } from "../text.js";
import { notice } from "../widgets.js";

/** @import { Estimate, Step } from "../types.js" */

const TYPING_PAUSE = 250;

/**
 * What a form's job would cost, or why it would be refused. It is empty while there are no steps.
 * @param {string} network
 * @param {() => Step[] | Promise<Step[]>} readSteps
 * @param {AbortSignal} signal
 */
export function liveEstimate(network, readSteps, signal) {
  const place = slot(signal);
  place.element.setAttribute("aria-live", "polite");
  function refresh() {
    void place.load(async (turn) => {
      await pause(TYPING_PAUSE, turn);
      return estimateLine(network, readSteps, turn);
    });
  }
  return { element: place.element, refresh };
}

/**
 * @param {string} network
 * @param {() => Step[] | Promise<Step[]>} readSteps
 * @param {AbortSignal} signal
 */
async function estimateLine(network, readSteps, signal) {
  try {
    const steps = await readSteps();
    if (steps.length === 0) {
      return undefined;
    }
    const estimate = await estimateJob(network, steps, signal);
    const { peakBytes, seconds, fits, advice } = estimate;
    const memory = h("strong", {}, bytes(peakBytes));
    const time = h("strong", {}, seconds < 1 ? "under a second" : `about ${duration(seconds)}`);
    return fits
      ? h("p", { class: "estimate" }, `Estimate for ${methodNames(steps)}: `, time, " and ", memory, " of memory")
      : notice("warning", "This needs ", ...shortage(estimate), advice);
  } catch (error) {
    if (!(error instanceof Error) || (error instanceof ApiError && error.status === 0)) {
      throw error;
    }
    return notice("warning", error.message);
  }
}

/** @param {Estimate} estimate of a job that does not fit */
function shortage({ peakBytes, budgetBytes, heapBytes, heapBudgetBytes }) {
  const [needed, kind, allowed] =
    peakBytes > budgetBytes ? [peakBytes, "memory", budgetBytes] : [heapBytes, "Java heap (-Xmx)", heapBudgetBytes];
  return [h("strong", {}, bytes(needed)), ` of ${kind}, and the service has ${bytes(allowed)}. `];
}
