"""Newton-Okounkov bodies, toric degenerations and pictures."""

import dataclasses
import pathlib
from collections.abc import Iterable
from fractions import Fraction
from typing import Literal, Unpack

from termorder._algebra import make_obstruction
from termorder._call import Fields
from termorder._display import Shown
from termorder._errors import InputError
from termorder._input import Polynomials, Source, for_one_order
from termorder._kind import Polynomial
from termorder._numbers import fraction, points, rows
from termorder._options import InputOptions, OrderOptions, Path, check, grading_rows, row


@dataclasses.dataclass(frozen=True)
class Body(Shown):
    """A Newton-Okounkov body, or if it is not `complete` an inner bound."""

    vertices: tuple[tuple[Fraction, ...], ...]
    dimension: int
    volume: Fraction
    """Measured in the integer lattice of the body's span."""
    lattice_index: int
    """The index there of the lattice that the leading exponents give."""
    degree: Fraction
    """The degree of the projective variety."""
    is_normal: bool | None
    """Whether the monoid of the leading exponents is normal; None if that is not known."""
    grading: tuple[int, ...]
    leading_monomials: tuple[Polynomial, ...]
    """Those of the SAGBI basis."""
    complete: bool


@dataclasses.dataclass(frozen=True)
class Degeneration(Shown):
    """The cone of a SAGBI class in the tropical variety. `y1..ys` stand for the generators as given."""

    rays: tuple[tuple[int, ...], ...]
    lineality: tuple[tuple[int, ...], ...]
    dimension: int
    initial_ideal: tuple[Polynomial, ...]
    family: tuple[Polynomial, ...]
    """In `y1..ys` and `t`: the variety at t = 1, and the toric variety at t = 0."""
    weight: tuple[int, ...]
    """The weight of the variables that the family is made with."""
    generator_weights: tuple[int, ...]
    """Its image in the cone."""


@dataclasses.dataclass(frozen=True)
class Picture:
    """A picture, which a notebook shows."""

    svg: str = dataclasses.field(repr=False)
    tikz: str = dataclasses.field(default="", repr=False)
    """The same as a `tikzpicture` for LaTeX."""

    def save(self, path: Path) -> None:
        """Writes TikZ to a file that ends in `.tex` or `.tikz`, and otherwise SVG."""
        file = pathlib.Path(path)
        file.write_text(self.tikz if file.suffix.lower() in (".tex", ".tikz") else self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


def body(
    polynomials: Polynomials,
    *,
    grading: Iterable[int] | Iterable[Iterable[int]] | None = None,
    multidegree: Iterable[int] | None = None,
    degree_limit: int | None = None,
    **options: Unpack[OrderOptions],
) -> Body:
    """The Newton-Okounkov body of a graded algebra. The input is first completed, as by `sagbi_basis`.

    `multidegree` gives the body of that multidegree, for the rows of `grading` or for the blocks.
    """

    def build(fields: Fields, source: Source) -> Body:
        return Body(
            points(fields["vertices"]),
            fields["dimension"],
            fraction(fields["volume"]),
            fields["lattice_index"],
            fraction(fields["degree"]),
            fields["is_normal"],
            tuple(fields["grading"]),
            tuple(map(source.builder(fields), fields["leading_monomials"])),
            fields["complete"],
        )

    keywords = {"grading": grading_rows(grading), "multidegree": row(multidegree)}
    return for_one_order("body", polynomials, options, build, degree_limit=degree_limit, **keywords)


def tropical(polynomials: Polynomials, **options: Unpack[OrderOptions]) -> Degeneration:
    """The tropical cone of a SAGBI class, its initial ideal, and the flat family to the toric variety.

    If the polynomials are not a SAGBI basis for the order, `InputError` says why.
    """

    def build(fields: Fields, source: Source) -> Degeneration:
        if found := make_obstruction(fields, source):
            raise InputError(
                f"the input is not a SAGBI basis for this order: the relation {found.relation} among the "
                f"leading terms subduces to {found.remainder}; sagbi_orders finds the orders that work"
            )
        return Degeneration(
            rows(fields["rays"]),
            rows(fields["lineality"]),
            fields["dimension"],
            tuple(map(source.symbol_builder(fields), fields["initial_ideal"])),
            tuple(map(source.symbol_builder(fields, fields["parameter"]), fields["family"])),
            tuple(fields["weight"]),
            tuple(fields["generator_weights"]),
        )

    return for_one_order("tropical", polynomials, options, build)


def _picture(fields: Fields, _: Source | None = None) -> Picture:
    return Picture(fields["svg"], fields["tikz"])


def plot(
    polynomials: Polynomials,
    question: Literal["classes", "gb", "sagbi"] = "classes",
    *,
    up_to_symmetry: bool = False,
    symmetry: bool = True,
    bare: bool = False,
    **options: Unpack[InputOptions],
) -> Picture:
    """The classes of term orders, with those marked for which the input is a Gröbner or a SAGBI basis.

    `up_to_symmetry` draws the graph of the orbits however few classes there are, and `symmetry=False` never.
    `bare` leaves out the title, the captions and the table.
    """
    check(options, InputOptions)
    source = Source(polynomials, options)
    grouping = {"up_to_symmetry": bool(up_to_symmetry), "symmetry": bool(symmetry)}
    return source.call(f"plot {question}", None, bare=bool(bare), **grouping).result(_picture)


def plot_body(
    polynomials: Polynomials,
    *,
    grading: Iterable[int] | Iterable[Iterable[int]] | None = None,
    multidegree: Iterable[int] | None = None,
    degree_limit: int | None = None,
    bare: bool = False,
    **options: Unpack[OrderOptions],
) -> Picture:
    """The Newton-Okounkov body, if its dimension is at most three. The options are those of `body`."""
    keywords = {"grading": grading_rows(grading), "multidegree": row(multidegree), "bare": bool(bare)}
    return for_one_order("plot body", polynomials, options, _picture, degree_limit=degree_limit, **keywords)
