"""Fits a regression to a 500 MB CSV file, with `axb fit` and with pandas and statsmodels.

Each side is a whole new process, from its start to its exit. The file is in the page cache.
"""
import csv
import json
import os
import statistics
import sys

import numpy as np

from harness import RACE_HEADINGS, ROOT, Peer, race, scratch
from loading import whole_process

MEGABYTES = int(os.environ.get("AXB_BENCH_CSV_MB", "500"))
REGIONS = ("central", "coast", "east", "hills", "islands", "north", "south", "west")
NUMERALS = ["%d"] * 4 + ["%.2f"] * 6 + ["%.4f"] * 6 + ["%.8g"] * 4
PREDICTORS = [f"x{j + 1}" for j in range(len(NUMERALS))]
FORMULA = f"y ~ {' + '.join(PREDICTORS)} + region"
PEER = """
import json, sys, pandas, statsmodels.formula.api
fit = statsmodels.formula.api.ols(sys.argv[2], pandas.read_csv(sys.argv[1])).fit()
print(json.dumps(sorted(zip(fit.params, fit.bse))))
"""


def write_table(file):
    """Writes counts, prices, measurements and a region. A block of 50,000 rows is repeated."""
    random = np.random.default_rng(0)
    rows = 50_000
    X = 10 ** random.uniform(0.5, 3, len(NUMERALS)) * (1 + random.standard_normal((rows, len(NUMERALS))))
    regions = random.integers(len(REGIONS), size=rows)
    y = X @ random.standard_normal(len(NUMERALS)) + 20 * regions + 100 * random.standard_normal(rows)
    line = ",".join(["%.3f", *NUMERALS, "%s"]) + "\n"
    block = "".join(line % (y[i], *X[i], REGIONS[regions[i]]) for i in range(rows)).encode()
    with open(file, "wb") as out:
        out.write(",".join(["y", *PREDICTORS, "region\n"]).encode())
        for _ in range(round(MEGABYTES * 1e6 / len(block))):
            out.write(block)


def large_table():
    ours, theirs = [], []
    with scratch() as folder:
        data, table = folder / "data.csv", folder / "table.csv"
        write_table(data)

        def axb():
            run = whole_process([ROOT / "axb", "fit", "-q", FORMULA, data, "--table", table])
            ours.append(run.peak)
            rows = list(csv.reader(line for line in table.read_text().splitlines() if line[0] != "#"))
            return run.seconds, np.array(sorted((float(row[1]), float(row[2])) for row in rows[1:]))

        def peer():
            run = whole_process([sys.executable, "-c", PEER, data, FORMULA])
            theirs.append(run.peak)
            return run.seconds, np.array(json.loads(run.output))

        work = f"`fit` on a {MEGABYTES} MB CSV, whole process"
        [row] = race(work, axb, Peer("`pandas.read_csv` and statsmodels", peer, aim=3))
    peak, peers_peak = statistics.median(ours), statistics.median(theirs)
    ratio = peers_peak / peak
    aim = "10" if ratio >= 10 else "10, missed"
    memory = [f"{peers_peak:.0f} MB", f"{peak:.0f} MB", f"{ratio:.1f}", aim, ""]
    return [row, ["Its peak resident memory", "The same", *memory]]


HEADINGS = RACE_HEADINGS
CASES = {"csv": large_table}
