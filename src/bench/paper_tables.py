"""The accuracy tables of the TopoLa paper's own experiments."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import scipy.io

from service import Json
from study import Row, Study, Table, figure, step

SQUARE = ["USAir", "Celegans", "PB", "NS", "Ecoli", "Yeast", "Power"]
DRUGS = ["Fdataset", "Cdataset"]
KNOWN_SHARES = [0.1, 0.5, 0.9]
CHAINS = {
    ", ".join(f"`{method}`" for method in chain.split()) or "raw": [step(method) for method in chain.split()]
    for chain in ["", "nr", "ne", "nr ne", "nd", "nr nd", "dsd", "nr dsd"]
}


def cross_validate(study: Study, names: list[str], all_candidates: dict[str, Json]) -> Iterator[Row]:
    """A row of AUC / AUPR for each network, and the means of the paper's groups of networks where they are complete."""
    candidates = study.columns(all_candidates)
    yield ["Network", *candidates]
    figures: dict[str, np.ndarray] = {}
    for name in study.chosen(names):
        network = study.client.upload(study.file(f"{name}.mat"), variable="didr" if name in DRUGS else "net")
        evaluation = step("link-evaluation", candidates=list(candidates.values()), seed=study.seed)
        measured = study.report(network, evaluation)["candidates"]
        figures[name] = np.array([[candidate["auc"], candidate["aupr"]] for candidate in measured])
        yield [name, *(figure(*pair) for pair in figures[name])]
        for label, group in (("seven", SQUARE), ("nine", SQUARE + DRUGS)):
            if figures.keys() == set(group):
                yield [f"**Mean of {label}**", *(figure(*pair) for pair in np.mean(list(figures.values()), axis=0))]


def links(study: Study) -> Iterator[Row]:
    """Hidden edges: AUC / AUPR over ten folds"""
    candidates = {
        "`rwr`": step("rwr"),
        "`cnrwr`": step("cnrwr"),
        "`hyperlink`": step("hyperlink", seed=study.seed),
        "`trwr` λ = 100": step("trwr", lambda_=100),
        "`trwr` auto": step("trwr"),
        "`predict`": step("predict"),
    }
    return cross_validate(study, SQUARE + DRUGS, candidates)


def enhanced_links(study: Study) -> Iterator[Row]:
    """An enhancer and then `rwr`: AUC / AUPR over ten folds"""
    candidates = {heading: {"steps": [*chain, step("rwr")]} for heading, chain in CHAINS.items() if chain}
    return cross_validate(study, SQUARE[:3], candidates)


def low_rank(study: Study) -> Iterator[Row]:
    """`fastnr` against exact `nr`: AUC / AUPR over ten folds"""
    candidates = {f"`fastnr` rank {rank}": step("fastnr", rank=rank) for rank in (64, 512)}
    return cross_validate(study, ["PB", "Ecoli", "Yeast"], candidates | {"`nr`": step("nr")})


def classes_recovered(study: Study, name: str, networks: list[str], algorithm: str, prefix: str = "") -> Iterator[Row]:
    classes = study.file(f"{name}_classes.txt").read_text().split()
    count = {"count": len(set(classes))} if algorithm == "spectral" else {}
    clusters = step("clusters", algorithm=algorithm, classes=classes, seed=study.seed, **count)
    retrieval = step("retrieval", classes=classes)
    yield [f"{prefix}NMI", *(figure(study.report(each, clusters)["nmi"]) for each in networks)]
    yield [f"{prefix}Retrieval", *(figure(study.report(each, retrieval)["accuracy"]) for each in networks)]


def hic(study: Study) -> Iterator[Row]:
    """Hi-C domains of chromosome 16, by Louvain"""
    chains = study.columns(CHAINS)
    yield ["", *chains]
    for name in study.chosen(["hic_chr16_5kb"]):
        network = study.client.upload(study.file(f"{name}.csv.gz"))
        yield from classes_recovered(study, name, [study.result(network, *each) for each in chains.values()], "louvain")


def pollen(study: Study) -> Iterator[Row]:
    """Pollen's cell types, with each enhancer after `affinity` or inside `simlr`"""
    chains = study.columns(CHAINS)
    yield ["", *chains]
    for name in study.chosen(["pollen"]):
        cells = study.client.upload(study.file(f"{name}_expression.csv.gz"))
        affinity = study.result(cells, step("affinity"))
        enhanced = [study.result(affinity, *chain) for chain in chains.values()]
        yield from classes_recovered(study, name, enhanced, "spectral", "After `affinity`: ")
        learnt = [study.result(cells, step("simlr", count=11, enhance=chain)) for chain in chains.values()]
        yield from classes_recovered(study, name, learnt, "spectral", "Inside `simlr`: ")


def score(study: Study, network: str, chain: list[Json], truth: np.ndarray, measure: str) -> str:
    return figure(study.report(network, *chain, step("score", truth=study.client.upload(truth)))[measure])


def movielens(study: Study) -> Iterator[Row]:
    """MovieLens 100K: RMSE on the unseen ratings, after 250 iterations"""
    nr = [step("nr", lambda_=100)]
    centred = "`complete`, centred, `nr` λ = 100"
    chains: dict[str, list[Json]] = study.columns({"`complete`": [], "`complete`, `nr` λ = 100": nr, centred: nr})
    yield ["Known", *chains]
    for name in study.chosen(["movielens100k"]):
        content = scipy.io.loadmat(study.file(f"{name}.mat"))
        ratings = content["E_org"].astype(float)
        upload = study.client.upload
        users, films = upload(content["X"].T), upload(content["Y"].T)
        complete = step("complete", rowFeatures=users, columnFeatures=films, iterations=250)
        draw = np.random.default_rng(study.seed).random(ratings.shape)
        for share in KNOWN_SHARES:
            known, unseen = (ratings > 0) & (draw < share), (ratings > 0) & (draw >= share)
            completed = study.client.download(study.result(upload(ratings * known), complete))
            cells = []
            for heading, chain in chains.items():
                mean = ratings[known].mean() if heading == centred else 0
                cells.append(score(study, upload(completed - mean), chain, (ratings - mean) * unseen, "rmse"))
            yield [f"{share:.0%}", *cells]


def arts(study: Study) -> Iterator[Row]:
    """Arts web pages: average precision on the tenth of the pages that has no known label"""
    commonest = "commonest labels first"
    after_nr = {"`complete`, `nr` λ = 100": [step("nr", lambda_=100)], "`complete`, `nr` auto": [step("nr")]}
    chains: dict[str, list[Json]] = study.columns({commonest: [], "`complete`": [], **after_nr})
    yield ["Known, of the rest", *chains]
    for name in study.chosen(["Arts"]):
        content = scipy.io.loadmat(study.file(f"{name}.mat"))
        labels = np.vstack([content["train_target"], content["test_target"]]) > 0
        upload = study.client.upload
        complete = step("complete", rowFeatures=upload(np.vstack([content["train_data"], content["test_data"]])))
        random = np.random.default_rng(study.seed)
        tested = (random.permutation(len(labels)) < len(labels) // 10)[:, np.newaxis]
        draw = random.random(labels.shape)
        for share in KNOWN_SHARES:
            known = ~tested & (draw < share)
            frequencies = upload(np.broadcast_to((labels & known).sum(axis=0) / known.sum(axis=0), labels.shape))
            completed = study.result(upload(np.where(labels, 1, -1) * known), complete)
            starts = (frequencies if heading == commonest else completed for heading in chains)
            cells = (score(study, *each, labels & tested, "averagePrecision") for each in zip(starts, chains.values()))
            yield [f"{share:.0%}", *cells]


TABLES = {
    "links": Table(links),
    "enhanced-links": Table(enhanced_links),
    "low-rank": Table(low_rank),
    "hic": Table(hic, bold_best=True),
    "pollen": Table(pollen, bold_best=True),
    "movielens": Table(movielens),
    "arts": Table(arts),
}
