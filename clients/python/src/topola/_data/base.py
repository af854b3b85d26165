from __future__ import annotations

import tempfile
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from .._download import Download, Entries
from .._names import Names


class Data(ABC):
    """One object of the user's, on its way to the service and back."""

    # Whether the object holds edges between its nodes, and so has no place for a row of scores.
    is_graph = False
    # Whether a result that is not sparse must be pruned before it fits this kind of object.
    needs_sparse_result = False

    def __init__(self, value: Any, options: dict[str, Any], job_input: Data | None) -> None:
        """A subclass removes the options that it applies itself. The rest go to the service."""
        self.value = value
        self.options = {name: option for name, option in options.items() if option is not None}
        self.job_input = job_input
        self.names: Names = Names(job_input.names if job_input else None)
        # The service's description of the network, once it is uploaded.
        self.info: dict[str, Any] = {}
        self.row_names: list[str] = []
        self.column_names: list[str] = []

    @abstractmethod
    def matrix(self) -> NDArray[Any] | Entries:
        """The values to upload. This also fills in the names, if the object has labels."""

    @abstractmethod
    def restore(self, result: Download) -> Any:
        """The result as an object of this kind."""

    @contextmanager
    def file(self) -> Iterator[IO[bytes]]:
        """The upload, as an .npz file."""
        matrix = self.matrix()
        arrays: dict[str, Any]
        if isinstance(matrix, Entries):
            arrays = dict(format=b"coo", shape=matrix.shape, row=matrix.rows, col=matrix.columns, data=matrix.values)
        else:
            arrays = dict(matrix=matrix)
        if not self.row_names and self.job_input and matrix.shape == self.job_input._named_shape():
            # The service matches pairs by name, so a bare matrix borrows the names of the job's input.
            self.row_names, self.column_names = self.job_input.row_names, self.job_input.column_names
        if self.row_names:
            arrays.update(rowLabels=self.row_names, columnLabels=self.column_names)
        with tempfile.TemporaryFile() as file:
            np.savez(file, **arrays)
            yield file

    def _named_shape(self) -> tuple[int, int]:
        return len(self.row_names), len(self.column_names)
