#!/usr/bin/env python3
"""Runs the benchmarks, and prints their tables in Markdown.

An argument names a group, such as `flows`, or one of its cases, such as `flows.paper`. Without arguments, all run.
AXB_BENCH_REPEATS sets the number of runs behind each median, 5 by default.
"""

import importlib
import subprocess
import sys

from harness import ROOT

# Each module has CASES, a dict of functions that return rows, and HEADINGS, the columns of those rows.
GROUPS = {
    "flows": "flows",
    "direct": "direct",
    "tall": "tall",
    "masks": "masks",
    "sparse": "sparse",
    "volcano": "volcano",
    "cluster": "cluster",
    "actors": "actors",
    "scale": "scale",
    "startup": "startup",
    "costs": "costs",
    "python": "python_calls",
    "loading": "loading",
    "fit": "fit",
}


def chosen(name):
    """Returns the headings and the cases that an argument names."""
    group, _, case = name.partition(".")
    if group not in GROUPS:
        sys.exit(f"{group} is no group; choose from {', '.join(GROUPS)}")
    module = importlib.import_module(GROUPS[group])
    if case and case not in module.CASES:
        sys.exit(f"{group} has no case {case}; choose from {', '.join(module.CASES)}")
    return module.HEADINGS, [module.CASES[case]] if case else list(module.CASES.values())


def show(cells):
    print(f"| {' | '.join(cells)} |", flush=True)


def main(names):
    tables = [chosen(name) for name in names]
    subprocess.run([ROOT / "axb", "--version"], check=True)
    shown = None
    for headings, cases in tables:
        if headings != shown:
            print()
            show(headings)
            print("|---" * len(headings) + "|")
            shown = headings
        for case in cases:
            for row in case():
                show(row)


if __name__ == "__main__":
    main(sys.argv[1:] or GROUPS)
