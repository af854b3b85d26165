"""A client of TopoLa, the REST service for network enhancement. Start with `Client`."""

from ._client import Client
from ._data.files import LabelledMatrix
from ._errors import (
    InvalidRequest,
    JobCancelled,
    JobFailed,
    NotAuthorized,
    NotFound,
    TooLarge,
    TopolaError,
    TopolaWarning,
    Unavailable,
)
from ._job import Job
from ._network import Edge, Network
from ._progress import Progress

__all__ = [
    "Client",
    "Edge",
    "InvalidRequest",
    "Job",
    "JobCancelled",
    "JobFailed",
    "LabelledMatrix",
    "Network",
    "NotAuthorized",
    "NotFound",
    "Progress",
    "TooLarge",
    "TopolaError",
    "TopolaWarning",
    "Unavailable",
]
