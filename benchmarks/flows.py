"""The flows beside batched NumPy: the same unscaled equations, step and ticks, from zero."""

from functools import partial

from harness import RACE_HEADINGS, Peer, fresh, np, race, save, scratch, timed

import numpy_flows
from actors import bare_ring

STAGES = 4
PAPER = (
    np.array([[2.0, 1], [4, 3], [1, 3], [2, 4]]),
    np.array([[1.0, 2], [3, 2], [2, 4], [2, 1]]),
    np.array([[0.0, 0], [2, 1], [3, 5], [1, 4]]),
)


def gaussian(m, r, p, q):
    """Returns A, B and F, with A and B of a size at which a step of 0.01 is stable."""
    normal = np.random.default_rng(0).standard_normal
    return normal((m, r)) / np.sqrt(max(m, r)), normal((p, q)) / np.sqrt(max(p, q)), normal((m, q))


def options(folder, data, structure, agents, ticks):
    files = save(folder, **dict(zip("ABF", data)))
    return files + ["--structure", structure, "--agents", agents, "--step", 0.01, "--ticks", ticks]


# What, data, structure, agents, ticks, and the speed-up that is the aim.
PROBLEMS = {
    "paper": ("the paper's example", lambda: PAPER, "RRR", 4, 200_000, 9),
    "rrr-256": ("m = q = 256, r = p = 32", lambda: gaussian(256, 32, 32, 256), "RRR", 8, 2_500, 3.5),
    "rrr-1024": ("m = q = 1024, r = p = 128", lambda: gaussian(1024, 128, 128, 1024), "RRR", 8, 128, 2.5),
    "rcc-1024": ("m = q = 1024, r = p = 128", lambda: gaussian(1024, 128, 128, 1024), "RCC", 8, 256, 2.5),
    "agents": ("m = p = 1000, r = q = 4", lambda: gaussian(1000, 4, 1000, 4), "RRR", 1000, 3_000, 0.6),
}


def products_alone(data, structure, agents, ticks):
    """Returns a bound: the flow's three matrix products at each stage, on operands that stay in cache."""
    (m, r), (p, q) = data[0].shape, data[1].shape
    if structure == "RRR":
        shapes = [(r, q, p // agents), (r, r, q), (r, p // agents, q)]
    else:
        shapes = [(m // agents, r, p), (r, m // agents, p), (m, p, p)]
    operands = [(np.ones((i, k)), np.ones((k, j)), np.ones((i, j))) for i, k, j in shapes]

    def multiply():
        for _ in range(STAGES * ticks * agents):
            for U, V, product in operands:
                np.matmul(U, V, out=product)

    return Peer("Bound: the BLAS calls alone", lambda: timed(multiply))


def bound(data, structure, agents, ticks):
    """Large agents are bound by their products, and small ones by their messages."""
    if data[2].size / agents > 1000:
        return products_alone(data, structure, agents, ticks)
    return bare_ring(agents, 2 * STAGES * ticks)  # RRR has two exchanges in a stage.


def measure(what, make, structure, agents, ticks, aim):
    data = make()
    peer = numpy_flows.rrr if structure == "RRR" else numpy_flows.rcc
    with scratch() as folder:
        return race(
            f"{structure}, {what}, {agents:,} agents, {ticks:,} ticks",
            fresh(folder, options(folder, data, structure, agents, ticks)),
            Peer("Batched NumPy", lambda: timed(lambda: peer(*data, agents, 0.01, ticks)), aim),
            bound(data, structure, agents, ticks),
        )


HEADINGS = RACE_HEADINGS
CASES = {name: partial(measure, *problem) for name, problem in PROBLEMS.items()}
