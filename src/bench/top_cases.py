"""Each node's best links on large networks: `localnr`, `predict` and `top`."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import scipy.sparse

import inputs
import peers
from measure import GB, Bench, Line, resident_bytes, timed
from service import Json

TOP = {"top": 20}
PEER_SAMPLE = 500


def alone(bench: Bench, a: scipy.sparse.csr_array, method: str, parameters: Json = TOP) -> tuple[float, float]:
    """The job's compute time, and the peak resident GB of a fresh service that uploads the network and runs it."""
    with bench.fresh_service() as client:
        job = client.run({"network": client.upload(inputs.as_mat(a)), "method": method, "parameters": parameters})
        return job["timings"]["computeMs"] / 1000, resident_bytes(client) / GB


def against_scipy(case: str, a: scipy.sparse.csr_array, seconds: float) -> Line:
    peer = peers.LocalNr(a)
    sample = np.random.default_rng(0).choice(a.shape[0], PEER_SAMPLE, replace=False)
    each = timed(lambda: [peer.best(node, TOP["top"]) for node in sample])() / PEER_SAMPLE
    measured = f"{seconds:.1f} s; SciPy {1000 * each:.2f} ms a node, over {PEER_SAMPLE}"
    return Line(case, measured, each * a.shape[0] / seconds, "× as fast", at_least=10)


def predict_against_localnr(bench: Bench, name: str, a: scipy.sparse.csr_array, localnr: float) -> Iterator[Line]:
    seconds, resident = alone(bench, a, "predict")
    case = f"`predict`, {name}"
    yield Line(case, f"{seconds:.1f} s; `localnr` {localnr:.1f} s", seconds / localnr, "× as long", at_most=4)
    yield Line(case, "upload and job", resident, "GB resident", at_most=4)


def top_slashdot(bench: Bench) -> Iterator[Line]:
    (a,) = inputs.edge_lists([bench.file("slashdot.train.tsv.gz")], "undirected")
    seconds, resident = alone(bench, a, "localnr")
    yield against_scipy("`localnr`, slashdot", a, seconds)
    yield Line("`localnr`, slashdot", "upload and job", resident, "GB resident", at_most=3)


def top_million(bench: Bench) -> Iterator[Line]:
    a = inputs.power_law(1_000_000, 5_000_000)
    name = "1M nodes, 5M edges"
    seconds, resident = alone(bench, a, "localnr")
    yield against_scipy(f"`localnr`, {name}", a, seconds)
    yield Line(f"`localnr`, {name}", "upload and job", resident, "GB resident", at_most=3)
    tenth, _ = alone(bench, inputs.power_law(100_000, 500_000), "localnr")
    yield Line(f"`localnr`, {name}", f"100,000 nodes {tenth:.1f} s", seconds / tenth, "× as long", at_most=15)
    yield from predict_against_localnr(bench, name, a, seconds)


def top_web(bench: Bench) -> Iterator[Line]:
    (a,) = inputs.edge_lists([bench.file("cnr2000.tsv.gz")], "directed")
    yield from predict_against_localnr(bench, "cnr2000", a, alone(bench, a, "localnr")[0])


def top_long_column(bench: Bench) -> Iterator[Line]:
    """Every row has column 0. The other columns grow in number with the rows, so only that one grows longer."""
    seconds = []
    for rows in (50_000, 200_000):
        others = inputs.two_mode(rows, rows // 10, 5)
        a = scipy.sparse.csr_array(scipy.sparse.hstack([np.ones((rows, 1)), others]))
        seconds.append(alone(bench, a, "localnr")[0])
    case = "`localnr`, one column in all of 200,000 rows"
    measured = f"{seconds[1]:.1f} s; 50,000 rows {seconds[0]:.1f} s"
    yield Line(case, measured, seconds[1] / seconds[0] / 4, "× the time a row", at_most=1.25)


def top_tall(bench: Bench) -> Iterator[Line]:
    seconds, resident = alone(bench, inputs.two_mode(200_000, 5_000, 10), "nr")
    yield Line("`nr` with `top`, 200,000 × 5,000", f"{seconds:.1f} s", resident, "GB resident", at_most=1.5)
