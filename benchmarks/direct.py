"""The method qr beside central solvers in NumPy and SciPy, on dense Gaussian data."""

import os
import sys
from functools import partial

# First, as it sets the environment in which NumPy loads.
from harness import JAR, RACE_HEADINGS, ROOT, Peer, compiled, fresh, kernels_alone, race, save, scratch, timed

import numpy as np
import scipy.linalg

sys.path.insert(0, str(ROOT / "python" / "src"))
os.environ.setdefault("AXB_CLASSPATH", str(JAR))

import axb

LONG, SHORT, SQUARE, AGENTS = 4000, 400, 500, 4
WARM_UP = 4


def lstsq(A, B, F):
    Y = np.linalg.lstsq(A, F, rcond=None)[0]
    return np.linalg.lstsq(B.T, Y.T, rcond=None)[0].T


def central_qr(A, B, F):
    """With A = Q₁R₁ and Bᵀ = Q₂R₂, X = R₁⁻¹·Q₁ᵀFQ₂·R₂⁻ᵀ. It finds no rank, and checks nothing."""
    (Q1, R1), (Q2, R2) = np.linalg.qr(A), np.linalg.qr(B.T)
    Y = scipy.linalg.solve_triangular(R1, Q1.T @ F @ Q2)
    return scipy.linalg.solve_triangular(R2, Y.T).T


def warm(folder, matrices, options):
    """Returns a run for `race` in the JVM that the Python package keeps, after a few like it."""
    files = {name: folder / f"{name}.npy" for name in matrices}

    def run():
        result = axb.solve(**files, **options)
        return result.summary["seconds"], result.X

    for _ in range(WARM_UP):
        run()
    return run


def fresh_and_warm(work, matrices, options, fresh_peers, warm_peers):
    with scratch() as folder:
        arguments = save(folder, **matrices)
        for name, value in options.items():
            arguments += [f"--{name}", value]
        yield from race(f"{work}, fresh JVM", fresh(folder, arguments), *fresh_peers)
        yield from race(f"{work}, warm JVM", warm(folder, matrices, options), *warm_peers)


def two_sided(structure):
    normal = np.random.default_rng(0).standard_normal
    A, B, F = normal((LONG, SHORT)), normal((SHORT, LONG)), normal((LONG, LONG))
    each_side = Peer("`lstsq` on each side", lambda: timed(lambda: lstsq(A, B, F)), 3)
    central = partial(Peer, "Central QR of both sides", lambda: timed(lambda: central_qr(A, B, F)))
    with compiled("DirectKernels") as classes:
        bound = kernels_alone(classes, "qr", LONG, SHORT, AGENTS)
        yield from fresh_and_warm(
            f"`qr` in {structure}, m = q = {LONG}, r = p = {SHORT}, {AGENTS} agents",
            {"A": A, "B": B, "F": F},
            {"method": "qr", "structure": structure, "agents": AGENTS},
            [each_side, central(0.9), bound],
            [each_side, central(1.2), bound],
        )


def sylvester():
    normal = np.random.default_rng(0).standard_normal
    A, B, F = (normal((SQUARE, SQUARE)) for _ in range(3))
    peer = partial(timed, lambda: scipy.linalg.solve_sylvester(A, B, F))
    options = {"method": "qr", "equation": "sylvester", "agents": AGENTS}
    work = f"Sylvester, {SQUARE} × {SQUARE}, {AGENTS} agents"
    with compiled("DirectKernels") as classes:
        peers = [Peer("SciPy's `solve_sylvester`", peer, 0.8), kernels_alone(classes, "sylvester", SQUARE)]
        yield from fresh_and_warm(work, {"A": A, "B": B, "F": F}, options, peers, peers)


HEADINGS = RACE_HEADINGS
CASES = {"rcc": partial(two_sided, "RCC"), "rrr": partial(two_sided, "RRR"), "sylvester": sylvester}
