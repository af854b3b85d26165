from __future__ import annotations

import os
from collections.abc import Hashable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from ._data.base import Data
from ._download import Download
from ._errors import NotFound, TopolaError, warn
from ._http import Connection

# Cleaning up must not hold back Ctrl-C or an error for long.
CLEANUP_SECONDS = 10.0
_LOOKUP_BATCH = 20_000
_EDGE_FORMATS = ("bg2", "cytoscape", "graphml", "parquet")


class Edge(NamedTuple):
    """`original` is the pair's weight in the job's input, and None if the network is no result."""

    source: Any
    target: Any
    weight: float
    original: float | None


class Network:
    """A network on the service. It may stand wherever data does. A `with` block deletes it at the end."""

    def __init__(self, connection: Connection, info: dict[str, Any], data: Data) -> None:
        self.id: str = info["id"]
        self.info = info
        self._connection = connection
        self._data = data

    def download(self) -> Any:
        """The network as the kind of object that was uploaded. For a graph, `diffuse` gives each node's score."""
        data, stored = self._data, Download(self._connection, self.info)
        if data.is_graph and stored.shape[0] == 1 and stored.row_names()[0] not in data.row_names + data.column_names:
            return dict(zip(map(data.names.label, stored.column_names()), stored.dense()[0].tolist()))
        return data.restore(stored)

    def edges(
        self,
        *,
        new: bool = False,
        known: bool = False,
        per_node: int | None = None,
        nodes: Iterable[Hashable] | None = None,
        limit: int | None = None,
        **options: Any,
    ) -> list[Edge]:
        """The edges, strongest first. `pandas.DataFrame` takes the list as it is.

        With `per_node`, each node gets a list of its own, as the source. Other options are those of the edges view.
        """
        names = self._data.names
        query = {"new": new, "known": known, "perNode": per_node, "limit": "all" if limit is None else limit}
        if nodes is not None:
            query["node"] = [names.name(node) for node in ([nodes] if isinstance(nodes, str) else nodes)]
            if not query["node"]:
                return []
        elif per_node is not None:
            query["rows"] = "0:"
        edges = self._connection.call("GET", f"/networks/{self.id}/edges", query={**query, **options})
        return [
            Edge(names.label(edge["source"]), names.label(edge["target"]), edge["weight"], edge.get("original"))
            for edge in edges
        ]

    def lookup(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> list[float | None]:
        """The weight of each pair. It is None for an unknown node, and for a pair that the result did not keep."""
        name = self._data.names.name
        asked = [{"source": name(source), "target": name(target)} for source, target in pairs]
        weights: list[float | None] = []
        for start in range(0, len(asked), _LOOKUP_BATCH):
            batch = asked[start : start + _LOOKUP_BATCH]
            answers = self._connection.call("POST", f"/networks/{self.id}/lookup", json=batch)
            weights += [pair["weight"] for pair in answers]
        return weights

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Writes the network in any of the service's formats, by default the one that the file's ending names."""
        path = Path(path)
        format = format or path.suffix.lstrip(".").lower()
        view, query = ("edges", {"limit": "all"}) if format in _EDGE_FORMATS else ("matrix", {})
        partial = path.with_name(path.name + ".part")
        try:
            with partial.open("wb") as file:
                query["format"] = format
                self._connection.call("GET", f"/networks/{self.id}/{view}", query=query, download=file)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)

    def delete(self) -> None:
        with suppress(NotFound):
            self._connection.call("DELETE", f"/networks/{self.id}")

    def __enter__(self) -> Network:
        return self

    def __exit__(self, *_: object) -> None:
        discard(self._connection, f"/networks/{self.id}")

    def __repr__(self) -> str:
        return f"<topola.Network {self.id}, {self.info['rows']} x {self.info['columns']}>"


def discard(connection: Connection, path: str) -> None:
    """Deletes on the way out. A failure only warns, so that it hides neither a result nor an earlier error."""
    try:
        connection.call("DELETE", path, patience=CLEANUP_SECONDS)
    except NotFound:
        pass
    except TopolaError as error:
        warn([f"{path} stays on the service until it expires: {error}"])
