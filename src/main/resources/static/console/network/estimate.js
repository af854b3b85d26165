import { estimateJob } from "../api.js";
import { h } from "../dom.js";
import { ApiError } from "../http.js";
import { bytes, duration } from "../text.js";
import { notice } from "../widgets.js";

/** @import { Estimate, Step } from "../types.js" */

/**
 * What a job would cost, or why it would be refused.
 * @param {string} network
 * @param {() => Step[]} readSteps
 * @param {AbortSignal} signal
 */
export async function estimateLine(network, readSteps, signal) {
  try {
    const estimate = await estimateJob(network, readSteps(), signal);
    const { peakBytes, seconds, fits, advice } = estimate;
    const memory = h("strong", {}, bytes(peakBytes));
    const time = h("strong", {}, seconds < 1 ? "under a second" : `about ${duration(seconds)}`);
    return fits
      ? h("p", { class: "estimate" }, "Estimate: ", time, " and ", memory, " of memory")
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
