"""Calls the service, and waits while it is busy or restarting."""

from __future__ import annotations

import random
import time
from collections.abc import Mapping
from typing import IO, Any

import requests

from ._errors import TopolaError, Unavailable, error_for
from ._progress import Reporter

_RETRIED_STATUSES = (429, 502, 503, 504)
_LONGEST_PAUSE = 30.0
_CONNECT_SECONDS = 30.0
# The answer to an upload comes only once the whole file has been parsed.
_READ_SECONDS = 3600.0
_CHUNK_BYTES = 1 << 20


class Connection:
    def __init__(
        self, url: str, key: str | None, session: requests.Session, patience: float, reporter: Reporter
    ) -> None:
        self.reporter = reporter
        self._base = url.rstrip("/").removesuffix("/v1") + "/v1"
        self._key = key
        self._session = session
        self._patience = patience
        self._has_answered = False

    def call(
        self,
        verb: str,
        path: str,
        *,
        query: Mapping[str, Any] | None = None,
        headers: Mapping[str, str] | None = None,
        json: Any = None,
        upload: IO[bytes] | None = None,
        download: IO[bytes] | None = None,
        patience: float | None = None,
    ) -> Any:
        """Returns the answer's JSON, or writes the answer to `download`. The request must be safe to repeat."""
        deadline = time.monotonic() + (self._patience if patience is None else patience)
        backoff = 0.25
        while True:
            pause = backoff = min(2 * backoff, _LONGEST_PAUSE)
            if upload:
                upload.seek(0)
            try:
                with self._session.request(
                    verb,
                    self._base + path,
                    params={name: _query_value(value) for name, value in (query or {}).items()},
                    headers=headers,
                    json=json,
                    data=upload,
                    auth=self._authorize if self._key else None,
                    stream=True,
                    timeout=(_CONNECT_SECONDS, _READ_SECONDS),
                ) as answer:
                    self._has_answered = True
                    if answer.ok:
                        return _read(answer, download)
                    error = error_for(_problem(answer))
                    if answer.status_code not in _RETRIED_STATUSES:
                        raise error
                    if answer.headers.get("Retry-After", "").isdigit():
                        pause = float(answer.headers["Retry-After"])
            except (requests.ConnectionError, requests.Timeout, requests.exceptions.ChunkedEncodingError) as cause:
                error = Unavailable({"code": "unreachable", "detail": f"No answer from {self._base}: {cause}"})
                # An address that has never answered is more likely wrong than restarting.
                if not self._has_answered:
                    raise error from cause
            if time.monotonic() + pause > deadline:
                raise error
            self.reporter.show(f"waiting for the service ({error.code})")
            time.sleep(pause * random.uniform(1, 1.25))

    def _authorize(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        """As `auth` and not a plain header, which Requests would replace with a matching entry of .netrc."""
        request.headers["Authorization"] = f"Bearer {self._key}"
        return request


def _query_value(value: Any) -> Any:
    return str(value).lower() if isinstance(value, bool) else value


def _read(answer: requests.Response, download: IO[bytes] | None) -> Any:
    if download:
        download.seek(0)
        download.truncate()
        download.writelines(answer.iter_content(_CHUNK_BYTES))
        download.seek(0)
        return None
    try:
        return answer.json() if answer.content else None
    except ValueError:
        raise TopolaError(_foreign_answer(answer)) from None


def _problem(answer: requests.Response) -> dict[str, Any]:
    try:
        problem = answer.json()
    except ValueError:
        problem = None
    is_ours = isinstance(problem, dict) and {"code", "detail", "status"} <= problem.keys()
    return dict(problem) if is_ours else _foreign_answer(answer)


def _foreign_answer(answer: requests.Response) -> dict[str, Any]:
    """Describes an answer from a proxy, or from another program at that address."""
    detail = f"{answer.url} answered {answer.status_code}, and not as TopoLa does: {answer.text[:200]!r}"
    return {"code": "unexpected-answer", "status": answer.status_code, "detail": detail}
