from __future__ import annotations

import time
import uuid
from collections.abc import Callable, Mapping
from contextlib import ExitStack, suppress
from typing import Any

from ._errors import JobCancelled, JobFailed, TopolaError, warn
from ._http import Connection
from ._names import Names
from ._network import CLEANUP_SECONDS, Network, discard

_LONG_POLL_SECONDS = 30
_SHORTEST_POLL_SECONDS = 0.5
# The members of reports that hold nodes' names.
_NODE_MEMBERS = ("node", "nodes", "source", "target", "seeds", "missing")


class Job:
    """A job on the service. At the end of a `with` block it is cancelled if unfinished, and deleted with its result
    and with what was uploaded for it. A job that has moved an alias, or has a callback, stays once it has ended."""

    def __init__(self, connection: Connection, request: Mapping[str, Any], input: Network, uploads: ExitStack) -> None:
        """Submits the request. The job then takes over the uploads."""
        self._connection = connection
        self._input = input
        self._warned = False
        headers = {"Idempotency-Key": str(uuid.uuid4())}
        try:
            self.info: dict[str, Any] = connection.call("POST", "/jobs", json=request, headers=headers)
        except KeyboardInterrupt:
            # The job may exist although its answer never came. The same key finds it, so that it can be stopped.
            with suppress(TopolaError):
                found = connection.call("POST", "/jobs", json=request, headers=headers, patience=0)
                discard(connection, f"/jobs/{found['id']}")
            raise
        self.id: str = self.info["id"]
        self._uploads = uploads.pop_all()

    def wait(self) -> Job:
        """Waits for the end, and raises `JobFailed` or `JobCancelled` unless the job succeeds. Ctrl-C cancels it."""
        return self._wait(self._connection.reporter.show)

    def result(self) -> Any:
        """The result as the kind of object that was given, or the report if the method gives nothing else."""
        return self.network().download() if self.wait().info["result"] else self.report()

    def report(self) -> dict[str, Any]:
        """The last step's report, with nodes under the labels that they were given."""
        report: dict[str, Any] = _with_labels(self.wait().info["report"], self._input._data.names)
        return report

    def network(self) -> Network:
        """The result, left on the service."""
        result = self.wait().info["result"]
        if result is None:
            raise ValueError("The job gave only a report. Submit it with keep=True to store its last matrix too.")
        return Network(self._connection, self._connection.call("GET", f"/networks/{result}"), self._input._data)

    def cancel(self) -> None:
        self.info = self._connection.call("POST", f"/jobs/{self.id}/cancel", patience=CLEANUP_SECONDS)

    def delete(self) -> None:
        """Removes the job, its result and what was uploaded for it."""
        with self._uploads:
            discard(self._connection, f"/jobs/{self.id}")

    def __enter__(self) -> Job:
        return self

    def __exit__(self, *_: object) -> None:
        published = self.info.get("alias") and self.info["status"] == "succeeded"
        # Deleting the job could stop a callback that is still being delivered.
        if not published and not (self.info.get("callback") and self.info["finishedAt"]):
            self.delete()

    def __repr__(self) -> str:
        return f"<topola.Job {self.id}, {self.info['status']}>"

    def _wait(self, show: Callable[[str, float], None]) -> Job:
        try:
            while self.info["finishedAt"] is None:
                show(self.info["progress"]["stage"], self.info["progress"]["fraction"])
                self._poll()
                if self.info["status"] == "succeeded":
                    show("done", 1.0)
        except KeyboardInterrupt:
            with suppress(TopolaError):
                self.cancel()
            raise
        finally:
            self._connection.reporter.clear()
        if not self._warned:
            self._warned = True
            warn(self.info["warnings"])
        if self.info["status"] == "cancelled":
            raise JobCancelled({"code": "cancelled", "detail": f"The job {self.id} was cancelled."})
        if self.info["status"] == "failed":
            raise JobFailed(self.info["error"])
        return self

    def _poll(self) -> None:
        start = time.monotonic()
        wait = 1 if self._connection.reporter.active else _LONG_POLL_SECONDS
        self.info = self._connection.call("GET", f"/jobs/{self.id}", headers={"Prefer": f"wait={wait}"})
        if self.info["finishedAt"] is None:
            # A service with too many waiting calls answers at once.
            time.sleep(max(0.0, start + _SHORTEST_POLL_SECONDS - time.monotonic()))


def _with_labels(value: Any, names: Names, member: str = "") -> Any:
    if isinstance(value, dict) and member != "parameters":
        return {key: _with_labels(item, names, key) for key, item in value.items()}
    if isinstance(value, list):
        return [_with_labels(item, names, member) for item in value]
    return names.label(value) if member in _NODE_MEMBERS and isinstance(value, str) else value
