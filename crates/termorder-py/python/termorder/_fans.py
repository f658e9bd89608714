"""Gröbner fans, SAGBI fans, and the different toric degenerations."""

import dataclasses
from collections.abc import Iterator, Mapping
from typing import Any, Literal, Unpack

from termorder._call import Fields
from termorder._display import Listed, Shown
from termorder._errors import InputError
from termorder._geometry import Picture
from termorder._input import Polynomials, Source
from termorder._kind import Builder, Polynomial
from termorder._numbers import decode, rows, whole
from termorder._options import InputOptions, Path, SearchOptions, check, search_keywords


@dataclasses.dataclass(frozen=True)
class FanCone(Shown):
    """All positive weights with one initial ideal or algebra."""

    weight: tuple[int, ...]
    basis: tuple[Polynomial, ...] | None
    """The reduced basis; None if the cone has none within the degree limit."""
    leading_monomials: tuple[Polynomial, ...] | None
    orbit_size: int
    facets: tuple[tuple[int, ...], ...] | None
    """With `cones=True`, the rows `a` such that the cone has all `a.w > 0`."""


@dataclasses.dataclass(frozen=True)
class BasisFan(Shown):
    """The reduced bases of an ideal or of an algebra."""

    count: int
    """The number of cones with a basis, whole orbits included."""
    smallest: int | None
    """The fewest elements of a basis."""
    largest: int | None
    universal_size: int | None
    """The number of polynomials in the union of the bases, up to scalars."""
    bases: tuple[FanCone, ...] | None
    union: tuple[Polynomial, ...] | None
    unfinished: tuple[FanCone, ...]
    """The cones of a SAGBI fan with no basis within the degree limit."""
    complete: bool
    has_finite_sagbi_basis: bool | None = dataclasses.field(default=None, repr=False)
    """False if it is proved that no cone of a SAGBI fan has a finite basis."""

    def records(self) -> list[dict[str, Any]]:
        """A dictionary for each cone, or for each element of the union, or else one with the counts."""
        if self.bases is not None:
            return Listed(self.bases + self.unfinished).records()
        return super().records() if self.union is None else Listed(self.union).records()


@dataclasses.dataclass(frozen=True)
class DegenerationOrbit(Shown):
    """One toric degeneration, which stands for its orbit."""

    weight: tuple[int, ...]
    leading_monomials: tuple[Polynomial, ...]
    classes: int
    """The number of classes that give it."""
    orbit_size: int
    dimension: int
    degree: int
    f_vector: tuple[int, ...] | None
    is_normal: bool | None
    equivalence_class: int | None
    """A number from 1, which orbits share exactly if their polytopes are lattice equivalent."""


def _cone(entry: Fields, build: Builder) -> FanCone:
    basis, leads = (
        tuple(map(build, entry[key])) if key in entry else None for key in ("basis", "leading_monomials")
    )
    facets = rows(entry["facets"]) if "facets" in entry else None
    return FanCone(tuple(entry["weight"]), basis, leads, entry["orbit_size"], facets)


def _fan(command: str, polynomials: Polynomials, options: Mapping[str, Any], **more: Any) -> BasisFan:
    check(options, SearchOptions)
    source = Source(polynomials, options)
    listed = None if more["count"] or more["union"] else "bases"

    def result(fields: Fields) -> BasisFan:
        build = source.builder(fields)
        return BasisFan(
            fields["count"],
            fields["smallest"],
            fields["largest"],
            fields.get("universal_size"),
            tuple(_cone(decode(entry), build) for entry in fields["bases"]) if listed else None,
            tuple(map(build, fields["basis"])) if "basis" in fields else None,
            tuple(_cone(entry, build) for entry in fields.get("unfinished", ())),
            fields["complete"],
            fields.get("has_finite_sagbi_basis"),
        )

    call = source.call(command, listed, **search_keywords(options), **more)
    return call.result(result, within_bound=more.get("degree_limit") is not None)


def groebner_fan(
    polynomials: Polynomials,
    *,
    count: bool = False,
    smallest: bool = False,
    union: bool = False,
    **options: Unpack[SearchOptions],
) -> BasisFan:
    """Every reduced Gröbner basis of the ideal.

    >>> fan = groebner_fan("x^2 + y^2 - 1, 2*x*y - 1")
    >>> fan.count, fan.smallest, fan.largest, fan.universal_size
    (4, 2, 3, 6)

    `count` gives no basis, `smallest` only one with the fewest elements, and `union` only their union.
    """
    return _fan("fan gb", polynomials, options, count=bool(count), smallest=bool(smallest), union=bool(union))


def sagbi_fan(
    polynomials: Polynomials,
    *,
    degree_limit: int | None = None,
    count: bool = False,
    smallest: bool = False,
    union: bool = False,
    **options: Unpack[SearchOptions],
) -> BasisFan:
    """Every reduced SAGBI basis of the algebra. The options are those of `groebner_fan`.

    If a cone has no basis within a `degree_limit` that you gave, the result is not `complete`. At the default
    limit, `LimitReached` is raised.
    """
    wanted = {"count": bool(count), "smallest": bool(smallest), "union": bool(union)}
    return _fan("fan sagbi", polynomials, options, degree_limit=whole(degree_limit), **wanted)


def fan(polynomials: Polynomials, question: Literal["gb", "sagbi"] = "gb", **options: Any) -> BasisFan:
    """`groebner_fan` or `sagbi_fan`, under the name of the command."""
    if question not in ("gb", "sagbi"):
        raise InputError(f"question must be 'gb' or 'sagbi', not {question!r}")
    return groebner_fan(polynomials, **options) if question == "gb" else sagbi_fan(polynomials, **options)


def iter_groebner_fan(polynomials: Polynomials, **options: Unpack[SearchOptions]) -> Iterator[FanCone]:
    """The cones of `groebner_fan`, as they are found."""
    check(options, SearchOptions)
    source = Source(polynomials, options)
    fields: Fields = {}
    build: Builder | None = None
    for entry in source.call("fan gb", "bases", **search_keywords(options)).entries(fields):
        build = build or source.builder(fields)
        yield _cone(entry, build)


def degenerations(
    polynomials: Polynomials,
    *,
    polytopes: bool = False,
    checkpoint: Path | None = None,
    client: Any = None,
    **options: Unpack[InputOptions],
) -> Listed[DegenerationOrbit]:
    """The different toric degenerations that the SAGBI classes give, one of each orbit.

    `polytopes` adds the f-vector of the hull of the leading exponents, its equivalence class, and whether
    their monoid is normal. `checkpoint` and `client` are as in `SearchOptions`.
    """
    check(options, InputOptions)
    source = Source(polynomials, {**options, "checkpoint": checkpoint, "client": client})

    def result(fields: Fields) -> Listed[DegenerationOrbit]:
        build = source.builder(fields)
        return Listed(
            DegenerationOrbit(
                tuple(entry["weight"]),
                tuple(map(build, entry["leading_monomials"])),
                entry["classes"],
                entry["orbit_size"],
                entry["dimension"],
                entry["degree"],
                tuple(entry["f_vector"]) if "f_vector" in entry else None,
                entry.get("is_normal"),
                entry.get("equivalence_class"),
            )
            for entry in fields["degenerations"]
        )

    return source.call("degenerations", polytopes=bool(polytopes)).result(result)


def plot_fan(
    polynomials: Polynomials,
    question: Literal["gb", "sagbi"] = "gb",
    *,
    degree_limit: int | None = None,
    bare: bool = False,
    **options: Unpack[InputOptions],
) -> Picture:
    """The Gröbner fan or the SAGBI fan. `bare` leaves out the title, the captions and the table."""
    check(options, InputOptions)
    source = Source(polynomials, options)
    call = source.call(f"plot fan {question}", degree_limit=whole(degree_limit), bare=bool(bare))
    return call.result(lambda fields: Picture(fields["svg"], fields["tikz"]))
