"""SAGBI homotopies."""

import dataclasses
from collections.abc import Iterable, Mapping
from typing import Any, Literal, Unpack

from termorder._call import Call, Fields
from termorder._display import Shown
from termorder._input import Polynomials, Source
from termorder._kind import Builder, Polynomial
from termorder._numbers import whole
from termorder._options import OrderOptions, check, order_keywords

Blocks = tuple[tuple[Polynomial, ...], ...]


@dataclasses.dataclass(frozen=True)
class Homotopy(Shown):
    """A homotopy and its counts. Unless it is `complete`, None also stands for what was not found in time."""

    is_basis: bool | None
    """Whether some order, or the one given, makes the blocks a SAGBI basis, each times a variable."""
    solutions: int | None
    """For a basis, the isolated solutions of a general system outside the base locus."""
    paths: int | None
    bernstein_bound: int | None
    """The paths of a polyhedral homotopy."""
    map_degree: int | None
    """None if the fibres of the map are not finite."""
    map_degree_proved: bool
    """Whether `map_degree`, and so `solutions`, is proved."""
    monomial_map_degree: int | None
    weight: tuple[int, ...] | None
    leading_monomials: Blocks | None
    parameter: str | None
    deformation: Blocks | None
    """The blocks where the parameter is 1, and their leading terms where it is 0."""
    complete: bool


def _call(
    polynomials: Polynomials, equations: Iterable[int] | None, options: Mapping[str, Any], **keywords: Any
) -> tuple[Call, Source]:
    check(options, OrderOptions)
    source = Source(polynomials, {**options, "blocks": True})
    counts = None if equations is None else list(map(whole, equations))
    return source.call("homotopy", equations=counts, **order_keywords(options), **keywords), source


def _built(texts: list[list[str]], build: Builder) -> Blocks:
    return tuple(tuple(map(build, block)) for block in texts)


def homotopy(
    polynomials: Polynomials,
    equations: Iterable[int] | None = None,
    *,
    prove: bool = False,
    no_bernstein: bool = False,
    **options: Unpack[OrderOptions],
) -> Homotopy:
    """The SAGBI homotopy for a system with so many `equations` from each block of a list of lists.

    A plain list is one block. Without a term order, a good one is searched for. `prove` goes on until the
    degree of the map is proved, and `no_bernstein` leaves out the costly `bernstein_bound`.
    """
    call, source = _call(polynomials, equations, options, prove=bool(prove), no_bernstein=bool(no_bernstein))

    def build(fields: Fields) -> Homotopy:
        found: Fields = {field.name: fields.get(field.name) for field in dataclasses.fields(Homotopy)}
        if fields["weight"] is not None:
            with_parameter = source.kind.builder(
                [*fields["variables"], fields["parameter"]], fields["field"], fresh=True
            )
            found["weight"] = tuple(fields["weight"])
            found["leading_monomials"] = _built(fields["leading_monomials"], source.builder(fields))
            found["deformation"] = _built(fields["deformation"], with_parameter)
        return Homotopy(**found)

    return call.result(build)


def export_homotopy(
    polynomials: Polynomials,
    format: Literal["phc", "phc-start", "phc-target", "julia"],
    *,
    equations: Iterable[int] | None = None,
    seed: int = 0,
    **options: Unpack[OrderOptions],
) -> str:
    """The `homotopy` with random coefficients, as text for PHCpack or HomotopyContinuation.jl."""
    return _call(polynomials, equations, options, format=format.lower(), seed=whole(seed))[0].text()
