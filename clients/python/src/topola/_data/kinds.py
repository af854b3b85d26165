"""Finds the kind of the user's object."""

from __future__ import annotations

import os
import sys
from typing import Any

from .anndata import CellGraph
from .base import Data
from .edges import EdgeList
from .files import File
from .matrices import DenseArray, SparseArray
from .networkx import Graph
from .pandas import EdgeTable, MatrixTable, is_edge_table


def recognise(value: Any, options: dict[str, Any], job_input: Data | None = None) -> Data:
    """`job_input` is given for a network that a parameter names, which is then read in the same way."""
    return _kind(value, options, job_input)(value, options, job_input)


def _kind(value: Any, options: dict[str, Any], job_input: Data | None) -> type[Data]:
    if isinstance(value, (str, os.PathLike)):
        return File
    if _is(value, "pandas", "DataFrame"):
        return EdgeTable if is_edge_table(value, options, job_input) else MatrixTable
    if _is(value, "networkx", "Graph"):
        return Graph
    if _is(value, "anndata", "AnnData"):
        return CellGraph
    if isinstance(value, list) and value and isinstance(value[0], tuple):
        return EdgeList
    return SparseArray if hasattr(value, "tocoo") else DenseArray


def _is(value: Any, module: str, name: str) -> bool:
    """Imports nothing: if the user has such an object, its module is loaded already."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))
