"""The keyword options that several functions share."""

import dataclasses
import operator
import os
from collections.abc import Iterable, Mapping, Set
from typing import Any, Literal, Self, TypeAlias, TypedDict

from termorder import _native
from termorder._errors import InputError
from termorder._numbers import number_text, number_texts
from termorder._progress import Listener

Path: TypeAlias = str | os.PathLike[str]
GroebnerCriterion: TypeAlias = Literal["auto", "s-pairs", "hilbert"]
SagbiCriterion: TypeAlias = Literal["auto", "subduction", "initial-ideal", "hilbert"]

MOST_THREADS = 4096


class RunOptions(TypedDict, total=False):
    """How a computation runs."""

    threads: int | None
    """The number of threads. The default is one for each core."""
    time_limit: float | None
    """Seconds after which `LimitReached` is raised."""
    memory_limit: int | str | None
    """Bytes, or a size such as `"4G"`, by which the process may grow before `LimitReached` is raised."""
    progress: bool | Listener | None
    """False hides progress; a function is called with a message and a share from 0 to 1 or None."""


class InputOptions(RunOptions, total=False):
    """How the polynomials are understood."""

    variables: str | Iterable[Any] | None
    """The variables, largest first, as names or as SymPy or Sage variables."""
    field: Any
    """`"GF(101)"`, `"QQ(a, b)"`, `"QQ(a | a^2 + 1)"`, a characteristic, or a field of SymPy or Sage."""
    times_t: bool
    """Multiply each generator by a new first variable."""
    blocks: bool
    """The polynomials are a list of lists. Each list is multiplied by a new variable; these come first."""
    lightest: bool
    """Take and give weights negated, as programs do in which the lightest term leads."""
    valuation: Any
    """A parameter: terms are first compared by the order of their coefficient where it is 0.

    The functions for classes, SAGBI orders, ranks, `check_sagbi`, `degenerations` and `body` take it.
    """


class OrderOptions(InputOptions, total=False):
    """One term order. The default is that which a text states or a Sage ring has, or else grevlex."""

    weight: Any
    """Integers or fractions, none negative, or an `Order` that a search has found."""
    matrix: Iterable[Iterable[Any]] | None
    """Rows that are compared in turn."""
    order: str | None
    """`"lex"`, `"grlex"`, `"grevlex"` or another system's name for one. It breaks the ties of a weight."""


class ProvableOptions(OrderOptions, total=False):
    """One term order, for an answer that can be certified."""

    certificate: Path | None
    """Write evidence for `verify` to this file."""


class SearchOptions(InputOptions, total=False):
    """How the classes of term orders are searched."""

    up_to_symmetry: bool
    """Give one class of each orbit, with its `orbit_size`."""
    scalings: bool
    """With `up_to_symmetry`, take orbits under the larger group in which variables may also be scaled."""
    symmetry: bool
    """False: do not look for symmetries."""
    cones: bool
    """Give each class its `facets`."""
    squarefree: bool
    """For Gröbner bases: take only those whose initial ideal is squarefree."""
    checkpoint: Path | None
    """Save progress in this file, and resume from it if it exists."""
    client: Any
    """A `distributed.Client`, whose workers then do the search."""


class DetectionOptions(SearchOptions, total=False):
    """A search that can be certified."""

    failing: bool
    """Give the classes that fail, in place of those that pass."""
    certificate: Path | None
    """Write evidence for `verify` to this file."""


def check(options: Mapping[str, Any], known: Any) -> None:
    """Refuses a keyword that the typed dictionary `known` does not have."""
    for name in options.keys() - known.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {name!r}")


@dataclasses.dataclass(frozen=True)
class Limits:
    """The `RunOptions` that the compiled code takes."""

    threads: int
    """0 gives one for each core."""
    seconds: float | None
    memory: int | None

    @classmethod
    def of(cls, options: Mapping[str, Any]) -> Self:
        threads, seconds, size = (options.get(name) for name in ("threads", "time_limit", "memory_limit"))
        if threads is not None and not 1 <= operator.index(threads) <= MOST_THREADS:
            raise InputError(f"threads must be from 1 to {MOST_THREADS}")
        if seconds is not None and not float(seconds) >= 0:
            raise InputError("time_limit must be a number of seconds, such as 60 or 0.5")
        memory = None if size is None else _native.memory_size(number_text(size))
        if size is not None and memory is None:
            raise InputError("memory_limit must be a size such as '500M' or '4G', or at least 2**20 bytes")
        return cls(operator.index(threads or 0), None if seconds is None else float(seconds), memory)


def switches(options: Mapping[str, Any], *names: str) -> dict[str, bool]:
    """Those of the named options that are true."""
    return {name: True for name in names if options.get(name)}


def row(entries: Iterable[Any] | None) -> str | list[str] | None:
    """A weight or a grading, with its numbers as text, since they may have any size."""
    return entries if entries is None or isinstance(entries, str) else number_texts(entries)


def grading_rows(grading: Iterable[Any] | None) -> str | list[str] | None:
    """A grading, which is one row of degrees or a list of rows."""
    if grading is None or isinstance(grading, str | Mapping | Set):
        return row(grading)
    entries = list(grading.tolist() if hasattr(grading, "tolist") else grading)
    if entries and all(isinstance(entry, list | tuple) for entry in entries):
        return ";".join(",".join(number_texts(entry)) for entry in entries)
    return row(entries)


def order_keywords(options: Mapping[str, Any]) -> dict[str, Any]:
    """What is given of `OrderOptions`' own three."""
    weight, matrix = options.get("weight"), options.get("matrix")
    if matrix is not None and not isinstance(matrix, str):
        lines = map(row, matrix.tolist() if hasattr(matrix, "tolist") else matrix)
        matrix = ";".join(line if isinstance(line, str) else ",".join(line or ()) for line in lines)
    keywords = {
        "weight": row(getattr(weight, "weight", weight)),
        "matrix": matrix,
        "order": options.get("order"),
    }
    return {name: value for name, value in keywords.items() if value is not None}


def search_keywords(options: Mapping[str, Any]) -> dict[str, Any]:
    """What `DetectionOptions` say about the question, and not about where and how it is answered."""
    named = switches(options, "up_to_symmetry", "scalings", "cones", "failing", "squarefree")
    return named | {"symmetry": bool(options.get("symmetry", True))}
