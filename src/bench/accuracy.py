#!/usr/bin/env python3
"""Rebuilds the tables of docs/accuracy.md through the HTTP API, and prints them as Markdown. Needs NumPy and SciPy."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

import complexes
import later_links
import manual
import paper_tables
import service
from study import Row, Study

TABLES = later_links.TABLES | complexes.TABLES | paper_tables.TABLES


def printed(title: str | None, rows: Iterator[Row]) -> list[Row]:
    """Prints each row as soon as it is known. A table with no chosen column is never computed."""
    table = [next(rows)]
    if len(table[0]) > 1:
        print(f"\n### {title}\n", manual.line(table[0]), manual.rule(table[0]), sep="\n", flush=True)
        for row in rows:
            print(manual.line(row), flush=True)
            table.append(row)
    return table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, nargs="+", help="the folders of public data sets")
    parser.add_argument("--table", nargs="+", choices=TABLES, metavar="TABLE", help="only these: %(choices)s")
    parser.add_argument("--network", nargs="+", default=[], metavar="NAME", help="only the figures of these networks")
    parser.add_argument("--column", default="", metavar="REGEX", help="only the columns whose heading matches")
    parser.add_argument("--write", action="store_true", help="also put the figures into docs/accuracy.md")
    parser.add_argument("--seed", type=int, default=0, help="of the splits and the clustering (default: 0)")
    service.add_arguments(parser)
    arguments = parser.parse_args()
    try:
        with service.connect(arguments) as client:
            study = Study(client, arguments.data, arguments.network, arguments.column, arguments.seed)
            for name in arguments.table or TABLES:
                table = TABLES[name]
                rows = printed(table.rows.__doc__, table.rows(study))
                if arguments.write and len(rows) > 1:
                    manual.write(name, rows, table.bold_best, partial=bool(arguments.network or arguments.column))
                client.close()
    except (service.ServiceError, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
