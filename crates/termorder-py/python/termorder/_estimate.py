"""What to expect of a search, before it is run."""

import dataclasses
from typing import Literal, NamedTuple, Unpack

from termorder._call import Fields
from termorder._display import Shown
from termorder._errors import InputError
from termorder._input import Polynomials, Source
from termorder._options import SearchOptions, check, search_keywords


class Likely(NamedTuple):
    """An estimate, and a range that the true value is likely to be in."""

    value: float
    low: float
    high: float


@dataclasses.dataclass(frozen=True)
class Estimate(Shown):
    """What a search is likely to find and to cost. Nothing in it is proved."""

    estimated_count: Likely
    estimated_orbits: Likely
    core_hours: Likely
    """The hours that one thread of this machine takes to count the classes."""
    finished: bool
    """Whether the search has ended while it was sampled."""
    hard_classes: bool
    """Whether a sampled class was not decided in time, so that the search may take far longer."""


def estimate(
    polynomials: Polynomials,
    question: Literal["classes", "gb", "sagbi"] = "classes",
    **options: Unpack[SearchOptions],
) -> Estimate:
    """Samples a search for a few seconds.

    >>> estimate("x^2 + y^2, x*y, y^2", "gb").estimated_count.value
    1.0
    """
    check(options, SearchOptions)
    if question not in ("classes", "gb", "sagbi"):
        raise InputError(f"question: expected 'classes', 'gb' or 'sagbi', but found {question!r}")

    def build(fields: Fields) -> Estimate:
        count, orbits, hours = (
            Likely(*(float(fields[key][end]) for end in Likely._fields))
            for key in ("estimated_count", "estimated_orbits", "core_hours")
        )
        return Estimate(count, orbits, hours, fields["finished"], fields["hard_classes"])

    call = Source(polynomials, options).call(
        question, None, **search_keywords(options), count=True, estimate=True
    )
    return call.result(build)
