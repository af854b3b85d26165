"""Kills the service at random moments under a stream of uploads, jobs and alias moves, and then checks that nothing
acknowledged is lost or finished twice. The figures are in docs/operations.md."""

from __future__ import annotations

import argparse
import contextlib
import itertools
import random
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import manual
import service
import soak_servers
from soak_caller import Caller
from soak_ledger import Ledger

SETUPS = {"sqlite": "SQLite and files", "postgresql": "PostgreSQL and S3"}
CALLERS = 4
MOST_CALLS_BETWEEN_KILLS = 40
SHARE_WHILE_STARTING = 0.1
PATIENCE_SECONDS = 180
# Short enough that takeovers, repeated callbacks and the sweep of orphans all happen during the run.
SETTINGS = ("--topola.heartbeat=2s", "--topola.callbacks.timeout=5s", "--topola.orphan-grace=3m")


class Processes:
    """The service's processes, each with a folder that outlives it. Starts take most of a soak's time, so they use an
    unpacked jar and an archive of its classes."""

    def __init__(self, jar: Path, folder: Path, count: int, settings: Sequence[str]) -> None:
        unpack = ["java", "-Djarmode=tools", "-jar", str(jar), "extract", "--destination", str(folder / "jar")]
        subprocess.run(unpack, check=True, stdout=subprocess.DEVNULL)
        self._jar = folder / "jar" / jar.name
        # Java 25 has a better archive, which holds the classes already linked.
        modern = b" AOTCacheOutput " in subprocess.run(["java", "-XX:+PrintFlagsFinal"], capture_output=True).stdout
        options = ("AOTCacheOutput", "AOTCache") if modern else ("ArchiveClassesAtExit", "SharedArchiveFile")
        self._write_archive, self._read_archive = (f"-XX:{option}={folder / 'classes'}" for option in options)
        self._folders = [folder / f"process{number}" for number in range(count)]
        self._settings = settings
        self.running: list[service.Process] = []

    def start(self) -> None:
        """The first process writes the archive when it is stopped."""
        for index, folder in enumerate(self._folders):
            folder.mkdir()
            self.running.append(self._launch(index, [] if index else [self._write_archive]))

    def restart(self, index: int) -> None:
        self.running[index] = self._launch(index, [self._read_archive])

    def ready(self) -> list[service.Client]:
        for process in self.running:
            process.await_ready()
        return [process.client for process in self.running]

    def close(self) -> None:
        for process in self.running:
            process.kill()

    def _launch(self, index: int, options: Sequence[str]) -> service.Process:
        return service.Process(self._jar, self._folders[index], self._settings, java=[*soak_servers.JAVA, *options])


def wait_until(condition: Callable[[], bool]) -> bool:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


@contextlib.contextmanager
def load(processes: Processes, callers: Sequence[Caller], ledger: Ledger, answers: int) -> Iterator[None]:
    """Enters once so many more calls are acknowledged. The callers go on until it is left."""
    clients = processes.ready()
    goal = ledger.acknowledged() + answers
    stop = threading.Event()
    with ThreadPoolExecutor(len(callers)) as threads:
        streams = [threads.submit(caller.stream, clients, stop) for caller in callers]
        try:
            if not wait_until(lambda: ledger.acknowledged() >= goal):
                raise service.ServiceError(f"The service stopped answering. Last faults: {ledger.faults[-3:]}")
            yield
        except BaseException:
            processes.close()  # Frees the callers that wait for an answer.
            raise
        finally:
            stop.set()
    for stream in streams:
        stream.result()


def kills(processes: Processes, callers: Sequence[Caller], ledger: Ledger, seed: int) -> Iterator[int]:
    """Kills and restarts without end, and counts. A moment is drawn in answers and not in seconds, so that a slow
    machine meets as much work as a quick one."""
    chance = random.Random(seed)
    victim, start_seconds = 0, 5.0
    with load(processes, callers, ledger, MOST_CALLS_BETWEEN_KILLS):
        pass
    processes.running[victim].stop()
    processes.restart(victim)
    for kill in itertools.count(1):
        if chance.random() < SHARE_WHILE_STARTING:
            time.sleep(chance.uniform(0, start_seconds))
            processes.running[victim].kill()
        else:
            began = time.monotonic()
            victim = chance.randrange(len(processes.ready()))
            start_seconds = time.monotonic() - began
            with load(processes, callers, ledger, chance.randint(1, MOST_CALLS_BETWEEN_KILLS)):
                time.sleep(chance.uniform(0, 0.1))
                processes.running[victim].kill()
        processes.restart(victim)
        yield kill


def soak(setup: str, arguments: argparse.Namespace) -> dict[str, int]:
    jar, seed, deadline = arguments.jar, arguments.seed, time.monotonic() + 60 * arguments.minutes
    folder = Path(tempfile.mkdtemp(prefix="topola-soak-"))
    print(f"{SETUPS[setup]}, in {folder}, which is kept if the run fails", file=sys.stderr)
    ledger = Ledger()
    with contextlib.ExitStack() as stack:
        callback, settings = stack.enter_context(soak_servers.receiver(ledger.called_back))
        count = 1
        if setup == "postgresql":
            settings += stack.enter_context(soak_servers.postgresql(folder))
            settings += stack.enter_context(soak_servers.s3(folder))
            count = 2
        processes = stack.enter_context(contextlib.closing(Processes(jar, folder, count, [*SETTINGS, *settings])))
        callers = [Caller(f"caller{n}", ledger, callback, seed * CALLERS + n) for n in range(CALLERS)]
        processes.start()
        for kill in kills(processes, callers, ledger, seed):
            print(f"Kill {kill}: {ledger.acknowledged()} acknowledged, {len(ledger.faults)} faults", file=sys.stderr)
            if kill >= arguments.kills or time.monotonic() > deadline:
                break
        client = processes.ready()[0]
        for caller in callers:
            caller.settle(client)
        wait_until(lambda: all(job in ledger.endings for job in ledger.jobs))
        figures = {"Kills": kill} | ledger.audit(client)
    for fault in ledger.faults:
        print(fault, file=sys.stderr)
    if not ledger.faults:
        shutil.rmtree(folder)
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=SETUPS, help="one setup instead of both")
    parser.add_argument("--kills", type=int, default=100, help="for each setup (default: 100)")
    parser.add_argument("--minutes", type=float, default=60, help="after which a setup's kills end (default: 60)")
    parser.add_argument("--seed", type=int, default=1, help="of the calls and the moments (default: 1)")
    parser.add_argument("--jar", type=Path, default=service.JAR, help="the jar to start (default: target/topola.jar)")
    arguments = parser.parse_args()
    setups = [arguments.only] if arguments.only else list(SETUPS)
    socket.setdefaulttimeout(PATIENCE_SECONDS)
    try:
        service.require(arguments.jar)
        runs = [soak(setup, arguments) for setup in setups]
    except service.ServiceError as error:
        sys.exit(str(error))
    headings = ["", *(SETUPS[setup] for setup in setups)]
    print(manual.line(headings), manual.rule(headings), sep="\n")
    for figure in runs[0]:
        print(manual.line([figure, *(f"{run[figure]:,}" for run in runs)]))
    sys.exit(any(run["Faults"] for run in runs))


if __name__ == "__main__":
    main()
