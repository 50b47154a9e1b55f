"""The whole process of `axb example paper`, beside a bare actor system's start and stop."""

import subprocess
import tempfile
from pathlib import Path

from harness import JAR, ROOT, compiled, jdk, medians, timed


def process(*command, folder):
    return timed(lambda: subprocess.run(command, cwd=folder, check=True, capture_output=True))


def run():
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
        (plain, _), (shared, _), (axb_seconds, _) = medians(
            lambda: process(*java, "BareSystem", folder=name),
            lambda: process(*java, "-XX:SharedArchiveFile=jsa", "BareSystem", folder=name),
            lambda: process(ROOT / "axb", "example", "paper", folder=name),
        )
    row = {"work": "`./axb example paper`, whole process", "axb_seconds": axb_seconds, "wanted": 1 / 1.5}
    return [
        {**row, "peer": "a bare actor system", "peer_seconds": plain},
        {**row, "peer": "the same with AppCDS", "peer_seconds": shared},
    ]
