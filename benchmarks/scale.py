"""Time, memory and traffic for each edge of ever larger rings, in one JVM and over four processes.

A ring's spanning tree is very deep, which makes it a hard case for the measurements. A tick's time leaves out set-up,
which ends with the first measurement. Each size runs once, in JVMs that a smaller run has warmed.
"""

import contextlib
import subprocess
import sys
from functools import partial

from harness import compiled, java, np

from cluster import free_ports

TICKS = {1_000: 500, 10_000: 100, 100_000: 50}
WARM_UP = (1_000, 200)
HEAP_MB = 4_000
SECONDS_UNTIL_GIVING_UP = 600


def run(classes, processes):
    """Returns what ScaleRuns prints, by size, process and figure."""
    ports = ",".join(map(str, free_ports(processes))) if processes > 1 else "-"
    sizes = [f"{agents}:{ticks}" for agents, ticks in (WARM_UP, *TICKS.items())]
    heap = HEAP_MB // processes
    options = [f"-Xms{heap}m", f"-Xmx{heap}m", "-XX:MaxNewSize=64m"]
    if sys.platform == "linux":
        options.append("-XX:+UseTransparentHugePages")
    with contextlib.ExitStack() as stack:
        started = []
        for number in range(processes):
            command = java(classes, *options, "ScaleRuns", number, ports, *sizes)
            started.append(stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, text=True)))
            stack.callback(started[-1].kill)
        if any(process.wait(SECONDS_UNTIL_GIVING_UP) for process in started):
            sys.exit("a run has failed")
        return np.stack([np.loadtxt(process.stdout)[1:] for process in started], axis=1)


def row(edges, ticks, figures):
    """The clock is that of the first process, which has the tree's root. The heap is that of all."""
    set_up, seconds, _, messages, size, _ = figures[0]
    tick = (
        f"{seconds / ticks / edges * 1e6:.1f}",
        f"{messages / ticks / edges:.1f}",
        f"{size / ticks / edges:,.0f}",
    )
    heap = f"{figures[:, 2].sum() / edges / 1e3:.1f}"
    return [f"{len(figures)}", f"{edges:,}", f"{ticks:,}", f"{set_up:.1f}", *tick, heap]


def rings(*placements):
    hashes = {}
    with compiled("ScaleRuns") as classes:
        for processes in placements:
            for (agents, ticks), figures in zip(TICKS.items(), run(classes, processes)):
                if any(figures[:, -1] != hashes.setdefault(agents, figures[0, -1])):
                    sys.exit(f"with {agents} agents, X depends on the process")
                yield row(agents, ticks, figures)


HEADINGS = (
    "Processes",
    "Agents",
    "Ticks",
    "Set-up, s",
    "µs an edge and tick",
    "Messages",
    "Bytes",
    "Heap, kB an edge",
)
CASES = {"rings": partial(rings, 1, 4)}
