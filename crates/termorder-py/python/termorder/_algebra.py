"""One term order at a time: checks, bases, subduction, relations and Hilbert series."""

import collections
import dataclasses
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, Literal, Unpack, overload

from termorder._call import Fields
from termorder._display import Listed, Shown, Tabular, table
from termorder._input import Polynomials, Source, for_one_order
from termorder._kind import Polynomial
from termorder._numbers import fraction, rows
from termorder._options import (
    GroebnerCriterion,
    OrderOptions,
    ProvableOptions,
    SagbiCriterion,
    grading_rows,
    row,
)
from termorder._verdict import Verdict


@dataclasses.dataclass(frozen=True)
class Obstruction(Shown):
    """Why the input is not a basis."""

    remainder: Polynomial | None
    """An element of the ideal or algebra whose leading monomial the input's do not generate.

    For an algebra, the criterion `auto` leaves it out if it takes long, and gives `monomial`.
    """
    pair: tuple[int, ...] | None = None
    """For an ideal, the places from 0 of the two generators whose S-polynomial leaves the remainder."""
    relation: Polynomial | None = None
    """For an algebra, the relation in `y1..ys` among the leading terms that leaves it."""
    monomial: Polynomial | None = None
    """Where the remainder is left out, a monomial of it that the leading monomials do not generate."""


@dataclasses.dataclass(frozen=True, eq=False)
class Check(Verdict):
    """Whether the input is a basis for one order. It is true or false accordingly."""

    is_basis: bool
    obstruction: Obstruction | None


@dataclasses.dataclass(frozen=True)
class Basis(Tabular, Sequence[Polynomial]):
    """A sequence of monic polynomials: a reduced basis if it is `complete`."""

    polynomials: tuple[Polynomial, ...]
    variables: tuple[Polynomial, ...]
    complete: bool
    facets: tuple[tuple[int, ...], ...] | None = None
    """With `cones`, the rows `a` for which `a . w > 0` gives the same initial ideal or algebra."""
    added: tuple[bool, ...] | None = dataclasses.field(default=None, repr=False)
    """For a Gröbner basis, whether each element was added: no generator has its leading monomial."""
    has_finite_sagbi_basis: bool | None = dataclasses.field(default=None, repr=False)
    """False if it is proved that no term order gives the algebra a finite SAGBI basis."""

    def __len__(self) -> int:
        return len(self.polynomials)

    @overload
    def __getitem__(self, index: int) -> Polynomial: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Polynomial, ...]: ...
    def __getitem__(self, index: int | slice) -> Any:
        return self.polynomials[index]

    def records(self) -> list[dict[str, Any]]:
        return Listed(self).records()

    def _repr_html_(self) -> str:
        caption = (
            f"{'Elements of the basis' if self.complete else 'Incomplete. Elements so far'}: {len(self)}"
        )
        return table(caption, [], ([f] for f in self), len(self))


@dataclasses.dataclass(frozen=True)
class Subduction(Shown):
    """The polynomial is `quotient` at the generators, plus `remainder`."""

    quotient: Polynomial
    """In `y1..ys`, which stand for the generators as given."""
    remainder: Polynomial


@dataclasses.dataclass(frozen=True, eq=False)
class Membership(Verdict):
    """Whether a polynomial is in the algebra, or in the ideal. It is true or false accordingly."""

    is_member: bool
    expression: Polynomial | None
    """The polynomial in terms of `y1..ys`, which stand for the generators as given."""
    remainder: Polynomial | None = dataclasses.field(default=None, repr=False)
    """For an ideal, the normal form of the polynomial, in place of `expression`."""


@dataclasses.dataclass(frozen=True)
class MultigradedSeries(Shown):
    """A polynomial in `T1..Tk` over the product of `1 - T^d` for `d` in `denominator_degrees`."""

    numerator: tuple[tuple[tuple[int, ...], int], ...]
    """The multidegree and the coefficient of each term."""
    denominator_degrees: tuple[tuple[int, ...], ...]
    grading: tuple[tuple[int, ...], ...]
    """A row for each `Ti`, with an entry for each variable."""
    value: int | None
    """The value of the Hilbert function at the `multidegree`, if one was given."""


@dataclasses.dataclass(frozen=True)
class HilbertSeries(Shown):
    """A polynomial in T over the product of `1 - T^d` for `d` in `denominator_degrees`."""

    numerator: tuple[int, ...] | None
    """The coefficients from the constant term up, or None if the degree is in the millions."""
    numerator_terms: tuple[tuple[int, ...], ...]
    """The power and the coefficient of each term."""
    denominator_degrees: tuple[int, ...]
    dimension: int
    """The Krull dimension, and -1 for the zero ring."""
    degree: Fraction
    """The value of `(1 - T)^dimension` times the series at 1."""
    grading: tuple[int, ...]
    """The degrees of the variables."""
    multigraded: MultigradedSeries | None = dataclasses.field(default=None, repr=False)
    """The series for a multigrading. The other fields are then for a positive combination of its rows."""

    def _cells(self) -> dict[str, Any]:
        def power(base: str, exponent: int) -> str:
            return base if exponent == 1 else f"{base}^{exponent}"

        terms = (f"{c}*{power('T', e)}" if e else str(c) for e, c in self.numerator_terms)
        numerator = " + ".join(terms).replace("+ -", "- ").replace(" 1*", " ") or "0"
        counts = collections.Counter(self.denominator_degrees)
        factors = "*".join(power(f"(1 - {power('T', d)})", count) for d, count in counts.items())
        formula = {"numerator": numerator, "denominator": factors or "1"}
        return formula | {"dimension": self.dimension, "degree": self.degree, "grading": self.grading}

    def values(self, count: int) -> list[int]:
        """The first values of the Hilbert function, from degree 0."""
        coefficients = {power: coefficient for power, coefficient in self.numerator_terms}
        values = [coefficients.get(power, 0) for power in range(count)]
        for step in self.denominator_degrees:
            for power in range(step, count):
                values[power] += values[power - step]
        return values


def make_obstruction(fields: Fields, source: Source) -> Obstruction | None:
    found = fields.get("obstruction")
    if found is None:
        return None
    pair = tuple(place - 1 for place in found["pair"]) if "pair" in found else None
    relation = source.symbol_builder(fields)(found["relation"]) if "relation" in found else None
    build = source.builder(fields)
    if found["remainder"] is None:
        return Obstruction(None, pair, relation, build(found["monomial"]))
    return Obstruction(build(found["remainder"]), pair, relation)


def _check(fields: Fields, source: Source) -> Check:
    return Check(fields["is_basis"], make_obstruction(fields, source))


def _basis(fields: Fields, source: Source) -> Basis:
    build, facets = source.builder(fields), fields.get("facets")
    polynomials, variables = (tuple(map(build, fields[key])) for key in ("basis", "variables"))
    return Basis(
        polynomials,
        variables,
        fields["complete"],
        None if facets is None else rows(facets),
        added=tuple(fields["added"]) if "added" in fields else None,
        has_finite_sagbi_basis=fields.get("has_finite_sagbi_basis"),
    )


def check_groebner(
    polynomials: Polynomials,
    *,
    criterion: GroebnerCriterion | None = None,
    **options: Unpack[ProvableOptions],
) -> Check:
    """Whether the polynomials are a Gröbner basis for one term order, and if not, a pair at fault."""
    return for_one_order("check gb", polynomials, options, _check, criterion=criterion)


def check_sagbi(
    polynomials: Polynomials, *, criterion: SagbiCriterion | None = None, **options: Unpack[ProvableOptions]
) -> Check:
    """Whether the polynomials are a SAGBI basis for one term order, and if not, a relation at fault."""
    return for_one_order("check sagbi", polynomials, options, _check, criterion=criterion)


def groebner_basis(
    polynomials: Polynomials,
    *,
    cones: bool = False,
    eliminate: str | Iterable[Polynomial] | None = None,
    saturate: Polynomial | None = None,
    **options: Unpack[ProvableOptions],
) -> Basis:
    """The reduced Gröbner basis of the ideal, or of its part without the variables in `eliminate`.

    `saturate` first saturates the ideal by a polynomial. `cones` adds the cone of all weights with the same
    initial ideal.
    """
    keywords = {"cones": bool(cones), "eliminate": eliminate, "saturate": saturate}
    return for_one_order("groebner", polynomials, options, _basis, **keywords)


def sagbi_basis(
    polynomials: Polynomials,
    *,
    degree_limit: int | None = None,
    cones: bool = False,
    **options: Unpack[ProvableOptions],
) -> Basis:
    """The reduced SAGBI basis, which may be infinite.

    Only elements whose leading monomial has total degree at most `degree_limit` are added, and `complete`
    says whether that gave a SAGBI basis. With no limit given, a default one raises `LimitReached`. `cones`
    adds the cone of all weights with the same initial algebra.
    """
    return for_one_order(
        "complete", polynomials, options, _basis, degree_limit=degree_limit, cones=bool(cones)
    )


def subduce(polynomials: Polynomials, polynomial: Polynomial, **options: Unpack[OrderOptions]) -> Subduction:
    """Writes `polynomial` as q(f1, ..., fs) + r, with no term of r a product of leading monomials."""

    def build(fields: Fields, source: Source) -> Subduction:
        quotient = source.symbol_builder(fields)(fields["quotient"])
        return Subduction(quotient, source.builder(fields)(fields["remainder"]))

    return for_one_order("subduce", polynomials, options, build, polynomial=polynomial)


def member(
    polynomials: Polynomials,
    polynomial: Polynomial,
    *,
    ideal: bool = False,
    **options: Unpack[ProvableOptions],
) -> Membership:
    """Whether `polynomial` is in the algebra of `polynomials`, or with `ideal` in their ideal.

    No finite SAGBI basis is needed.
    """

    def build(fields: Fields, source: Source) -> Membership:
        is_member = fields["is_member"]
        if ideal:
            return Membership(is_member, None, source.builder(fields)(fields["remainder"]))
        return Membership(
            is_member, source.symbol_builder(fields)(fields["expression"]) if is_member else None
        )

    return for_one_order("member", polynomials, options, build, polynomial=polynomial, ideal=bool(ideal))


def relations(
    polynomials: Polynomials, *, toric: bool = False, **options: Unpack[OrderOptions]
) -> Listed[Polynomial]:
    """Generators, in `y1..ys`, of the relations among the polynomials; minimal when these are graded.

    With `toric`, the relations among their leading monomials.
    """

    def build(fields: Fields, source: Source) -> Listed[Polynomial]:
        return Listed(map(source.symbol_builder(fields), fields["relations"]))

    return for_one_order("relations", polynomials, options, build, toric=bool(toric))


def _multigraded(series: Fields) -> MultigradedSeries:
    terms = tuple((tuple(term["degree"]), term["coefficient"]) for term in series["numerator"])
    return MultigradedSeries(
        terms, rows(series["denominator_degrees"]), rows(series["grading"]), series.get("value")
    )


def hilbert_series(
    polynomials: Polynomials,
    of: Literal["ideal", "algebra", "leading-algebra", "initial-algebra"],
    *,
    grading: Iterable[int] | Iterable[Iterable[int]] | None = None,
    multidegree: Iterable[int] | None = None,
    **options: Unpack[OrderOptions],
) -> HilbertSeries:
    """The Hilbert series of the ring modulo the initial ideal, the algebra, or that of the leading monomials.

    `grading` gives the degrees of the variables. By default an ideal has the standard grading, and an algebra
    one that is found from the input. `"initial-algebra"` is an older name for `"leading-algebra"`.

    Several rows of `grading`, or the blocks of an algebra, add the `multigraded` series, and `multidegree`
    its value there.
    """

    def build(fields: Fields, _: Source) -> HilbertSeries:
        dense = fields["numerator"]
        terms = fields["numerator_terms"] if dense is None else [term for term in enumerate(dense) if term[1]]
        return HilbertSeries(
            None if dense is None else tuple(dense),
            rows(terms),
            tuple(fields["denominator_degrees"]),
            fields["dimension"],
            fraction(fields["degree"]),
            tuple(fields["grading"]),
            _multigraded(fields["multigraded"]) if "multigraded" in fields else None,
        )

    keywords = {"of": of, "grading": grading_rows(grading), "multidegree": row(multidegree)}
    return for_one_order("hilbert", polynomials, options, build, **keywords)
