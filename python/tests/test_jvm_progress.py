"""The line of progress, on a terminal and in a notebook."""

import sys
from types import SimpleNamespace

import pytest
from test_jvm import ENDLESS, press_ctrl_c

import axb
from axb import _jvm_progress


@pytest.mark.parametrize("quiet", [False, True])
def test_a_long_run_shows_its_progress_unless_quiet(quiet, monkeypatch, capsys):
    update = _jvm_progress.Progress.update

    def show_and_cancel(progress):
        update(progress)
        if "tick" in progress.status:
            press_ctrl_c()

    monkeypatch.setattr(_jvm_progress, "SILENT_SECONDS", 0)
    monkeypatch.setattr(_jvm_progress, "REDRAW_SECONDS", 0)
    monkeypatch.setattr(_jvm_progress, "_on_terminal", lambda: True)
    monkeypatch.setattr(_jvm_progress.Progress, "update", show_and_cancel)
    with pytest.raises(KeyboardInterrupt):
        axb.solve(**ENDLESS, quiet=quiet)
    shown = capsys.readouterr().err
    if quiet:
        assert shown == ""
    else:
        *_, last, blanks, rest = shown.split("\r")
        assert last.startswith("axb.solve, ") and "tick" in last
        assert (blanks, rest) == (" " * len(last), "")


def test_a_narrow_terminal_loses_the_bar_and_then_whole_figures():
    line = "axb.solve, 3 s [##--] tick 11,264, about 12 s left"
    assert [_jvm_progress._fitted(line, width) for width in (50, 49, 42, 5)] == [
        line,
        "axb.solve, 3 s tick 11,264, about 12 s left",
        "axb.solve, 3 s tick 11,264",
        "",
    ]


def test_a_notebook_has_one_line_of_progress_that_is_cleared(monkeypatch):
    shown = []

    def display(bundle, raw, display_id=False):
        shown.append((bundle["text/plain"], display_id))
        return SimpleNamespace(update=display)

    shell = SimpleNamespace(kernel=None)
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
    monkeypatch.setitem(sys.modules, "IPython.display", SimpleNamespace(display=display))
    monkeypatch.setattr(_jvm_progress, "time", SimpleNamespace(monotonic=iter([0, 0.5, 2, 3]).__next__))
    progress = _jvm_progress.Progress("solve", quiet=False)
    for progress.status in ["tick 1", "tick 2", "tick 3"]:
        progress.update()
    progress.clear()
    assert shown == [("axb.solve, 2 s tick 2", True), ("axb.solve, 3 s tick 3", False), ("", False)]
