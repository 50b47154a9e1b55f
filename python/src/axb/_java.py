"""Finds Java and axb's jars, and chooses the options and the locale of the JVM."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Mapping

from ._errors import SetupError

OLDEST = 17
JAR = Path(__file__).resolve().parent / "lib" / "axb.jar"

_READ_BY_JAVA = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
VARIABLES = ("AXB_JAVA_OPTS", *_READ_BY_JAVA, "AXB_PLUGINS", "AXB_CLASSPATH")
"""What a user can set that may keep a working Java from starting axb."""

_OPTIONS_FILE = r"""(^|[\s"'])(@|-XX:VMOptionsFile=|-XX:Flags=)"""
_COLLECTOR = r"\+(Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC|AggressiveHeap)"
_HUGE_PAGES = Path("/sys/kernel/mm/transparent_hugepage/enabled")


@dataclass(frozen=True)
class _Java:
    program: str
    version: int
    given: str
    """The user's own options, from the environment and from the files that they name."""


def command(main_class: str) -> list[str]:
    """Returns the command line that runs one of axb's classes. It goes with `environment()`."""
    own = os.environ.get("AXB_JAVA_OPTS", "").split()
    java = _find(own)
    return [java.program, *_options(java), *own, "-cp", _class_path(), main_class]


def environment() -> dict[str, str]:
    """Returns the JVM's environment, in which it reads file names as Python writes them.

    On Linux, Java takes their character set from the locale. That is ASCII if no locale is set, or
    if any part of it is not installed.
    """
    inherited = dict(os.environ)
    if sys.platform in ("win32", "darwin") or sys.getfilesystemencoding() != "utf-8":
        return inherited
    choices = [inherited, *({**inherited, "LC_ALL": name} for name in ("C.UTF-8", "en_US.UTF-8"))]
    return next((choice for choice in choices if _character_set(choice) == "UTF-8"), inherited)


def _character_set(variables: Mapping[str, str]) -> str:
    try:
        return _ask(["locale", "charmap"], variables).stdout.strip()
    except OSError:
        return ""


def _class_path() -> str:
    named = os.environ.get("AXB_CLASSPATH")
    if not named and not JAR.exists():
        raise SetupError(f"{JAR} is missing, so install axb with pip, or name its jar in AXB_CLASSPATH.")
    return os.pathsep.join(filter(None, [named or str(JAR), os.environ.get("AXB_PLUGINS")]))


def _find(own: list[str]) -> _Java:
    """Returns the first Java that is new enough, or says what is wrong with the first that is not."""
    faults = []
    for program in _programs():
        try:
            java = _identify(program, own)
        except SetupError as error:
            faults.append(str(error))
            continue
        if java.version >= OLDEST:
            return java
        faults.append(f"{program} is Java {java.version}")
    if faults:
        raise SetupError(f"axb needs Java {OLDEST} or later, but {faults[0]}.")
    raise SetupError(f"axb needs Java {OLDEST} or later, and found none on the PATH or in JAVA_HOME.")


def _programs() -> Iterator[str]:
    home = os.environ.get("JAVA_HOME", "").strip('"')
    if home:
        # The user chose this Java, so no other takes its place.
        chosen = shutil.which("java", path=str(Path(home, "bin")))
        if not chosen:
            raise SetupError(f"axb needs Java {OLDEST} or later, but JAVA_HOME ({home}) has no bin/java.")
        yield chosen
        return
    # A notebook's kernel often runs in a conda environment whose folders are not on the PATH.
    beside_python = [str(Path(sys.prefix, name)) for name in ("bin", "Library/bin", "Library/lib/jvm/bin")]
    found = (shutil.which("java", path=folder) for folder in [*os.get_exec_path(), *beside_python])
    yield from (program for program in dict.fromkeys(found) if program and not _is_empty_stub(program))


def _is_empty_stub(program: str) -> bool:
    """macOS has a /usr/bin/java even without Java, and running it may open a dialog."""
    if sys.platform == "darwin" and program == "/usr/bin/java":
        return _ask(["/usr/libexec/java_home"]).returncode != 0
    return False


def _identify(program: str, own: list[str]) -> _Java:
    """Asking Java takes as long as a small run, so its `release` file answers where it can."""
    given = " ".join([*own, *(os.environ.get(name, "") for name in _READ_BY_JAVA)])
    release = _text(Path(program).resolve().parent.parent / "release")
    stated = re.search(r'^JAVA_VERSION="(?:1\.)?(\d+)', release, re.MULTILINE)
    if stated and not re.search(_OPTIONS_FILE, given):
        return _Java(program, int(stated[1]), given)
    files = [option for option in own if re.search(_OPTIONS_FILE, option)]
    try:
        answer = _ask(
            [program, "-XX:+PrintVMOptions", *files, "-XshowSettings:properties", "-version"]
        ).stdout
    except OSError as error:
        answer = str(error)
    stated = re.search(r"java\.specification\.version = (?:1\.)?(\d+)", answer)
    if not stated:
        cause = " ".join(re.sub(r"(?m)^VM option .*", "", answer).split())
        raise SetupError(f"{program} does not start ({cause or 'it says nothing'})")
    return _Java(program, int(stated[1]), " ".join([given, *re.findall(r"(?m)^VM option .*", answer)]))


def _options(java: _Java) -> list[str]:
    """Java refuses two collectors, and lets these override the environment, so they yield to the user's."""

    def unless_given(pattern: str, *options: str) -> tuple[str, ...]:
        return () if re.search(pattern, java.given) else options

    options = [
        # The standard output carries the replies, so the JVM itself must not write there.
        "-XX:+DisplayVMOutputToStderr",
        *unless_given("-Xlog|-verbose", "-Xlog:disable", "-Xlog:all=error:stderr"),
        *unless_given("MaxRAM(Percentage|Fraction)", "-XX:MaxRAMPercentage=75"),
        *unless_given("UsePerfData", "-XX:-UsePerfData"),
        # The second lets a collection between calls give the memory of a large one back to Python.
        *unless_given(_COLLECTOR, "-XX:+UseParallelGC", "-XX:+UseAdaptiveSizePolicyWithSystemGC"),
        # Messages die young, and a small nursery stays in cache.
        *unless_given(f"{_COLLECTOR}|-Xmn|NewSize|NewRatio", "-XX:MaxNewSize=64m"),
        "-Dfile.encoding=UTF-8",
        "-Daxb.terminal=false",
    ]
    if java.version >= 23:
        options += ["--sun-misc-unsafe-memory-access=allow", "--enable-native-access=ALL-UNNAMED"]
    if "[madvise]" in _text(_HUGE_PAGES):
        options += unless_given("HugePages|LargePages", "-XX:+UseTransparentHugePages")
    return options


def _ask(words: list[str], variables: Mapping[str, str] | None = None) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        words,
        env=variables,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    )


def _text(file: Path) -> str:
    try:
        return file.read_text(errors="replace")
    except OSError:
        return ""
