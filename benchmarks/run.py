#!/usr/bin/env python3
"""Runs the benchmarks, or those that are named, and prints their tables in Markdown.

Needs NumPy and SciPy, and pandas for `python`.
AXB_BENCH_REPEATS sets the number of runs behind each median, 5 by default.
"""

import importlib
import subprocess
import sys

from harness import ROOT

RACES = ["flows", "direct", "masks", "sparse", "cluster", "startup"]
COSTS = {"costs": "costs", "python": "python_calls"}
ALL = [*RACES, *COSTS, "loading"]
SAME_X = 1e-9


def race(name):
    """Prints the rows of one benchmark, and returns whether both sides got the same result."""
    agree = True
    for row in importlib.import_module(name).run():
        agree &= row.get("difference", 0) <= SAME_X
        ratio = row["peer_seconds"] / row["axb_seconds"]
        aim = f"{row['wanted']:.2g}" + ("" if ratio >= row["wanted"] else ", missed")
        gap = f"{row['difference']:.0e}" if "difference" in row else ""
        times = f"{row['peer_seconds']:.2f} | {row['axb_seconds']:.2f}"
        print(f"| {row['work']} | {row['peer']} | {times} | {ratio:.2f} | {aim} | {gap} |", flush=True)
    return agree


def main(names):
    if not set(names) <= set(ALL):
        sys.exit(f"choose from {', '.join(ALL)}")
    subprocess.run([ROOT / "axb", "--version"], check=True)
    races = [name for name in names if name in RACES]
    if races:
        print("\n| Work | Peer | Peer, s | axb, s | Speed-up | Aim | Difference |\n" + "|---" * 7 + "|")
    agree = [race(name) for name in races]
    for module in [COSTS[name] for name in names if name in COSTS]:
        print("\n| Cost | Measured |\n|---|---|")
        for what, figure in importlib.import_module(module).run():
            print(f"| {what} | {figure} |", flush=True)
    if "loading" in names:
        importlib.import_module("loading").run()
    if not all(agree):
        sys.exit("axb and a peer disagree")


if __name__ == "__main__":
    main(sys.argv[1:] or ALL)
