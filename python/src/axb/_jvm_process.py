"""One JVM, its pipes, and the threads that serve them.

Only those threads touch the pipes. Python raises KeyboardInterrupt in the main thread alone, so
Ctrl-C never cuts a frame in two. `axb.app.internal.pipe` is the other side.
"""

from __future__ import annotations

import collections
import contextlib
import io
import itertools
import logging
import os
import queue
import struct
import subprocess
import sys
import threading
from typing import Any, Callable, Iterator, Optional, Tuple, Union

from . import _java
from ._errors import SetupError

MAIN_CLASS = "axb.app.internal.pipe.PipeMain"
SUCCESS, BAD_INPUT, NOT_CONVERGED, OUT_OF_RESOURCES = 0, 2, 3, 5
PIECE = 1 << 18
OWN_REPLY_PIPE = sys.platform != "win32"
"""Java on Windows can reach no inherited pipe but the standard three, so it replies on standard output."""

Frame = Tuple[bytes, Union[bytes, memoryview]]
Event = Tuple[str, bytes]

_MARK = b"\0axb\0"
_HEAD = struct.Struct(">cii")
_EXIT_SECONDS = 5
_LAST_LINES = 25
_LOG = logging.getLogger("axb")


class Channel:
    """One call's frames to the JVM, and its events from there.

    The last event is "end", or the JVM's own end: "unusable" if it could not start, "full" if its heap
    was, and else "died".
    """

    def __init__(self, number: int, frames: Iterator[Frame]) -> None:
        self.number = number
        self.frames = frames
        self.events: queue.SimpleQueue[Event] = queue.SimpleQueue()


class Process:
    """A running JVM. Any thread may use it."""

    def __init__(self) -> None:
        self._numbers = itertools.count(1)
        self._channels: dict[int, Channel] = {}
        self._outbox: queue.SimpleQueue[Optional[Channel]] = queue.SimpleQueue()
        self._log_tail: collections.deque[str] = collections.deque(maxlen=_LAST_LINES)
        self._retired = False
        self._ready = False
        self._death: Event | None = None
        self._launch()
        try:
            self._log_reader = _start_thread(self._read_log)
            _start_thread(self._write_requests)
            _start_thread(self._read_replies)
        except BaseException:
            self._java.kill()
            self._outbox.put(None)
            raise

    def _launch(self) -> None:
        command = [*_java.command(MAIN_CLASS), str(os.getpid())]
        their_requests, self._requests = _pipe()
        replies, their_replies = _pipe()
        log, their_log = _pipe()
        self._replies, self._log = io.BufferedReader(replies, PIECE), io.BufferedReader(log)
        self._pipes = [self._requests, replies, log]
        # Outside Python's process group, the JVM sees neither the terminal's nor Jupyter's Ctrl-C.
        how: dict[str, Any] = {"stdout": their_replies, "start_new_session": True}
        if sys.platform == "win32":
            how["creationflags"] = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
        if OWN_REPLY_PIPE:
            _widen(self._requests, replies)
            command.append(f"/dev/fd/{their_replies.fileno()}")
            how.update(stdout=their_log, pass_fds=[their_replies.fileno()])
        with their_requests, their_replies, their_log:
            try:
                self._java = subprocess.Popen(
                    command, env=_java.environment(), stdin=their_requests, stderr=their_log, **how
                )
            except OSError as error:
                raise SetupError(f"{command[0]} does not start: {error.strerror}.") from error

    @property
    def pid(self) -> int:
        return self._java.pid

    def is_running(self) -> bool:
        return self._death is None

    def takes_calls(self) -> bool:
        return self.is_running() and not self._retired

    def channel(self, frames: Iterator[Frame]) -> Channel:
        """Makes a channel. Nothing happens until it is opened."""
        return Channel(next(self._numbers), frames)

    def open(self, channel: Channel) -> None:
        self._channels[channel.number] = channel
        self._outbox.put(channel)
        if self._death is not None:
            channel.events.put(self._death)

    def cancel(self, channel: Channel) -> None:
        """Sends a cancellation in place of all that the channel has not sent yet."""
        channel.frames = iter([(b"C", b"")])
        self._outbox.put(channel)

    def close(self, channel: Channel) -> None:
        self._channels.pop(channel.number, None)
        self._end_if_unused()

    def retire(self) -> None:
        """Lets the JVM finish the calls that it has, and then end."""
        self._retired = True
        self._end_if_unused()

    def _end_if_unused(self) -> None:
        if self._retired and not self._channels:
            self._outbox.put(None)

    def stop(self) -> None:
        """Ends the JVM with all its calls, and waits for that."""
        self._retired = True
        self._outbox.put(None)
        self._wait()

    def disown(self) -> None:
        """Closes a forked child's copies of the pipes, without the locks of the parent's threads."""
        for pipe in self._pipes:
            pipe.close()
        self._java.returncode = 0
        self._death = "died", b"the JVM belongs to the process that this one was forked from"

    def _wait(self) -> int:
        try:
            return self._java.wait(_EXIT_SECONDS)
        except subprocess.TimeoutExpired:
            self._java.kill()
            return self._java.wait()

    def _write_requests(self) -> None:
        # A broken pipe means that the JVM has ended, which the reader of the replies reports.
        with contextlib.suppress(OSError), self._requests:
            while self._write_next():
                pass

    def _write_next(self) -> bool:
        """The channels take turns, so that a large upload holds up neither a call nor a cancellation."""
        channel = self._outbox.get()
        if channel is None:
            return False
        for kind, body in itertools.islice(channel.frames, 1):
            for part in (_HEAD.pack(kind, channel.number, len(body)), body):
                rest = memoryview(part)
                while rest:
                    rest = rest[self._requests.write(rest) :]
            self._outbox.put(channel)
        return True

    def _read_replies(self) -> None:
        try:
            with self._replies:
                while self._read_next():
                    pass
        finally:
            self._report_death()

    def _read_next(self) -> bool:
        line = self._replies.readline()
        stray, mark, head = line.partition(_MARK)
        self._remember(stray)
        if mark and head.endswith(b"\n"):
            number, kind, length = head.split()
            body = self._replies.read(int(length))
            self._ready = True
            channel = self._channels.get(int(number))
            if channel and len(body) == int(length):
                channel.events.put((kind.decode(), body))
        return bool(line)

    def _report_death(self) -> None:
        self._retired = True
        self._outbox.put(None)
        code = self._wait()
        self._log_reader.join(1)
        self._death = self._cause_of_death(code)
        for channel in self._channels.copy().values():
            channel.events.put(self._death)

    def _cause_of_death(self, code: int) -> Event:
        log = "\n".join(self._log_tail.copy())
        said = f" It printed:\n{log}" if log else ""
        if code > 0 and not self._ready:
            given = [name for name in _java.VARIABLES if os.environ.get(name)]
            advice = f" Check {' and '.join(given)}." if given else ""
            return "unusable", f"Java could not start axb.{advice}{said}".encode()
        if code == OUT_OF_RESOURCES:
            return "full", b"out of memory; give Java more with AXB_JAVA_OPTS=-Xmx..."
        how = f"was ended by signal {-code}" if code < 0 else f"ended with exit code {code}"
        return "died", f"axb's JVM {how}. The next call starts a new one.{said}".encode()

    def _read_log(self) -> None:
        with self._log:
            for line in iter(lambda: self._log.readline(PIECE), b""):
                self._remember(line)

    def _remember(self, line: bytes) -> None:
        text = line.decode(errors="replace").rstrip()
        if text:
            self._log_tail.append(text[:500])
            _LOG.info("%s", text)


def _pipe() -> tuple[io.FileIO, io.FileIO]:
    reading, writing = os.pipe()
    return io.FileIO(reading, "r"), io.FileIO(writing, "w")


def _widen(*pipes: io.FileIO) -> None:
    """Lets a pipe hold a whole piece, so that both sides work at once. Only Linux can."""
    if sys.platform == "linux":
        import fcntl

        for pipe in pipes:
            with contextlib.suppress(OSError, AttributeError):
                fcntl.fcntl(pipe, getattr(fcntl, "F_SETPIPE_SZ"), 2 * PIECE)


def _start_thread(work: Callable[[], None]) -> threading.Thread:
    thread = threading.Thread(target=work, name="axb" + work.__name__.replace("_", "-"), daemon=True)
    thread.start()
    return thread
