"""One job at a time, against its peers."""

from __future__ import annotations

import io
from collections.abc import Iterator

import numpy as np

import inputs
import peers
from measure import GB, Bench, Job, Line, dgemm, relative_error, resident_bytes, timed

LAMBDA = 100.0
ALPHA = 0.1


def dense(bench: Bench) -> Iterator[Line]:
    a = inputs.symmetric(4000)
    network = bench.client.upload(a)
    given = Job(bench.client, network, "nr", {"lambda": LAMBDA})
    automatic = Job(bench.client, network, "nr", {})
    ours, auto, tuned, unit = bench.medians(given, automatic, timed(lambda: peers.tuned_nr(a, LAMBDA)), dgemm(len(a)))
    case = "`nr`, dense symmetric, n = 4,000"
    yield Line(case, f"{ours:.2f} s; G {unit:.2f} s", ours / unit, "G", at_most=1.7)
    yield Line(case, f"tuned NumPy {tuned:.2f} s", tuned / ours, "× as fast", at_least=1)
    yield Line(case, f"`auto` {auto:.2f} s", 100 * (auto / ours - 1), "% more", at_most=10)
    yield Line(case, "against NumPy", relative_error(given.result(), peers.tuned_nr(a, LAMBDA)), "error", at_most=1e-9)


def sparse(bench: Bench) -> Iterator[Line]:
    for name in ("facebook.mat", "Power.mat"):
        a = inputs.public(bench.file(name)).toarray(order="C")
        job = Job(bench.client, bench.client.upload(bench.file(name)), "nr", {"lambda": LAMBDA})
        ours, tuned, unit = bench.medians(job, timed(lambda: peers.tuned_nr(a, LAMBDA)), dgemm(len(a)))
        case = f"`nr`, {name}, n = {len(a):,}"
        yield Line(case, f"{ours:.2f} s; G {unit:.2f} s", ours / unit, "G", at_most=0.9)
        yield Line(case, f"tuned NumPy {tuned:.2f} s", tuned / ours, "× as fast", at_least=2)
        yield Line(case, "against NumPy", relative_error(job.result(), peers.tuned_nr(a, LAMBDA)), "error", 1e-9)


def trwr(bench: Bench) -> Iterator[Line]:
    path = bench.file("facebook.mat")
    a = inputs.public(path).toarray(order="C")
    job = Job(bench.client, bench.client.upload(path), "trwr", {"lambda": LAMBDA, "alpha": ALPHA})
    ours, authors = bench.medians(job, timed(lambda: peers.authors_trwr(a, LAMBDA, ALPHA)))
    case = "`trwr`, facebook.mat"
    yield Line(case, f"{ours:.2f} s; authors' form {authors:.2f} s", authors / ours, "× as fast", at_least=3)
    yield Line(case, "against NumPy", relative_error(job.result(), peers.authors_trwr(a, LAMBDA, ALPHA)), "error", 1e-9)


def fastnr(bench: Bench) -> Iterator[Line]:
    for kind in ("directed", "symmetric"):
        path = bench.scratch / "geometric.npy"
        np.save(path, inputs.geometric(6000, 0.97, kind == "symmetric"))
        network = bench.client.upload(path)
        job = Job(bench.client, network, "fastnr", {"lambda": 0.01})
        ours, exact = bench.medians(job, Job(bench.client, network, "nr", {"lambda": 0.01}))
        rank, error = job.last["report"]["rank"], job.last["report"]["relativeError"]
        case = f"`fastnr`, dense {kind}, n = 6,000"
        measured = f"{ours:.2f} s at rank {rank}, error {error:.2e}; `nr` {exact:.2f} s"
        yield Line(case, measured, exact / ours, "× as fast", at_least=6)
        runs = sorted((bench.library("svd", path, rank, error) for _ in range(3)), key=lambda run: run["svd"])
        peer = runs[1]
        measured = (
            f"scikit-learn {peer['version']} {peer['svd']:.2f} s, error {peer['error']:.2e}, "
            f"`n_iter` {peer['iterations']}, its dgemm at {peer['gflops']:.0f} GFLOPS"
        )
        yield Line(case, measured, peer["svd"] / ours, "× as fast", at_least=1)
        bench.client.close()


def trip(bench: Bench) -> Iterator[Line]:
    a = inputs.symmetric(4000)
    content = inputs.as_npy(a)

    def whole_trip() -> None:
        job = {"network": bench.client.upload(content), "method": "nr", "parameters": {"lambda": LAMBDA}}
        bench.client.request("GET", f"/v1/jobs/{bench.client.run(job)['id']}/result?format=npy")

    whole_trip()
    ours, authors = bench.medians(timed(whole_trip), timed(lambda: peers.authors_nr(a, LAMBDA)))
    measured = f"{ours:.2f} s; authors' form in memory {authors:.2f} s"
    yield Line("Upload, `nr`, download, n = 4,000", measured, authors / ours, "× as fast", at_least=1)


def csv(bench: Bench) -> Iterator[Line]:
    text = io.BytesIO()
    np.savetxt(text, inputs.symmetric(2000), fmt="%.17g", delimiter=",")
    content = text.getvalue()
    path = bench.scratch / "table.csv"
    path.write_bytes(content)
    download = f"/v1/networks/{bench.client.upload(content)}/matrix?format=csv"
    bench.client.request("GET", download)
    peer = bench.library("csv", path)

    def pandas_read() -> float:
        peer.update(bench.library("csv", path))
        return float(peer["read"])

    read, write, peer_read, peer_write = bench.medians(
        timed(lambda: bench.client.upload(content)),
        timed(lambda: bench.client.request("GET", download)),
        pandas_read,
        lambda: float(peer["write"]),
    )
    for case, ours, theirs in (("Uploading", read, peer_read), ("Downloading", write, peer_write)):
        measured = f"{ours:.2f} s; pandas {peer['version']} {theirs:.2f} s"
        yield Line(f"{case} a 2,000² CSV", measured, theirs / ours, "× as fast", at_least=1)


def arxiv(bench: Bench) -> Iterator[Line]:
    path = bench.file("arxiv.mat")
    a = inputs.public(path)
    with bench.fresh_service() as client:
        job = Job(client, client.upload(path), "nr", {"lambda": LAMBDA})
        limit = (2.2 * 8 * a.shape[0] ** 2 + 500e6) / GB
        case = f"`nr`, arxiv.mat, n = {a.shape[0]:,}"
        yield Line(case, f"{job.seconds():.0f} s", resident_bytes(client) / GB, "GB resident", round(limit, 2))
        row = np.load(io.BytesIO(client.request("GET", f"/v1/jobs/{job.last['id']}/result?format=npy&rows=0:1")))
        yield Line(case, "first row against SciPy", relative_error(row[0], peers.nr_row(a, LAMBDA, 0)), "error", 1e-6)


def dense_memory(bench: Bench) -> Iterator[Line]:
    size = 10_000
    with bench.fresh_service() as client:
        job = Job(client, client.upload(inputs.symmetric(size)), "nr", {"lambda": LAMBDA})
        case, limit = f"`nr`, dense symmetric, n = {size:,}", (3.2 * 8 * size**2 + 500e6) / GB
        yield Line(case, f"{job.seconds():.0f} s", resident_bytes(client) / GB, "GB resident", round(limit, 2))


def nodes(bench: Bench) -> Iterator[Line]:
    a = inputs.power_law(1_000_000, 5_000_000)
    lam = 4 * a.nnz / a.shape[0]
    chosen = np.random.default_rng(0).choice(np.flatnonzero(np.diff(a.indptr)), 16, replace=False)
    case = "`nr` for 16 `nodes`, 1M nodes, 5M edges"
    with bench.fresh_service() as client:
        job = Job(client, client.upload(inputs.as_mat(a)), "nr", {"lambda": lam, "nodes": list(map(str, chosen))})
        rows = job.result()
        yield Line(case, "upload, job and download", resident_bytes(client) / GB, "GB resident", at_most=2)
    expected: list[np.ndarray] = []
    solved = chosen[: bench.cg_nodes]
    each = timed(lambda: expected.extend(peers.nr_row(a, lam, node) for node in solved))() / len(solved)
    measured = f"{job.seconds():.1f} s; SciPy's `cg` {each:.1f} s a node, over {len(solved)}"
    yield Line(case, measured, each * len(chosen) / job.seconds(), "× as fast", at_least=10)
    yield Line(case, "worst row against SciPy", max(map(relative_error, rows, expected)), "error", at_most=1e-6)


def million(bench: Bench) -> Iterator[Line]:
    with bench.fresh_service() as client:
        job = Job(client, client.upload(inputs.as_mat(inputs.power_law(1_000_000, 5_000_000))), "fastnr", {"rank": 64})
        case = "`fastnr` at rank 64, 1M nodes, 5M edges"
        yield Line(case, f"{job.seconds():.1f} s", resident_bytes(client) / GB, "GB resident", at_most=4)
