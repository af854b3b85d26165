#!/usr/bin/env python3
"""Runs the service and its peers in turn, and prints each figure beside its target. Needs NumPy and SciPy."""

from __future__ import annotations

import argparse
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import scipy

import completion
import load_cases
import service
import spark_cases
import speed_cases
import top_cases
from measure import Bench, Skipped

CASES = {
    case.__name__.replace("_", "-"): case
    for case in (
        speed_cases.dense,
        speed_cases.sparse,
        speed_cases.trwr,
        speed_cases.fastnr,
        speed_cases.trip,
        speed_cases.csv,
        speed_cases.arxiv,
        speed_cases.dense_memory,
        speed_cases.nodes,
        speed_cases.million,
        top_cases.top_slashdot,
        top_cases.top_million,
        top_cases.top_web,
        top_cases.top_long_column,
        top_cases.top_tall,
        spark_cases.spark,
        completion.complete,
        load_cases.batch,
        load_cases.busy,
        load_cases.estimates,
        load_cases.leaks,
    )
}
PINNED = "TOPOLA_BENCHMARK_KERNEL"


def pin_kernel() -> str:
    """Starts over with every OpenBLAS, ours and the peers', on all cores and the kernel that NumPy's would choose."""
    if PINNED in os.environ:
        return os.environ[PINNED]
    env = {name: value for name, value in os.environ.items() if not name.startswith(("OPENBLAS_", "OMP_NUM_"))}
    probe = [sys.executable, "-c", "import numpy"]
    said = subprocess.run(probe, env=env | {"OPENBLAS_VERBOSE": "2"}, capture_output=True, text=True)
    kernel = re.search(r"Core: (\w+)", said.stdout + said.stderr)
    env[PINNED] = kernel[1] if kernel else "unknown, as NumPy does not run on OpenBLAS"
    if kernel:
        env["OPENBLAS_CORETYPE"] = kernel[1]
    os.execve(sys.executable, [sys.executable, *sys.argv], env)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", help=f"default: all of {', '.join(CASES)}")
    parser.add_argument("--data", type=Path, action="append", default=[], help="a folder of public data; may repeat")
    parser.add_argument("--jar", type=Path, default=service.JAR, help="default: target/topola.jar")
    parser.add_argument("--rounds", type=int, default=5, help="timings behind each median (default: 5)")
    parser.add_argument("--cg-nodes", type=int, default=4, help="how many of the 16 nodes SciPy solves (default: 4)")
    parser.add_argument("--library-python", default=sys.executable, help="a Python with pandas and scikit-learn")
    parser.add_argument("--spark-nodes", type=int, default=1_000_000, help="the size of the case spark (default: 1M)")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.cases if name not in CASES]:
        parser.error(f"there is no case {unknown[0]}; choose from {', '.join(CASES)}")
    if min(arguments.rounds, arguments.cg_nodes) < 1:
        parser.error("--rounds and --cg-nodes must be at least 1")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    kernel = pin_kernel()
    with (
        tempfile.TemporaryDirectory(prefix="topola-") as scratch,
        service.launch(arguments.jar, ["--topola.linalg.backend=openblas"]) as client,
    ):
        bench = Bench(
            client,
            arguments.jar,
            arguments.data,
            arguments.rounds,
            arguments.cg_nodes,
            arguments.library_python,
            arguments.spark_nodes,
            Path(scratch),
        )
        print(f"{os.cpu_count()} cores, kernel {kernel}, NumPy {np.__version__}, SciPy {scipy.__version__}\n")
        print("| Case | Measured | Figure | Target | Met |\n|---|---|---|---|---|", flush=True)
        for name in arguments.cases or CASES:
            try:
                for line in CASES[name](bench):
                    print(line, flush=True)
            except Skipped as reason:
                print(f"Skipped the rest of {name}: {reason}.", file=sys.stderr)
            client.close()


if __name__ == "__main__":
    try:
        main()
    except service.ServiceError as error:
        sys.exit(str(error))
