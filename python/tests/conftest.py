"""The tests run the source in ../src, against AXB_CLASSPATH or else the jar of `mvn package`."""

import os
import signal
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def pytest_configure():
    if not os.environ.get("AXB_CLASSPATH"):
        jar = ROOT / "src" / "target" / "axb.jar"
        if not jar.exists():
            raise pytest.UsageError(f"{jar} is missing: run `mvn package`, or set AXB_CLASSPATH")
        os.environ["AXB_CLASSPATH"] = str(jar)
    # The Python processes that tests start import the same source.
    folders = [str(ROOT / "python" / "src"), os.environ.get("PYTHONPATH")]
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, folders))


@pytest.fixture(scope="session")
def root():
    """The top folder of the checkout."""
    return ROOT


@pytest.fixture(autouse=True, scope="session")
def ctrl_c_raises():
    """A shell's background job ignores SIGINT, so a test that presses Ctrl-C would never end in one."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
