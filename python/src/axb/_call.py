"""Runs a command for one of the public functions, and speaks of it in Python's terms."""

from __future__ import annotations

import inspect
import os
import re
import warnings
from pathlib import Path
from typing import Any, Mapping, Sequence

from . import _jvm, _notebook
from ._errors import InputError, JvmError
from ._options import encode, reworded
from ._types import is_bool, is_path

# Java names each matrix's file, which for an array is only the name of its argument again.
_SOURCES = re.compile(r" \((?:(\w+) = \1(?:, )?)+\)")
# A table in memory has its place as a position, beside which Java's number of the row would confuse.
_ROW = re.compile(r"(: position \d+, column .*: )row \d+ has")
_CELL = re.compile(r"^([ABF]\d?|weights|reference)(\[[^\]]+\])?: row (\d+)(?:, column (\d+))?:")


class AxbWarning(UserWarning):
    """A doubt about the inputs, the run or its result."""


class ConvergenceWarning(AxbWarning):
    """A run has ended without a solution. Its result says how far it came."""


def run(
    command: str,
    arguments: Sequence[_jvm.Value],
    keywords: Mapping[str, Any],
    extra: Sequence[_jvm.Upload] = (),
) -> _jvm.Reply:
    """Runs a command, and passes on its warnings. `extra` holds the files that only other files name."""
    options = encode(command, keywords)
    try:
        reply = _jvm.run(command, arguments, options, extra)
    except InputError as error:
        message = _ROW.sub(r"\1the row has", _SOURCES.sub("", reworded(str(error), command)))
        raise InputError(_CELL.sub(_subscript, message)) from None
    for message in dict.fromkeys(reply.warnings):
        warn(reworded(message, command))
    return reply


def fetch(
    command: str,
    arguments: Sequence[_jvm.Value],
    keywords: Mapping[str, Any],
    wanted: tuple[str, str],
    extra: Sequence[_jvm.Upload] = (),
) -> tuple[bytes, _jvm.Reply]:
    """Returns the file that a command writes for the wanted keyword and name, and its reply."""
    key, name = wanted
    given = dict(keywords)
    outputs = Outputs(given)
    outputs.always(key, name)
    reply = run(command, arguments, given, extra)
    content = outputs.read(key, reply)
    if content is None:
        raise JvmError(f"axb {command} ended without its {key}")
    return content, reply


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

    def by_default(self, key: str, name: str) -> None:
        """Gets an output unless the caller's keyword is False."""
        given = self._keywords.get(key)
        if given is None or is_bool(given):
            self._keywords[key] = _jvm.Download(name) if given is None or given else None
        elif not is_path(given):
            raise InputError(f"{key} takes a path, True or False, not {type(given).__name__}")
        elif os.path.exists(given) and not os.path.isfile(given):
            raise InputError(f"{key} must name a regular file, which {os.fspath(given)} is not")

    def always(self, key: str, name: str) -> None:
        """Gets what a result cannot do without. False only says that no file is to be kept."""
        if is_bool(self._keywords.get(key)):
            del self._keywords[key]
        self.by_default(key, name)

    def on_request(self, key: str, name: str) -> None:
        """Gets what costs time only if the caller asks for it."""
        if self._keywords.get(key) is not None:
            self.by_default(key, name)

    def report(self) -> None:
        (self.by_default if _notebook.is_active() else self.on_request)("report", "report.html")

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
