"""Writes a table into the manual, between the comments `<!-- table NAME -->` and `<!-- end -->`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

from study import Row

PAGE = Path(__file__).resolve().parents[2] / "docs" / "accuracy.md"


def line(row: Row) -> str:
    return "| " + " | ".join(row) + " |"


def rule(headings: Row) -> str:
    return "|---" * len(headings) + "|"


def write(name: str, rows: Sequence[Row], bold_best: bool, partial: bool) -> None:
    """A partial table replaces only its own cells."""
    page = PAGE.read_text(encoding="utf-8")
    place = re.search(rf"<!-- table {name} -->\n(.*?)<!-- end -->", page, re.DOTALL)
    if not place:
        raise OSError(f"{PAGE} has no place for the table {name}.")
    headings, *body = _merged(_parse(place[1]), rows) if partial and place[1].strip() else rows
    lines = [line(headings), rule(headings), *(line(_bold(row) if bold_best else row) for row in body)]
    PAGE.write_text(page[: place.start(1)] + "\n" + "\n".join(lines) + "\n\n" + page[place.end(1) :], encoding="utf-8")


def _parse(text: str) -> list[Row]:
    headings, _, *body = ([cell.strip() for cell in each.split("|")[1:-1]] for each in text.strip().splitlines())
    return [headings, *([row[0], *(cell.strip("*") for cell in row[1:])] for row in body)]


def _merged(*tables: Sequence[Row]) -> list[Row]:
    """Cells are matched by their row's first cell and their heading. The later table wins."""
    cells: dict[str, dict[str, str]] = {}
    for headings, *body in tables:
        for row in body:
            cells.setdefault(row[0], {}).update(zip(headings, row))
    columns = list(dict.fromkeys(heading for table in tables for heading in table[0]))
    return [columns, *([row.get(heading, "") for heading in columns] for row in cells.values())]


def _bold(row: Row) -> Row:
    best = max((cell for cell in row if re.fullmatch(r"\d\.\d+", cell)), default=None)
    return [f"**{cell}**" if cell == best else cell for cell in row]
