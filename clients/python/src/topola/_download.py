"""Fetches the values and names of a stored network."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._http import Connection


class Entries(NamedTuple):
    """A matrix as coordinates."""

    rows: NDArray[Any]
    columns: NDArray[Any]
    values: NDArray[Any]
    shape: tuple[int, int]


@dataclass(frozen=True)
class Download:
    connection: Connection
    info: Mapping[str, Any]

    @property
    def shape(self) -> tuple[int, int]:
        return self.info["rows"], self.info["columns"]

    def dense(self) -> NDArray[np.float64]:
        with self._file("npy") as file:
            values: NDArray[np.float64] = np.load(file)
            return values

    def entries(self) -> Entries:
        """The non-zeros, without SciPy."""
        with self._file("npz") as file, np.load(file) as csr:
            rows = np.repeat(np.arange(self.shape[0]), np.diff(csr["indptr"]))
            return Entries(rows, csr["indices"], csr["data"], self.shape)

    def sparse(self) -> Any:
        import scipy.sparse

        with self._file("npz") as file:
            return scipy.sparse.load_npz(file)

    def row_names(self) -> list[str]:
        return self._names("rowLabels", self.shape[0], {"columns": "0:1"})

    def column_names(self) -> list[str]:
        return self._names("columnLabels", self.shape[1], {"rows": "0:1"})

    def _names(self, axis: str, count: int, window: Mapping[str, str]) -> list[str]:
        strip = self.connection.call("GET", self._path, query={"format": "json", **window})
        return strip[axis] or [str(index) for index in range(count)]

    @property
    def _path(self) -> str:
        return f"/networks/{self.info['id']}/matrix"

    @contextmanager
    def _file(self, file_format: str) -> Iterator[IO[bytes]]:
        """Goes through the disk, so that a large matrix is in memory only once."""
        with tempfile.TemporaryFile() as file:
            self.connection.call("GET", self._path, query={"format": file_format}, download=file)
            yield file
