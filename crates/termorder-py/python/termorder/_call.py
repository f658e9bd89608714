"""Runs a command of the compiled code, and turns how it ends into a result or an exception."""

import atexit
import contextlib
import dataclasses
import inspect
import json
import os
import time
import warnings
import weakref
from collections.abc import Callable, Generator, Mapping, Sequence
from typing import Any, TypeVar

from termorder import _native
from termorder._errors import (
    CertificateRejected,
    ClusterError,
    Error,
    FileError,
    InputError,
    LimitReached,
    Note,
)
from termorder._numbers import decode, encode
from termorder._options import Limits, Path
from termorder._progress import Display

T = TypeVar("T")
Fields = dict[str, Any]

POLL_MILLISECONDS = 100
# How long a cancelled task is given to save its checkpoint and hand over what it has.
GRACE_SECONDS = 5.0

# The exception for each way in which a task can end without its answer. A bound limits a degree or size.
EXCEPTIONS = {
    "input": InputError,
    "bound": LimitReached,
    "stopped": LimitReached,
    "failed": FileError,
    "rejected": CertificateRejected,
}

_running: weakref.WeakSet[_native.Task] = weakref.WeakSet()


def _stop(task: _native.Task) -> bool:
    """Cancels the task, and returns whether it has ended."""
    task.cancel()
    deadline = time.monotonic() + GRACE_SECONDS
    while task.wait(POLL_MILLISECONDS, False) is None:
        if time.monotonic() > deadline:
            return False
    return True


@atexit.register
def _stop_all() -> None:
    for task in list(_running):
        _stop(task)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_running.clear)


def _warn(message: str) -> None:
    """Warns at the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, Note, stacklevel=level)


@dataclasses.dataclass(frozen=True)
class Request:
    """A command of the Rust crate `termorder`, as the compiled code reads it."""

    command: str
    keywords: str
    """Its options, as a JSON object."""
    sources: Sequence[bytes | Path]
    """Each input, or the file that has it."""
    listed: str | None
    """The field of the answer that is a long list, whose entries are handed over one by one."""
    checkpoint: Path | None
    certificate: Path | None


class Call:
    """Work that has not started yet. `options` are `RunOptions`, and perhaps a `client`."""

    def __init__(
        self, start: Callable[[Limits, bool, Any], _native.Task], options: Mapping[str, Any]
    ) -> None:
        self._start, self._limits = start, Limits.of(options)
        self._display = Display(options.get("progress"))
        self._listed: str | None = None
        self._cluster = None
        if options.get("client") is not None:
            from termorder._dask import DaskCluster

            self._cluster = DaskCluster(options["client"])

    @classmethod
    def of_command(
        cls,
        command: str,
        sources: Sequence[bytes | Path],
        options: Mapping[str, Any],
        listed: str | None = None,
        **keywords: Any,
    ) -> "Call":
        """A command with its `keywords`, of which a None is left out. See `Request` for the rest."""
        files = (
            None if options.get(key) is False else options.get(key) for key in ("checkpoint", "certificate")
        )
        request = Request(command, encode(keywords), sources, listed, *files)
        call = cls(lambda *how: _native.start_request(request, *how), options)
        call._listed = listed
        return call

    def result(self, build: Callable[[Fields], T], within_bound: bool = False) -> T:
        """Runs to the end, and builds the result from the JSON. The entries of a long list are still bytes.

        What `build` makes of a part of an answer goes into the exception. With `within_bound` the caller has
        chosen the limit on the degree, so that the part up to there is the result.
        """

        def from_json(output: bytes, entries: list[bytes]) -> T:
            fields: Fields = decode(output)
            return build(fields if self._listed is None else fields | {self._listed: entries})

        return self._finish(from_json, within_bound)

    def text(self) -> str:
        """Runs to the end, and gives the output as it is."""
        return self._finish(lambda output, _: output.decode(), False)

    def entries(self, fields: Fields) -> Generator[Any, None, None]:
        """Yields the entries of the long list as they come, and puts the other fields in `fields`."""
        with self._started(streaming=True) as task:
            ending = None
            while ending is None:
                ending = self._wait(task, eager=True)
                entries: list[bytes] = []
                task.move_entries(entries)
                if entries:
                    if not fields and (head := task.head()):
                        fields.update(decode(head))
                    self._display.clear()
                    yield from map(decode, entries)
        with contextlib.suppress(json.JSONDecodeError):
            fields.update(decode(task.take_output()))
        if ending[0] != "done":
            raise self._error(*ending)

    def _finish(self, build: Callable[[bytes, list[bytes]], T], within_bound: bool) -> T:
        entries: list[bytes] = []

        def partial() -> T | None:
            """The result, unless the task stopped before it had the fields for one."""
            with contextlib.suppress(KeyError, json.JSONDecodeError):
                task.move_entries(entries)
                output = task.take_output()
                return build(output, entries) if output else None
            return None

        with self._started(streaming=False) as task:
            try:
                ending = None
                while ending is None:
                    ending = self._wait(task, eager=False)
                    task.move_entries(entries)
            except KeyboardInterrupt as interrupt:
                vars(interrupt)["partial"] = partial() if _stop(task) else None
                raise
        if ending[0] == "done":
            return build(task.take_output(), entries)
        error = self._error(*ending)
        error.partial = part = partial()
        if within_bound and ending[0] == "bound" and part is not None:
            return part
        raise error

    @contextlib.contextmanager
    def _started(self, streaming: bool) -> Generator[_native.Task, None, None]:
        task = self._start(self._limits, streaming, self._cluster)
        try:
            _running.add(task)
            yield task
        finally:
            _stop(task)
            if self._cluster is not None:
                self._cluster.close()
            self._display.clear()

    def _wait(self, task: _native.Task, eager: bool) -> tuple[str, str] | None:
        ending = task.wait(POLL_MILLISECONDS, eager)
        for note in task.take_notes():
            _warn(note)
        if ending is None:
            self._display.update(task.progress())
        return ending

    def _error(self, kind: str, message: str) -> Error:
        if self._cluster is not None and self._cluster.failure is not None:
            error = ClusterError(message)
            error.__cause__ = self._cluster.failure
            return error
        return EXCEPTIONS.get(kind, Error)(message)
