"""Builds the package for pip and `python3 -m build` (PEP 517), with the jar that Maven makes.

A backend from an index would have to be fetched for each build, which fails on a machine that
reaches no index. The source archive holds the built jar, so a wheel is made from it without Maven.
"""

from __future__ import annotations

import base64
import csv
import hashlib
import io
import shutil
import subprocess
import sys
import tarfile
import time
import zipfile
from pathlib import Path
from typing import Mapping
from xml.etree import ElementTree

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

PROJECT = Path(__file__).resolve().parent.parent
CHECKOUT = PROJECT.parent
LIB = "src/axb/lib"
BUILT = CHECKOUT / "src" / "target" / "quick"
NOTICES = BUILT / "classes" / "META-INF" / "THIRD-PARTY.txt"
# As in the archive, the jars hold the native kernels of every platform, so one wheel serves them all.
TAG = "py3-none-any"


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    stem = f"axb-{_version()}"
    files = {"PKG-INFO": _metadata(), **_read(PROJECT, "pyproject.toml", "backend/*.py"), **_package()}
    target = Path(sdist_directory, f"{stem}.tar.gz")
    with tarfile.open(target, "w:gz", compresslevel=1) as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{stem}/{name}")
            entry.size, entry.mtime = len(content), int(time.time())
            archive.addfile(entry, io.BytesIO(content))
    return target.name


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    stem = f"axb-{_version()}"
    files = {name.removeprefix("src/"): content for name, content in _package().items()}
    files[f"{stem}.dist-info/METADATA"] = _metadata()
    files[f"{stem}.dist-info/WHEEL"] = _lines(
        "Wheel-Version: 1.0", "Generator: axb_backend", "Root-Is-Purelib: true", f"Tag: {TAG}"
    )
    record = f"{stem}.dist-info/RECORD"
    files[record] = _record(files, record)
    target = Path(wheel_directory, f"{stem}-{TAG}.whl")
    with zipfile.ZipFile(target, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(
                entry, content, zipfile.ZIP_STORED if name.endswith(".jar") else zipfile.ZIP_DEFLATED
            )
    return target.name


def _is_sdist() -> bool:
    return (PROJECT / "PKG-INFO").exists()


def _package() -> dict[str, bytes]:
    sources = _read(PROJECT, "src/axb/**/*.py", "src/axb/py.typed")
    return {
        **sources,
        **(_read(PROJECT, f"{LIB}/**/*.jar", f"{LIB}/{NOTICES.name}") if _is_sdist() else _run_maven()),
    }


def _run_maven() -> dict[str, bytes]:
    maven = shutil.which("mvn")
    if not maven:
        sys.exit("Building axb from its source needs Maven (mvn) on the PATH, which its wheel does not.")
    # Without `clean`, a resource that was deleted since the last build would stay in the jar.
    options = ["-B", "-q", "-Parchive", "-Dquick", "-Daxb.skipTestSources", "-DskipTests"]
    if subprocess.run(
        [maven, *options, "clean", "package"], cwd=CHECKOUT, stdin=subprocess.DEVNULL
    ).returncode:
        sys.exit("Maven could not build axb's jar, for the reason above.")
    jars = {f"src/axb/{name}": jar for name, jar in _read(BUILT, "lib/axb.jar", "lib/*/*.jar").items()}
    return {**jars, f"{LIB}/{NOTICES.name}": NOTICES.read_bytes()}


def _version() -> str:
    if _is_sdist():
        lines = (PROJECT / "PKG-INFO").read_text("utf-8").splitlines()
        return next(line.removeprefix("Version: ") for line in lines if line.startswith("Version: "))
    pom = CHECKOUT / "pom.xml"
    if not pom.exists():
        sys.exit(f"Building axb needs its whole checkout, but {pom} is missing.")
    return ElementTree.parse(pom).findtext("{*}version", "").replace("-SNAPSHOT", ".dev0")


def _metadata() -> bytes:
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text("utf-8"))["project"]
    return _lines(
        "Metadata-Version: 2.2",
        f"Name: {project['name']}",
        f"Version: {_version()}",
        f"Summary: {project['description']}",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {dependency}" for dependency in project["dependencies"]),
    )


def _record(files: Mapping[str, bytes], own_name: str) -> bytes:
    text = io.StringIO()
    rows = csv.writer(text, lineterminator="\n")
    for name, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
        rows.writerow([name, f"sha256={digest}", len(content)])
    rows.writerow([own_name, "", ""])
    return text.getvalue().encode()


def _read(folder: Path, *patterns: str) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for pattern in patterns:
        found = sorted(folder.glob(pattern))
        if not found:
            sys.exit(f"Building axb needs {folder / pattern}, which is missing.")
        files.update((file.relative_to(folder).as_posix(), file.read_bytes()) for file in found)
    return files


def _lines(*lines: str) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()
