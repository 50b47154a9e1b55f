"""The method lsqr, in a heap of 2 GB, beside SciPy's on large sparse problems."""

import subprocess
from collections import namedtuple
from functools import partial

# First, as it sets the environment in which NumPy loads.
from harness import RACE_HEADINGS, Peer, compiled, fresh, java, race, save, scratch, solve, timed

import numpy as np
import scipy.io
import scipy.sparse
import scipy.sparse.linalg

ROWS, COLUMNS, ENTRIES_A_ROW, AGENTS = 1_000_000, 100_000, 10, 8

Figures = namedtuple("Figures", "iterations residual norm")


def problem():
    """Returns a Gaussian F, and an A whose rows have Gaussian entries in distinct random columns."""
    random = np.random.default_rng(0)
    columns = random.integers(COLUMNS - ENTRIES_A_ROW + 1, size=(ROWS, ENTRIES_A_ROW))
    columns = (np.sort(columns) + np.arange(ENTRIES_A_ROW)).ravel().astype(np.int32)
    starts = np.arange(0, columns.size + 1, ENTRIES_A_ROW, dtype=np.int32)
    A = scipy.sparse.csr_array((random.standard_normal(columns.size), columns, starts), (ROWS, COLUMNS))
    return A, random.standard_normal((ROWS, 1))


def weighted():
    """Returns the same problem with lognormal weights on its rows, which make it ill-conditioned."""
    A, F = problem()
    weights = np.random.default_rng(1).lognormal(sigma=0.8, size=ROWS)
    A.data *= np.repeat(weights, ENTRIES_A_ROW)
    return A, F * weights[:, None]


def column_norms(A):
    return np.sqrt(np.bincount(A.indices, A.data**2, A.shape[1]))


def scipy_lsqr(A, F, iterations, tolerance=0):
    """Returns X and SciPy's figures. It solves on unit columns, as axb does, which saves iterations."""
    norms = column_norms(A)
    unit = scipy.sparse.linalg.LinearOperator(
        A.shape, lambda v: A @ (v / norms), lambda u: (A.T @ u) / norms, dtype=float
    )
    found = scipy.sparse.linalg.lsqr(unit, F[:, 0], atol=tolerance, btol=0, conlim=0, iter_lim=iterations)
    return (found[0] / norms)[:, None], Figures(iterations=found[2], residual=found[3], norm=found[5])


def fewest_iterations(A, F, X, most):
    """Returns the iterations after which SciPy estimates its gradient to be as small as that of axb's X."""
    gradient = np.linalg.norm(A.T @ (A @ X - F)[:, 0] / column_norms(A))
    _, last = scipy_lsqr(A, F, most)
    # SciPy's tolerance is relative to the residual, and to an estimate of A's norm that only a run tells.
    return scipy_lsqr(A, F, most, gradient / (last.norm * last.residual))[1].iterations


def products_alone(classes, folder, iterations):
    options = ["-Xmx2g", "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages"]
    command = java(classes, *options, "SparseProducts", folder / "A.mtx", AGENTS, iterations)
    return float(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout), None


def measure(what, make, aim):
    A, F = make()
    with scratch() as folder, compiled("SparseProducts") as classes:
        scipy.io.mmwrite(folder / "A.mtx", A)
        arguments = ["-A", "A.mtx", *save(folder, F=F), "--method", "lsqr", "--agents", AGENTS]
        summary, X = solve(folder, arguments, "-Xmx2g")
        needed = fewest_iterations(A, F, X, summary["ticks"])
        return race(
            f"`lsqr`, {what}, {AGENTS} agents, {summary['ticks']} iterations, 2 GB heap",
            fresh(folder, arguments, "-Xmx2g"),
            Peer(
                f"SciPy's `lsqr`, {needed} iterations",
                lambda: timed(lambda: scipy_lsqr(A, F, needed)[0]),
                aim,
            ),
            Peer("Bound: axb's products alone", partial(products_alone, classes, folder, summary["ticks"])),
        )


SHAPE = f"sparse {ROWS:,} × {COLUMNS:,}, {ENTRIES_A_ROW} entries a row"

HEADINGS = RACE_HEADINGS
CASES = {
    "million": partial(measure, SHAPE, problem, 1.2),
    "long": partial(measure, f"{SHAPE}, rows of lognormal sizes", weighted, 2),
}
