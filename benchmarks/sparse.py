"""The method lsqr, in a heap of 2 GB, beside SciPy's on a large sparse problem."""

# First, as it sets the environment in which NumPy loads.
from harness import RACE_HEADINGS, Peer, fresh, race, save, scratch, solve, timed

import numpy as np
import scipy.io
import scipy.sparse
import scipy.sparse.linalg

ROWS, COLUMNS, ENTRIES_A_ROW, AGENTS = 1_000_000, 100_000, 10, 8


def problem():
    """Returns a Gaussian F, and an A whose rows have Gaussian entries in distinct random columns."""
    random = np.random.default_rng(0)
    columns = random.integers(COLUMNS - ENTRIES_A_ROW + 1, size=(ROWS, ENTRIES_A_ROW))
    columns = (np.sort(columns) + np.arange(ENTRIES_A_ROW)).ravel().astype(np.int32)
    starts = np.arange(0, columns.size + 1, ENTRIES_A_ROW, dtype=np.int32)
    A = scipy.sparse.csr_array((random.standard_normal(columns.size), columns, starts), (ROWS, COLUMNS))
    return A, random.standard_normal((ROWS, 1))


def scipy_lsqr(A, F, iterations):
    """On unit columns SciPy has axb's iterates, so as many iterations reach the same error."""
    norms = np.sqrt(np.bincount(A.indices, A.data**2, A.shape[1]))
    unit = scipy.sparse.linalg.LinearOperator(
        A.shape, lambda v: A @ (v / norms), lambda u: (A.T @ u) / norms, dtype=float
    )
    found = scipy.sparse.linalg.lsqr(unit, F[:, 0], atol=0, btol=0, conlim=0, iter_lim=iterations)
    return (found[0] / norms)[:, None]


def million_rows():
    A, F = problem()
    with scratch() as folder:
        scipy.io.mmwrite(folder / "A.mtx", A)
        arguments = ["-A", "A.mtx", *save(folder, F=F), "--method", "lsqr", "--agents", AGENTS]
        iterations = solve(folder, arguments, "-Xmx2g")[0]["ticks"]
        return race(
            f"`lsqr`, sparse {ROWS:,} × {COLUMNS:,}, {ENTRIES_A_ROW} entries a row, {AGENTS} agents,"
            f" {iterations} iterations, 2 GB heap",
            fresh(folder, arguments, "-Xmx2g"),
            Peer("SciPy's `lsqr`", lambda: timed(lambda: scipy_lsqr(A, F, iterations)), 1.2),
        )


HEADINGS = RACE_HEADINGS
CASES = {"million": million_rows}
