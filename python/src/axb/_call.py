"""Runs a command for one of the public functions, and speaks of it in Python's terms."""

from __future__ import annotations

import inspect
import os
import re
import warnings
from pathlib import Path
from typing import Any, Sequence

from . import _jvm, _notebook
from ._errors import InputError
from ._options import reworded

# Java names each matrix's file, which for an array is only the name of its argument again.
_SOURCES = re.compile(r" \((?:(\w+) = \1(?:, )?)+\)")
_CELL = re.compile(r"^([ABF]\d?|weights|reference)(\[\d+\])?: row (\d+)(?:, column (\d+))?:")


class AxbWarning(UserWarning):
    """A doubt about the inputs, the run or its result."""


class ConvergenceWarning(AxbWarning):
    """A run has ended without a solution. Its result says how far it came."""


def run(
    command: str,
    arguments: Sequence[_jvm.Value],
    options: Sequence[tuple[str, _jvm.Value]],
    extra: Sequence[_jvm.Upload] = (),
) -> _jvm.Reply:
    try:
        return _jvm.run(command, arguments, options, extra)
    except InputError as error:
        message = _SOURCES.sub("", reworded(str(error), command))
        raise InputError(_CELL.sub(_subscript, message)) from None


def _subscript(cell: re.Match[str]) -> str:
    """Java counts from 1, and Python from 0."""
    place = ", ".join(str(int(number) - 1) for number in cell.group(3, 4) if number)
    return f"{cell[1]}{cell[2] or ''}[{place}]:"


def warn(message: str, category: type[Warning] = AxbWarning) -> None:
    """Issues a warning at the first line outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


class Outputs:
    """Gets back what a command writes, also where the caller has named a file for it."""

    def __init__(self, keywords: dict[str, Any]) -> None:
        self._keywords = keywords

    def want(self, key: str, name: str) -> None:
        given = self._keywords.get(key)
        if given is None or isinstance(given, bool):
            self._keywords[key] = None if given is False else _jvm.Download(name)
        elif not isinstance(given, (str, os.PathLike)):
            raise InputError(f"{key} takes a path, True or False, not {type(given).__name__}")
        elif os.path.exists(given) and not os.path.isfile(given):
            raise InputError(f"{key} must name a regular file, which {os.fspath(given)} is not")

    def need(self, key: str, name: str) -> None:
        """Gets what a result cannot do without. False only says that no file is to be kept."""
        if self._keywords.get(key) is False:
            del self._keywords[key]
        self.want(key, name)

    def offer(self, key: str, name: str) -> None:
        """Gets what costs time only if the caller asks for it."""
        if self._keywords.get(key) is not None:
            self.want(key, name)

    def offer_report(self) -> None:
        (self.want if _notebook.is_active() else self.offer)("report", "report.html")

    def name(self, key: str) -> str:
        target = self._keywords[key]
        return target.name if isinstance(target, _jvm.Download) else os.fsdecode(target)

    def read(self, key: str, reply: _jvm.Reply) -> bytes | None:
        target = self._keywords.get(key)
        if isinstance(target, _jvm.Download):
            content = reply.files.get(target.name)
            return None if content is None else bytes(content)
        return Path(target).read_bytes() if target is not None and os.path.isfile(target) else None

    def text(self, key: str, reply: _jvm.Reply) -> str | None:
        content = self.read(key, reply)
        return None if content is None else content.decode()
