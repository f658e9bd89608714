"""The keyword options that several functions share, and their spelling on a command line."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias, TypedDict

from termorder._numbers import number_text, number_texts
from termorder._progress import Listener

Path: TypeAlias = str | os.PathLike[str]
GroebnerCriterion: TypeAlias = Literal["auto", "s-pairs", "hilbert"]
SagbiCriterion: TypeAlias = Literal["auto", "subduction", "initial-ideal", "hilbert"]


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
    """`"QQ"`, `"GF(101)"`, a characteristic, or a field of SymPy or Sage."""
    times_t: bool
    """Multiply each generator by a new first variable."""


class OrderOptions(InputOptions, total=False):
    """One term order. The default is grevlex, or for Sage polynomials the order of their ring."""

    weight: Any
    """Integers or fractions, none negative, or an `Order` that a search has found."""
    matrix: Iterable[Iterable[Any]] | None
    """Rows that are compared in turn."""
    order: Literal["lex", "grlex", "grevlex"] | None
    """A named order, first variable largest. It breaks the ties of a weight or matrix."""


class SearchOptions(InputOptions, total=False):
    """How the classes of term orders are searched."""

    up_to_symmetry: bool
    """Give one class of each orbit, with its `orbit_size`."""
    symmetry: bool
    """False: do not look for symmetries."""
    cones: bool
    """Give each class its `facets`."""
    checkpoint: Path | None
    """Save progress in this file, and resume from it if it exists."""
    client: Any
    """A `distributed.Client`, whose workers then do the search."""


class DetectionOptions(SearchOptions, total=False):
    """A search that can be certified."""

    certificate: Path | None
    """Write evidence for `verify` to this file."""


def check(options: Mapping[str, Any], known: Any) -> None:
    """Refuses a keyword that the typed dictionary `known` does not have."""
    for name in options.keys() - known.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {name!r}")


def flags(**values: Any) -> list[str]:
    """`degree_limit=3, cones=True, first=False` gives `--degree-limit=3 --cones`."""
    words = []
    for name, value in values.items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            words.append(flag)
        elif value is not None and value is not False:
            words.append(
                f"{flag}={os.fspath(value) if isinstance(value, os.PathLike) else number_text(value)}"
            )
    return words


def row(entries: Iterable[Any] | None) -> str | None:
    return entries if entries is None or isinstance(entries, str) else ",".join(number_texts(entries))


def order_flags(options: Mapping[str, Any]) -> list[str]:
    weight, matrix = options.get("weight"), options.get("matrix")
    if matrix is not None and not isinstance(matrix, str):
        matrix = ";".join(
            str(row(line)) for line in (matrix.tolist() if hasattr(matrix, "tolist") else matrix)
        )
    return flags(weight=row(getattr(weight, "weight", weight)), matrix=matrix, order=options.get("order"))


def search_flags(options: Mapping[str, Any]) -> list[str]:
    return flags(
        up_to_symmetry=bool(options.get("up_to_symmetry")),
        no_symmetry=not options.get("symmetry", True),
        cones=bool(options.get("cones")),
        checkpoint=options.get("checkpoint"),
        certificate=options.get("certificate"),
    )
