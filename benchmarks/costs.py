"""What a flow costs beside its formulas: heap, the stopping test and a report."""

import subprocess
import tempfile
from pathlib import Path

from harness import COST_HEADINGS, compiled, java, medians, np, solve, timed

import flows


def heap(m=1024, r=128, agents=8):
    """RK4 keeps three matrices of each variable. Messages are among them, since none is copied."""
    variables = {"RRR": agents * 4 * r * m + r * r, "RCC": agents * 2 * (r * r + m * r) + m * r}
    for structure, numbers in variables.items():
        needed = 8 * (2 * m * r + m * m + 3 * numbers)
        with tempfile.TemporaryDirectory() as name:
            arguments = flows.options(Path(name), flows.gaussian(m, r, r, m), structure, agents, 20)
            factor = next(f for f in np.arange(1.2, 4, 0.1) if fits(Path(name), arguments, f * needed))
        what = f"Least heap for {structure}, m = q = {m}, r = p = {r}, over the {needed / 1e6:.0f} MB of its matrices"
        yield what, f"{factor:.1f}×"


def fits(folder, arguments, heap_bytes):
    try:
        return bool(solve(folder, arguments, f"-Xmx{int(heap_bytes) >> 20}m"))
    except subprocess.CalledProcessError as failure:
        if failure.returncode not in (2, 5):
            raise
        return False


def stopping():
    with compiled("StoppingTest") as classes:
        for m, r, agents in [(8, 2, 4), (256, 32, 8)]:
            command = java(classes, "StoppingTest", m, r, agents, 4096)
            share = float(subprocess.run(command, check=True, capture_output=True).stdout)
            yield f"The stopping test in 4,096 ticks, m = q = {m}, r = p = {r}, {agents} agents", f"{share:.1%}"


def watching():
    """Times whole processes, since the page is written after the last round."""
    for _, make, structure, agents, ticks, _ in (flows.PROBLEMS["paper"], flows.PROBLEMS["rrr-256"]):
        with tempfile.TemporaryDirectory() as name:
            plain = flows.options(Path(name), make(), structure, agents, ticks)
            watched = plain + ["--report", "report.html", "--trace", "trace.csv"]
            (alone, (_, X)), (seen, (_, same)) = medians(
                lambda: timed(lambda: solve(Path(name), plain)),
                lambda: timed(lambda: solve(Path(name), watched)),
            )
        assert np.array_equal(X, same), "watching has changed X"
        yield f"A report and a trace, in a process of {alone:.1f} s with {agents} agents", f"{seen / alone - 1:+.1%}"


HEADINGS = COST_HEADINGS
CASES = {case.__name__: case for case in (heap, stopping, watching)}
