#!/usr/bin/env python3
"""Rebuilds the tables of docs/accuracy.md through the HTTP API, and prints them as Markdown. Needs NumPy and SciPy."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import scipy.io

import inputs
import later_links
import service
from service import Client, Json

SQUARE = ["USAir", "Celegans", "PB", "NS", "Ecoli", "Yeast", "Power"]
DRUGS = ["Fdataset", "Cdataset"]
SMALL_LATER = ["college", "email", "bitcoin", "hi05", "hi14", "hein"]
LARGE_LATER = ["bioplex", "wall", "slashdot"]
KNOWN_SHARES = [0.1, 0.5, 0.9]
CHAINS: list[list[str]] = [[], ["nr"], ["ne"], ["nr", "ne"], ["nd"], ["nr", "nd"], ["dsd"], ["nr", "dsd"]]

Row = Sequence[str]


@dataclass(frozen=True)
class Study:
    """The service, the data folders, and what the command line chose."""

    client: Client
    data: list[Path]
    networks: list[str]
    seed: int

    def file(self, name: str) -> Path:
        for folder in self.data:
            if (folder / name).exists():
                return folder / name
        raise FileNotFoundError(f"{name} is missing. docs/accuracy.md says where each file comes from.")

    def report(self, network: str, *steps: Json) -> Json:
        return dict(self.client.run({"network": network, "steps": steps})["report"])

    def chosen(self, names: list[str]) -> list[str]:
        return self.networks or names


def step(method: str, **parameters: object) -> Json:
    """`lambda` is Python's own word, so it is spelt `lambda_` here."""
    return {"method": method, "parameters": {name.rstrip("_"): value for name, value in parameters.items()}}


def figure(value: float) -> str:
    return f"{value:.3f}"


def chain_name(chain: list[str]) -> str:
    return ", ".join(f"`{method}`" for method in chain) or "raw"


def cross_validate(study: Study, names: list[str], candidates: dict[str, Json]) -> Iterator[Row]:
    """A row of AUC / AUPR for each network, and the means of the paper's groups of networks where they are complete."""
    yield ["Network", *candidates]
    figures: dict[str, np.ndarray] = {}
    for name in study.chosen(names):
        network = study.client.upload(study.file(f"{name}.mat"), variable="didr" if name in DRUGS else "net")
        evaluation = step("link-evaluation", candidates=list(candidates.values()), seed=study.seed)
        measured = study.report(network, evaluation)["candidates"]
        figures[name] = np.array([[candidate["auc"], candidate["aupr"]] for candidate in measured])
        yield [name, *pairs(figures[name])]
        for label, group in (("seven", SQUARE), ("nine", SQUARE + DRUGS)):
            if figures.keys() == set(group):
                yield [f"**Mean of {label}**", *pairs(np.mean(list(figures.values()), axis=0))]


def pairs(figures: np.ndarray) -> list[str]:
    return [f"{figure(auc)} / {figure(aupr)}" for auc, aupr in figures]


def links(study: Study) -> Iterator[Row]:
    """Link prediction: AUC / AUPR over ten folds"""
    candidates = {
        "`rwr`": step("rwr"),
        "`cnrwr`": step("cnrwr"),
        "`trwr` λ = 100": step("trwr", lambda_=100),
        "`trwr` auto": step("trwr"),
        "`predict`": step("predict"),
    }
    return cross_validate(study, SQUARE + DRUGS, candidates)


def enhanced_links(study: Study) -> Iterator[Row]:
    """An enhancer and then `rwr`: AUC / AUPR over ten folds"""
    candidates = {chain_name(chain): {"steps": [*map(step, chain), step("rwr")]} for chain in CHAINS[1:]}
    return cross_validate(study, SQUARE[:3], candidates)


def low_rank(study: Study) -> Iterator[Row]:
    """`fastnr` against exact `nr`: AUC / AUPR over ten folds"""
    candidates = {f"`fastnr` rank {rank}": step("fastnr", rank=rank) for rank in (64, 512)}
    return cross_validate(study, ["PB", "Ecoli", "Yeast"], candidates | {"`nr`": step("nr")})


def recalls(study: Study, name: str, kind: str, jobs: Iterable[Json]) -> list[float]:
    known, later = inputs.edge_lists([study.file(f"{name}.{part}.tsv.gz") for part in ("train", "test")], kind)
    network = study.client.upload(inputs.as_mat(known))
    results = (study.client.run({"network": network, **job})["result"] for job in jobs)
    return [later_links.recall(study.client.download_sparse(result), known, later) for result in results]


def later(study: Study) -> Iterator[Row]:
    """Links found later: Recall@20"""
    top = later_links.TOP
    jobs = {
        "Resource allocation": step("baseline", top=top, score="ra"),
        "L3": step("baseline", top=top, score="l3"),
        "`localnr`": step("localnr", top=top),
        "`predict`, local": step("predict", top=top, evidence="local", seed=study.seed),
    }
    small = {"`predict`, global": step("predict", top=top, evidence="global", seed=study.seed)}
    yield ["Network", *jobs, *small]
    figures = {}
    for name in study.chosen(SMALL_LATER + LARGE_LATER):
        figures[name] = recalls(study, name, "undirected", (jobs | small if name in SMALL_LATER else jobs).values())
        yield [name, *map(figure, figures[name]), *([] if name in SMALL_LATER else [""])]
        if figures.keys() == set(SMALL_LATER):
            yield ["**Mean of six**", *map(figure, np.mean(list(figures.values()), axis=0))]


def gowalla(study: Study) -> Iterator[Row]:
    """Gowalla, users × places: Recall@20"""
    top = later_links.TOP
    jobs = {
        "Popularity": step("baseline", top=top, score="pa"),
        "L3": step("baseline", top=top, score="l3"),
        "`localnr`": step("localnr", top=top),
        "`localnr`, 512 neighbours": step("localnr", top=top, neighbors=512),
        "`predict`": step("predict", top=top, seed=study.seed),
    }
    yield list(jobs)
    yield [f"{value:.4f}" for value in recalls(study, "gowalla", "two-mode", jobs.values())]


def classes_recovered(study: Study, network: str, classes_file: str, algorithm: str) -> Iterator[Row]:
    classes = study.file(classes_file).read_text().split()
    count = {"count": len(set(classes))} if algorithm == "spectral" else {}
    clusters = step("clusters", algorithm=algorithm, classes=classes, seed=study.seed, **count)
    retrieval = step("retrieval", classes=classes)
    enhanced = [
        study.client.run({"network": network, "steps": [*map(step, chain)]})["result"] if chain else network
        for chain in CHAINS
    ]
    yield ["", *map(chain_name, CHAINS)]
    yield [f"{algorithm.title()} NMI", *(figure(study.report(each, clusters)["nmi"]) for each in enhanced)]
    yield ["Retrieval", *(figure(study.report(each, retrieval)["accuracy"]) for each in enhanced)]


def hic(study: Study) -> Iterator[Row]:
    """Hi-C domains of chromosome 16"""
    network = study.client.upload(study.file("hic_chr16_5kb.csv.gz"))
    return classes_recovered(study, network, "hic_chr16_5kb_classes.txt", "louvain")


def pollen(study: Study) -> Iterator[Row]:
    """Pollen's cell types, after `affinity`"""
    expression = study.client.upload(study.file("pollen_expression.csv.gz"))
    network = study.client.run({"network": expression, "method": "affinity"})["result"]
    return classes_recovered(study, network, "pollen_classes.txt", "spectral")


def scores(study: Study, network: str, truth: np.ndarray, measure: str, chains: list[list[Json]]) -> list[str]:
    score = step("score", truth=study.client.upload(truth))
    return [figure(study.report(network, *chain, score)[measure]) for chain in chains]


def movielens(study: Study) -> Iterator[Row]:
    """MovieLens 100K: RMSE on the unseen ratings, after 250 iterations"""
    content = scipy.io.loadmat(study.file("movielens100k.mat"))
    ratings = content["E_org"].astype(float)
    upload = study.client.upload
    users, films = upload(content["X"].T), upload(content["Y"].T)
    complete = step("complete", rowFeatures=users, columnFeatures=films, iterations=250)
    nr = step("nr", lambda_=100)
    draw = np.random.default_rng(study.seed).random(ratings.shape)
    yield ["Known", "`complete`", "`complete`, `nr` λ = 100", "the same, centred"]
    for share in KNOWN_SHARES:
        known, unseen = (ratings > 0) & (draw < share), (ratings > 0) & (draw >= share)
        completed = study.client.run({"network": upload(ratings * known), **complete})["result"]
        mean = ratings[known].mean()
        centred = upload(study.client.download(completed) - mean)
        yield [
            f"{share:.0%}",
            *scores(study, completed, ratings * unseen, "rmse", [[], [nr]]),
            *scores(study, centred, (ratings - mean) * unseen, "rmse", [[nr]]),
        ]


def arts(study: Study) -> Iterator[Row]:
    """Arts web pages: average precision on the tenth of the pages that has no known label"""
    content = scipy.io.loadmat(study.file("Arts.mat"))
    labels = np.vstack([content["train_target"], content["test_target"]]) > 0
    upload = study.client.upload
    complete = step("complete", rowFeatures=upload(np.vstack([content["train_data"], content["test_data"]])))
    random = np.random.default_rng(study.seed)
    tested = (random.permutation(len(labels)) < len(labels) // 10)[:, np.newaxis]
    draw = random.random(labels.shape)
    yield ["Known", "commonest labels first", "`complete`", "`complete`, `nr` λ = 100", "`complete`, `nr` auto"]
    for share in KNOWN_SHARES:
        known = ~tested & (draw < share)
        frequencies = np.broadcast_to((labels & known).sum(axis=0) / known.sum(axis=0), labels.shape)
        completed = study.client.run({"network": upload(np.where(labels, 1, -1) * known), **complete})["result"]
        chains: list[list[Json]] = [[], [step("nr", lambda_=100)], [step("nr")]]
        yield [
            f"{share:.0%}",
            *scores(study, upload(frequencies), labels & tested, "averagePrecision", [[]]),
            *scores(study, completed, labels & tested, "averagePrecision", chains),
        ]


TABLES: dict[str, Callable[[Study], Iterator[Row]]] = {
    "later": later,
    "gowalla": gowalla,
    "links": links,
    "enhanced-links": enhanced_links,
    "low-rank": low_rank,
    "hic": hic,
    "pollen": pollen,
    "movielens": movielens,
    "arts": arts,
}


def print_table(title: str | None, rows: Iterable[Row]) -> None:
    """Prints each row as soon as it is known."""
    print(f"### {title}\n")
    for index, row in enumerate(rows):
        print("| " + " | ".join(row) + " |", flush=True)
        if index == 0:
            print("|---" * len(row) + "|", flush=True)
    print()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, nargs="+", help="the folders of public data sets")
    parser.add_argument("--table", nargs="+", choices=TABLES, metavar="TABLE", help="only these: %(choices)s")
    parser.add_argument("--network", nargs="+", default=[], metavar="NAME", help="these networks in the link tables")
    parser.add_argument("--seed", type=int, default=0, help="of the splits and the clustering (default: 0)")
    service.add_arguments(parser)
    arguments = parser.parse_args()
    try:
        with service.connect(arguments) as client:
            study = Study(client, arguments.data, arguments.network, arguments.seed)
            for name in arguments.table or (["links"] if arguments.network else TABLES):
                print_table(TABLES[name].__doc__, TABLES[name](study))
                client.close()
    except (service.ServiceError, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
