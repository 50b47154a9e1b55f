"""The warm JVM: its start and end, Ctrl-C, threads, forks and memory. They read Linux's /proc."""

import contextlib
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import axb
from axb import _jvm, _jvm_process, _jvm_progress

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")

PATIENCE = 60
A = np.array([[1.0, 0], [0, 1], [1, 1], [1, -1]])
ENDLESS = {"random": (8, 3, 2, 4), "method": "flow", "agents": 2, "ticks": 10**9}


def solves(scale=1.0, **options):
    X = np.array([scale, 2 * scale])
    return np.allclose(axb.solve(A, None, A @ X, **{"method": "qr", "agents": 2, **options}).X, X)


def jvm():
    """Returns the id of the JVM that takes calls."""
    return _jvm._current()[0].pid


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def has_ended(pid):
    """An orphan stays a zombie in a container whose first process reaps nothing."""
    try:
        return "State:\tZ" in Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return True


def open_files(pid):
    links = []
    for descriptor in Path(f"/proc/{pid}/fd").iterdir():
        with contextlib.suppress(FileNotFoundError):
            links.append(os.readlink(descriptor))
    return links


@contextlib.contextmanager
def script(code):
    """Runs Python code that may use this file's names, in a process group like a terminal's."""
    command = [
        sys.executable,
        "-u",
        "-c",
        f"from test_jvm import *\nfrom axb import _jvm, _jvm_progress\n{code}",
    ]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=Path(__file__).parent, start_new_session=True, **pipes) as python:
        limit = threading.Timer(PATIENCE, python.kill)
        limit.start()
        try:
            yield python
        finally:
            limit.cancel()
            python.kill()


def once_running(action):
    """Returns a stand-in for `Progress.update` that acts once, when a run first reports."""
    pending = [action]

    def update(progress):
        if progress.status and pending:
            pending.pop()()

    return update


def press_ctrl_c():
    signal.raise_signal(signal.SIGINT)


@pytest.fixture
def midway(monkeypatch):
    return lambda action: monkeypatch.setattr(_jvm_progress.Progress, "update", once_running(action))


@pytest.fixture
def small_heap(monkeypatch):
    monkeypatch.setenv("AXB_JAVA_OPTS", "-Xmx64m")
    _jvm.stop()
    yield
    _jvm.stop()


def test_starts_on_first_use_stays_warm_and_ends_with_python():
    code = """
import glob
def children():
    stats = [Path(name) for name in glob.glob("/proc/[0-9]*/stat")]
    found = []
    for stat in stats:
        with contextlib.suppress(OSError):
            if int(stat.read_text().rpartition(")")[2].split()[1]) == os.getpid():
                found.append(stat.parent.name)
    return found
assert children() == []
assert solves()
first = children()
assert solves() and children() == first
print(*first)
"""
    with script(code) as python:
        pid = int(python.stdout.readline())
        assert python.wait() == 0
        assert has_ended(pid)


@pytest.mark.parametrize(
    "code",
    [
        pytest.param("print(jvm()); input()", id="while it starts"),
        pytest.param("solves(); print(jvm()); input()", id="while idle"),
        pytest.param(
            "_jvm_progress.Progress.update = once_running(lambda: print(jvm())); axb.solve(**ENDLESS)",
            id="during a run",
        ),
        pytest.param(
            "import ctypes; solves(); ctypes.PyDLL(None).fork() and print(jvm()); os.read(0, 1); os._exit(0)",
            id="while a native fork holds its pipes",
        ),
    ],
)
def test_ends_when_python_is_killed(code):
    with script(code) as python:
        pid = int(python.stdout.readline())
        assert not has_ended(pid)
        python.kill()
        until(lambda: has_ended(pid))


def test_opens_no_port(midway, tmp_path):
    def look():
        tables = [Path("/proc/net", name) for name in ("tcp", "tcp6", "udp", "udp6")]
        rows = [row for table in tables if table.exists() for row in table.read_text().splitlines()[1:]]
        assert not {f"socket:[{row.split()[9]}]" for row in rows} & set(open_files(jvm()))
        press_ctrl_c()

    # A run with checkpoints uses the code of a cluster's node.
    for options in [{}, {"checkpoint": tmp_path / "saved"}]:
        midway(look)
        with pytest.raises(KeyboardInterrupt):
            axb.solve(**ENDLESS, **options)


def test_a_jvm_that_died_between_calls_is_replaced_silently():
    assert solves()
    first = jvm()
    os.kill(first, signal.SIGKILL)
    assert solves()
    assert jvm() != first


def test_a_jvm_that_dies_during_a_run_is_reported_and_replaced(midway):
    midway(lambda: os.kill(jvm(), signal.SIGKILL))
    with pytest.raises(axb.JvmError, match="ended by signal 9"):
        axb.solve(**ENDLESS)
    assert solves()


def test_a_jvm_that_cannot_start_gives_its_reason(small_heap, monkeypatch):
    monkeypatch.setenv("AXB_JAVA_OPTS", "-Xnonsense")
    with pytest.raises(axb.SetupError, match="(?s)Check AXB_JAVA_OPTS.*Xnonsense"):
        solves()


@pytest.fixture
def patient(monkeypatch):
    """Keeps a busy machine from turning a cancellation into a restart."""
    monkeypatch.setattr(_jvm, "CANCEL_SECONDS", PATIENCE)


@pytest.mark.parametrize("call", [axb.solve, axb.compare])
def test_ctrl_c_cancels_the_run_and_keeps_the_jvm(call, midway, patient):
    before = jvm()
    midway(press_ctrl_c)
    with pytest.raises(KeyboardInterrupt):
        call(**ENDLESS)
    assert solves()
    assert jvm() == before


@pytest.mark.parametrize("frames_sent", [0, 1, 3])
def test_ctrl_c_before_the_run_keeps_the_jvm(frames_sent, monkeypatch, patient):
    assert solves()
    before, frames, sent = jvm(), _jvm._frames, threading.Event()

    def first_frames(*call):
        yield from list(frames(*call))[:frames_sent]
        sent.set()

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(_jvm, "_frames", first_frames)
        patch.setattr(_jvm_progress.Progress, "update", lambda _: sent.is_set() and press_ctrl_c())
        solves()
    assert solves()
    assert jvm() == before


def test_a_terminals_ctrl_c_does_not_reach_the_jvm():
    code = """
signal.signal(signal.SIGINT, signal.default_int_handler)
_jvm.CANCEL_SECONDS = PATIENCE
_jvm_progress.Progress.update = once_running(lambda: print(jvm()))
try:
    axb.solve(**ENDLESS)
except KeyboardInterrupt:
    print(solves() and jvm())
"""
    with script(code) as python:
        before = int(python.stdout.readline())
        os.killpg(python.pid, signal.SIGINT)
        assert int(python.stdout.readline()) == before


def test_a_run_that_does_not_stop_in_time_ends_with_its_jvm(midway, monkeypatch):
    before = jvm()
    monkeypatch.setattr(_jvm, "CANCEL_SECONDS", 0)
    midway(press_ctrl_c)
    with pytest.raises(KeyboardInterrupt):
        axb.solve(**ENDLESS)
    until(lambda: has_ended(before))
    assert solves()


def test_threads_share_one_jvm_and_get_their_own_answers():
    _jvm.stop()
    with ThreadPoolExecutor(8) as threads:
        answers = list(threads.map(lambda scale: (solves(scale), jvm()), range(1, 33)))
    assert set(answers) == {(True, jvm())}


def test_a_long_run_holds_up_no_other_thread(midway):
    def call_and_cancel():
        with ThreadPoolExecutor(1) as thread:
            assert thread.submit(solves).result(PATIENCE)
        press_ctrl_c()

    midway(call_and_cancel)
    with pytest.raises(KeyboardInterrupt):
        axb.solve(**ENDLESS)


def test_a_forked_child_has_its_own_jvm_and_leaves_its_parents_alone():
    code = """
assert solves()
parents = jvm()
if os.fork() == 0:
    print(solves(2) and jvm() != parents)
    sys.exit()
print(os.wait()[1] == 0 and solves(3) and jvm() == parents)
"""
    with script(code) as python:
        assert python.stdout.read().split() == ["True", "True"]
        assert python.wait() == 0


def test_many_calls_leave_no_memory_threads_or_files_behind(small_heap):
    """Each kind of call passes twice the heap in all."""
    tall = np.random.default_rng(0).normal(size=(32_768, 8))

    def calls(count):
        for _ in range(count):
            assert axb.solve(tall, None, tall[:, 0], method="qr", agents=2).success
            with pytest.raises(axb.InputError):
                axb.solve(tall, None, tall[1:, 0])

    def counts():
        return np.array([len(os.listdir(f"/proc/{pid}/task")), len(open_files(pid))])

    calls(4)
    pid = jvm()
    before = counts()
    calls(60)
    assert jvm() == pid
    # The pools of threads may still grow a little, but not with the number of calls.
    assert all(counts() - before < 15)
    assert not _jvm._current()[0]._channels


def test_restarts_leave_no_threads_or_pipes_in_python(small_heap):
    def threads():
        return [thread for thread in threading.enumerate() if thread.name.startswith("axb")]

    until(lambda: not threads())
    before = len(open_files(os.getpid()))
    jvm()
    _jvm.stop()
    until(lambda: not threads())
    assert len(open_files(os.getpid())) == before


def test_too_little_memory_is_said_and_the_next_call_works(small_heap):
    with pytest.raises(axb.ResourceError, match="with a heap of .*AXB_JAVA_OPTS"):
        axb.solve(np.ones((2**20, 12)), None, np.ones(2**20))
    assert solves()
    with pytest.raises(axb.InputError, match="AXB_JAVA_OPTS"):
        axb.solve(random=(4000, 2000, 2000, 4000))
    assert solves()


def test_replies_may_share_standard_output_as_on_windows(small_heap, monkeypatch):
    monkeypatch.setattr(_jvm_process, "OWN_REPLY_PIPE", False)
    monkeypatch.setenv("AXB_JAVA_OPTS", "-Xlog:gc:stdout")
    assert solves()
