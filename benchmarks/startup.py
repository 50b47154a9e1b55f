"""The whole process of `axb example paper`, beside a bare actor system's start and stop."""

import subprocess
import tempfile
from pathlib import Path

from harness import JAR, RACE_HEADINGS, ROOT, Peer, compiled, jdk, race, timed


def process(*command, folder):
    seconds, _ = timed(lambda: subprocess.run(command, cwd=folder, check=True, capture_output=True))
    return seconds, None


def paper():
    with tempfile.TemporaryDirectory() as name, compiled("BareSystem") as classes:
        # Class data sharing takes jars only.
        subprocess.run([jdk("jar"), "cf", "bare.jar", "-C", classes, "."], cwd=name, check=True)
        java = [
            jdk("java"),
            "-XX:+UseParallelGC",
            "-XX:-UsePerfData",
            "-cp",
            f"{JAR}:{Path(name, 'bare.jar')}",
        ]
        process(*java, "-XX:DumpLoadedClassList=list", "BareSystem", folder=name)
        process(
            *java, "-Xshare:dump", "-XX:SharedClassListFile=list", "-XX:SharedArchiveFile=jsa", folder=name
        )
        shared = [*java, "-XX:SharedArchiveFile=jsa"]
        return race(
            "`./axb example paper`, the whole process",
            lambda: process(ROOT / "axb", "example", "paper", folder=name),
            Peer(
                "A bare actor system's start and stop",
                lambda: process(*java, "BareSystem", folder=name),
                2 / 3,
            ),
            Peer("The same with AppCDS", lambda: process(*shared, "BareSystem", folder=name), 2 / 3),
        )


HEADINGS = RACE_HEADINGS
CASES = {"paper": paper}
