"""What the benchmark's cases share: the service, timing in turns, and the lines of the table."""

from __future__ import annotations

import contextlib
import json
import statistics
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import service
from service import Client, Json

Timer = Callable[[], float]

GB = 1e9

# OpenBLAS's threads spin for a while after a call, and would take cores from whoever is next.
SETTLE_SECONDS = 0.25


class Skipped(Exception):
    """Something that the case needs is not here."""


class Median(float):
    """A median that remembers its rounds, so that the ratio of two can show its spread."""

    rounds: list[float]

    @staticmethod
    def of(value: float, rounds: list[float]) -> Median:
        median = Median(value)
        median.rounds = rounds
        return median

    def __truediv__(self, other: float) -> float:
        if not isinstance(other, Median):
            return float(self) / other
        return Median.of(float(self) / float(other), [a / b for a, b in zip(self.rounds, other.rounds)])


@dataclass(frozen=True)
class Line:
    """A measured figure, and the bound that it should keep."""

    case: str
    measured: str
    figure: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    def __str__(self) -> str:
        target, met = "", ""
        if self.at_most is not None:
            target, met = f"≤ {self.at_most:g}", "yes" if self.figure <= self.at_most else "no"
        if self.at_least is not None:
            target, met = f"≥ {self.at_least:g}", "yes" if self.figure >= self.at_least else "no"
        rounds = self.figure.rounds if isinstance(self.figure, Median) else []
        spread = f" ({min(rounds):.3g} to {max(rounds):.3g})" if rounds else ""
        return f"| {self.case} | {self.measured} | {self.figure:.3g} {self.unit}{spread} | {target} | {met} |"


@dataclass(frozen=True)
class Bench:
    client: Client
    jar: Path
    data: list[Path]
    rounds: int
    cg_nodes: int
    library_python: str
    spark_nodes: int
    scratch: Path

    def fresh_service(self) -> contextlib.AbstractContextManager[Client]:
        """A second service, whose peak memory is one case's alone."""
        return service.launch(self.jar)

    def file(self, name: str) -> Path:
        for folder in self.data:
            if (folder / name).exists():
                return folder / name
        raise Skipped(f"it needs {name} in a folder given by --data")

    def medians(self, *timers: Timer) -> list[float]:
        """Runs the timers in turn, round after round, so that a slow spell of the machine hits them all."""
        times: list[list[float]] = [[] for _ in timers]
        for _ in range(self.rounds):
            for timer, own in zip(timers, times):
                time.sleep(SETTLE_SECONDS)
                own.append(timer())
        return [Median.of(statistics.median(own), own) for own in times]

    def library(self, *arguments: object) -> Json:
        command = [self.library_python, str(Path(__file__).with_name("library_peers.py")), *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode:
            raise Skipped(f"{done.stderr.strip().splitlines()[-1]}; name another Python with --library-python")
        return dict(json.loads(done.stdout))


class Job:
    """A timer of a job's `computeMs`. It runs once on creation, which warms the JIT."""

    def __init__(self, client: Client, network: str, method: str, parameters: Json) -> None:
        self._client = client
        self._request = {"network": network, "method": method, "parameters": parameters}
        self.last = client.run(self._request)

    def __call__(self) -> float:
        self._client.request("DELETE", f"/v1/jobs/{self.last['id']}")
        self.last = self._client.run(self._request)
        return self.seconds()

    def seconds(self) -> float:
        return float(self.last["timings"]["computeMs"]) / 1000

    def result(self) -> np.ndarray:
        return self._client.download(self.last["result"])


def timed(work: Callable[[], object]) -> Timer:
    def timer() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return timer


def dgemm(size: int) -> Timer:
    """G, the unit of the targets."""
    a, b = np.random.default_rng(0).random((2, size, size))
    product = a @ b
    return timed(lambda: np.matmul(a, b, out=product))


def relative_error(actual: np.ndarray, expected: np.ndarray) -> float:
    return float(np.linalg.norm(actual - expected) / np.linalg.norm(expected))


def resident_bytes(client: Client, field: str = "VmHWM") -> int:
    """The peak resident memory of a service that we started, or with VmRSS the present one."""
    status = Path(f"/proc/{client.pid}/status")
    if not status.exists():
        raise Skipped("it reads resident memory from Linux's /proc")
    return next(1024 * int(line.split()[1]) for line in status.read_text().splitlines() if line.startswith(field))
