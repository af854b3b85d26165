"""What all lists of edges share: tuples, pandas' edge tables and NetworkX's graphs."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._download import Download, Entries
from .base import Data


class EdgeList(Data):
    """A list of (source, target) or (source, target, weight)."""

    is_graph = True
    _has_loops = False

    def matrix(self) -> Entries:
        if any(len(edge) not in (2, 3) for edge in self.value):
            raise ValueError("Each edge must be (source, target) or (source, target, weight).")
        sources, targets, weights = zip(*((*edge, 1)[:3] for edge in self.value))
        return self.collect(sources, targets, weights)

    def restore(self, result: Download) -> Any:
        sources, targets, weights = self.result_edges(result)
        return list(zip(sources, targets, weights.tolist()))

    def collect(
        self,
        sources: Sequence[Hashable],
        targets: Sequence[Hashable],
        weights: Any,
        axes: tuple[Sequence[Hashable], Sequence[Hashable]] | None = None,
    ) -> Entries:
        """Builds the matrix. `axes` lists the rows and the columns, for an object that has nodes without edges."""
        two_mode = self.decide("bipartite", False)
        if axes is None:
            axes = (_nodes(sources), _nodes(targets)) if two_mode else (_nodes(_interleave(sources, targets)),) * 2
        self.row_names, self.column_names = self.names.assign(axes[0]), self.names.assign(axes[1])
        rows, columns = _positions(sources, axes[0]), _positions(targets, axes[1])
        if two_mode:
            self.options.pop("directed", None)
        else:
            self._has_loops = bool(np.any(rows == columns))
            count = len(axes[0])
            reversed_too = np.isin(rows * count + columns, columns * count + rows) & (rows != columns)
            self.decide("directed", bool(reversed_too.any()))
        return Entries(rows, columns, np.asarray(weights, dtype=float), (len(axes[0]), len(axes[1])))

    def decide(self, option: str, guess: bool) -> bool:
        """Settles an option: as the user set it, or else as the job's input has it, or else as guessed."""
        if self.job_input:
            info = self.job_input.info
            guess = info["twoMode"] if option == "bipartite" else not info["symmetric"]
        return bool(self.options.setdefault(option, guess))

    def result_edges(self, result: Download) -> tuple[list[Any], list[Any], NDArray[Any]]:
        """Sources, targets and weights, strongest first. There are self-loops only if the input had some."""
        rows, columns, weights, _ = result.entries()
        row_names, column_names = result.row_names(), result.column_names()
        if not result.info["twoMode"] and set(row_names) <= set(column_names):
            computed = _positions(row_names, column_names)
            rows, row_names = computed[rows], column_names
            if not self.options.get("directed"):
                rows, columns, weights = _undirected(rows, columns, weights, computed, len(column_names))
            kept = (weights != 0) & (self._has_loops | (rows != columns))
            rows, columns, weights = rows[kept], columns[kept], weights[kept]
        order = np.argsort(-weights, kind="stable")
        return self._labels(row_names, rows[order]), self._labels(column_names, columns[order]), weights[order]

    def _labels(self, names: list[str], positions: NDArray[Any]) -> list[Any]:
        labels = [self.names.label(name) for name in names]
        return [labels[position] for position in positions.tolist()]


def _undirected(
    rows: NDArray[Any], columns: NDArray[Any], weights: NDArray[Any], computed: NDArray[Any], count: int
) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """Lists each pair once, with the mean over those of its two ends whose rows were computed."""
    keys, pair = np.unique(np.minimum(rows, columns) * count + np.maximum(rows, columns), return_inverse=True)
    low, high = np.divmod(keys, count)
    has_row = np.isin(np.arange(count), computed)
    directions = np.where(has_row[low] & has_row[high] & (low != high), 2, 1)
    means = np.bincount(pair, weights, len(keys)) / directions
    return np.where(has_row[low], low, high), np.where(has_row[low], high, low), means


def _interleave(sources: Sequence[Hashable], targets: Sequence[Hashable]) -> Iterable[Hashable]:
    return (end for ends in zip(sources, targets) for end in ends)


def _nodes(ends: Iterable[Hashable]) -> list[Any]:
    """In the order that the service gives a file's nodes: integers ascending, and others as they appear."""
    nodes: list[Any] = list(dict.fromkeys(ends))
    return sorted(nodes) if all(isinstance(node, Integral) for node in nodes) else nodes


def _positions(ends: Sequence[Hashable], nodes: Sequence[Hashable]) -> NDArray[np.int64]:
    position = {node: index for index, node in enumerate(nodes)}
    return np.fromiter(map(position.__getitem__, ends), np.int64, len(ends))
