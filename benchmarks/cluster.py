"""Two processes on loopback, beside two bare actors that make the same exchange over Artery."""

import contextlib
import socket
import subprocess
import threading

from harness import compiled, java, medians

SECONDS_UNTIL_GIVING_UP = 600

# What, numbers in a message, warm rounds and timed rounds.
CASES = [("100 B", 13, 20_000, 10_000), ("8 MB", 1_000_000, 80, 100)]


def free_ports():
    with socket.create_server(("127.0.0.1", 0)) as one, socket.create_server(("127.0.0.1", 0)) as other:
        return one.getsockname()[1], other.getsockname()[1]


def exchange(classes, program, sizes):
    """Runs both sides of a program, and returns the slower one's seconds and their checksums."""
    ports, sides = free_ports(), []
    with contextlib.ExitStack() as stack:
        for side in (0, 1):
            command = java(classes, "-Xmx1g", program, side, *ports, *sizes)
            process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
            stack.enter_context(process)
            stack.callback(process.kill)
            watchdog = threading.Timer(SECONDS_UNTIL_GIVING_UP, process.kill)
            watchdog.start()
            stack.callback(watchdog.cancel)
            sides.append(process)
            if process.stdout.readline() != "listening\n":
                raise RuntimeError(f"{program} did not start")
        seconds, sums = zip(*(map(float, process.stdout.readline().split()) for process in sides))
    return max(seconds), sum(sums)


def measure(classes, what, *sizes):
    (peer_seconds, expected), (axb_seconds, received) = medians(
        lambda: exchange(classes, "BareExchange", sizes), lambda: exchange(classes, "AxbExchange", sizes)
    )
    return {
        "work": f"two processes on loopback, {what} messages, {sizes[-1]:,} rounds",
        "peer": "two bare actors over Artery",
        "peer_seconds": peer_seconds,
        "axb_seconds": axb_seconds,
        "difference": abs(received - expected) / expected,
        "wanted": 0.7,
    }


def run():
    with compiled("Rounds", "AxbExchange", "BareExchange") as classes:
        return [measure(classes, *case) for case in CASES]
