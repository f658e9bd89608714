"""Results as text for other systems."""

from typing import Literal, TypeAlias, Unpack

from termorder._errors import InputError
from termorder._input import Polynomials, Source
from termorder._numbers import whole
from termorder._options import OrderOptions, SearchOptions, check, search_keywords

Format: TypeAlias = Literal["m2", "singular", "oscar", "latex", "csv"]


def export_orders(
    polynomials: Polynomials,
    question: Literal["classes", "gb", "sagbi"],
    format: Format,
    *,
    first: bool = False,
    **options: Unpack[SearchOptions],
) -> str:
    """The classes as text for another system. A script has the weights, and a ring with such an order."""
    check(options, SearchOptions)
    if question not in ("classes", "gb", "sagbi"):
        raise InputError(f"question must be 'classes', 'gb' or 'sagbi', not {question!r}")
    source = Source(polynomials, options)
    return source.call(question, format=format.lower(), first=bool(first), **search_keywords(options)).text()


def export_basis(
    polynomials: Polynomials,
    question: Literal["gb", "sagbi"],
    format: Format,
    *,
    degree_limit: int | None = None,
    **options: Unpack[OrderOptions],
) -> str:
    """The reduced Gröbner or SAGBI basis as text for another system."""
    check(options, OrderOptions)
    if question not in ("gb", "sagbi"):
        raise InputError(f"question must be 'gb' or 'sagbi', not {question!r}")
    source = Source(polynomials, options)
    command = "groebner" if question == "gb" else "complete"
    return source.call(
        command, format=format.lower(), degree_limit=whole(degree_limit), **source.order()
    ).text()
