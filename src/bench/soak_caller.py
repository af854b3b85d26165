"""One of the callers in a soak. It makes one call at a time, so it knows exactly what the service may hold."""

from __future__ import annotations

import http.client
import json
import random
import threading
from collections.abc import Callable, Sequence

import service
from service import Client, Json
from soak_ledger import Ledger, Sample, aliased

SIZES = (10, 40, 120, 250)
MULTIPART_SIZE = 1100  # 9.7 MB, which goes to S3 in two parts
MULTIPART_SHARE = 0.02
JOBS_AN_ALIAS = 3
TRY_LATER = (429, 503)
PAUSE_SECONDS = 0.05


class Caller:
    def __init__(self, name: str, ledger: Ledger, callback: str, seed: int) -> None:
        self._name = name
        self._ledger = ledger
        self._callback = callback
        self._random = random.Random(seed)
        self._networks: list[str] = []
        self._submissions = 0
        self._unanswered_job: Json | None = None
        self._alias_may_name: set[str | None] = {None}

    def stream(self, clients: Sequence[Client], stop: threading.Event) -> None:
        calls: list[Callable[[Client], None]] = [self._upload, self._submit, self._submit, self._move_alias]
        while not stop.is_set():
            call = self._random.choice(calls) if self._networks else self._upload
            try:
                call(self._random.choice(clients))
            except (OSError, http.client.HTTPException, service.ServiceError) as error:
                if isinstance(error, service.ServiceError) and error.status not in TRY_LATER:
                    self._ledger.faults.append(str(error))
                elif not isinstance(getattr(error, "reason", None), ConnectionRefusedError):
                    self._ledger.unanswered.append(str(error))
                stop.wait(PAUSE_SECONDS)

    def settle(self, client: Client) -> None:
        """Clears up what the last kill left open."""
        if self._unanswered_job:
            self._submit(client)
        self._check_alias(client)

    def _upload(self, client: Client) -> None:
        size = MULTIPART_SIZE if self._random.random() < MULTIPART_SHARE else self._random.choice(SIZES)
        sample = Sample(size, self._random.getrandbits(62))
        network = client.upload(sample.values(), name=sample.name())
        self._ledger.uploads[network] = sample
        if size != MULTIPART_SIZE:
            self._networks.append(network)

    def _submit(self, client: Client) -> None:
        """Repeats an unanswered submission under its key, as a careful client does."""
        job = self._unanswered_job = self._unanswered_job or {
            "network": self._random.choice(self._networks),
            "parameters": {"lambda": self._random.uniform(1, 100)},
            "alias": f"{self._name}-{self._submissions // JOBS_AN_ALIAS}",
            "callback": self._callback,
        }
        headers = {"Content_Type": "application/json", "Idempotency_Key": f"{self._name}-{self._submissions}"}
        answer = json.loads(client.request("POST", "/v1/jobs", json.dumps(job).encode(), **headers))
        self._ledger.jobs[answer["id"]] = job
        self._submissions += 1
        self._unanswered_job = None

    def _move_alias(self, client: Client) -> None:
        self._check_alias(client)
        network = self._random.choice(self._networks)
        self._alias_may_name.add(network)
        body = json.dumps({"network": network}).encode()
        client.request("PUT", f"/v1/aliases/{self._name}", body, Content_Type="application/json")
        self._alias_may_name = {network}
        self._ledger.moves.append(network)

    def _check_alias(self, client: Client) -> None:
        """It must name the network of the last acknowledged move, or of an unanswered one after it."""
        found = aliased(client, self._name)
        allowed = self._alias_may_name
        self._ledger.require(found in allowed, f"The alias {self._name} names {found}, and none of {allowed}")
