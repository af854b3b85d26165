// The parts of openapi.yaml and docs/reports.md that the console reads.

/**
 * @typedef {object} Network
 * @property {string} id
 * @property {string} name
 * @property {number} rows
 * @property {number} columns
 * @property {number} [nonzeros]
 * @property {number} [sum]
 * @property {boolean} symmetric
 * @property {boolean} twoMode
 * @property {boolean} labelled
 * @property {string} format
 * @property {string} storage
 * @property {string[]} warnings
 * @property {string} [job] the job that made it
 * @property {string} createdAt
 * @property {string | null} expiresAt
 * @property {Preview} [preview] only in the answer to its upload
 */

/** @typedef {{ columns: string[], rows: string[][], source?: number, target?: number, weight?: number }} Preview */
/** @typedef {{ preview?: Preview, options?: Record<string, string>[] }} Remedies what comes with a file's refusal */

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} network
 * @property {"queued" | "running" | "succeeded" | "failed" | "cancelled"} status
 * @property {Step[]} steps
 * @property {boolean} keep
 * @property {{ stage: string, fraction: number }} progress
 * @property {string | null} result
 * @property {Record<string, unknown>} report
 * @property {string[]} warnings
 * @property {{ detail: string, status: number } | null} error
 * @property {{ computeMs: number }} timings
 * @property {number} peakBytes
 * @property {string} createdAt
 * @property {string | null} finishedAt
 */

/**
 * @typedef {object} Parameter
 * @property {string} name
 * @property {string} type
 * @property {string} description
 * @property {boolean} required
 * @property {unknown} [default]
 * @property {string[]} [choices]
 * @property {number} [minimum]
 * @property {number} [exclusiveMinimum]
 * @property {number} [maximum]
 * @property {number} [exclusiveMaximum]
 */

/** @typedef {{ name: string, description: string, gives: "matrix" | "report", parameters: Parameter[] }} Method */
/** @typedef {{ method: string, parameters?: Record<string, unknown> }} Step */
/** @typedef {{ network: string, steps: Step[], keep?: boolean }} JobRequest */
/**
 * @typedef {object} Estimate
 * @property {number} peakBytes
 * @property {number} seconds
 * @property {boolean} fits
 * @property {number} budgetBytes
 * @property {number} heapBytes
 * @property {number} heapBudgetBytes
 * @property {string} [advice]
 */
/** @typedef {{ source: string, target: string, weight: number, original?: number }} Edge */
/** @typedef {{ source: string, target: string }} Pair */
/** @typedef {Pair & { weight: number | null, reason?: string }} ScoredPair */
/** @typedef {{ id: string, index: number, side?: "row" | "column" }} NetworkNode */
/** @typedef {{ rowLabels: string[] | null, columnLabels: string[] | null, values: number[][] }} Values */

/**
 * @template Item
 * @typedef {{ items: Item[], next: string | null }} Page
 */

/**
 * A job that gave a matrix. The input is missing once it has been deleted.
 * @typedef {{ job: Job, input: Network | undefined, result: Network }} Outcome
 */

/** @typedef {{ auc: number, aupr: number, recall: number, auprStd?: number, recallStd?: number, seconds: number }} Scores */
/** @typedef {Scores & (Step | { steps: Step[] })} Candidate */
/** @typedef {{ candidates: Candidate[], best: number, by?: "aupr" | "recall", k?: number }} Comparison */
/** @typedef {{ before: number[], after: number[] }} Spectrum */
/** @typedef {{ coordinates: { node: string, side?: string, radius: number, angle: number }[] }} Embedding */
/** @typedef {{ rounds: number, kernels: { neighbors: number, sigma: number, weight: number }[] }} Kernels */
/** @typedef {{ points: [number, number][], nodes?: string[] }} Layout */
/** @typedef {{ assignments: number[], nodes?: string[], modularity?: number, nmi?: number, ari?: number }} Clusters */
/** @typedef {{ seeds: string[], missing: string[], ranking: { node: string, score: number, lift?: number }[] }} Ranking */

/**
 * @typedef {{
 *   source: string, target: string, sourceDegree: number, targetDegree: number, score: number,
 *   commonNeighbors?: number, jaccard?: number,
 *   walks: { hops: number, count: number }[], contributions: { node: string, term: number }[],
 * }} Explanation
 */

export {};
