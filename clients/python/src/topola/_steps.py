"""Turns methods and their Python arguments into a job's JSON, by the types that the service declares."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Union

from ._names import Names

Step = Union[str, "tuple[str, Mapping[str, Any]]", Mapping[str, Any]]
# A method's name, a list of steps, or a candidate from the report of link-evaluation.
Pipeline = Union[Step, Sequence[Step]]
# The type of each parameter of each method.
Declarations = Mapping[str, Mapping[str, str]]


def steps_of(pipeline: Any) -> list[tuple[str, dict[str, Any]]]:
    """Each step as its method and its parameters."""
    if isinstance(pipeline, str):
        return [(pipeline.strip().lower(), {})]
    if isinstance(pipeline, Mapping):
        if pipeline.get("steps"):
            return steps_of(pipeline["steps"])
        pipeline = (pipeline.get("method", "nr"), pipeline.get("parameters") or {})
    if isinstance(pipeline, tuple) and len(pipeline) == 2 and isinstance(pipeline[1], Mapping):
        return [(pipeline[0].strip().lower(), without_underscores(pipeline[1]))]
    return [step for part in pipeline for step in steps_of(part)]


def without_underscores(parameters: Mapping[str, Any]) -> dict[str, Any]:
    """Spells lambda_ as lambda, and per_node as perNode. None counts as absent."""
    return {_camel_case(name): value for name, value in parameters.items() if value is not None}


@dataclass(frozen=True)
class Encoder:
    declarations: Declarations
    names: Names
    # Gives the id of a network, which it uploads if need be.
    network_id: Callable[[Any], str]

    def steps(self, pipeline: Any) -> list[dict[str, Any]]:
        return [
            {"method": method, "parameters": {name: self._value(method, name, given[name]) for name in given}}
            for method, given in steps_of(pipeline)
        ]

    def _value(self, method: str, name: str, value: Any) -> Any:
        kind = self.declarations.get(method, {}).get(name)
        if kind == "network":
            return self.network_id(value)
        if kind == "node":
            return self.names.name(value)
        if kind in ("classes", "seeds") and hasattr(value, "items"):
            return {self.names.name(node): _plain(item) for node, item in value.items()}
        if kind in ("nodes", "seeds"):
            many = isinstance(value, Iterable) and not isinstance(value, str)
            return [self.names.name(node) for node in (value if many else [value])]
        if kind == "candidates" and isinstance(value, list):
            return [_one_or_more(self.steps(candidate)) for candidate in value]
        if kind == "steps":
            return self.steps(value)
        return _plain(value)


def _one_or_more(steps: list[dict[str, Any]]) -> dict[str, Any]:
    return steps[0] if len(steps) == 1 else {"steps": steps}


def _camel_case(name: str) -> str:
    first, *others = name.split("_")
    return first + "".join(word.capitalize() for word in others)


def _plain(value: Any) -> Any:
    """Replaces NumPy's and pandas' values with those that JSON takes."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [_plain(item) for item in value]
    return value
