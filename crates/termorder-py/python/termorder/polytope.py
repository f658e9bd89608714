"""Exact polyhedra: hulls, volumes, Minkowski sums, normal fans, faces and integer points.

>>> triangle = hull([(0, 0), (2, 0), (0, 1), (1, 0)])
>>> len(triangle.vertices), volume(triangle).euclidean
(3, Fraction(1, 1))

A row `(b, a1, ..., an)` stands for `b + a . x >= 0`, or `= 0` in an equation, as in cdd and lrs.
"""

import contextlib
import dataclasses
import os
from collections.abc import Generator, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal, TypeAlias, Unpack

from termorder._call import Call, Fields
from termorder._display import Listed, Shown
from termorder._errors import InputError
from termorder._numbers import fraction, number_text, number_texts, points, rows, whole
from termorder._options import RunOptions, check
from termorder._verdict import Verdict

__all__ = [
    "Equivalence",
    "Fan",
    "MixedCell",
    "Polyhedron",
    "Volume",
    "count_lattice_points",
    "equivalent",
    "f_vector",
    "from_generators",
    "from_inequalities",
    "hull",
    "lattice_points",
    "minkowski_sum",
    "mixed_cells",
    "mixed_volume",
    "normal_fan",
    "volume",
]

_Rows: TypeAlias = Iterable[Iterable[Any]]


@dataclasses.dataclass(frozen=True)
class Polyhedron(Shown):
    """A polyhedron with both of its descriptions, each without redundancy."""

    ambient_dimension: int
    dimension: int
    """-1 for the empty set."""
    vertices: tuple[tuple[Fraction, ...], ...]
    """If there are lines, a point of each minimal face."""
    rays: tuple[tuple[int, ...], ...]
    lineality: tuple[tuple[int, ...], ...]
    facets: tuple[tuple[int, ...], ...]
    equations: tuple[tuple[int, ...], ...]

    def to_cdd(self, kind: Literal["ext", "ine"] = "ext") -> str:
        """The text of an `.ext` or `.ine` file."""
        origin = (0,) * self.ambient_dimension
        if kind not in ("ext", "ine"):
            raise InputError(f"kind must be 'ext' or 'ine', not {kind!r}")
        if not self.vertices:
            return _table("H", [], [(-1, *origin)])
        if kind == "ine":
            return _table("H", self.equations, self.facets or [(1, *origin)])
        return _generators(self.vertices, self.rays, self.lineality)


@dataclasses.dataclass(frozen=True)
class Volume(Shown):
    """The volumes of a polytope."""

    euclidean: Fraction
    """In the ambient space, so 0 for a flat polytope."""
    lattice: Fraction
    """In the affine hull, where a smallest lattice simplex has volume 1."""
    squared_relative: Fraction
    """The square of the Euclidean volume in the affine hull."""


@dataclasses.dataclass(frozen=True)
class Fan(Shown):
    """An outer normal fan."""

    rays: tuple[tuple[int, ...], ...]
    lineality: tuple[tuple[int, ...], ...]
    cones: tuple[tuple[int, ...], ...]
    """For each vertex, the places in `rays` of the rays of its cone."""
    polyhedron: Polyhedron


@dataclasses.dataclass(frozen=True)
class MixedCell(Shown):
    """A sum of simplices, one from each polytope."""

    simplices: tuple[tuple[tuple[Fraction, ...], ...], ...]
    volume: Fraction
    """Its share of the mixed volume."""


@dataclasses.dataclass(frozen=True, eq=False)
class Equivalence(Verdict):
    """Whether two lattice polytopes are equivalent. It is true or false accordingly."""

    equivalent: bool
    matrix: tuple[tuple[Fraction, ...], ...] | None
    """The map `matrix * x + translation` takes the first to the second."""
    translation: tuple[Fraction, ...] | None

    def apply(self, point: Sequence[Any]) -> tuple[Fraction, ...]:
        """The image of a point under that map."""
        if self.matrix is None or self.translation is None:
            raise InputError("the polytopes are not equivalent, so there is no map")
        return tuple(
            sum((a * Fraction(x) for a, x in zip(line, point, strict=True)), shift)
            for line, shift in zip(self.matrix, self.translation, strict=True)
        )


Shape: TypeAlias = Polyhedron | str | os.PathLike[str] | _Rows
"""A `Polyhedron`, a list of points, or the text or path of an `.ext` or `.ine` file."""


def _table(letter: str, linear: Sequence[Sequence[Any]], others: Sequence[Sequence[Any]]) -> str:
    lines = [*linear, *others]
    widths = {len(line) for line in lines}
    if len(widths) != 1:
        raise InputError("the rows have different lengths" if lines else "there are no rows")
    places = " ".join(str(place + 1) for place in range(len(linear)))
    linearity = f"linearity {len(linear)} {places}\n" if linear else ""
    body = "".join(" ".join(map(number_text, line)) + "\n" for line in lines)
    return f"{letter}-representation\n{linearity}begin\n{len(lines)} {widths.pop()} rational\n{body}end\n"


def _generators(vertices: _Rows, rays: _Rows = (), lines: _Rows = ()) -> str:
    others = [(1, *number_texts(vertex)) for vertex in vertices] + [(0, *number_texts(ray)) for ray in rays]
    return _table("V", [(0, *number_texts(line)) for line in lines], others)


def _text(shape: Polyhedron | str | _Rows) -> str:
    if isinstance(shape, Polyhedron):
        # The shorter description is mostly the quicker one to convert.
        return shape.to_cdd("ine" if len(shape.facets) < len(shape.vertices) + len(shape.rays) else "ext")
    return shape if isinstance(shape, str) else _generators(shape)


def _call(command: str, shapes: Sequence[Shape], options: Mapping[str, Any], **more: Any) -> Call:
    check(options, RunOptions)
    sources = [shape if isinstance(shape, os.PathLike) else _text(shape).encode() for shape in shapes]
    return Call.of_command(f"polytope {command}", sources, options, **more)


def _polyhedron(fields: Fields) -> Polyhedron:
    lists = (rows(fields[key]) for key in ("rays", "lineality", "facets", "equations"))
    return Polyhedron(fields["ambient_dimension"], fields["dimension"], points(fields["vertices"]), *lists)


def hull(shape: Shape, *more: Shape, **options: Unpack[RunOptions]) -> Polyhedron:
    """The closed convex hull of the union of the shapes."""
    return _call("hull", [shape, *more], options).result(_polyhedron)


def from_generators(
    vertices: _Rows = (), rays: _Rows = (), lines: _Rows = (), **options: Unpack[RunOptions]
) -> Polyhedron:
    """The hull of the vertices, plus the cone of the rays and lines. With no vertex, that cone."""
    return hull(_generators(vertices, rays, lines), **options)


def from_inequalities(
    inequalities: _Rows, equations: _Rows = (), **options: Unpack[RunOptions]
) -> Polyhedron:
    """The solutions of the inequalities and equations."""
    return hull(
        _table("H", list(map(number_texts, equations)), list(map(number_texts, inequalities))), **options
    )


def minkowski_sum(shape: Shape, *more: Shape, **options: Unpack[RunOptions]) -> Polyhedron:
    """The Minkowski sum of the shapes."""
    return _call("sum", [shape, *more], options).result(_polyhedron)


def normal_fan(shape: Shape, *more: Shape, lightest: bool = False, **options: Unpack[RunOptions]) -> Fan:
    """The outer normal fan of the Minkowski sum of the shapes, or with `lightest` the inner one."""

    def build(fields: Fields) -> Fan:
        fan = fields["fan"]
        return Fan(rows(fan["rays"]), rows(fan["lineality"]), rows(fan["cones"]), _polyhedron(fields))

    return _call("fan", [shape, *more], options, lightest=bool(lightest)).result(build)


def volume(shape: Shape, **options: Unpack[RunOptions]) -> Volume:
    """The Euclidean and the lattice volume of a polytope."""
    keys = ("volume", "lattice_volume", "squared_relative_volume")
    call = _call("volume", [shape], options, count=True)
    return call.result(lambda fields: Volume(*(fraction(fields[key]) for key in keys)))


def _mixed(
    shapes: Sequence[Shape], multiplicities: Iterable[int] | None, cells: bool, options: Mapping[str, Any]
) -> Call:
    counts = None if multiplicities is None else list(map(whole, multiplicities))
    return _call("mixed-volume", shapes, options, multiplicities=counts, cells=cells)


def mixed_volume(
    shape: Shape, *more: Shape, multiplicities: Iterable[int] | None = None, **options: Unpack[RunOptions]
) -> Fraction:
    """The mixed volume, where standard simplices have 1. `multiplicities` repeats the shapes."""
    call = _mixed([shape, *more], multiplicities, False, options)
    return call.result(lambda fields: _volume(fields["mixed_volume"]))


def mixed_cells(
    shape: Shape, *more: Shape, multiplicities: Iterable[int] | None = None, **options: Unpack[RunOptions]
) -> Listed[MixedCell]:
    """The mixed cells of one fine mixed subdivision. Their volumes sum to the `mixed_volume`."""

    def cell(fields: Fields) -> MixedCell:
        return MixedCell(tuple(map(points, fields["simplices"])), _volume(fields["volume"]))

    call = _mixed([shape, *more], multiplicities, True, options)
    return call.result(lambda fields: Listed(map(cell, fields["cells"])))


def _volume(value: int | str) -> Fraction:
    return Fraction(value) if isinstance(value, int) else fraction(value)


def equivalent(
    first: Shape, second: Shape, *, unimodular: bool = False, **options: Unpack[RunOptions]
) -> Equivalence:
    """Whether an affine map takes one polytope to the other, and is a bijection between their lattices.

    Those are the lattices that the given points or vertices span, or with `unimodular` those of all integer
    points in the affine hulls.
    """

    def build(fields: Fields) -> Equivalence:
        if not fields["equivalent"]:
            return Equivalence(False, None, None)
        return Equivalence(True, points(fields["matrix"]), points([fields["translation"]])[0])

    shapes = [shape.to_cdd() if isinstance(shape, Polyhedron) else shape for shape in (first, second)]
    return _call("equivalent", shapes, options, unimodular=bool(unimodular)).result(build)


def f_vector(shape: Shape, **options: Unpack[RunOptions]) -> tuple[int, ...]:
    """The number of faces of each dimension, from 0."""
    return _call("faces", [shape], options, count=True).result(lambda fields: tuple(fields["f_vector"]))


def lattice_points(shape: Shape, **options: Unpack[RunOptions]) -> Generator[tuple[int, ...], None, None]:
    """The integer points of a polytope, as they are found."""
    with contextlib.closing(_call("points", [shape], options, listed="lattice_points").entries({})) as found:
        yield from map(tuple, found)


def count_lattice_points(shape: Shape, **options: Unpack[RunOptions]) -> int:
    """The number of integer points of a polytope."""
    return _call("points", [shape], options, count=True).result(lambda fields: int(fields["lattice_points"]))
