"""Seeded and public networks."""

from __future__ import annotations

import gzip
import io
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse


def symmetric(size: int) -> np.ndarray:
    a = np.random.default_rng(size).standard_normal((size, size))
    return np.asarray(a + a.T)


def geometric(size: int, ratio: float, mirrored: bool) -> np.ndarray:
    """Singular values ratioⁱ, down to where they are lost in rounding."""
    rank = min(size, int(np.log(1e-16) / np.log(ratio)))
    random = np.random.default_rng(size)
    left, _ = np.linalg.qr(random.standard_normal((size, rank)))
    right = left if mirrored else np.linalg.qr(random.standard_normal((size, rank)))[0]
    a = (left * ratio ** np.arange(rank)) @ right.T
    return np.asarray((a + a.T) / 2 if mirrored else a)


def power_law(nodes: int, edges: int, exponent: float = 2.5) -> scipy.sparse.csr_array:
    """An undirected Chung-Lu network. The nodes are shuffled, so their order gives no cache locality."""
    random = np.random.default_rng(nodes)
    weights = np.arange(1.0, nodes + 1) ** (-1 / (exponent - 1))
    ends = random.permutation(nodes).astype(np.int32)[random.choice(nodes, (2, edges), p=weights / weights.sum())]
    ends = ends[:, ends[0] != ends[1]]
    return _pattern(ends.ravel(), ends[::-1].ravel(), (nodes, nodes))


def two_mode(rows: int, columns: int, per_row: int) -> scipy.sparse.csr_array:
    """Each row draws its columns, and a column's popularity falls as the square root of its rank."""
    weights = np.arange(1.0, columns + 1) ** -0.5
    drawn = np.random.default_rng(rows).choice(columns, rows * per_row, p=weights / weights.sum())
    return _pattern(np.repeat(np.arange(rows), per_row), drawn, (rows, columns))


def edge_lists(paths: list[Path], kind: str) -> list[scipy.sparse.csr_array]:
    """Gzipped tables of edges as matrices on the same nodes. The kind is undirected, directed or two-mode."""
    tables = []
    for path in paths:
        with gzip.open(path, "rt") as lines:
            tables.append(np.loadtxt(lines, str, skiprows=1, usecols=(0, 1)))
    names = np.vstack(tables)
    if np.char.isdigit(names).all():
        names = names.astype(int)
    if kind == "two-mode":
        ends = np.column_stack([np.unique(side, return_inverse=True)[1] for side in names.T])
        shape = tuple(ends.max(axis=0) + 1)
    else:
        ends = np.unique(names, return_inverse=True)[1].reshape(names.shape)
        shape = (ends.max() + 1,) * 2
    parts = np.split(ends, np.cumsum([len(table) for table in tables])[:-1])
    if kind == "undirected":
        parts = [np.vstack([part, part[:, ::-1]]) for part in parts]
    return [_pattern(part[:, 0], part[:, 1], shape) for part in parts]


def _pattern(rows: np.ndarray, columns: np.ndarray, shape: tuple[int, ...]) -> scipy.sparse.csr_array:
    a = scipy.sparse.coo_array((np.ones(len(rows)), (rows.astype(np.int32), columns.astype(np.int32))), shape).tocsr()
    a.data[:] = 1
    return a


def public(path: Path) -> scipy.sparse.csr_array:
    return scipy.sparse.csr_array(scipy.io.loadmat(path)["net"], dtype=float)


def as_mat(a: scipy.sparse.csr_array) -> bytes:
    buffer = io.BytesIO()
    scipy.io.savemat(buffer, {"A": a})
    return buffer.getvalue()


def as_npy(a: np.ndarray) -> bytes:
    buffer = io.BytesIO()
    np.save(buffer, a)
    return buffer.getvalue()
