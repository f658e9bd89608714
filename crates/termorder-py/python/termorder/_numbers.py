"""Exact numbers to and from text, also past the 4,300 digits at which `int` and `str` refuse."""

import json
import operator
from collections.abc import Iterable, KeysView, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any

_DECODER = json.JSONDecoder()


def integer(text: str) -> int:
    return int(text) if len(text) < 600 else int(Decimal(text))


_LONG_DECODER = json.JSONDecoder(parse_int=integer)


def decode(data: bytes) -> Any:
    """The value of a JSON text."""
    text = data.decode()
    try:
        return _DECODER.raw_decode(text)[0]
    except json.JSONDecodeError:
        raise
    except ValueError:
        return _LONG_DECODER.raw_decode(text)[0]


def encode(value: Any) -> str:
    """The JSON text of a value, in which an integer of NumPy, SymPy or Sage is as one of Python."""
    return json.dumps(value, default=whole)


def whole(value: Any) -> int | str | None:
    """An integer that may be written in digits. Anything else becomes text, for the command to refuse."""
    if value is None:
        return None
    text = number_text(value)
    return int(text) if text.isascii() and text.isdigit() and len(text) < 20 else text


def fraction(value: str | int) -> Fraction:
    if isinstance(value, int):
        return Fraction(value)
    numerator, _, denominator = value.partition("/")
    return Fraction(integer(numerator), integer(denominator or "1"))


def number_text(value: Any) -> str:
    """A number of Python, NumPy, SymPy or Sage. A float stands for the decimal that it prints as."""
    if isinstance(value, Fraction):
        above = number_text(value.numerator)
        return above if value.denominator == 1 else f"{above}/{number_text(value.denominator)}"
    if isinstance(value, float):
        return format(Decimal(str(value)), "f")
    try:
        return format(Decimal(operator.index(value)), "f")
    except TypeError:
        return str(value)


def number_texts(entries: Iterable[Any]) -> list[str]:
    """The entries of a vector. A mapping would give its keys and a set has no order, so both are refused."""
    if isinstance(entries, Mapping | Set) and not isinstance(entries, KeysView):
        raise TypeError(
            f"expected a sequence with a number for each variable, not a {type(entries).__name__}; "
            "for a mapping, write [mapping[v] for v in variables]"
        )
    return list(map(number_text, entries))


def rows(values: Iterable[Iterable[int]]) -> tuple[tuple[int, ...], ...]:
    return tuple(map(tuple, values))


def points(values: Iterable[Iterable[str | int]]) -> tuple[tuple[Fraction, ...], ...]:
    return tuple(tuple(map(fraction, point)) for point in values)
