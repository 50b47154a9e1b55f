"""Runs axb's commands in one warm JVM, with their files in memory."""

from __future__ import annotations

import atexit
import functools
import json
import os
import queue
import sys
import threading
import time
from dataclasses import dataclass, field
from typing import Iterator, Sequence, Union

from ._errors import InputError, JvmError, ResourceError, SetupError
from ._jvm_process import BAD_INPUT, NOT_CONVERGED, OUT_OF_RESOURCES, PIECE, SUCCESS, Channel, Frame, Process
from ._jvm_progress import Progress

CANCEL_SECONDS = 2.0

# A wait without an end is deaf to Ctrl-C on Windows, and would not redraw the progress.
_POLL_SECONDS = 0.1


@dataclass(frozen=True)
class Upload:
    """A file's content, in C-contiguous parts that are sent without a copy. Messages use its name."""

    name: str
    parts: Sequence[bytes | memoryview]


@dataclass(frozen=True)
class Download:
    """A file that the command writes, and that comes back in the reply."""

    name: str


@dataclass(frozen=True)
class InMemory:
    """A text that names uploads, such as a list of graphs. Any path on the disk in it is absolute."""

    text: str


Value = Union[str, Upload, Download, InMemory]


@dataclass
class Reply:
    """All that a command has written and said. `text` is its summary for a console."""

    code: int = SUCCESS
    files: dict[str, bytearray] = field(default_factory=dict)
    output: str = ""
    text: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    error: str | None = None


@dataclass(frozen=True)
class Declared:
    """An option. Its kind is flag, matrix, path or value, or parameter for one of a `method`."""

    name: str
    kind: str
    help: str
    default: str | None
    label: str
    sweepable: bool
    repeatable: bool = False
    method: str | None = None


def run(
    command: str,
    arguments: Sequence[Value],
    options: Sequence[tuple[str, Value]],
    extra: Sequence[Upload] = (),
) -> Reply:
    """Runs a command, and returns if it succeeds or merely does not converge.

    The options have their names in a job file. `extra` holds the files that only other files or
    texts name. The option quiet hides the progress, and leaves the reply as it is.
    """
    quiet = dict(options).get("quiet", "false") not in ("false", "no", "off")
    given = [*(("", value) for value in arguments), *(pair for pair in options if pair[0] != "quiet")]
    uploads = _distinct([*(value for _, value in given if isinstance(value, Upload)), *extra])
    files = [(upload.name.encode(errors="replace"), _views(upload)) for upload in uploads]
    request = _request(command, given)
    progress = Progress(command, quiet)
    try:
        call = _Call(_frames(files, request), progress)
        call.make()
        if call.died and not call.accepted and not call.started_jvm:
            # The JVM had died before this call, which has had no effect yet.
            call = _Call(_frames(files, request), progress)
            call.make()
    finally:
        progress.clear()
    return call.outcome()


@functools.lru_cache(maxsize=None)
def options(command: str) -> list[Declared]:
    """Returns a command's options as axb declares them, and the parameters of all methods."""
    return [Declared(**entry) for entry in json.loads(run("options", [command], [("quiet", "true")]).output)]


def _distinct(uploads: Sequence[Upload]) -> list[Upload]:
    by_name: dict[str, Upload] = {}
    for upload in uploads:
        if by_name.setdefault(upload.name, upload) is not upload:
            raise InputError(f"two inputs have the name {upload.name!r}")
    return list(by_name.values())


def _views(upload: Upload) -> list[memoryview]:
    return [view.cast("B") for view in map(memoryview, upload.parts) if view.nbytes]


def _request(command: str, given: Sequence[tuple[str, Value]]) -> bytes:
    values = [
        {
            "key": key,
            "text": _text(value),
            "place": key.replace("-", "_") or f"axb.{command}",
            "inMemory": not isinstance(value, str),
        }
        for key, value in given
    ]
    downloads = [value.name for _, value in given if isinstance(value, Download)]
    return json.dumps(
        {"command": command, "folder": _folder(), "values": values, "downloads": downloads}
    ).encode()


def _text(value: Value) -> str:
    if isinstance(value, str):
        return value
    return value.text if isinstance(value, InMemory) else value.name


def _folder() -> str:
    try:
        return os.getcwd()
    except FileNotFoundError:
        # No relative path leads anywhere now, and none must lead into the JVM's own folder.
        return os.devnull


def _frames(files: Sequence[tuple[bytes, list[memoryview]]], request: bytes) -> Iterator[Frame]:
    yield b"B", b""
    for name, views in files:
        yield b"F", name
        for view in views:
            for start in range(0, len(view), PIECE):
                yield b"D", view[start : start + PIECE]
    yield b"R", request


class _Call:
    """One attempt to run a command."""

    def __init__(self, frames: Iterator[Frame], progress: Progress) -> None:
        self._frames = frames
        self._progress = progress
        self._reply = Reply()
        self._file = bytearray()
        self._errors: list[str] = []
        self._ended = False
        self.started_jvm = False
        self.accepted = False
        self.died = False

    def make(self) -> None:
        process, self.started_jvm = _current()
        channel = process.channel(self._frames)
        try:
            process.open(channel)
            while not self._ended:
                self._take(process, channel)
                self._progress.update()
        except BaseException:
            if not self._ended:
                self._cancel(process, channel)
            raise
        finally:
            process.close(channel)

    def _cancel(self, process: Process, channel: Channel) -> None:
        """A run that does not stop in time, or before a second Ctrl-C, ends with its JVM."""
        try:
            process.cancel(channel)
            deadline = time.monotonic() + CANCEL_SECONDS
            while not self._ended and time.monotonic() < deadline:
                self._take(process, channel)
        finally:
            if not self._ended:
                process.retire()

    def _take(self, process: Process, channel: Channel) -> None:
        try:
            kind, body = channel.events.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            return
        if kind == "data":
            self._file += body
        elif kind == "exhausted":
            # A full heap may have broken the loading of a class, which a JVM never tries again.
            process.retire()
        else:
            self._hear(kind, body.decode())

    def _hear(self, kind: str, text: str) -> None:
        reply = self._reply
        if kind == "accepted":
            self.accepted = True
        elif kind == "status":
            self._progress.status = text
        elif kind == "file":
            self._file = reply.files[text] = bytearray()
        elif kind == "end":
            reply.code, self._ended = int(text), True
        elif kind in ("unusable", "full"):
            self._ended = True
            raise (SetupError if kind == "unusable" else ResourceError)(text)
        elif kind == "died":
            self._errors.append(text)
            self.died = self._ended = True
        else:
            said = {"text": reply.text, "note": reply.notes, "warning": reply.warnings, "error": self._errors}
            said[kind].append(text)

    def outcome(self) -> Reply:
        reply = self._reply
        reply.output = reply.files.pop("", bytearray()).decode()
        reply.error = "\n".join(self._errors) or None
        if reply.code in (SUCCESS, NOT_CONVERGED) and not self.died:
            return reply
        raise {BAD_INPUT: InputError, OUT_OF_RESOURCES: ResourceError}.get(reply.code, JvmError)(reply.error)


_lock = threading.Lock()
_started: list[Process] = []
_inherited: list[Process] = []


def _current() -> tuple[Process, bool]:
    """Returns the JVM that takes calls, and whether it had to be started."""
    with _lock:
        if _started and _started[-1].takes_calls():
            return _started[-1], False
        _started[:] = [process for process in _started if process.is_running()]
        _started.append(Process())
        return _started[-1], True


@atexit.register
def stop() -> None:
    """Ends the JVM, and waits for that. A later call starts a new one."""
    for process in list(_started):
        process.stop()


def _after_fork() -> None:
    for process in _started:
        process.disown()
    # Finalising them would wait for locks that the parent's threads held at the fork.
    _inherited.extend(_started)
    _started.clear()
    _lock.release()


if sys.platform != "win32":
    os.register_at_fork(before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_after_fork)
