"""The kinds of polynomial. Each is written as text for the reader, and made again from what is printed."""

import operator
import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from termorder._numbers import fraction, integer, number_text

Polynomial: TypeAlias = Any
"""A string, a SymPy expression or polynomial, or a Sage polynomial."""

Builder: TypeAlias = Callable[[str], Polynomial]


class Kind:
    """Polynomials as strings. The subclasses hold the ring of the objects that they were given."""

    def text(self, polynomial: Polynomial) -> str:
        return polynomial if isinstance(polynomial, str) else number_text(polynomial)

    def default_order(self) -> str | None:
        return None

    def builder(self, names: Sequence[str], field: str, fresh: bool = False) -> Builder:
        """Reads printed polynomials over a field, in the variables of the input or in `fresh` ones."""
        return str


def terms(text: str, names: Sequence[str]) -> dict[tuple[int, ...], Fraction]:
    """The terms of a polynomial as termorder prints it, such as `x^2 - 3/4*x*y + 1`."""
    places = {name: place for place, name in enumerate(names)}
    found = {}
    for sign, term in re.findall(r"(-?) ?([^ +-]+)", text):
        exponents, coefficient = [0] * len(names), Fraction(1)
        for factor in term.split("*"):
            if factor[0].isdigit():
                coefficient = fraction(factor)
            else:
                name, _, exponent = factor.partition("^")
                exponents[places[name]] = integer(exponent or "1")
        if coefficient:
            found[tuple(exponents)] = -coefficient if sign else coefficient
    return found


def field_text(characteristic: int) -> str:
    return f"GF({characteristic})" if characteristic else "QQ"


def field_parts(field: str) -> tuple[int, list[str], str | None]:
    """The characteristic, the generators and the minimal polynomial of a field such as `QQ(a | a^2 + 1)`."""
    found = re.fullmatch(r"\s*(?:QQ|GF\((\d+)\))(?:\(([^|]*)(?:\|(.*))?\))?\s*", field)
    if found is None:
        return 0, [], None
    return int(found[1] or 0), re.findall(r"[^,\s]+", found[2] or ""), found[3] and found[3].strip()


def evaluate(text: str, values: Mapping[str, Any], number: Callable[[int], Any]) -> list[Any]:
    """The terms of a printed polynomial such as `(a + 1)/b*x^2 - y`, with these values of the names."""
    names = "|".join(map(re.escape, sorted(values, key=len, reverse=True)))
    tokens = re.findall(f"{names}|\\d+|\\S", text)[::-1]

    def factor() -> Any:
        token = tokens.pop()
        if token == "(":
            base = sum(summands(), number(0))
            tokens.pop()
        else:
            base = values[token] if token in values else number(integer(token))
        if tokens[-1:] == ["^"]:
            tokens.pop()
            return base ** integer(tokens.pop())
        return base

    def summands() -> list[Any]:
        found = []
        while tokens and tokens[-1] != ")":
            sign = tokens.pop() if tokens[-1] in ("+", "-") else "+"
            product = factor()
            while tokens and tokens[-1] in ("*", "/"):
                operation = operator.mul if tokens.pop() == "*" else operator.truediv
                product = operation(product, factor())
            found.append(-product if sign == "-" else product)
        return found

    return summands()
