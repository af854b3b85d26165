"""DataFrames, which hold either a matrix or a list of edges."""

from __future__ import annotations

import re
from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._download import Download, Entries
from .base import Data
from .edges import EdgeList

# Each is matched against a whole column name, in lower case and without punctuation.
_USERS_AND_ITEMS = (
    "uid|(user|customer|reviewer|visitor)(id)?",
    "iid|isbn|asin|(item|movie|film|product|book|song|track|artist|game|business|article|anime|recipe)(id)?",
)
_REGULATOR = "tf|regulator|regulatorygene"
_ENDS = (
    (f"source|src|from|{_REGULATOR}", "target|targetgene|dst|to"),
    ("(node|gene|protein|bin)(1|a)(id)?", "(node|gene|protein|bin)(2|b)(id)?"),
    _USERS_AND_ITEMS,
)
# With such a column, gene1 and gene2 are features of a matrix and not the ends of edges.
_THIRD_OF_A_SERIES = "(node|gene|protein|bin)(3|c)"
_WEIGHT = "weight|(combined)?score|value|rating|count"
_NOT_A_WEIGHT = ".*(id|time|timestamp|date|year)"


def is_edge_table(table: Any, options: dict[str, Any], job_input: Data | None) -> bool:
    if "format" in options:
        return bool(options["format"] == "edges")
    if "source" in options or "target" in options or _has_ends_of(job_input, table):
        return True
    if table.shape[1] < 2 or table.index.equals(table.columns):
        return False
    kinds = {dtype.kind for dtype in table.dtypes.iloc[:2]}
    # Row numbers and two columns of integers are taken for edges, as the service takes them in a file.
    numbered = kinds <= set("iu") and table.index.dtype.kind == "i" and table.shape[1] <= 3
    return bool(_named_ends(table)) or kinds.isdisjoint("biuf") or (numbered and table.shape[0] != table.shape[1])


class MatrixTable(Data):
    def matrix(self) -> NDArray[Any]:
        table = self.value
        self.options.pop("format", None)
        self.row_names = self.names.assign(table.index)
        self.column_names = self.row_names if table.index.equals(table.columns) else self.names.assign(table.columns)
        if set(self.row_names) == set(self.column_names):
            self.options.setdefault("bipartite", False)
        try:
            return np.asarray(table.to_numpy(dtype=float, na_value=np.nan))
        except (TypeError, ValueError) as cause:
            raise ValueError(
                f"The DataFrame is not a matrix of numbers ({cause}). Move its labels to the index, or name the ends"
                " of its edges with source= and target=."
            ) from cause

    def restore(self, result: Download) -> Any:
        import pandas

        axes = [(self.row_names, self.value.index), (self.column_names, self.value.columns)]
        index, columns = _axis(result.row_names(), axes), _axis(result.column_names(), axes[::-1])
        return pandas.DataFrame(result.dense(), index=index, columns=columns)


class EdgeTable(EdgeList):
    ends: tuple[Hashable, Hashable]

    def matrix(self) -> Entries:
        table = self.value
        self.options.pop("format", None)
        self.ends = source, target = self._choose_ends()
        self._weight = self._choose_weight()
        if table[source].isna().any() or table[target].isna().any():
            raise ValueError(f"Some edges lack their {source!r} or {target!r}. Drop those rows first.")
        self.decide("bipartite", all(map(_matches, _USERS_AND_ITEMS, self.ends)))
        if _matches(_REGULATOR, source):
            self.decide("directed", True)
        weights = np.ones(len(table)) if self._weight is None else table[self._weight].to_numpy(float, na_value=np.nan)
        return self.collect(table[source].tolist(), table[target].tolist(), weights)

    def restore(self, result: Download) -> Any:
        import pandas

        *ends, weights = self.result_edges(result)
        table = {name: self._column(labels, name) for name, labels in zip(self.ends, ends)}
        return pandas.DataFrame({**table, "weight" if self._weight is None else self._weight: weights})

    def _column(self, labels: Any, name: Hashable) -> Any:
        """The labels in the type of the input's column, if that can hold them."""
        import pandas

        column = pandas.Series(labels, dtype=object)
        dtype = self.value[name].dtype
        if isinstance(dtype, pandas.CategoricalDtype):
            return column.astype(dtype if column.isin(dtype.categories).all() else "category")
        try:
            typed = column.astype(dtype)
        except (TypeError, ValueError, OverflowError):
            return column
        return typed if typed.tolist() == labels else column

    def _choose_ends(self) -> tuple[Hashable, Hashable]:
        table = self.value
        given = [self._column_option(end) for end in ("source", "target")]
        if isinstance(self.job_input, EdgeTable) and _has_ends_of(self.job_input, table):
            usual = list(self.job_input.ends)
        else:
            usual = _named_ends(table) or list(table.columns[:2])
        spare = [name for name in usual if name not in given]
        if len(spare) < given.count(None):
            raise ValueError("An edge table needs a column of sources and a column of targets.")
        source, target = (spare.pop(0) if name is None else name for name in given)
        return source, target

    def _choose_weight(self) -> Hashable | None:
        if self.options.get("weight") == "none":
            del self.options["weight"]
            return None
        given = self._column_option("weight")
        others = [name for name in self.value.columns if name not in self.ends]
        numeric = [name for name in others if self.value[name].dtype.kind in "iuf"]
        named = [name for name in numeric if _matches(_WEIGHT, name)]
        alone = [name for name in numeric if len(others) == 1 and not _matches(_NOT_A_WEIGHT, name)]
        # A flag of 0 and 1 says something about an edge, and as a weight it would drop each edge that lacks it.
        alone = [name for name in alone if set(self.value[name].dropna().unique()) != {0, 1}]
        return given if given is not None else next(iter(named + alone), None)

    def _column_option(self, option: str) -> Hashable | None:
        name: Hashable | None = self.options.pop(option, None)
        if name is not None and name not in self.value.columns:
            raise ValueError(f"{option}={name!r} is none of the columns {list(self.value.columns)}.")
        return name


def _has_ends_of(job_input: Data | None, table: Any) -> bool:
    """Numbered columns do not count, because every bare matrix has them."""
    return isinstance(job_input, EdgeTable) and all(
        isinstance(end, str) and end in table.columns for end in job_input.ends
    )


def _named_ends(table: Any) -> list[Hashable]:
    if any(_matches(_THIRD_OF_A_SERIES, name) for name in table.columns):
        return []
    for patterns in _ENDS:
        found = [[name for name in table.columns if _matches(pattern, name)] for pattern in patterns]
        if all(found):
            return [names[0] for names in found]
    return []


def _matches(pattern: str, column: Hashable) -> bool:
    return re.fullmatch(pattern, re.sub("[^a-z0-9]", "", str(column).lower())) is not None


def _axis(names: list[str], input_axes: list[tuple[list[str], Any]]) -> Any:
    """The part of an input's index that has these names, so that its type and its title are kept."""
    for known, index in input_axes:
        if names == known:
            return index
    for known, index in input_axes:
        position = {name: place for place, name in enumerate(known)}
        if all(name in position for name in names):
            return index.take([position[name] for name in names])
    return names
