"""What the accuracy tables share: the data, the service, and the way that a figure is written."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from service import Client, Json

T = TypeVar("T")
Row = Sequence[str]


@dataclass(frozen=True, eq=False)
class Study:
    """The service, the data folders, and what the command line chose."""

    client: Client
    data: list[Path]
    networks: list[str]
    column_pattern: str
    seed: int

    def file(self, name: str) -> Path:
        for folder in self.data:
            if (folder / name).exists():
                return folder / name
        raise FileNotFoundError(f"{name} is missing. docs/accuracy.md says where each file comes from.")

    def report(self, network: str, *steps: Json) -> Json:
        return dict(self.client.run({"network": network, "steps": steps})["report"])

    def result(self, network: str, *steps: Json) -> str:
        """The network after the steps, of which there may be none."""
        return str(self.client.run({"network": network, "steps": steps})["result"]) if steps else network

    def chosen(self, names: list[str]) -> list[str]:
        return [name for name in names if name in self.networks or not self.networks]

    def columns(self, by_heading: dict[str, T]) -> dict[str, T]:
        return {heading: each for heading, each in by_heading.items() if re.search(self.column_pattern, heading)}


@dataclass(frozen=True)
class Table:
    """`rows` yields the headings first. Its docstring is the title."""

    rows: Callable[[Study], Iterator[Row]]
    bold_best: bool = False


def step(method: str, **parameters: object) -> Json:
    """`lambda` is Python's own word, so it is spelt `lambda_` here."""
    return {"method": method, "parameters": {name.rstrip("_"): value for name, value in parameters.items()}}


def figure(*values: float) -> str:
    return " / ".join(f"{value:.3f}" for value in values)
