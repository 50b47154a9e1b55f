"""The method qr beside two central solvers in NumPy and SciPy, on dense Gaussian data."""

from functools import partial

# First, as it sets the environment in which NumPy loads.
from harness import RACE_HEADINGS, Peer, fresh, race, save, scratch, timed

import numpy as np
import scipy.linalg

LONG, SHORT, AGENTS = 4000, 400, 4


def lstsq(A, B, F):
    Y = np.linalg.lstsq(A, F, rcond=None)[0]
    return np.linalg.lstsq(B.T, Y.T, rcond=None)[0].T


def central_qr(A, B, F):
    """With A = Q₁R₁ and Bᵀ = Q₂R₂, X = R₁⁻¹·Q₁ᵀFQ₂·R₂⁻ᵀ. It finds no rank, and checks nothing."""
    (Q1, R1), (Q2, R2) = np.linalg.qr(A), np.linalg.qr(B.T)
    Y = scipy.linalg.solve_triangular(R1, Q1.T @ F @ Q2)
    return scipy.linalg.solve_triangular(R2, Y.T).T


def two_sided(structure):
    normal = np.random.default_rng(0).standard_normal
    A, B, F = normal((LONG, SHORT)), normal((SHORT, LONG)), normal((LONG, LONG))
    with scratch() as folder:
        arguments = save(folder, A=A, B=B, F=F)
        arguments += ["--method", "qr", "--structure", structure, "--agents", AGENTS]
        return race(
            f"`qr` in {structure}, m = q = {LONG}, r = p = {SHORT}, {AGENTS} agents",
            fresh(folder, arguments),
            Peer("`lstsq` on each side", lambda: timed(lambda: lstsq(A, B, F)), 3),
            Peer("Central QR of both sides", lambda: timed(lambda: central_qr(A, B, F)), 0.9),
        )


HEADINGS = RACE_HEADINGS
CASES = {"rcc": partial(two_sided, "RCC"), "rrr": partial(two_sided, "RRR")}
