"""What a call from Python costs: the first, a warm one, and one that passes 100 MB."""

import os
import statistics
import subprocess
import sys

from harness import COST_HEADINGS, JAR, ROOT, medians, np, timed

import pandas as pd

SOURCE = str(ROOT / "python" / "src")
sys.path.insert(0, SOURCE)
os.environ.setdefault("AXB_CLASSPATH", str(JAR))

import axb

FIRST_CALL = "import axb; axb.solve([[1, 0], [0, 1], [1, 1]], None, [[1], [2], [3]], method='qr', agents=2)"
RANDOM = np.random.default_rng(1)
WARM_UP, CALLS = 20, 100


def against(seconds, aim):
    return f"{seconds * 1e3:.1f} ms (aim {aim * 1e3:.0f} ms{'' if seconds < aim else ', missed'})"


def first_call():
    command, variables = [sys.executable, "-c", FIRST_CALL], {**os.environ, "PYTHONPATH": SOURCE}
    [(seconds, _)] = medians(lambda: timed(lambda: subprocess.run(command, env=variables, check=True)))
    yield "A Python process that imports axb and makes one small call", f"{seconds:.2f} s"


def warm_calls():
    A, B, F = (RANDOM.standard_normal(shape) for shape in [(6, 3), (3, 6), (6, 6)])
    sites = [pd.DataFrame(RANDOM.standard_normal((30, 2)), columns=["x", "y"]) for _ in range(2)]
    model = axb.fit("y ~ x", sites)
    calls = {
        "`solve` with `qr`, 6×6 on 3 agents": lambda: axb.solve(A, B, F, method="qr", agents=3),
        "`fit` of one term, on 2 sites of 30 rows": lambda: axb.fit("y ~ x", sites),
        "`predict` for 30 rows": lambda: model.predict(sites[0]),
    }
    for what, call in calls.items():
        times = [timed(call)[0] for _ in range(WARM_UP + CALLS)]
        yield f"A warm {what}", against(statistics.median(times[WARM_UP:]), 0.02)


def passing():
    """The cost is all of a call that is not the run itself, whose time the summary gives."""
    A, F = RANDOM.standard_normal((125_000, 100)), RANDOM.standard_normal((125_000, 1))
    frame = pd.DataFrame(A, columns=[f"x{j}" for j in range(A.shape[1])])

    def beside_the_run(matrix):
        seconds, result = timed(lambda: axb.solve(matrix, None, F, method="qr", agents=2))
        return seconds - result.summary["seconds"], None

    for kind, matrix in {"an array": A, "a data frame": frame}.items():
        [(seconds, _)] = medians(lambda: beside_the_run(matrix))
        yield f"Passing a 125,000×100 matrix (100 MB) to `solve` as {kind}", against(seconds, 0.5)


def fitting():
    """A table streams into the fit, so the time to pass it cannot be told from the time to fit it."""
    names = [f"x{j}" for j in range(9)]
    table = pd.DataFrame(RANDOM.standard_normal((1_250_000, 10)), columns=["y", *names])
    [(seconds, _)] = medians(lambda: timed(lambda: axb.fit(f"y ~ {' + '.join(names)}", [table])))
    yield "A whole `fit` on a data frame of 1,250,000×10 (100 MB)", f"{seconds:.2f} s"


HEADINGS = COST_HEADINGS
CASES = {"first": first_call, "warm": warm_calls, "passing": passing, "fitting": fitting}
