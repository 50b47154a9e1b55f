"""Two processes on loopback, beside two bare actors that make the same exchange over Artery."""

import contextlib
import socket
import subprocess
import threading
from functools import partial

from harness import RACE_HEADINGS, Peer, compiled, java, race

SECONDS_UNTIL_GIVING_UP = 600


def free_ports(count):
    with contextlib.ExitStack() as stack:
        return [
            stack.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1] for _ in range(count)
        ]


def exchange(classes, program, sizes):
    """Runs both sides of a program, and returns the slower one's seconds and their checksums."""
    ports, sides = free_ports(2), []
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


def measure(what, aim, *sizes):
    """The sizes are the numbers in a message, the warm rounds and the timed rounds."""
    with compiled("Rounds", "AxbExchange", "BareExchange") as classes:
        return race(
            f"Two processes on loopback, {sizes[-1]:,} warm rounds of {what}",
            lambda: exchange(classes, "AxbExchange", sizes),
            Peer("Two bare actors over Artery", lambda: exchange(classes, "BareExchange", sizes), aim),
        )


HEADINGS = RACE_HEADINGS
CASES = {
    "small": partial(measure, "100 B", 0.8, 13, 20_000, 10_000),
    "large": partial(measure, "8 MB", 0.7, 1_000_000, 80, 100),
}
