// The scores of pairs that the user gives.

import { findNetwork, lookUp } from "../api.js";
import { fill, h } from "../dom.js";
import { csv, save } from "../download.js";
import { pairsInput } from "../pasted.js";
import { form, loaded } from "../pending.js";
import { count } from "../text.js";
import { bar, card, growing, table } from "../widgets.js";
import { fetchLinks } from "./edges.js";
import { scoring } from "./scores.js";

/** @import { Outcome, Pair, ScoredPair } from "../types.js" */
/** @typedef {ScoredPair & { known: boolean }} Verdict `known` pairs are edges of the input */

const PAIRS_AT_ONCE = 100;
/** @type {Record<string, string>} */
const REASONS = {
  "unknown-node": "A name is not in the network",
  "not-kept": "Not kept in this result. Ask “How likely are these pairs?”",
  "not-computed": "This result has no row for the first node",
};

/**
 * The pairs of the job's `pairs`, or else a box for some.
 * @param {Outcome} outcome
 * @param {AbortSignal} signal
 */
export function pairsCard(outcome, signal) {
  const given = outcome.job.steps.at(-1)?.parameters?.pairs;
  const head = { title: "Your pairs", about: "The likeliest come first." };
  if (typeof given === "string") {
    const scored = async () =>
      verdictsView(await judge(await pairsOf(given, outcome, signal), outcome, signal), outcome);
    const about = `${head.about} Repeats, and a node paired with itself, are left out.`;
    return card({ ...head, about }, loaded(signal, scored));
  }
  const pairs = pairsInput();
  const answer = h("div", { class: "stack" });
  const show = async () => fill(answer, verdictsView(await judge(pairs.read(), outcome, signal), outcome));
  return card(head, form(h("button", { class: "primary" }, "Look up"), show, pairs.element), answer);
}

/**
 * If the network of pairs has been deleted, the result still has those that got a score.
 * @param {string} network
 * @param {Outcome} outcome
 * @param {AbortSignal} signal
 */
async function pairsOf(network, { result }, signal) {
  const links = await fetchLinks((await findNetwork(network, signal)) ?? result, { limit: "all" }, signal);
  return links.map(({ source, target }) => ({ source: source.name, target: target.name }));
}

/**
 * @param {Pair[]} pairs
 * @param {Outcome} outcome
 * @param {AbortSignal} signal
 * @returns {Promise<Verdict[]>}
 */
async function judge(pairs, { input, result }, signal) {
  const [after, before] = await Promise.all([
    lookUp(result.id, pairs, signal),
    input && lookUp(input.id, pairs, signal),
  ]);
  return after
    .map((pair, index) => ({ ...pair, known: Boolean(before?.[index]?.weight) }))
    .sort((one, other) => (other.weight ?? -Number.MAX_VALUE) - (one.weight ?? -Number.MAX_VALUE));
}

/**
 * @param {Verdict[]} verdicts
 * @param {Outcome} outcome
 */
function verdictsView(verdicts, { job }) {
  const scores = verdicts.flatMap(({ weight }) => weight ?? []);
  const { title, format, full } = scoring(job, scores);
  const columns = [
    { title: "From", class: "name" },
    { title: "To", class: "name" },
    { title, class: "number" },
    { title: "", class: "gauge extra" },
    { title: "Note", class: "muted" },
  ];
  /** @param {Verdict} verdict */
  const row = (verdict) => [
    verdict.source,
    verdict.target,
    verdict.weight === null ? "–" : format(verdict.weight),
    bar((verdict.weight ?? 0) / full),
    note(verdict),
  ];
  const lines = verdicts.map((verdict) => [verdict.source, verdict.target, verdict.weight ?? "", note(verdict)]);
  const saveAll = () => save(new Blob([csv([["source", "target", "weight", "note"], ...lines])]), "pairs.csv");
  return [
    growing(verdicts, PAIRS_AT_ONCE, (shown) => table(columns, shown.map(row))),
    h(
      "div",
      { class: "row spread" },
      h("span", { class: "muted" }, `Scored: ${count(scores.length)} of ${count(verdicts.length)}`),
      h("button", { type: "button", click: saveAll }, "Download CSV"),
    ),
  ];
}

/** @param {Verdict} verdict */
function note({ reason, known }) {
  return REASONS[reason ?? ""] ?? reason ?? (known ? "Already linked" : "");
}
