"""NumPy's and SciPy's matrices, whose nodes go by index."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._download import Download, Entries
from .._names import Indices
from .base import Data


def matrix_of(value: Any) -> NDArray[Any] | Entries:
    if hasattr(value, "tocoo"):
        coo = value.tocoo()
        return Entries(coo.row, coo.col, coo.data, coo.shape)
    array = np.asarray(value)
    if array.ndim != 2:
        raise TypeError(
            "A network is a 2-D array, a sparse matrix, a DataFrame, a NetworkX graph, an AnnData, a list of tuples"
            f" or a file's path. This is a {type(value).__name__} with {array.ndim} dimensions."
        )
    return array if array.dtype.kind in "biufc" else array.astype(float)


class DenseArray(Data):
    def matrix(self) -> NDArray[Any] | Entries:
        self.names = Indices()
        return matrix_of(self.value)

    def restore(self, result: Download) -> Any:
        return result.dense()


class SparseArray(DenseArray):
    def restore(self, result: Download) -> Any:
        return type(self.value)(result.sparse())
