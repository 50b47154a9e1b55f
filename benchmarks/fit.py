"""Fits a regression to a 500 MB CSV file, with `axb fit` and with pandas and statsmodels.

Each side is a whole new process, from its start to its exit. The file is in the page cache.
"""
import json
import os
import statistics
import sys

import numpy as np

from harness import ROOT, Peer, measured, race, scratch

MEGABYTES = int(os.environ.get("AXB_BENCH_CSV_MB", "500"))
REGIONS = ("central", "coast", "east", "hills", "islands", "north", "south", "west")
NUMERALS = ["%d"] * 4 + ["%.2f"] * 6 + ["%.4f"] * 6 + ["%.8g"] * 4
PREDICTORS = [f"x{j + 1}" for j in range(len(NUMERALS))]
FORMULA = f"y ~ {' + '.join(PREDICTORS)} + region"
PEER = """
import json, sys, pandas, statsmodels.formula.api
fit = statsmodels.formula.api.ols(sys.argv[2], pandas.read_csv(sys.argv[1])).fit()
print(json.dumps({name: [fit.params[name], fit.bse[name]] for name in fit.params.index}))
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
