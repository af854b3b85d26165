"""The accuracy tables of two noisy protein networks, against the pairs that share a complex in CYC2008."""

from __future__ import annotations

import gzip
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
import scipy.sparse
import scipy.stats

import inputs
from service import Json
from study import Row, Study, Table, figure, step

NETWORKS = ["collins", "krogan"]
TOP = 20
SMALLEST_COMPLEX = 4


@dataclass(frozen=True)
class Screen:
    """An uploaded network. A pair is judged if CYC2008 has both its ends, and is true if they share a complex."""

    network: str
    weights: np.ndarray
    true: np.ndarray
    judged: np.ndarray


def read(study: Study, name: str, weighted: bool = True) -> Screen:
    with gzip.open(study.file(f"{name}.tsv.gz"), "rt") as edges, gzip.open(study.file("cyc2008.tsv.gz"), "rt") as gold:
        table, pairs = np.loadtxt(edges, str, skiprows=1), np.loadtxt(gold, str, skiprows=1)
    nodes = np.unique(table[:, :2])

    def matrix(ends: np.ndarray, values: np.ndarray | float) -> np.ndarray:
        one_way = np.zeros((len(nodes), len(nodes)))
        one_way[tuple(np.searchsorted(nodes, ends).T)] = values
        return np.asarray(np.maximum(one_way, one_way.T))

    weights = matrix(table[:, :2], table[:, 2].astype(float) if weighted else 1.0)
    true = matrix(pairs[np.isin(pairs, nodes).all(axis=1)], 1.0) > 0
    annotated = np.isin(nodes, pairs)
    network = study.client.upload(inputs.as_mat(scipy.sparse.csr_array(weights)))
    return Screen(network, weights, true, np.triu(np.outer(annotated, annotated), 1))


def compare(study: Study, measure: Callable[[Screen, list[Json]], str]) -> Iterator[Row]:
    """Measures each network, with its weights and without, after each enhancer."""
    enhancers: dict[str, list[Json]] = {"raw": [], **{f"`{each}`": [step(each)] for each in ("nr", "ne", "nd")}}
    chains = study.columns(enhancers | {"`predict`": [step("predict", top=TOP, seed=study.seed)]})
    yield ["Network", *chains]
    for weighted in (True, False):
        for name in study.chosen(NETWORKS):
            screen = read(study, name, weighted)
            yield [name if weighted else f"{name}, no weights", *(measure(screen, chain) for chain in chains.values())]


def doubtful(study: Study) -> Iterator[Row]:
    """The network's own edges, ranked: AUC / share of the weakest tenth that is false"""

    def measure(screen: Screen, chain: list[Json]) -> str:
        result = study.result(screen.network, *chain)
        scores = study.client.download(result)
        edges = screen.judged & (screen.weights > 0)
        values, true = scores[edges], screen.true[edges]
        auc = scipy.stats.mannwhitneyu(values[true], values[~true]).statistic / true.sum() / (~true).sum()
        return figure(auc, 1 - true[values <= np.quantile(values, 0.1)].mean())

    return compare(study, measure)


def f1(screen: Screen, linked: np.ndarray) -> float:
    found, true = linked[screen.judged], screen.true[screen.judged]
    return float(2 * (found & true).sum() / (found.sum() + true.sum()))


def pruned(study: Study) -> Iterator[Row]:
    """An enhancer and then `prune`: F1 of the edges"""

    def measure(screen: Screen, chain: list[Json]) -> str:
        kept = study.client.download_sparse(study.result(screen.network, *chain, step("prune")))
        return figure(f1(screen, kept.toarray() > 0))

    return compare(study, measure)


def groups(study: Study) -> Iterator[Row]:
    """An enhancer and then `clusters`: F1 of the pairs that share a cluster, at resolution 1 / 16"""

    def measure(screen: Screen, chain: list[Json]) -> str:
        enhanced = study.result(screen.network, *chain)
        reports = (study.report(enhanced, step("clusters", resolution=each, seed=study.seed)) for each in (1, 16))
        return figure(*(f1(screen, np.equal.outer(each["assignments"], each["assignments"])) for each in reports))

    return compare(study, measure)


def whole_complexes(screen: Screen) -> list[np.ndarray]:
    """CYC2008 comes as pairs, so a complex is found as a protein with all its partners, if they all pair up."""
    together = screen.true | np.eye(len(screen.true), dtype=bool)
    sets = map(np.flatnonzero, np.unique(together[together.sum(axis=1) >= SMALLEST_COMPLEX], axis=0))
    return [members for members in sets if together[np.ix_(members, members)].all()]


def seeded(study: Study) -> Iterator[Row]:
    """From half of a complex: Recall@20 of the other half"""

    def by_weight(screen: Screen, seeds: np.ndarray) -> list[int]:
        sums = screen.weights[seeds].sum(axis=0)
        sums[seeds] = 0
        return [node for node in np.argsort(-sums, kind="stable")[:TOP] if sums[node] > 0]

    def by_walk(screen: Screen, seeds: np.ndarray) -> list[int]:
        report = study.report(screen.network, step("diffuse", seeds=seeds.tolist(), limit=TOP))
        return [int(each["node"]) for each in report["ranking"]]

    rankers = study.columns({"Sum of the edges to the seeds": by_weight, "`diffuse`": by_walk})
    yield ["Network", *rankers]
    for name in study.chosen(NETWORKS):
        screen = read(study, name)
        random = np.random.default_rng(study.seed)
        halves = [np.array_split(random.permutation(members), 2) for members in whole_complexes(screen)]
        recalls = [[np.isin(rest, rank(screen, seeds)).mean() for rank in rankers.values()] for seeds, rest in halves]
        yield [f"{name}, {len(halves)} complexes", *map(figure, np.mean(recalls, axis=0))]


TABLES = {
    "doubtful": Table(doubtful),
    "pruned": Table(pruned, bold_best=True),
    "groups": Table(groups),
    "seeded": Table(seeded, bold_best=True),
}
