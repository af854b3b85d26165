from __future__ import annotations

import os
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack
from functools import cached_property, partial
from typing import Any, TypeVar, overload
from urllib.parse import quote

import requests

from ._data.base import Data
from ._data.files import File
from ._data.kinds import recognise
from ._errors import TopolaError, warn
from ._http import Connection
from ._job import Job
from ._network import Network
from ._progress import Progress, Reporter
from ._steps import Declarations, Encoder, Pipeline, steps_of, without_underscores

_Key = TypeVar("_Key")

_JOB_MEMBERS = ("keep", "alias", "callback", "engine")
_READ_OPTIONS = (
    "name format directed bipartite header labels delimiter encoding source target weight variable transpose region"
    " obsp use_rep key_added"
).split()
_ID_OR_ALIAS = re.compile(r"@.+|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


class Client:
    """A client of one TopoLa service.

    Args:
        url: The service's address.
        key: An API key or an OIDC token, if the service needs one.
        progress: True draws a bar on standard error, and a function gets each `Progress`. By default there is a bar
            in a terminal or a notebook.
        patience: How many seconds each request waits for a service that is busy or restarting.
        session: For certificates, proxies and other settings of Requests.
    """

    def __init__(
        self,
        url: str = "http://localhost:8080",
        key: str | None = None,
        *,
        progress: bool | Callable[[Progress], None] | None = None,
        patience: float = 600,
        session: requests.Session | None = None,
    ) -> None:
        self._session = session or requests.Session()
        self._connection = Connection(url, key, self._session, patience, Reporter(progress))

    def run(self, data: Any, method: Pipeline = "nr", **parameters: Any) -> Any:
        """Runs a method, and returns the result as the kind of object that `data` is. Nothing stays on the service.

        A method that gives only a report returns that, as a dictionary. Ctrl-C cancels the job.

        Args:
            data: An array, a sparse matrix, a DataFrame, a NetworkX graph, an AnnData, a list of tuples, a file's
                path, a `Network`, or a network's id or "@alias".
            method: A method's name, or a list of steps such as `["affinity", ("nr", {"lambda_": 2})]`.
            parameters: The method's, with `lambda_` for `lambda`. One that names a network takes the same kinds
                as `data`. Read options such as `directed` go here too, and so do `alias`, `callback` and `engine`.
        """
        with self.submit(data, method, **parameters) as job:
            return job.result()

    def report(self, data: Any, method: Pipeline, **parameters: Any) -> dict[str, Any]:
        """As `run`, but returns the report even if the method also gives a matrix."""
        with self.submit(data, method, **parameters) as job:
            return job.report()

    @overload
    def run_all(  # type: ignore[misc]  # A mapping is an iterable too, and is meant to match first.
        self, batch: Mapping[_Key, Any], method: Pipeline = ..., **parameters: Any
    ) -> dict[_Key, Any]:
        ...

    @overload
    def run_all(self, batch: Iterable[Any], method: Pipeline = ..., **parameters: Any) -> list[Any]:
        ...

    def run_all(
        self,
        batch: Iterable[Any],
        method: Pipeline = "nr",
        *,
        parallel: int = 4,
        return_errors: bool = False,
        **parameters: Any,
    ) -> Any:
        """As `run`, for many networks. A dictionary gives a dictionary, and any other iterable a list in its order.

        Args:
            parallel: How many jobs are on the service at once.
            return_errors: Puts a network's `TopolaError` in the place of its result. Otherwise the first error
                cancels the other jobs, and is raised.
        """
        if parallel < 1:
            raise ValueError("parallel must be at least 1.")
        networks = list(batch.values() if isinstance(batch, Mapping) else batch)
        submit = partial(self.submit, method=method, **parameters)
        results = list(self._results(networks, submit, parallel, (TopolaError,) if return_errors else ()))
        return dict(zip(batch, results)) if isinstance(batch, Mapping) else results

    def submit(self, data: Any, method: Pipeline = "nr", **parameters: Any) -> Job:
        """As `run`, but returns the job at once. Use it in a `with` block, or delete it yourself."""
        steps = steps_of(parameters.pop("steps", method))
        if not steps:
            raise ValueError("Give at least one step.")
        declared = self._declarations.get(steps[0][0], {}) if len(steps) == 1 else {}
        members = {name: parameters.pop(name) for name in _JOB_MEMBERS if name in parameters}
        options = {name: parameters.pop(name) for name in _READ_OPTIONS if name in parameters and name not in declared}
        if parameters and len(steps) > 1:
            raise TypeError(f"With several steps, give {', '.join(parameters)} in a step: ('nr', {{'lambda_': 2}}).")
        steps[0][1].update(without_underscores(parameters))
        with ExitStack() as uploads:
            network = self._network(data, options, None, uploads)
            if network._data.needs_sparse_result and self._gives_dense_matrix(*steps[-1]):
                steps.append(("prune", {}))
            encoder = Encoder(
                self._declarations, network._data.names, lambda other: self._network(other, {}, network, uploads).id
            )
            request = {"network": network.id, "steps": encoder.steps(steps), **members}
            job = Job(self._connection, request, network, uploads)
        return job

    def upload(self, data: Any, **options: Any) -> Network:
        """Stores a network, to run several jobs on it. Use it in a `with` block, or delete it yourself."""
        with ExitStack() as uploads:
            network = self._upload(recognise(data, options), uploads)
            uploads.pop_all()
        return network

    def network(self, id: str) -> Network:
        """A network that the service holds, by its id or as "@alias"."""
        info = self._connection.call("GET", f"/networks/{quote(id, safe='@')}")
        data = File(id, {}, None)
        data.info = info
        return Network(self._connection, info, data)

    @cached_property
    def methods(self) -> dict[str, dict[str, Any]]:
        """The service's methods by name, each with its description and its parameters."""
        return {method["name"]: method for method in self._connection.call("GET", "/methods")}

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *_: object) -> None:
        self._session.close()

    @property
    def _declarations(self) -> Declarations:
        return {
            name: {parameter["name"]: parameter["type"] for parameter in method["parameters"]}
            for name, method in self.methods.items()
        }

    def _gives_dense_matrix(self, method: str, parameters: Mapping[str, Any]) -> bool:
        small = method in ("prune", "diffuse") or "top" in parameters or "pairs" in parameters
        return not small and self.methods.get(method, {}).get("gives") == "matrix"

    def _network(self, data: Any, options: dict[str, Any], job_input: Network | None, uploads: ExitStack) -> Network:
        if isinstance(data, str) and _ID_OR_ALIAS.fullmatch(data) and not os.path.isfile(data):
            data = self.network(data)
        if not isinstance(data, Network):
            return self._upload(recognise(data, options, job_input._data if job_input else None), uploads)
        if options:
            raise TypeError(f"The network is uploaded already, so {', '.join(options)} cannot apply.")
        return data

    def _upload(self, data: Data, uploads: ExitStack) -> Network:
        headers = {"Content-Type": "application/octet-stream"}
        try:
            self._connection.reporter.show("uploading")
            with data.file() as file:
                data.info = self._connection.call("POST", "/networks", query=data.options, headers=headers, upload=file)
            network = uploads.enter_context(Network(self._connection, data.info, data))
        finally:
            self._connection.reporter.clear()
        warn(data.info["warnings"])
        return network

    def _results(
        self,
        networks: list[Any],
        submit: Callable[[Any], Job],
        parallel: int,
        returned: tuple[type[TopolaError], ...],
    ) -> Iterator[Any]:
        """Keeps up to `parallel` jobs on the service, and collects them in order."""
        pending: deque[Job | TopolaError] = deque()

        def show(done: int, stage: str, fraction: float) -> None:
            self._connection.reporter.show(f"{done + 1} of {len(networks)}: {stage}", (done + fraction) / len(networks))

        try:
            for done in range(len(networks)):
                for data in networks[done + len(pending) : done + parallel]:
                    try:
                        pending.append(submit(data))
                    except returned as error:
                        pending.append(error)
                job = pending.popleft()
                if isinstance(job, TopolaError):
                    yield job
                    continue
                try:
                    with job:
                        yield job._wait(partial(show, done)).result()
                except returned as error:
                    yield error
        finally:
            for job in pending:
                if isinstance(job, Job):
                    job.delete()
