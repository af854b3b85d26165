from __future__ import annotations

from typing import Any

from .._download import Download, Entries
from .edges import EdgeList


class Graph(EdgeList):
    """A NetworkX graph. With `bipartite=True`, the nodes whose attribute `bipartite` is 0 are the rows."""

    def matrix(self) -> Entries:
        graph = self.value
        self._weight = self.options.pop("weight", "weight")
        self.options.setdefault("directed", graph.is_directed())
        edges = list(graph.edges(data=self._weight, default=1))
        rows = columns = list(graph)
        if self.decide("bipartite", False):
            side = dict(graph.nodes(data="bipartite"))
            if not set(side.values()) <= {0, 1} or any(side[one] == side[other] for one, other, _ in edges):
                raise ValueError(
                    "With bipartite=True, each node needs the attribute 'bipartite', 0 or 1, and each edge must join"
                    " the two sides."
                )
            rows, columns = [node for node in graph if not side[node]], [node for node in graph if side[node]]
            edges = [(other, one, weight) if side[one] else (one, other, weight) for one, other, weight in edges]
        sources, targets, weights = ([edge[part] for edge in edges] for part in range(3))
        return self.collect(sources, targets, weights, (rows, columns))

    def restore(self, result: Download) -> Any:
        """A new graph with the same nodes and attributes. An edge that stays keeps its other attributes."""
        graph = self.value
        enhanced = type(graph)()
        enhanced.graph.update(graph.graph)
        enhanced.add_nodes_from(graph.nodes(data=True))
        for source, target, weight in super().restore(result):
            known = {} if graph.is_multigraph() else graph.get_edge_data(source, target, {})
            enhanced.add_edges_from([(source, target, {**known, self._weight: weight})])
        return enhanced
