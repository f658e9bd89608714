"""What a search for term orders returns."""

import dataclasses
from collections.abc import Generator, Iterator, Sequence
from typing import Any, Self, overload

from termorder._call import Call, Fields
from termorder._display import MOST_ROWS, Shown, Tabular, cell, table
from termorder._kind import Builder, Kind, Polynomial
from termorder._numbers import decode, rows
from termorder._verdict import Verdict


@dataclasses.dataclass(frozen=True, slots=True, repr=False)
class Order(Shown):
    """A class of term orders: all those that give the generators these leading monomials."""

    weight: tuple[int, ...]
    """A positive weight in the class, or with `lightest` its negative. It has an entry for each variable."""
    leading_monomials: tuple[Polynomial, ...]
    """One for each generator, and 0 for a zero generator."""
    orbit_size: int = 1
    """With `up_to_symmetry`, the number of classes that this one stands for."""
    facets: tuple[tuple[int, ...], ...] | None = None
    """With `cones`, the rows `a` for which `a . w > 0` cuts the class out."""
    rank: int | None = None
    """In a ranking, the place. Ties share one."""
    dimension: int | None = None
    """In a ranking by `nice`, the dimension of the projective toric variety."""
    degree: int | None = None
    """In a ranking by `nice`, the degree of that variety."""
    hilbert_function: tuple[int, ...] | None = None
    """In the other rankings, the first values from degree 0."""

    def _stated(self) -> dict[str, Any]:
        values = ((field, getattr(self, field.name)) for field in dataclasses.fields(self))
        return {field.name: value for field, value in values if value != field.default}

    def __repr__(self) -> str:
        return f"Order({', '.join(f'{name}={value!r}' for name, value in self._stated().items())})"


class _Monomials(dict[str | None, Polynomial]):
    """Makes each monomial once."""

    def __init__(self, build: Builder) -> None:
        self._build = build

    def __missing__(self, text: str | None) -> Polynomial:
        monomial = self[text] = self._build(text or "0")
        return monomial


class OrderReader:
    """Makes orders from their JSON, given the fields that describe the ring."""

    def __init__(self, kind: Kind, fields: Fields) -> None:
        self.build = kind.builder(fields["variables"], fields["field"])
        self._monomials = _Monomials(self.build)

    def __call__(self, entry: Fields) -> Order:
        facets, values = entry.get("facets"), entry.get("hilbert_function")
        return Order(
            tuple(entry["weight"]),
            tuple(map(self._monomials.__getitem__, entry["leading_monomials"])),
            entry["orbit_size"],
            None if facets is None else rows(facets),
            entry.get("rank"),
            entry.get("dimension"),
            entry.get("degree"),
            None if values is None else tuple(values),
        )


class Count(int):
    """A number of classes, whole orbits included, with what else the search learnt."""

    complete: bool
    """False for the `partial` result of a search that was stopped."""
    universal: bool | None
    """Whether every class passes; None if that is not known."""
    orbits: int | None
    """With `up_to_symmetry`, the number of orbits."""
    group_order: int | None
    """With `up_to_symmetry`, the order of the group of symmetries."""
    refuted: int | None = None
    """For a search that was stopped, the number of classes that are known to fail."""
    conditions: tuple[str, ...] | None = None
    """With parameters, polynomials in them such that the answer holds wherever none vanishes."""


def make_count(fields: Fields) -> Count:
    count = Count(fields["count"])
    count.complete, count.universal = fields["complete"], fields.get("universal")
    count.orbits, count.group_order = fields.get("orbits"), fields.get("group_order")
    count.refuted = fields.get("refuted")
    count.conditions = None if fields.get("conditions") is None else tuple(fields["conditions"])
    return count


class Orders(Tabular, Sequence[Order]):
    """The classes that a search found. An `Order` is made when it is asked for, so long lists are cheap."""

    variables: tuple[Polynomial, ...]
    """What the entries of a weight belong to."""
    characteristic: int
    field: str
    """The field of the coefficients, such as `QQ` or `QQ(a)`."""
    conditions: tuple[str, ...] | None
    """With parameters, polynomials in them such that the answer holds wherever none vanishes."""
    total: Count
    """The number of classes, which with `up_to_symmetry` is more than the length."""
    complete: bool
    """False for the `partial` result of a search that was stopped."""
    universal: bool | None
    """Whether every class passes; None if that is not known."""
    grading: tuple[int, ...] | None
    """In a ranking by Hilbert functions, the degrees of the variables."""
    has_finite_sagbi_basis: bool | None
    """False if it is proved that no term order gives the algebra any finite SAGBI basis."""

    def __init__(self, fields: Fields, kind: Kind, subject: str) -> None:
        self.has_finite_sagbi_basis = fields.get("has_finite_sagbi_basis")
        # The JSON of each order.
        self._lines: list[bytes] = fields["orders"]
        self._read, self._subject = OrderReader(kind, fields), subject
        self._generators = fields["initial_forms" if "valuation" in fields else "generators"]
        self.variables = tuple(map(self._read.build, fields["variables"]))
        self.characteristic, self.field = fields["characteristic"], fields["field"]
        self.total = make_count(fields)
        self.conditions = self.total.conditions
        self.complete, self.universal = self.total.complete, self.total.universal
        self.grading = tuple(fields["grading"]) if "grading" in fields else None

    @property
    def generators(self) -> tuple[Polynomial, ...]:
        """The input as it was understood, or under a valuation its initial forms."""
        return tuple(map(self._read.build, self._generators))

    def __len__(self) -> int:
        return len(self._lines)

    @overload
    def __getitem__(self, index: int) -> Order: ...
    @overload
    def __getitem__(self, index: slice) -> list[Order]: ...
    def __getitem__(self, index: int | slice) -> Order | list[Order]:
        if isinstance(index, slice):
            return [self._read(decode(line)) for line in self._lines[index]]
        return self._read(decode(self._lines[index]))

    def __iter__(self) -> Iterator[Order]:
        return map(self._read, map(decode, self._lines))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Orders | list | tuple):
            return NotImplemented
        return len(self) == len(other) and all(a == b for a, b in zip(self, other, strict=True))

    def records(self) -> list[dict[str, Any]]:
        return [
            {name: value for name, value in order._fields().items() if value is not None} for order in self
        ]

    def _caption(self) -> str:
        opening = "" if self.complete else "Incomplete: so far "
        orbits = "" if self.total.orbits is None else f" in {_counted(self.total.orbits, 'orbit', 'orbits')}"
        return f"{opening}{_counted(self.total, 'class', 'classes')} of term orders{orbits}{self._subject}"

    def _table(self) -> tuple[list[str], list[list[Any]]]:
        shown = self[:MOST_ROWS]
        stated = {name for order in shown for name in order._stated()}
        names = [field.name for field in dataclasses.fields(Order) if field.name in stated]
        headings = [
            f"weight of {cell(self.variables)}" if n == "weight" else n.replace("_", " ") for n in names
        ]
        return headings, [[getattr(order, name) for name in names] for order in shown]

    def __repr__(self) -> str:
        headings, body = self._table()
        lines = [headings, *([cell(value) for value in row] for row in body)] if body else []
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        text = ["  ".join(map(str.ljust, line, widths)).rstrip() for line in lines]
        rest = [f"... and {len(self) - len(body):,} more"] if len(self) > len(body) else []
        return "\n".join([self._caption(), *text, *rest])

    def _repr_html_(self) -> str:
        return table(self._caption(), *self._table(), len(self))


def _counted(number: int, one: str, many: str) -> str:
    return f"{number:,} {one if number == 1 else many}"


def _stream(call: Call, kind: Kind, fields: Fields) -> Generator[Order, None, None]:
    entries = call.entries(fields)
    try:
        for first in entries:
            read = OrderReader(kind, fields)
            yield read(first)
            yield from map(read, entries)
    finally:
        entries.close()


class OrderStream(Iterator[Order]):
    """The classes as they are found, in flat memory.

    The search starts at the first `next`, waits for a slow reader, and ends when the stream is closed or
    dropped. A limit raises `LimitReached` after the last class that was found.
    """

    def __init__(self, call: Call, kind: Kind) -> None:
        self._fields: Fields = {}
        self._orders = _stream(call, kind, self._fields)

    @property
    def total(self) -> Count | None:
        """The number of classes, once the search has ended."""
        return make_count(self._fields) if "count" in self._fields else None

    def __next__(self) -> Order:
        return next(self._orders)

    def close(self) -> None:
        """Ends the search."""
        self._orders.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


@dataclasses.dataclass(frozen=True, eq=False)
class Universality(Verdict):
    """Whether the input is a basis for every term order. It is true or false accordingly."""

    is_universal: bool
    counterexample: Order | None
    """A class for which the input is not a basis."""
