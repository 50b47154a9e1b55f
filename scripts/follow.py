#!/usr/bin/env python3
"""Follows a walk-through of the manual in the current folder, which is the root of a clone.

    scripts/follow.py docs/first-study.md

The page's sh blocks run in one shell. Each text block must be part of what the sh block before it printed.
"""

import contextlib
import math
import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

END_OF_BLOCK = "-- end of block --"
LIMIT_IN_SECONDS = 300


def with_free_ports(page: str) -> str:
    """Replaces each port on loopback, since the page's own may be taken on this machine."""
    addresses = set(re.findall(r"127\.0\.0\.1:\d+", page))
    with contextlib.ExitStack() as held:
        free = {address: held.enter_context(free_port()).getsockname()[1] for address in addresses}
    return re.sub(r"127\.0\.0\.1:\d+", lambda address: f"127.0.0.1:{free[address[0]]}", page)


def free_port() -> socket.socket:
    """Binds a port below those that the system gives to outgoing connections, which could take it meanwhile."""
    for port in range(20000 + os.getpid() % 10000, 32768):
        with contextlib.suppress(OSError):
            return socket.create_server(("127.0.0.1", port))
    sys.exit("no port is free")


def run(blocks: list[str]) -> list[str]:
    """Returns what each block printed, and leaves no process behind."""
    script = "".join(f"{block}echo '{END_OF_BLOCK}'\n" for block in blocks)
    with tempfile.TemporaryFile("w+", encoding="utf-8") as said:
        command = ["bash", "-e", "-o", "pipefail", "-c", script]
        shell = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=said, stderr=said, start_new_session=True
        )
        try:
            with contextlib.suppress(subprocess.TimeoutExpired):
                shell.wait(LIMIT_IN_SECONDS)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)
        said.seek(0)
        printed = said.read().split(END_OF_BLOCK + "\n")
    if shell.returncode != 0:
        sys.exit(f"This failed:\n{blocks[len(printed) - 1]}\nIt printed:\n{printed[-1]}")
    return printed


def words(output: str) -> list[str]:
    """Splits an output into words, without its times: those in 's' and those in a table's column 'seconds'."""
    result: list[str] = []
    heading: list[str] = []
    for line in re.sub(r"[\d.]+ s\b", "", output).splitlines():
        cells = line.split()
        if "seconds" in cells:
            heading = cells
        elif cells and len(cells) == len(heading):
            del cells[heading.index("seconds")]
        result += re.findall(r"[^\s,]+", " ".join(cells))
    return result


def same(shown: str, printed: str) -> bool:
    """Lets numbers differ by rounding, which depends on the processor."""
    try:
        return math.isclose(float(shown), float(printed), rel_tol=1e-9, abs_tol=1e-12)
    except ValueError:
        return shown == printed


def contains(printed: list[str], shown: list[str]) -> bool:
    return any(all(map(same, shown, printed[start:])) for start in range(len(printed) - len(shown) + 1))


def follow(page: Path) -> None:
    blocks = re.findall(
        r"```(sh|text)\n(.*?)```", with_free_ports(page.read_text(encoding="utf-8")), re.DOTALL
    )
    outputs = iter(run([body for language, body in blocks if language == "sh"]))
    printed = ""
    for language, body in blocks:
        if language == "sh":
            printed = next(outputs)
        elif not contains(words(printed), words(body)):
            sys.exit(f"{page} shows:\n{body}\nBut its commands printed:\n{printed}")
    print(f"{page.name}: every command ran; outputs as shown: {sum(kind == 'text' for kind, _ in blocks)}")


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    follow(Path(sys.argv[1]))
