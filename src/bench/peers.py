"""The methods in NumPy and SciPy, written from their formulas."""

from __future__ import annotations

import numpy as np
import scipy.linalg
import scipy.sparse
import scipy.sparse.linalg


def authors_nr(a: np.ndarray, lam: float) -> np.ndarray:
    gram = a.T @ a
    return np.asarray(a @ np.linalg.solve(gram + lam * np.eye(len(gram)), gram))


def authors_trwr(a: np.ndarray, lam: float, alpha: float) -> np.ndarray:
    sums = np.abs(a).sum(axis=1, keepdims=True)
    step = a / np.where(sums == 0, 1, sums)
    return np.asarray((1 - alpha) * np.linalg.inv(np.eye(len(a)) - alpha * step) @ authors_nr(a, lam))


def tuned_nr(a: np.ndarray, lam: float) -> np.ndarray:
    """A − λ·cho_solve(AAᵀ + λI, A) for a symmetric A: unchecked, in place, and in LAPACK's order without a copy."""
    gram = a @ a.T
    gram[np.diag_indices_from(gram)] += lam
    factor = scipy.linalg.cho_factor(gram.T, overwrite_a=True, check_finite=False)
    result = scipy.linalg.cho_solve(factor, a.T, check_finite=False).T
    result *= -lam
    result += a
    return np.asarray(result)


def nr_row(a: scipy.sparse.csr_array, lam: float, node: int) -> np.ndarray:
    """One row of NR for a symmetric A, by conjugate gradients to a residual of 1e-8."""
    system = scipy.sparse.linalg.LinearOperator(a.shape, matvec=lambda x: a @ (a @ x) + lam * x, dtype=float)
    unit = np.zeros(a.shape[0])
    unit[node] = 1
    solution, failure = scipy.sparse.linalg.cg(system, unit, rtol=1e-8)
    if failure:
        raise ArithmeticError(f"SciPy's cg did not converge for node {node}")
    return np.asarray(a @ (unit - lam * solution))


class LocalNr:
    """`localnr` with its defaults, node by node. Columns are renumbered, so that no step visits all nodes."""

    def __init__(self, a: scipy.sparse.csr_array, neighbors: int = 128) -> None:
        rows, columns = (scipy.sparse.diags_array(np.maximum(a.sum(axis=axis), 1) ** -0.25) for axis in (1, 0))
        self.b = (rows @ a @ columns).tocsr()
        self.by_column = self.b.T.tocsr()
        squares = self.b.multiply(self.b).sum(axis=1)
        self.lam = 4 * squares.sum() / min(a.shape)
        self.roots = np.sqrt(squares + self.lam)
        self.neighbors = neighbors

    def best(self, node: int, top: int) -> np.ndarray:
        """The node's best new links."""
        own = slice(self.b.indptr[node], self.b.indptr[node + 1])
        if own.start == own.stop:
            return np.empty(0, int)
        rows, reached = _compact(self.by_column[self.b.indices[own]])
        g = self.b.data[own] @ reached
        nearest = _largest(np.abs(g) / self.roots[rows], self.neighbors)
        columns, b_s = _compact(self.b[rows[nearest]])
        gram = (b_s @ b_s.T).toarray() + self.lam * np.eye(len(nearest))
        scores = scipy.linalg.lapack.dposv(gram.T, g[nearest], overwrite_a=True)[1] @ b_s
        scores[np.isin(columns, self.b.indices[own]) | (columns == node)] = -np.inf
        return np.asarray(columns[_largest(scores, top)])


def _compact(rows: scipy.sparse.csr_array) -> tuple[np.ndarray, scipy.sparse.csr_array]:
    columns, places = np.unique(rows.indices, return_inverse=True)
    return columns, scipy.sparse.csr_array((rows.data, places, rows.indptr), (rows.shape[0], len(columns)))


def _largest(values: np.ndarray, count: int) -> np.ndarray:
    return np.argpartition(-values, count)[:count] if len(values) > count else np.arange(len(values))
