"""Shows how far a long call is: in a notebook, on a terminal, or now and then in a log."""

from __future__ import annotations

import contextlib
import re
import shutil
import sys
import time
from typing import Any

from . import _notebook

SILENT_SECONDS = 1.0
REDRAW_SECONDS = 0.2
LOG_SECONDS = 10.0


class Progress:
    """One call's line of progress. A short call never shows it."""

    def __init__(self, command: str, quiet: bool) -> None:
        self.status = ""
        self._command = command
        self._began = time.monotonic()
        self._due = float("inf") if quiet else SILENT_SECONDS
        self._display: Any = None
        self._width = 0

    def update(self) -> None:
        seconds = time.monotonic() - self._began
        if seconds < self._due:
            return
        self._due = seconds + REDRAW_SECONDS
        line = f"axb.{self._command}, {seconds:.0f} s {self.status}".rstrip()
        if _notebook.is_jupyter():
            self._show_in_notebook(line)
        elif _on_terminal():
            line = _fitted(line, max(0, shutil.get_terminal_size().columns - 1))
            self._width = max(self._width, len(line))
            _write("\r" + line.ljust(self._width))
        elif seconds >= LOG_SECONDS:
            self._due = seconds + LOG_SECONDS
            _write(line + "\n")

    def clear(self) -> None:
        if self._display:
            self._show_in_notebook("")
        if self._width:
            _write("\r" + " " * self._width + "\r")

    def _show_in_notebook(self, line: str) -> None:
        if self._display:
            self._display.update({"text/plain": line}, raw=True)
        else:
            display = sys.modules["IPython.display"].display
            self._display = display({"text/plain": line}, raw=True, display_id=True)


def _fitted(line: str, width: int) -> str:
    """Drops the bar and then whole clauses, because a figure that is cut reads as another figure."""
    if len(line) > width:
        line = re.sub(r"\[[#-]+\] ", "", line)
    while len(line) > width:
        line = line.rpartition(", ")[0]
    return line


def _on_terminal() -> bool:
    try:
        return sys.stderr.isatty()
    except (AttributeError, ValueError):
        return False


def _write(text: str) -> None:
    """A standard error that is missing or closed must not cost the run."""
    with contextlib.suppress(AttributeError, OSError, ValueError):
        sys.stderr.write(text)
        sys.stderr.flush()
