"""Two processes on loopback, beside two bare actors that make the same exchange over Artery."""

import contextlib
import os
import socket
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

from harness import ROOT, medians

JAR = ROOT / "target" / "launcher" / "axb.jar"
SOURCES = [
    ROOT / "benchmarks" / "java" / f"{name}.java" for name in ("Rounds", "AxbExchange", "BareExchange")
]
SECONDS_UNTIL_GIVING_UP = 600

# What, numbers in a message, warm rounds and timed rounds.
CASES = [("100 B", 13, 60_000, 40_000), ("8 MB", 1_000_000, 150, 200)]


def jdk(tool):
    home = os.environ.get("JAVA_HOME")
    return Path(home) / "bin" / tool if home else tool


def free_ports():
    with socket.create_server(("127.0.0.1", 0)) as one, socket.create_server(("127.0.0.1", 0)) as other:
        return one.getsockname()[1], other.getsockname()[1]


def exchange(classes, program, sizes):
    """Runs both sides of a program, and returns the slower one's seconds and their checksums."""
    java = [jdk("java"), "-Xmx1g", "-XX:+UseParallelGC", "-cp", f"{JAR}{os.pathsep}{classes}", program]
    ports, sides = free_ports(), []
    with contextlib.ExitStack() as stack:
        for side in (0, 1):
            command = [str(part) for part in (*java, side, *ports, *sizes)]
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


def run(cases=CASES):
    subprocess.run([ROOT / "axb", "--version"], stdout=subprocess.DEVNULL, check=True)
    with tempfile.TemporaryDirectory() as classes:
        subprocess.run([jdk("javac"), "-proc:none", "-cp", JAR, "-d", classes, *SOURCES], check=True)
        return [measure(classes, *case) for case in cases]


if __name__ == "__main__":
    for row in run([CASES[int(index)] for index in sys.argv[1:]] or CASES):
        print(row)
