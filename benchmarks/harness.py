"""What the benchmarks share: running axb, timing a peer, and comparing their results."""

import contextlib
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

# Either would hold OpenBLAS to older kernels. They go before NumPy loads, and so for axb too.
for variable in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
    os.environ.pop(variable, None)

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
JAR = ROOT / "target" / "launcher" / "axb.jar"
REPEATS = int(os.environ.get("AXB_BENCH_REPEATS", "5"))
SAME_RESULT = 1e-9

RACE_HEADINGS = ("Work", "Peer", "Peer, s", "axb, s", "Speed-up", "Aim", "Difference")
COST_HEADINGS = ("Cost", "Measured")


@contextlib.contextmanager
def scratch():
    with tempfile.TemporaryDirectory() as name:
        yield Path(name)


def save(folder, **matrices):
    """Writes matrices as NAME.npy, and returns the options that name them."""
    options = []
    for name, matrix in matrices.items():
        np.save(folder / f"{name}.npy", matrix)
        options += [f"-{name}", f"{name}.npy"]
    return options


def solve(folder, options, java_options=""):
    """Runs `axb solve` in a fresh JVM, and returns its summary and X."""
    command = [ROOT / "axb", "solve", "-q", "--summary", "summary.json", "-o", "X.npy"]
    environment = dict(os.environ)
    environment["AXB_JAVA_OPTS"] = f"{environment.get('AXB_JAVA_OPTS', '')} {java_options}"
    subprocess.run([str(part) for part in command + options], cwd=folder, env=environment, check=True)
    return json.loads((folder / "summary.json").read_text()), np.load(folder / "X.npy")


def fresh(folder, options, java_options=""):
    """Returns a run for `race` that gives the `seconds` and the X of `solve`."""

    def run():
        summary, X = solve(folder, options, java_options)
        return summary["seconds"], X

    return run


def jdk(tool):
    home = os.environ.get("JAVA_HOME")
    return str(Path(home, "bin", tool)) if home else tool


@contextlib.contextmanager
def compiled(*names):
    """Gives a folder with these classes from benchmarks/java, compiled against axb."""
    sources = [ROOT / "benchmarks" / "java" / f"{name}.java" for name in names]
    with tempfile.TemporaryDirectory() as classes:
        subprocess.run(
            [jdk("javac"), "-proc:none", "-encoding", "UTF-8", "-cp", JAR, "-d", classes, *sources],
            check=True,
        )
        yield classes


def java(classes, *arguments):
    """Returns the command that runs one of those classes."""
    return [jdk("java"), "-XX:+UseParallelGC", "-cp", f"{JAR}{os.pathsep}{classes}", *map(str, arguments)]


def timed(work):
    """Returns the seconds that a call takes, and its result."""
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def medians(*runs):
    """Calls each run in turn, REPEATS times over, so that all meet the same noise.

    A run returns seconds and a result. This returns, for each, the median and its last result.
    """
    rounds = [[run() for run in runs] for _ in range(REPEATS)]
    return [(statistics.median(seconds for seconds, _ in each), each[-1][1]) for each in zip(*rounds)]


def difference(actual, expected):
    return float(np.linalg.norm(actual - expected) / np.linalg.norm(expected))


@dataclass(frozen=True)
class Peer:
    """What axb is timed beside. A bound, which only shows what is possible, has no aim and no result."""

    name: str
    run: Callable
    aim: float | None = None
    tolerance: float = SAME_RESULT


def kernels_alone(classes, *arguments):
    """Returns the bound that `DirectKernels` measures, once its JVM is warm."""
    command = java(
        classes,
        "-XX:+UseTransparentHugePages",
        "-XX:+IgnoreUnrecognizedVMOptions",
        "DirectKernels",
        *arguments,
    )
    return Peer(
        "Bound: the BLAS and LAPACK calls alone", lambda: (float(subprocess.check_output(command)), None)
    )


def race(work, ours, *peers):
    """Times axb and its peers in turns, and returns a row for each peer. Exits if their results differ."""
    (axb_seconds, result), *theirs = medians(ours, *(peer.run for peer in peers))
    rows = []
    for peer, (seconds, expected) in zip(peers, theirs):
        gap = None if expected is None else difference(result, expected)
        if gap is not None and not gap <= peer.tolerance:
            sys.exit(f"{work}: axb and {peer.name} differ by {gap:.1e}")
        ratio = seconds / axb_seconds
        aim = "" if peer.aim is None else f"{peer.aim:.2g}" + ("" if ratio >= peer.aim else ", missed")
        figures = [f"{figure:.2f}" for figure in (seconds, axb_seconds, ratio)]
        rows.append([work, peer.name, *figures, aim, "" if gap is None else f"{gap:.0e}"])
    return rows
