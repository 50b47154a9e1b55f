"""The build backend, in a small checkout whose Maven is a stand-in. `.ci/outside-python` runs the real one."""

import base64
import csv
import hashlib
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

pytest.importorskip("build")
pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for Maven is a shell script")

MAVEN = f"""#!/bin/sh
PATH={os.defpath}
case " $* " in *" clean "*) rm -rf src/target/quick ;; esac
mkdir -p src/target/quick && cd src/target/quick && mkdir -p lib/native classes/META-INF
echo fresh | tee lib/axb.jar lib/native/kernels.jar classes/META-INF/THIRD-PARTY.txt
"""


def write(file, text):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)
    file.chmod(0o755)


@pytest.fixture
def checkout(root, tmp_path):
    for name in ("backend", "src"):
        shutil.copytree(root / "python" / name, tmp_path / "python" / name)
    shutil.copy(root / "python" / "pyproject.toml", tmp_path / "python")
    write(tmp_path / "pom.xml", '<project xmlns="pom"><version>7.8.9-SNAPSHOT</version></project>')
    for stale in ("python/src/axb/lib/axb.jar", "src/target/quick/lib/native/dropped.jar"):
        write(tmp_path / stale, "stale")
    return tmp_path


def build(checkout, *options):
    command = [sys.executable, "-m", "build", "--no-isolation", *options, str(checkout / "python")]
    variables = {**os.environ, "PATH": str(checkout / "bin")}
    return subprocess.run(command, env=variables, capture_output=True, text=True)


@pytest.mark.parametrize("options", [[], ["--wheel"]], ids=["from the sdist", "from the checkout"])
def test_the_wheel_holds_this_build_and_the_version_of_the_pom(checkout, options):
    write(checkout / "bin" / "mvn", MAVEN)
    done = build(checkout, *options)
    assert done.returncode == 0, done.stderr
    with zipfile.ZipFile(checkout / "python" / "dist" / "axb-7.8.9.dev0-py3-none-any.whl") as wheel:
        files = {name: wheel.read(name) for name in wheel.namelist()}
    built = {name.removeprefix("axb/lib/"): files[name] for name in files if name.startswith("axb/lib/")}
    assert built == dict.fromkeys(["axb.jar", "native/kernels.jar", "THIRD-PARTY.txt"], b"fresh\n")
    assert {"axb/py.typed", "axb/_java.py"} <= set(files)
    metadata = files["axb-7.8.9.dev0.dist-info/METADATA"].decode().splitlines()
    assert [line for line in metadata if line.startswith("Requires-Dist")] == ["Requires-Dist: numpy>=1.21"]
    record = list(csv.reader(files["axb-7.8.9.dev0.dist-info/RECORD"].decode().splitlines()))
    assert [name for name, _, _ in record] == list(files)
    for name, digest, size in record[:-1]:
        assert (
            base64.urlsafe_b64decode(digest.removeprefix("sha256=") + "=")
            == hashlib.sha256(files[name]).digest()
        )
        assert int(size) == len(files[name])


@pytest.mark.parametrize(
    "maven, words", [(None, "needs Maven"), ("#!/bin/sh\nexit 1", "Maven could not build")]
)
def test_no_wheel_is_made_of_an_earlier_jar(checkout, maven, words):
    if maven:
        write(checkout / "bin" / "mvn", maven)
    done = build(checkout, "--wheel")
    assert done.returncode != 0 and words in done.stderr
    assert not list(checkout.glob("python/dist/*"))
