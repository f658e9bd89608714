"""Runs a command line in this process, and turns how it ends into a result or an exception."""

import atexit
import contextlib
import inspect
import json
import operator
import os
import re
import time
import warnings
import weakref
from collections.abc import Callable, Generator, Mapping
from typing import Any, TypeVar

from termorder import _native
from termorder._errors import ClusterError, Error, FileError, InputError, LimitReached, Note
from termorder._numbers import decode
from termorder._options import flags
from termorder._progress import Display

T = TypeVar("T")
Fields = dict[str, Any]

POLL_MILLISECONDS = 100
# How long a cancelled command is given to save its checkpoint and print what it has.
GRACE_SECONDS = 5.0
MOST_THREADS = 4096

_running: weakref.WeakSet[_native.Command] = weakref.WeakSet()


def _stop(command: _native.Command) -> bool:
    """Cancels the command, and returns whether it has ended."""
    command.cancel()
    deadline = time.monotonic() + GRACE_SECONDS
    while command.wait(POLL_MILLISECONDS) is None:
        if time.monotonic() > deadline:
            return False
        time.sleep(0.001)
    return True


@atexit.register
def _stop_all() -> None:
    for command in list(_running):
        _stop(command)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_running.clear)


def _in_python_terms(message: str) -> str:
    """Spells flags as keywords, and drops the advice on the command line's usage."""
    message = re.split(r"\n\n(?:Usage:|For more information)", message)[0]
    flag = r"(?<![^\s'(])--([a-z][a-z-]+)(?: <[A-Z]+>)?"
    renamed = {"vars": "variables", "poly": "polynomial", "no-symmetry": "symmetry=False"}
    return re.sub(flag, lambda found: renamed.get(found[1], found[1].replace("-", "_")), message).strip()


def _warn(message: str) -> None:
    """Warns at the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(_in_python_terms(message), Note, stacklevel=level)


def parse(output: bytes) -> Fields:
    fields: Fields = decode(output.decode())[0]
    return fields


class Call:
    """A command line with its input. `options` are `RunOptions`, and perhaps a `client`."""

    def __init__(self, arguments: list[str], data: bytes, options: Mapping[str, Any]) -> None:
        threads, limit = options.get("threads"), options.get("time_limit")
        self._threads = 0 if threads is None else operator.index(threads)
        if threads is not None and not 1 <= self._threads <= MOST_THREADS:
            raise InputError(f"threads must be from 1 to {MOST_THREADS}")
        self._arguments = [*arguments, *flags(time_limit=None if limit is None else float(limit))]
        self._arguments += flags(memory_limit=options.get("memory_limit"))
        self._data = data
        self._display = Display(options.get("progress"))
        self._complaint = ""
        self._cluster = None
        if options.get("client") is not None:
            from termorder._dask import DaskCluster

            self._cluster = DaskCluster(options["client"])

    def result(self, build: Callable[[bytes], T]) -> T:
        """Runs to the end. What `build` makes of a part of an answer goes into the exception."""
        with self._started(streaming=False) as command:
            try:
                while (status := self._wait(command)) is None:
                    pass
            except KeyboardInterrupt as interrupt:
                partial = _attempt(build, command.take_output()) if _stop(command) else None
                vars(interrupt)["partial"] = partial
                raise
        if status == 0:
            return build(command.take_output())
        error = self._error(status)
        error.partial = _attempt(build, command.take_output())
        raise error

    def items(self, key: str, fields: Fields) -> Generator[Any, None, None]:
        """Yields the entries of the JSON list `key` as they come, and puts the other fields in `fields`."""
        opening, text, place = f',\n "{key}": [', "", "before"
        with self._started(streaming=True) as command:
            status = None
            while status is None:
                status = self._wait(command)
                # A command writes whole pieces of text, so a chunk never ends within a character.
                text += command.take_output().decode()
                if place == "before" and opening in text:
                    head, _, text = text.partition(opening)
                    fields.update(decode(head + "}")[0])
                    place = "within"
                if place == "within":
                    entries, text = _leading_entries(text)
                    if entries:
                        self._display.clear()
                    yield from entries
                    place = "after" if text.startswith("]") else place
        if place == "after":
            fields.update(decode("{" + text[1:].lstrip(","))[0])
        if status != 0:
            raise self._error(status)

    @contextlib.contextmanager
    def _started(self, streaming: bool) -> Generator[_native.Command, None, None]:
        command = _native.Command(self._arguments, self._data, self._threads, streaming, self._cluster)
        try:
            _running.add(command)
            yield command
        finally:
            _stop(command)
            if self._cluster is not None:
                self._cluster.close()
            self._display.clear()

    def _wait(self, command: _native.Command) -> int | None:
        status = command.wait(POLL_MILLISECONDS)
        for message in re.split(r"(?m)^(?=(?:note|error|incomplete): )", command.take_messages()):
            if message.startswith("note: "):
                _warn(message.removeprefix("note: "))
            elif message:
                self._complaint = re.sub(r"^(error|incomplete): ", "", message)
        if status is None:
            self._display.update(command.progress())
        return status

    def _error(self, status: int) -> Error:
        if self._cluster is not None and self._cluster.failure is not None:
            error = ClusterError(self._complaint.strip())
            error.__cause__ = self._cluster.failure
            return error
        kind = {1: FileError, 2: InputError, 3: LimitReached}.get(status, Error)
        return kind(self._complaint.strip() if status == 1 else _in_python_terms(self._complaint))


def _attempt(build: Callable[[bytes], T], output: bytes) -> T | None:
    """The result, unless the command stopped before it had the fields for one."""
    try:
        return build(output) if output else None
    except (KeyError, json.JSONDecodeError):
        return None


_SEPARATOR = re.compile(r"[\s,]*")


def _leading_entries(text: str) -> tuple[list[Any], str]:
    """The whole lists and objects at the start of the inside of a JSON list, and the text after them."""
    entries: list[Any] = []
    start = 0
    while gap := _SEPARATOR.match(text, start):
        try:
            entry, start = decode(text, gap.end())
        except json.JSONDecodeError:
            return entries, text[gap.end() :]
        entries.append(entry)
    return entries, text[start:]
