// Figures that take jobs of their own, and so wait until they are asked for.

import { fetchReport } from "../api.js";
import { fill, h } from "../dom.js";
import { slot } from "../pending.js";
import { scatterPlot } from "../reports/layout.js";
import { spectrumChart } from "../reports/spectrum.js";
import { card, loading } from "../widgets.js";

/** @import { Child } from "../dom.js" */
/** @import { Clusters, Layout, Network, Outcome, Spectrum } from "../types.js" */

/**
 * @param {Outcome} outcome
 * @param {AbortSignal} signal
 */
export function spectrumCard(outcome, signal) {
  const head = { title: "Spectrum", about: "The singular values. A wider gap means clearer structure." };
  return onRequest(head, "Show the spectrum", signal, async (turn) => spectrumChart(await spectra(outcome, turn)));
}

/**
 * @param {Outcome} outcome
 * @param {AbortSignal} signal
 */
export function layoutCard({ input, result }, signal) {
  const head = { title: "Layout", about: "A t-SNE map, on which nodes with similar links lie close together." };
  return onRequest(head, "Show the layout", signal, async (turn) => {
    /** @type {(network: Network) => Promise<Layout>} */
    const layoutOf = (network) => fetchReport(network.id, [{ method: "layout" }], turn);
    const [before, after, groups] = await Promise.all([
      input && layoutOf(input),
      layoutOf(result),
      input?.rows === result.rows ? communities(input, turn) : undefined,
    ]);
    return [
      h(
        "div",
        { class: "plots" },
        before && scatterPlot("Before", before, groups),
        scatterPlot("After", after, groups),
      ),
      groups && h("p", { class: "hint" }, "Colours mark the input’s largest communities."),
    ];
  });
}

/**
 * @param {Outcome} outcome
 * @param {AbortSignal} signal
 * @returns {Promise<Spectrum>}
 */
async function spectra({ job, input, result }, signal) {
  /** @type {(network: Network, lambda?: unknown) => Promise<Spectrum>} */
  const of = (network, lambda) => fetchReport(network.id, [{ method: "spectrum", parameters: { lambda } }], signal);
  const [step, ...others] = job.steps;
  const { top, pairs, normalize } = step?.parameters ?? {};
  const plainNr = step?.method === "nr" && !top && !pairs && !normalize;
  // The report's own `after` is that of plain nr. Any other result has to be measured itself.
  if (input?.rows === result.rows && plainNr && others.length === 0) {
    return of(input, step.parameters?.lambda);
  }
  const [ofInput, ofResult] = await Promise.all([input && of(input), of(result)]);
  return { before: ofInput?.before ?? [], after: ofResult.before };
}

/**
 * Undefined for a network that cannot be clustered: the layout then goes without colours.
 * @param {Network} network
 * @param {AbortSignal} signal
 */
async function communities(network, signal) {
  if (network.twoMode || network.rows !== network.columns) {
    return undefined;
  }
  /** @type {Promise<Clusters>} */
  const report = fetchReport(network.id, [{ method: "clusters" }], signal);
  return report.then(
    ({ assignments }) => assignments,
    () => undefined,
  );
}

/**
 * @param {{ title: string, about: string }} head
 * @param {string} label
 * @param {AbortSignal} signal
 * @param {(signal: AbortSignal) => Promise<Child | Child[]>} produce
 */
function onRequest(head, label, signal, produce) {
  const place = slot(signal);
  const offer = h("button", { type: "button" }, label);
  const cancel = h("button", { type: "button", class: "quiet", click: () => place.load(async () => offer) }, "Cancel");
  offer.addEventListener("click", () =>
    place.load(produce, h("div", { class: "row spread" }, loading("Computing…"), cancel)),
  );
  fill(place.element, offer);
  return card(head, place.element);
}
