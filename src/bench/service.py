"""Starts TopoLa and talks to it, for the commands in this folder. Needs NumPy and SciPy."""

from __future__ import annotations

import argparse
import contextlib
import io
import json
import os
import socket
import subprocess
import tempfile
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io
import scipy.sparse

Json = dict[str, Any]

JAR = Path(__file__).resolve().parents[2] / "target" / "topola.jar"
START_SECONDS = 180


class ServiceError(Exception):
    """A refusal or a failed job, in the service's own words."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status  # of a refusal


class Client:
    """The HTTP API. Closing it deletes the jobs and networks that it made, and nothing else."""

    def __init__(self, url: str, key: str | None = None, pid: int | None = None) -> None:
        self.url = url.rstrip("/")
        self.pid = pid  # of a service that we started
        self._authorization = {"Authorization": f"Bearer {key}"} if key else {}
        self._made: list[str] = []

    def request(self, method: str, path: str, body: bytes | None = None, **headers: str) -> bytes:
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        request = urllib.request.Request(self.url + path, body, self._authorization | named, method=method)
        try:
            with urllib.request.urlopen(request) as answer:
                return bytes(answer.read())
        except urllib.error.HTTPError as error:
            detail = error.read().decode(errors="replace")
            raise ServiceError(f"{method} {path}: {error.code} {detail}", error.code) from None

    def upload(self, source: Path | bytes | np.ndarray, **options: str) -> str:
        """Uploads a file, its content or an array, with read options, and gives the network's id."""
        if isinstance(source, np.ndarray):
            buffer = io.BytesIO()
            np.save(buffer, source.astype(float, copy=False))
            source = buffer.getvalue()
        content = source.read_bytes() if isinstance(source, Path) else source
        path = "/v1/networks?" + urllib.parse.urlencode(options)
        network = json.loads(self.request("POST", path, content, Content_Type="application/octet-stream"))
        self._made.append(f"/v1/networks/{network['id']}")
        return str(network["id"])

    def run(self, job: Json) -> Json:
        """Submits a job and waits until it has succeeded."""
        body = json.dumps(job).encode()
        state: Json = json.loads(
            self.request("POST", "/v1/jobs", body, Content_Type="application/json", Prefer="wait=5")
        )
        path = f"/v1/jobs/{state['id']}"
        self._made.append(path)
        while state["status"] in ("queued", "running"):
            state = json.loads(self.request("GET", path, Prefer="wait=60"))
        if state["status"] != "succeeded":
            raise ServiceError(f"Job {state['id']} {state['status']}: {state.get('error')}")
        return state

    def download(self, network: str) -> np.ndarray:
        return np.asarray(np.load(io.BytesIO(self.request("GET", f"/v1/networks/{network}/matrix?format=npy"))))

    def download_sparse(self, network: str) -> scipy.sparse.csr_array:
        content = self.request("GET", f"/v1/networks/{network}/matrix?format=mtx")
        return scipy.sparse.csr_array(scipy.io.mmread(io.BytesIO(content)))

    def close(self) -> None:
        """Deletes the newest first, so that each job goes before its networks. The client stays usable."""
        while self._made:
            with contextlib.suppress(ServiceError, OSError):
                self.request("DELETE", self._made.pop())


class Process:
    """The jar, starting on a free port, with its data and its log in a folder."""

    def __init__(
        self,
        jar: Path,
        folder: Path,
        settings: Sequence[str],
        env: Mapping[str, str] | None = None,
        java: Sequence[str] = ("java",),
    ) -> None:
        require(jar)
        port = free_port()
        self._log = folder / "service.log"
        command = [*java, "-jar", str(jar), f"--server.port={port}", f"--topola.data-dir={folder}/data", *settings]
        with self._log.open("ab") as output:
            self._process = subprocess.Popen(command, stdout=output, stderr=subprocess.STDOUT, env=env)
        self.client = Client(f"http://127.0.0.1:{port}", pid=self._process.pid)

    def await_ready(self) -> None:
        deadline = time.monotonic() + START_SECONDS
        while self._process.poll() is None and time.monotonic() < deadline:
            try:
                self.client.request("GET", "/actuator/health/readiness")
                return
            except (ServiceError, OSError):
                time.sleep(0.2)
        raise ServiceError("The service did not start:\n" + self._log.read_text(errors="replace")[-4000:])

    def kill(self) -> None:
        """As `kill -9`."""
        self._process.kill()
        self._process.wait()

    def stop(self) -> None:
        """As SIGTERM."""
        self._process.terminate()
        self._process.wait()


def require(jar: Path) -> None:
    if not jar.exists():
        raise ServiceError(f"There is no {jar}. Build it with `mvn package -DskipTests`.")


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextlib.contextmanager
def launch(jar: Path = JAR, settings: Sequence[str] = (), env: Mapping[str, str] | None = None) -> Iterator[Client]:
    """Runs the jar on a free port and an empty data folder. Settings are such as `--topola.workers=1`."""
    with tempfile.TemporaryDirectory(prefix="topola-") as folder:
        process = Process(jar, Path(folder), settings, env)
        try:
            process.await_ready()
            yield process.client
        finally:
            process.kill()  # Its data is about to be deleted, so there is nothing to wait for.


def add_arguments(parser: argparse.ArgumentParser) -> None:
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--jar", type=Path, default=JAR, help="the jar to start (default: target/topola.jar)")
    where.add_argument("--url", help="a running service to use instead, with its key in TOPOLA_API_KEY if it needs one")


def connect(arguments: argparse.Namespace) -> contextlib.AbstractContextManager[Client]:
    """The service that the options of `add_arguments` ask for."""
    if arguments.url:
        return contextlib.closing(Client(arguments.url, os.environ.get("TOPOLA_API_KEY")))
    return launch(arguments.jar)
