"""Detection and ranking: the searches over all classes of term orders."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias, Unpack

from termorder._call import Call, Fields
from termorder._input import Polynomials, Source
from termorder._kind import Kind
from termorder._numbers import whole
from termorder._options import (
    DetectionOptions,
    GroebnerCriterion,
    SagbiCriterion,
    SearchOptions,
    check,
    row,
    search_keywords,
)
from termorder._orders import Count, OrderReader, Orders, OrderStream, Universality, make_count

RankBy: TypeAlias = Literal["nice", "preferable", "groebner"]

SUBJECTS = {
    "classes": "",
    "gb": " for which the input is a Gröbner basis",
    "sagbi": " for which the input is a SAGBI basis",
    "rank": ", best first",
}


def _search(
    command: str, polynomials: Polynomials, options: Mapping[str, Any], **more: Any
) -> tuple[Call, Kind]:
    check(options, SearchOptions if command == "rank" else DetectionOptions)
    source = Source(polynomials, options)
    listed = None if more.get("count") else "orders"
    return source.call(command, listed, **search_keywords(options), **more), source.kind


def _list(command: str, polynomials: Polynomials, options: Mapping[str, Any], **more: Any) -> Orders:
    call, kind = _search(command, polynomials, options, **more)
    subject = SUBJECTS[command].replace(" is ", " is not " if options.get("failing") else " is ")
    subject += " (the search stops at one)" if more.get("first") else ""
    return call.result(lambda fields: Orders(fields, kind, subject))


def _count(command: str, polynomials: Polynomials, options: Mapping[str, Any], **more: Any) -> Count:
    call, _ = _search(command, polynomials, options, count=True, **more)
    return call.result(make_count)


def _universal(
    command: str, polynomials: Polynomials, options: Mapping[str, Any], **more: Any
) -> Universality:
    call, kind = _search(command, polynomials, options, count=True, universal=True, **more)

    def build(fields: Fields) -> Universality:
        if fields["universal"] is None:
            raise KeyError("universal")
        failing = fields["counterexample"]
        return Universality(fields["universal"], failing and OrderReader(kind, fields)(failing))

    return call.result(build)


def classes(polynomials: Polynomials, *, first: bool = False, **options: Unpack[DetectionOptions]) -> Orders:
    """Every class of term orders, that is, every possible choice of leading monomials.

    >>> [order.leading_monomials for order in classes("x^2 + y^2 - 1, 2*x*y - 1")]
    [('x^2', 'x*y'), ('y^2', 'x*y')]

    `first` stops at one class. For the other options, see `DetectionOptions`.
    """
    return _list("classes", polynomials, options, first=bool(first))


def groebner_orders(
    polynomials: Polynomials,
    *,
    first: bool = False,
    criterion: GroebnerCriterion = "auto",
    **options: Unpack[DetectionOptions],
) -> Orders:
    """The classes of term orders for which the polynomials are a Gröbner basis of their ideal.

    >>> groebner_orders(["x^2 + y^2", "x*y", "y^2"])[0].leading_monomials
    ('x^2', 'x*y', 'y^2')

    An empty result proves that there is none. `first` stops at one class, and `criterion` says how a class
    is tested. For the other options, see `DetectionOptions`.
    """
    return _list("gb", polynomials, options, first=bool(first), criterion=criterion)


def sagbi_orders(
    polynomials: Polynomials,
    *,
    first: bool = False,
    criterion: SagbiCriterion = "auto",
    **options: Unpack[DetectionOptions],
) -> Orders:
    """The classes of term orders for which the polynomials are a SAGBI basis of their algebra.

    >>> sagbi_orders("x, x*y - y^2, x^2*y")[0].leading_monomials
    ('x', 'y^2', 'x^2*y')

    An empty result proves that there is none. `first` stops at one class, and `criterion` says how a class
    is tested. For the other options, see `DetectionOptions`.
    """
    return _list("sagbi", polynomials, options, first=bool(first), criterion=criterion)


def rank(
    polynomials: Polynomials,
    by: RankBy = "nice",
    *,
    grading: Iterable[int] | None = None,
    values: int | None = None,
    **options: Unpack[SearchOptions],
) -> Orders:
    """All classes, those that come nearest to a basis first. Each has its `rank` and its measure.

    `nice` prefers a larger dimension, then degree, of the toric variety of the leading monomials;
    `preferable` a larger Hilbert function of their algebra; `groebner` a smaller one of the ring modulo
    them. For the last two, `grading` gives the degrees of the variables, and `values` says how many values
    of the Hilbert function are kept.
    """
    return _list("rank", polynomials, options, by=by, grading=row(grading), values=whole(values))


def iter_classes(polynomials: Polynomials, **options: Unpack[DetectionOptions]) -> OrderStream:
    """The lazy form of `classes`."""
    return OrderStream(*_search("classes", polynomials, options))


def iter_groebner_orders(
    polynomials: Polynomials, *, criterion: GroebnerCriterion = "auto", **options: Unpack[DetectionOptions]
) -> OrderStream:
    """The lazy form of `groebner_orders`."""
    return OrderStream(*_search("gb", polynomials, options, criterion=criterion))


def iter_sagbi_orders(
    polynomials: Polynomials, *, criterion: SagbiCriterion = "auto", **options: Unpack[DetectionOptions]
) -> OrderStream:
    """The lazy form of `sagbi_orders`."""
    return OrderStream(*_search("sagbi", polynomials, options, criterion=criterion))


def iter_rank(
    polynomials: Polynomials,
    by: RankBy = "nice",
    *,
    grading: Iterable[int] | None = None,
    values: int | None = None,
    **options: Unpack[SearchOptions],
) -> OrderStream:
    """The lazy form of `rank`. Every orbit is measured before the first class comes."""
    return OrderStream(
        *_search("rank", polynomials, options, by=by, grading=row(grading), values=whole(values))
    )


def count_classes(polynomials: Polynomials, **options: Unpack[DetectionOptions]) -> Count:
    """The number of classes of term orders. Counting is much faster than listing."""
    return _count("classes", polynomials, options)


def count_groebner_orders(
    polynomials: Polynomials, *, criterion: GroebnerCriterion = "auto", **options: Unpack[DetectionOptions]
) -> Count:
    """The number of classes for which the polynomials are a Gröbner basis."""
    return _count("gb", polynomials, options, criterion=criterion)


def count_sagbi_orders(
    polynomials: Polynomials, *, criterion: SagbiCriterion = "auto", **options: Unpack[DetectionOptions]
) -> Count:
    """The number of classes for which the polynomials are a SAGBI basis."""
    return _count("sagbi", polynomials, options, criterion=criterion)


def is_universal_groebner_basis(
    polynomials: Polynomials, *, criterion: GroebnerCriterion = "auto", **options: Unpack[DetectionOptions]
) -> Universality:
    """Whether the polynomials are a Gröbner basis for every term order, and if not, a counterexample."""
    return _universal("gb", polynomials, options, criterion=criterion)


def is_universal_sagbi_basis(
    polynomials: Polynomials, *, criterion: SagbiCriterion = "auto", **options: Unpack[DetectionOptions]
) -> Universality:
    """Whether the polynomials are a SAGBI basis for every term order, and if not, a counterexample."""
    return _universal("sagbi", polynomials, options, criterion=criterion)
