"""One large job on a local-cluster of one and of two executors, against the service's own time."""

from __future__ import annotations

import contextlib
import json
import math
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path

import scipy.sparse

import inputs
import service
import top_cases
from measure import GB, Bench, Line, Skipped
from service import Client, Json

BUILD = service.JAR.parents[1] / "spark" / "target"
EDGES_PER_NODE = 5
EXECUTOR_MB = 1024
STEP = {"method": "localnr", "parameters": top_cases.TOP}


@dataclass(frozen=True)
class SparkRun:
    """The seconds are without the start-up, and the bytes are those of one executor."""

    seconds: float
    start_up: float
    estimated_bytes: int
    resident_bytes: int


def spark(bench: Bench) -> Iterator[Line]:
    if not (BUILD / "topola-spark.jar").exists():
        raise Skipped("it needs `mvn -f spark/pom.xml package`")
    nodes = bench.spark_nodes
    a = inputs.power_law(nodes, EDGES_PER_NODE * nodes)
    own, _ = top_cases.alone(bench, a, "localnr")
    two = on_spark(bench, a, executors=2)
    one = on_spark(bench, a, executors=1)

    case = f"`localnr` on Spark, {nodes:,} nodes"
    measured = f"two executors {two.seconds:.1f} s; one {one.seconds:.1f} s"
    yield Line(case, measured, one.seconds / two.seconds, "× as fast", at_least=1.7)
    yield Line(case, f"two executors; the service {own:.1f} s", two.seconds / own, "× as long", at_most=1.3)
    yield Line(case, f"start-up; with one executor {one.start_up:.1f} s", two.start_up, "s")
    yield Line(case, "one core", 1000 * one.seconds / nodes, "ms a node")
    measured = f"an executor, {one.resident_bytes / GB:.2f} GB resident; estimate {one.estimated_bytes / GB:.2f} GB"
    yield Line(case, measured, one.resident_bytes / (a.nnz / 2), "bytes an edge")


def on_spark(bench: Bench, a: scipy.sparse.csr_array, executors: int) -> SparkRun:
    """The start-up is the whole time of the same job on a tiny network."""
    megabytes = EXECUTOR_MB * math.ceil(a.shape[0] / 1e6)
    settings = [
        f"--topola.spark.master=local-cluster[{executors},1,{megabytes}]",
        f"--topola.spark.home={BUILD / 'spark-home'}",
        f"--topola.spark.jar={BUILD / 'topola-spark.jar'}",
        # Otherwise the collector and the compiler of one executor would take the idle core.
        "--topola.spark.conf.spark.executor.extraJavaOptions=-XX:ActiveProcessorCount=1",
    ]
    with service.launch(bench.jar, settings) as client, ThreadPoolExecutor(1) as thread:
        tiny = request(client, inputs.power_law(1_000, 5_000))
        start_up = min(client.run(tiny)["timings"]["computeMs"] for _ in range(2)) / 1000
        job = request(client, a)
        body = json.dumps(job).encode()
        estimate = json.loads(client.request("POST", "/v1/jobs/estimate", body, Content_Type="application/json"))
        running = thread.submit(client.run, job)
        resident = 0
        while not wait([running], timeout=1).done:
            resident = max([resident, *executor_peaks(client.pid)])
        seconds = running.result()["timings"]["computeMs"] / 1000
    return SparkRun(seconds - start_up, start_up, estimate["executorBytes"], resident)


def request(client: Client, a: scipy.sparse.csr_array) -> Json:
    return {"network": client.upload(inputs.as_mat(a)), "engine": "spark", **STEP}


def executor_peaks(pid: int | None) -> Iterator[int]:
    """The peak resident bytes of each executor among a process and its descendants, from Linux's /proc."""
    process = Path(f"/proc/{pid}")
    with contextlib.suppress(OSError):  # A process or a thread may end at any time.
        if b"CoarseGrainedExecutorBackend" in (process / "cmdline").read_bytes():
            lines = (process / "status").read_text().splitlines()
            yield from (1024 * int(line.split()[1]) for line in lines if line.startswith("VmHWM"))
            return
        for children in process.glob("task/*/children"):
            for child in children.read_text().split():
                yield from executor_peaks(int(child))
