"""The time that admm and the flow take to fit splines to the heights of a volcano, with an error of 1e-8 in X.

The data is not part of this repository. AXB_TEST_DATA names the folder that has problems/volcano.
"""

import os
import subprocess
import sys
from pathlib import Path

# First, as it sets the environment in which NumPy loads.
from harness import RACE_HEADINGS, Peer, compiled, difference, fresh, java, race, scratch, solve

import numpy as np

AGENTS, ERROR = 4, 1e-8
WORK = f"`admm` on `volcano` in RRR, {AGENTS} agents, to an error of 1e-8"


def options(data, method, tolerance=None):
    """Returns the options of a run to a tolerance or, without one, of a single tick."""
    files = [part for name in "ABF" for part in (f"-{name}", data / f"{name}.csv")]
    stop = ["--ticks", 1] if tolerance is None else ["--tol", tolerance]
    return [*files, "--structure", "RRR", "--agents", AGENTS, "--method", method, *stop]


def loosest_tolerance(folder, data, method):
    """Returns the loosest of a few tolerances at which a method's X is within ERROR of the known one."""
    known = np.loadtxt(data / "X.csv", delimiter=",")
    for tolerance in (1e-10, 5e-11, 2e-11, 1e-11):
        if difference(solve(folder, options(data, method, tolerance))[1], known) <= ERROR:
            return tolerance
    sys.exit(f"{method} does not reach an error of {ERROR} on volcano")


def warm(classes, folder, data, method, tolerance):
    """Returns a run for `race` that gives the median `seconds` in a warm JVM, and X."""

    def run():
        command = java(classes, "WarmSolves", data, AGENTS, method, tolerance, folder / "warm.npy")
        seconds = float(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
        return seconds, np.load(folder / "warm.npy")

    return run


def admm():
    if not os.environ.get("AXB_TEST_DATA"):
        print("volcano is skipped, because AXB_TEST_DATA is not set.", file=sys.stderr)
        return []
    data = Path(os.environ["AXB_TEST_DATA"], "problems", "volcano").resolve()
    if not data.is_dir():
        sys.exit(f"AXB_TEST_DATA is set, but there is no folder {data}")
    with scratch() as folder, compiled("WarmSolves") as classes:
        ours, flow = [(data, method, loosest_tolerance(folder, data, method)) for method in ("admm", "flow")]
        start = fresh(folder, options(data, "admm"))
        return race(
            f"{WORK}, in a warm JVM",
            warm(classes, folder, *ours),
            Peer("axb's flow", warm(classes, folder, *flow), 10, 2 * ERROR),
        ) + race(
            f"{WORK}, in a fresh JVM",
            fresh(folder, options(*ours)),
            Peer("axb's flow", fresh(folder, options(*flow)), 10, 2 * ERROR),
            Peer("Bound: the set-up and one tick of `admm`", lambda: (start()[0], None)),
        )


HEADINGS = RACE_HEADINGS
CASES = {"admm": admm}
