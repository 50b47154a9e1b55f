"""The method qr with --masked beside itself without, for 100 columns at ten sites."""

from functools import partial

from harness import RACE_HEADINGS, Peer, fresh, np, race, save, scratch

COLUMNS, SITES = 100, 10


def measure(rows):
    normal = np.random.default_rng(0).standard_normal
    with scratch() as folder:
        plain = save(folder, A=normal((rows, COLUMNS)), F=normal((rows, 1)))
        plain += ["--method", "qr", "--agents", SITES]
        return race(
            f"`qr --masked`, {rows:,} × {COLUMNS}, {SITES} agents",
            fresh(folder, plain + ["--masked"]),
            Peer("`qr` without masks", fresh(folder, plain), 1 / 3),
        )


HEADINGS = RACE_HEADINGS
CASES = {"short": partial(measure, 2_000), "long": partial(measure, 100_000)}
