// What decides which questions suit a network, and which methods answer them.

/** @import { Network } from "../types.js" */
/** @typedef {ReturnType<typeof traitsOf>} Traits */

/** Up to this many nodes, a method may hold a few dense matrices: each takes 512 MB at most. */
const MOST_DENSE_NODES = 8000;

/** @param {Network} network */
export function traitsOf({ rows, columns, twoMode, symmetric, nonzeros = rows * columns, sum, format }) {
  const oneMode = !twoMode && rows === columns;
  const weighted = sum !== nonzeros;
  const filled = nonzeros / (rows * columns);
  // Where most pairs have a value, as with similarities or features, a zero is no missing link. But a list of edges
  // among a few related nodes, such as an export of STRING, is often that full.
  const mostFilled = format === "edges" ? 0.9 : 0.5;
  return {
    oneMode,
    twoMode,
    undirected: oneMode && symmetric,
    weighted,
    dense: filled > 0.25,
    small: rows <= MOST_DENSE_NODES,
    linked: (oneMode || twoMode) && (!weighted || filled <= mostFilled),
  };
}
