"""Results as typeset tables in a notebook, and as data frames."""

import dataclasses
import html
import itertools
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, TypeVar

from termorder._numbers import number_text
from termorder._typeset import typeset

T = TypeVar("T")

MOST_ROWS = 30
LONGEST_CELL = 2000


def cell(value: Any) -> str:
    if isinstance(value, tuple):
        inner = [
            f"({cell(entry)})" if isinstance(entry, tuple) else cell(entry) for entry in value[:LONGEST_CELL]
        ]
        text = ", ".join(inner)
    elif type(value) in (int, Fraction):
        text = number_text(value)
    else:
        # A `Poly` of SymPy would print its ring too.
        text = str(value.as_expr() if hasattr(value, "as_expr") else value)
    return text if len(text) <= LONGEST_CELL else text[:LONGEST_CELL] + " ..."


class Prose(str):
    """The text of a cell that is no formula."""


def _content(value: Any) -> str:
    """A cell as HTML. Whatever comes from the input stays text."""
    if isinstance(value, Prose | bool | None):
        return html.escape(str(value))
    if isinstance(value, Tabular):
        return value._repr_html_()
    if isinstance(value, tuple) and value and isinstance(value[0], Shown):
        return Listed(value)._repr_html_()
    if isinstance(value, tuple) and any(
        isinstance(entry, tuple) or " " in cell(entry) for entry in value[:MOST_ROWS]
    ):
        lines = [typeset(cell((entry,))) for entry in value[:MOST_ROWS]]
        return "<br>".join(lines) + _rest(len(value))
    return typeset(cell(value))


def _rest(length: int) -> str:
    return f"<p>... and {length - MOST_ROWS:,} more</p>" if length > MOST_ROWS else ""


def table(caption: str, headings: Sequence[str], rows: Iterable[Iterable[Any]], length: int) -> str:
    """The first rows as HTML."""

    def line(tag: str, cells: Iterable[Any]) -> str:
        style = "text-align: left; vertical-align: baseline"
        return "<tr>" + "".join(f'<{tag} style="{style}">{_content(c)}</{tag}>' for c in cells) + "</tr>"

    head = f"<thead>{line('th', map(Prose, headings))}</thead>" if headings and length else ""
    body = "".join(line("td", row) for row in itertools.islice(rows, MOST_ROWS))
    # The classes keep MathJax away from a dollar sign in a name.
    opening = '<div class="tex2jax_ignore mathjax_ignore" style="width: fit-content">'
    whole = f"<table>{head}<tbody>{body}</tbody></table>"
    return f"{opening}<p>{html.escape(caption)}</p>{whole}{_rest(length)}</div>"


class Tabular:
    """A result that a notebook shows as a table, and that goes into a data frame."""

    __slots__ = ()

    def records(self) -> list[dict[str, Any]]:
        """A dictionary for each row, which pandas, Polars and `csv.DictWriter` take."""
        raise NotImplementedError

    def to_frame(self) -> Any:
        """The `records` as a data frame of pandas, which must be installed."""
        import pandas

        return pandas.DataFrame(self.records())

    def _repr_html_(self) -> str:
        raise NotImplementedError


class Shown(Tabular):
    """A dataclass that a notebook shows as a table of its fields. Those declared as `str` are no formulas."""

    __slots__ = ()

    def _fields(self) -> dict[str, Any]:
        instance: Any = self
        return {field.name: getattr(self, field.name) for field in dataclasses.fields(instance)}

    def _cells(self) -> dict[str, Any]:
        instance: Any = self
        prose = {field.name for field in dataclasses.fields(instance) if field.type is str}
        stated = {name: value for name, value in self._fields().items() if value is not None and value != ()}
        return {name.replace("_", " "): Prose(v) if name in prose else v for name, v in stated.items()}

    def records(self) -> list[dict[str, Any]]:
        return [self._fields()]

    def _repr_html_(self) -> str:
        rows = [(Prose(name), value) for name, value in self._cells().items()]
        return table(type(self).__name__, [], rows, len(rows))


class Listed(list[T], Tabular):
    """A list of results or of polynomials, with a row for each."""

    def records(self) -> list[dict[str, Any]]:
        return [entry._fields() if isinstance(entry, Shown) else {"polynomial": entry} for entry in self]

    def _repr_html_(self) -> str:
        rows = [entry._cells() if isinstance(entry, Shown) else {"": entry} for entry in self[:MOST_ROWS]]
        names = list(dict.fromkeys(name for row in rows for name in row))
        cells = ([row.get(name, "") for name in names] for row in rows)
        return table("" if rows else "An empty list", names if any(names) else [], cells, len(self))
