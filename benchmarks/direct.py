"""The method qr beside two central solvers in NumPy and SciPy, on dense Gaussian data."""

import tempfile
from pathlib import Path

# First, as it sets the environment in which NumPy loads.
from harness import difference, medians, save, solve, timed

import numpy as np
import scipy.linalg

LONG, SHORT, AGENTS = 4000, 400, 4
STRUCTURES = ["RCC", "RRR"]


def lstsq(A, B, F):
    Y = np.linalg.lstsq(A, F, rcond=None)[0]
    return np.linalg.lstsq(B.T, Y.T, rcond=None)[0].T


def central_qr(A, B, F):
    """With A = Q₁R₁ and Bᵀ = Q₂R₂, X = R₁⁻¹·Q₁ᵀFQ₂·R₂⁻ᵀ. It finds no rank, and checks nothing."""
    (Q1, R1), (Q2, R2) = np.linalg.qr(A), np.linalg.qr(B.T)
    Y = scipy.linalg.solve_triangular(R1, Q1.T @ F @ Q2)
    return scipy.linalg.solve_triangular(R2, Y.T).T


# The peer, its name, and the least speed-up that is wanted.
PEERS = [(lstsq, "numpy.linalg.lstsq on each side", 2), (central_qr, "central QR of both sides", 1 / 1.5)]


def measure(structure):
    normal = np.random.default_rng(0).standard_normal
    A, B, F = normal((LONG, SHORT)), normal((SHORT, LONG)), normal((LONG, LONG))
    with tempfile.TemporaryDirectory() as name:
        arguments = save(Path(name), A=A, B=B, F=F)
        arguments += ["--method", "qr", "--structure", structure, "--agents", AGENTS]

        def ours():
            summary, X = solve(Path(name), arguments)
            return summary["seconds"], X

        theirs = [lambda peer=peer: timed(lambda: peer(A, B, F)) for peer, _, _ in PEERS]
        *peers, (axb_seconds, X) = medians(*theirs, ours)
    return [
        {
            "work": f"qr in {structure}, m = q = {LONG}, r = p = {SHORT}, {AGENTS} agents",
            "peer": peer,
            "peer_seconds": peer_seconds,
            "axb_seconds": axb_seconds,
            "difference": difference(X, expected),
            "wanted": wanted,
        }
        for (_, peer, wanted), (peer_seconds, expected) in zip(PEERS, peers)
    ]


def run():
    return [row for structure in STRUCTURES for row in measure(structure)]
