"""What the service acknowledged during a soak, and the audit of what it holds afterwards."""

from __future__ import annotations

import json
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

import service
from service import Client, Json

# Two ends of one job would differ in at least one of these.
ENDING = ("status", "result", "attempts", "finishedAt")
ALLOWED_WORKER_DEATHS = 3
TOLERANCE = 1e-9


class Sample(NamedTuple):
    """A matrix that can be made again from its name, so that even an unanswered upload can be checked."""

    size: int
    seed: int

    @staticmethod
    def named(name: str) -> Sample:
        return Sample(*map(int, name.split("-")))

    def name(self) -> str:
        return f"{self.size}-{self.seed}"

    def values(self) -> np.ndarray:
        return np.random.default_rng(self.seed).standard_normal((self.size, self.size))

    def nr(self, lam: float) -> np.ndarray:
        matrix = self.values()
        gram = matrix @ matrix.T
        return np.asarray(gram @ np.linalg.solve(gram + lam * np.eye(self.size), matrix))


@dataclass
class Ledger:
    """Several threads write to it, but only with single operations on lists and dictionaries, which are atomic."""

    uploads: dict[str, Sample] = field(default_factory=dict)
    jobs: dict[str, Json] = field(default_factory=dict)  # the requests, in the order of their answers
    moves: list[str] = field(default_factory=list)
    endings: dict[str, list[Json]] = field(default_factory=dict)  # from callbacks
    unanswered: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    def called_back(self, job: Json) -> None:
        self.endings.setdefault(job["id"], []).append(_ending(job))

    def acknowledged(self) -> int:
        return len(self.uploads) + len(self.jobs) + len(self.moves)

    def require(self, holds: bool, fault: str) -> bool:
        if not holds:
            self.faults.append(fault)
        return holds

    def audit(self, client: Client) -> dict[str, int]:
        """Adds to `faults`, and gives the figures of the run."""
        networks = _all(client, "/v1/networks")
        jobs = _all(client, "/v1/jobs")
        self._audit_uploads(client, networks)
        self._audit_jobs(client, jobs)
        self._audit_job_aliases(client, jobs)
        results = {id for id, network in networks.items() if network["format"] == "result"}
        for stray in results - {job["result"] for job in jobs.values()}:
            self.faults.append(f"The result {stray} belongs to no job")
        return {
            "Calls cut off": len(self.unanswered),
            "Uploads acknowledged": len(self.uploads),
            "Jobs acknowledged": len(self.jobs),
            "Alias moves acknowledged": len(self.moves),
            "Jobs started again": sum(job["attempts"] > 1 for job in jobs.values()),
            "Jobs that ended as `worker-lost`": sum(map(_met_too_many_kills, jobs.values())),
            "Callbacks sent again": sum(len(each) > 1 for each in self.endings.values()),
            "Faults": len(self.faults),
        }

    def _audit_uploads(self, client: Client, networks: dict[str, Json]) -> None:
        for lost in self.uploads.keys() - networks.keys():
            self.faults.append(f"The network {lost} is lost")
        uploaded = {id: Sample.named(each["name"]) for id, each in networks.items() if each["format"] != "result"}
        for id, sample in uploaded.items():
            self._audit_values(client, id, self.uploads.get(id, sample).values(), 0)
        for sample, count in Counter(uploaded.values()).items():
            self.require(count == 1, f"The upload {sample.name()} is stored {count} times")

    def _audit_jobs(self, client: Client, jobs: dict[str, Json]) -> None:
        # Every submission was repeated until it was answered, so a job that no answer named is a second copy.
        for extra in jobs.keys() - self.jobs.keys():
            self.faults.append(f"The job {extra} repeats another")
        for id, request in self.jobs.items():
            if not self.require(id in jobs, f"The job {id} is lost"):
                continue
            job = jobs[id]
            heard = self.endings.get(id, [])
            self.require(bool(heard), f"The job {id} was never called back")
            self.require(all(each == _ending(job) for each in heard), f"The job {id} ended twice: {heard}, {job}")
            if not _met_too_many_kills(job) and self.require(job["status"] == "succeeded", f"No success: {job}"):
                expected = self.uploads[request["network"]].nr(request["parameters"]["lambda"])
                self._audit_values(client, job["result"], expected, TOLERANCE)

    def _audit_job_aliases(self, client: Client, jobs: dict[str, Json]) -> None:
        """An alias must name the result of the last submitted of its jobs that succeeded."""
        results = ((request["alias"], jobs.get(id, {}).get("result")) for id, request in self.jobs.items())
        for alias, result in {alias: result for alias, result in results if result}.items():
            found = aliased(client, alias)
            self.require(found == result, f"The alias {alias} names {found}, and not {result}")

    def _audit_values(self, client: Client, network: str, expected: np.ndarray, tolerance: float) -> None:
        try:
            values = client.download(network)
        except service.ServiceError as error:
            self.faults.append(str(error))
            return
        same = values.shape == expected.shape and np.allclose(values, expected, rtol=0, atol=tolerance)
        self.require(same, f"The network {network} has wrong values")


def aliased(client: Client, alias: str) -> str | None:
    try:
        return str(json.loads(client.request("GET", f"/v1/aliases/{alias}"))["network"])
    except service.ServiceError as error:
        if error.status != 404:
            raise
        return None


def _all(client: Client, path: str) -> dict[str, Json]:
    items: dict[str, Json] = {}
    page: Json = {"next": path + "?limit=1000"}
    while page["next"]:
        page = json.loads(client.request("GET", page["next"]))
        items.update((item["id"], item) for item in page["items"])
    return items


def _ending(job: Json) -> Json:
    return {member: job[member] for member in ENDING}


def _met_too_many_kills(job: Json) -> bool:
    """The one failure that kills may cause, and the caller is told of it."""
    return bool(job["error"] and job["error"]["code"] == "worker-lost" and job["attempts"] >= ALLOWED_WORKER_DEATHS)
