from __future__ import annotations

from typing import Any

from numpy.typing import NDArray

from .._download import Download, Entries
from .base import Data
from .matrices import matrix_of


class CellGraph(Data):
    """The neighbour graph of an AnnData, or with `use_rep` its table of cells. A result is added to it in place."""

    is_graph = True
    needs_sparse_result = True

    def matrix(self) -> NDArray[Any] | Entries:
        cells = self.value
        self._key = self.options.pop("key_added", "topola")
        graph, table = self.options.pop("obsp", "connectivities"), self.options.pop("use_rep", None)
        if table is None:
            matrix = matrix_of(_member(cells.obsp, "obsp", graph))
        else:
            matrix = matrix_of(cells.X if table == "X" else _member(cells.obsm, "obsm", table))
        self.row_names = self.names.assign(cells.obs_names)
        self.column_names = self.row_names if table is None else [str(index) for index in range(matrix.shape[1])]
        return matrix

    def restore(self, result: Download) -> Any:
        """Stores the graph as scanpy's `neighbors(key_added=...)` does, so that `neighbors_key` finds it."""
        cells = self.value
        if result.shape != (cells.n_obs, cells.n_obs):
            raise ValueError(
                f"obsp takes a graph of all {cells.n_obs} cells, and the result has the shape {result.shape}."
                " With use_rep, begin with the step 'affinity'."
            )
        connectivities = f"{self._key}_connectivities"
        cells.obsp[connectivities] = result.sparse()
        neighbors = cells.uns.get("neighbors", {})
        cells.uns[self._key] = {
            "connectivities_key": connectivities,
            "distances_key": neighbors.get("distances_key", "distances"),
            "params": dict(neighbors.get("params", {"method": "topola"})),
        }
        return cells


def _member(mapping: Any, name: str, key: str) -> Any:
    if key not in mapping:
        raise ValueError(
            f"The AnnData has no {name}[{key!r}], only {list(mapping)}. Run scanpy.pp.neighbors first, or name a graph"
            " with obsp= or a table of cells with use_rep=."
        )
    return mapping[key]
