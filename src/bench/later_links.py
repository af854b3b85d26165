"""The accuracy tables of each node's list, against links that were found later or held out."""

from __future__ import annotations

import functools
from collections.abc import Iterator

import numpy as np
import scipy.io
import scipy.sparse
from scipy.sparse import csr_array

import inputs
from service import Json
from study import Row, Study, Table, figure, step

TOP = 20
SMALL = ["college", "email", "bitcoin", "hi05", "hi14", "hein"]
LARGE = ["bioplex", "wall", "slashdot"]
BANDS = [0, 0.01, 0.03, 0.1, 0.3, 0.6, 1]
RULES = {"Popularity": "pa", "Resource allocation": "ra", "L3": "l3"}


def lists(scores: csr_array, known: csr_array) -> csr_array:
    """Each node's best new links, with their scores."""
    new = scipy.sparse.coo_array(scores - scores.multiply(known))
    new.eliminate_zeros()
    order = np.lexsort((new.col, -new.data, new.row))
    rows = new.row[order]
    listed = order[np.arange(len(rows)) - np.searchsorted(rows, rows) < TOP]
    return csr_array((new.data[listed], (new.row[listed], new.col[listed])), scores.shape)


def recall(listed: csr_array, answers: csr_array) -> float:
    """The mean, over the nodes with an answer, of the share of their answers that are listed."""
    found, wanted = (listed != 0).multiply(answers).sum(axis=1), answers.sum(axis=1)
    return float(np.mean(found[wanted > 0] / wanted[wanted > 0]))


def read(study: Study, name: str, kind: str = "undirected", *more: str) -> list[csr_array]:
    return inputs.edge_lists([study.file(f"{name}.{part}.tsv.gz") for part in ("train", "test", *more)], kind)


def upload(study: Study, network: csr_array) -> str:
    return study.client.upload(inputs.as_mat(network))


def run_lists(study: Study, known: csr_array, job: Json) -> csr_array:
    return lists(study.client.download_sparse(study.result(upload(study, known), job)), known != 0)


def split(study: Study, undirected: csr_array, share: float) -> tuple[csr_array, csr_array]:
    """A random share of the edges, and the rest."""
    edges = scipy.sparse.triu(undirected, 1).tocoo()
    drawn = np.random.default_rng(study.seed).permutation(edges.nnz) < share * edges.nnz
    half = csr_array((edges.data[drawn], (edges.row[drawn], edges.col[drawn])), edges.shape)
    part = csr_array(half + half.T)
    return part, undirected - part


def baselines(**parameters: object) -> dict[str, Json]:
    return {heading: step("baseline", score=score, **parameters) for heading, score in RULES.items()}


def predict(study: Study, **parameters: object) -> Json:
    return step("predict", top=TOP, seed=study.seed, **parameters)


@functools.cache
def predicted(study: Study, name: str, evidence: str) -> csr_array:
    """Two tables use these lists."""
    return run_lists(study, read(study, name)[0], predict(study, evidence=evidence))


def later(study: Study) -> Iterator[Row]:
    """Links found later: Recall@20"""
    jobs = baselines(top=TOP) | {f"`{method}`": step(method, top=TOP) for method in ("localnr", "nr")}
    evidence = {f"`predict`, {kind}": kind for kind in ("local", "global")}
    headings = list(study.columns(dict.fromkeys([*jobs, *evidence])))
    yield ["Network", *headings]
    small = []
    for name in study.chosen(SMALL + LARGE):
        known, answers = read(study, name)
        recalls = {}
        for heading in headings:
            if name in SMALL or heading not in ("`nr`", "`predict`, global"):
                job = jobs.get(heading)
                listed = run_lists(study, known, job) if job else predicted(study, name, evidence[heading])
                recalls[heading] = recall(listed, answers)
        yield [name, *(figure(recalls[heading]) if heading in recalls else "" for heading in headings)]
        small.append(list(recalls.values()))
        if name == SMALL[-1] and len(small) == len(SMALL):
            yield ["**Mean of six**", *map(figure, np.mean(small, axis=0))]


def gowalla(study: Study) -> Iterator[Row]:
    """Gowalla, users × places: Recall@20"""
    jobs = study.columns(
        {
            "Popularity": step("baseline", top=TOP, score="pa"),
            "L3": step("baseline", top=TOP, score="l3"),
            "`localnr`": step("localnr", top=TOP),
            "`localnr`, 512 neighbours": step("localnr", top=TOP, neighbors=512),
            "`predict`": predict(study),
        }
    )
    yield ["Network", *jobs]
    for name in study.chosen(["gowalla"]):
        known, answers = read(study, name, "two-mode")
        yield [name, *(f"{recall(run_lists(study, known, job), answers):.4f}" for job in jobs.values())]


def later_ranking(study: Study) -> Iterator[Row]:
    """Links found later: AUC / AUPR among all unlinked pairs"""
    jobs = study.columns(
        baselines() | {"`nr`": step("nr"), "`trwr`": step("trwr"), "`predict`": step("predict", seed=study.seed)}
    )
    yield ["Network", *jobs]
    for name in study.chosen(SMALL):
        known, answers = (upload(study, part) for part in read(study, name))
        measured = study.report(known, step("link-evaluation", truth=answers, candidates=list(jobs.values())))
        yield [name, *(figure(each["auc"], each["aupr"]) for each in measured["candidates"])]


def ddi(study: Study) -> Iterator[Row]:
    """ogbl-ddi: Hits@20"""
    jobs = study.columns(baselines() | {"`nr`": step("nr"), "`predict`": step("predict", seed=study.seed)})
    yield ["Network", *jobs]
    for name in study.chosen(["ddi"]):
        known, links, nonlinks = read(study, name, "undirected", "test-nonlinks")
        network, pairs = upload(study, known), upload(study, links + nonlinks)
        hits = []
        for job in jobs.values():
            result = study.result(network, step(job["method"], pairs=pairs, **job["parameters"]))
            scores = study.client.download_sparse(result).toarray()
            threshold = np.sort(scores[scipy.sparse.triu(nonlinks).nonzero()])[-TOP]
            hits.append(np.mean(scores[scipy.sparse.triu(links).nonzero()] > threshold))
        yield [name, *map(figure, hits)]


def taught(study: Study) -> Iterator[Row]:
    """Taught half of the later links: Recall@20 on the other half"""
    with_truth = "`predict` with `truth`"
    rule = {"Resource allocation": step("baseline", score="ra", top=TOP)}
    jobs = study.columns(rule | {"`predict`": predict(study), with_truth: predict(study)})
    yield ["Network", *jobs]
    for name in study.chosen(["hein"]):
        known, found = read(study, name)
        truth, answers = split(study, found, 0.5)
        if with_truth in jobs:
            jobs[with_truth]["parameters"]["truth"] = upload(study, truth)
        yield [name, *(figure(recall(run_lists(study, known, job), answers)) for job in jobs.values())]


def scored_hits(study: Study, name: str, evidence: str, hidden: bool) -> np.ndarray:
    """The score of each listed link, above whether it is an answer."""
    known, answers = read(study, name)
    if hidden:
        answers, known = split(study, known, 0.1)
    listed = run_lists(study, known, predict(study, evidence=evidence)) if hidden else predicted(study, name, evidence)
    entries = listed.tocoo()
    return np.array([entries.data, answers[entries.row, entries.col]])


def reliability(study: Study) -> Iterator[Row]:
    """`predict`'s lists on the six small networks: mean score / share that are links (number of links listed)"""
    cases = study.columns(
        {
            f"`predict`, {evidence}, {answers}": (evidence, answers == "hidden tenth")
            for answers in ("hidden tenth", "later links")
            for evidence in ("global", "local")
        }
    )
    yield ["Score", *cases]
    if study.chosen(SMALL) != SMALL:
        return
    pooled = [np.hstack([scored_hits(study, name, *case) for name in SMALL]) for case in cases.values()]
    for low, high in zip(BANDS, BANDS[1:]):
        bands = [pool[:, (pool[0] > low) & (pool[0] <= high)] for pool in pooled]
        cells = (f"{figure(*band.mean(axis=1))} ({band.shape[1]:,})" if band.size else "" for band in bands)
        yield [f"{low} to {high}", *cells]


def top_ratings(study: Study) -> Iterator[Row]:
    """MovieLens 100K: Recall@20 of the hidden fifth's ratings of 4 and 5"""
    formulas = {f"`{method}`": step(method, top=TOP) for method in ("nr", "localnr")}
    popularity = step("baseline", score="pa", top=TOP)
    complete = step("complete", iterations=250)
    jobs = study.columns({"`complete`": complete, "Popularity": popularity, **formulas, "`predict`": predict(study)})
    yield ["Network", *jobs]
    for name in study.chosen(["movielens100k"]):
        content = scipy.io.loadmat(study.file(f"{name}.mat"))
        ratings = content["E_org"].astype(float)
        hidden = np.random.default_rng(study.seed).random(ratings.shape) < 0.2
        known, liked = csr_array(ratings * ~hidden), csr_array(1.0 * (hidden & (ratings >= 4)))
        users, films = (study.client.upload(content[side].T) for side in "XY")
        complete["parameters"].update(rowFeatures=users, columnFeatures=films)
        yield [name, *(figure(recall(run_lists(study, known, job), liked)) for job in jobs.values())]


TABLES = {
    "later": Table(later, bold_best=True),
    "gowalla": Table(gowalla, bold_best=True),
    "later-ranking": Table(later_ranking),
    "ddi": Table(ddi, bold_best=True),
    "taught": Table(taught, bold_best=True),
    "reliability": Table(reliability),
    "top-ratings": Table(top_ratings, bold_best=True),
}
