"""Times whole runs of `axb solve` with and without --report and --trace.

    python3 benchmarks/report.py
"""

import tempfile
from pathlib import Path

import numpy as np

from harness import medians, save, solve, timed

# name, m = q, r = p, agents, ticks
CASES = [("small", 4, 2, 4, 400_000), ("medium", 256, 32, 8, 3_000)]


def main():
    print(f"{'case':8}{'plain s':>9}{'watched s':>11}{'cost':>8}{'page kB':>9}")
    for name, m, r, agents, ticks in CASES:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            normal = np.random.default_rng(0).standard_normal
            plain = save(folder, A=normal((m, r)), B=normal((r, m)), F=normal((m, m)))
            plain += ["--agents", agents, "--ticks", ticks]
            watched = plain + ["--report", "report.html", "--trace", "trace.csv"]
            (alone, (_, X)), (seen, (_, same)) = medians(
                lambda: timed(lambda: solve(folder, plain)),
                lambda: timed(lambda: solve(folder, watched)),
            )
            assert np.array_equal(X, same), "watching has changed X"
            size = (folder / "report.html").stat().st_size / 1000
            print(f"{name:8}{alone:9.2f}{seen:11.2f}{seen / alone - 1:8.1%}{size:9.0f}")


if __name__ == "__main__":
    main()
