"""Files, which the service reads itself, and networks that it holds already."""

from __future__ import annotations

import importlib.util
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any, NamedTuple, NoReturn

from .._download import Download
from .base import Data


class LabelledMatrix(NamedTuple):
    """The result for a file. `values` is a SciPy matrix if it is sparse and SciPy is installed, or else an array."""

    values: Any
    rows: list[str]
    columns: list[str]


class File(Data):
    def matrix(self) -> NoReturn:
        raise TypeError("Only the service reads a file.")

    @contextmanager
    def file(self) -> Iterator[IO[bytes]]:
        self.options.setdefault("name", os.path.basename(self.value))
        with open(self.value, "rb") as file:
            yield file

    def restore(self, result: Download) -> LabelledMatrix:
        sparse = result.info["storage"] == "sparse" and importlib.util.find_spec("scipy")
        return LabelledMatrix(result.sparse() if sparse else result.dense(), result.row_names(), result.column_names())
