"""Tall regressions on dense Gaussian data. The case `ridge` needs scikit-learn."""

# First, as it sets the environment in which NumPy loads.
from harness import RACE_HEADINGS, Peer, compiled, fresh, kernels_alone, race, save, scratch, solve, timed

import numpy as np

AGENTS = 4


def regression(rows, columns, signal):
    normal = np.random.default_rng(0).standard_normal
    A = normal((rows, columns))
    return A, A @ (signal * normal((columns, 1))) + normal((rows, 1))


def qr():
    A, F = regression(2_000_000, 50, signal=1)
    with scratch() as folder, compiled("DirectKernels") as classes:
        arguments = save(folder, A=A, F=F) + ["--method", "qr", "--agents", AGENTS]
        return race(
            f"`qr`, 2,000,000 × 50, {AGENTS} agents",
            fresh(folder, arguments),
            Peer("`numpy.linalg.lstsq`", lambda: timed(lambda: np.linalg.lstsq(A, F, rcond=None)[0]), 4),
            # The agents factor [1 A F].
            kernels_alone(classes, "tall", len(A), 1 + A.shape[1] + F.shape[1], AGENTS),
        )


def ridge():
    """RidgeCV scores a list of ridges by leaving one row out, where axb searches all by GCV.

    The two scores are close but not equal. So the list has axb's ridge and its tenth and tenfold,
    as many as RidgeCV's default, and the results agree only if RidgeCV picks that ridge too.
    """
    from sklearn.linear_model import RidgeCV

    A, F = regression(200_000, 200, signal=0.003)
    with scratch() as folder:
        arguments = save(folder, A=A, F=F) + ["--ridge", "gcv", "--agents", AGENTS]
        chosen = solve(folder, arguments)[0]["ridge"]
        peer = RidgeCV(alphas=[chosen / 10, chosen, chosen * 10], fit_intercept=False)
        return race(
            f"Ridge with GCV, 200,000 × 200, {AGENTS} agents",
            fresh(folder, arguments),
            Peer("scikit-learn's `RidgeCV`", lambda: timed(lambda: peer.fit(A, F).coef_.reshape(-1, 1)), 3),
        )


HEADINGS = RACE_HEADINGS
CASES = {"qr": qr, "ridge": ridge}
