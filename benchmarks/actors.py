"""What messages alone cost, and axb's executor for small agents beside Akka's own."""

import subprocess
from functools import partial

from harness import RACE_HEADINGS, Peer, compiled, fresh, java, race, scratch

QUIET = ("-Dakka.use-slf4j=off", "-Dakka.loglevel=OFF", "-Dakka.stdout-loglevel=OFF")

# Each gets one thread for each core, as axb's own executor does.
AKKA_EXECUTORS = {"fork-join-executor": "Akka's fork-join", "affinity-pool-executor": "Akka's affinity pool"}


def bare_ring(agents, rounds):
    """Returns a bound for `race`: actors in a fresh JVM that make a ring's exchanges and compute nothing."""

    def run():
        with compiled("BareRing") as classes:
            command = java(classes, "-XX:MaxNewSize=64m", *QUIET, "BareRing", agents, rounds)
            seconds, messages = subprocess.run(command, check=True, capture_output=True).stdout.split()
        assert int(messages) == 2 * agents * rounds, "the bare actors have lost messages"
        return float(seconds), None

    return Peer("Bound: bare actors that pass as many messages", run)


def on_executor(name):
    settings = {"executor": name, f"{name}.parallelism-min": 1, f"{name}.parallelism-factor": 1}
    return " ".join(f"-Daxb.small-dispatcher.{key}={value}" for key, value in settings.items())


def executors(problem, ticks):
    """The peers are axb itself with another executor, so they must give the same bits."""
    import flows  # It imports this module for the bound.

    what, make, structure, agents, *_ = flows.PROBLEMS[problem]
    with scratch() as folder:
        options = flows.options(folder, make(), structure, agents, ticks)
        peers = [
            Peer(f"axb on {title}", fresh(folder, options, on_executor(name)), aim=1, tolerance=0)
            for name, title in AKKA_EXECUTORS.items()
        ]
        return race(
            f"{structure}, {what}, {agents:,} agents, {ticks:,} ticks", fresh(folder, options), *peers
        )


HEADINGS = RACE_HEADINGS
CASES = {"few": partial(executors, "paper", 50_000), "many": partial(executors, "agents", 1_000)}
