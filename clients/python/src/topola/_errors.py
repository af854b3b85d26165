"""The service's problems as exceptions, and its warnings as Python warnings."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Iterable, Mapping
from typing import Any


class TopolaError(Exception):
    """A problem that the service reported. `problem` is the whole document, which may hold more, such as `line`."""

    def __init__(self, problem: Mapping[str, Any]) -> None:
        super().__init__(problem)
        self.problem = dict(problem)
        self.code: str = problem["code"]
        self.detail: str = problem["detail"]
        self.status: int | None = problem.get("status")

    def __str__(self) -> str:
        return f"{self.detail} [{self.code}]"


class InvalidRequest(TopolaError, ValueError):
    """A parameter is wrong, the file cannot be read, or the method cannot take this network."""


class NotAuthorized(TopolaError):
    """The key is missing or wrong."""


class NotFound(TopolaError):
    """The network, job or alias does not exist, or is someone else's."""


class TooLarge(TopolaError):
    """The input, the job or the answer is past a limit of the service."""


class Unavailable(TopolaError):
    """The service cannot be reached, or stayed busy for longer than the client's patience."""


class JobFailed(TopolaError):
    """The job was accepted, and then failed."""


class JobCancelled(TopolaError):
    """The job was cancelled."""


class TopolaWarning(UserWarning):
    """A guess or a repair that the service made, or a doubt about a result."""


_BY_STATUS: dict[int, type[TopolaError]] = {
    400: InvalidRequest,
    401: NotAuthorized,
    403: NotAuthorized,
    404: NotFound,
    413: TooLarge,
    422: InvalidRequest,
    429: Unavailable,
    502: Unavailable,
    503: Unavailable,
    504: Unavailable,
}


def error_for(problem: Mapping[str, Any]) -> TopolaError:
    return _BY_STATUS.get(problem["status"], TopolaError)(problem)


def warn(messages: Iterable[str]) -> None:
    """Issues each message as a warning on the line that called into this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in ("topola", "contextlib"):
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, TopolaWarning, stacklevel=level)
