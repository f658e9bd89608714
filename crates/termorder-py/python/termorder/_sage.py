"""Sage polynomials, in one variable or several."""

import functools
from collections.abc import Sequence
from typing import Any

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial as Univariate
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.sequence import Sequence as CommonParent

from termorder._errors import InputError
from termorder._kind import Builder, Kind, Polynomial, evaluate, field_parts, field_text, terms

ORDERS = {"lex": "lex", "deglex": "grlex", "degrevlex": "grevlex"}


def sage_field_text(field: Any) -> str:
    """A field of Sage as termorder names it."""
    characteristic = int(field.characteristic())
    prime, kinds = field_text(characteristic), {kind.__name__ for kind in type(field).__mro__}
    if field is QQ or field.is_finite() and field.order() == characteristic and field.is_field():
        return prime
    if kinds & {"FiniteField", "NumberField_absolute"}:
        name = field.variable_name()
        minimal = field.modulus() if characteristic else field.defining_polynomial()
        return f"{prime}({name} | {minimal.change_variable_name(name)})"
    if kinds & {"FractionField_generic", "RationalFunctionField"}:
        below = field.constant_field() if "RationalFunctionField" in kinds else field.ring().base_ring()
        is_free = "RationalFunctionField" in kinds or not hasattr(field.ring(), "cover_ring")
        if is_free and (below is ZZ or sage_field_text(below) == prime):
            return f"{prime}({', '.join(field.variable_names())})"
    raise InputError(
        f"the coefficients must be in ZZ, QQ, GF(p) or a simple extension of these, not in {field}"
    )


def _sage_field(text: str) -> Any:
    """The field that termorder names so."""
    characteristic, names, minimal = field_parts(text)
    prime = GF(characteristic) if characteristic else QQ
    if not names:
        return prime
    ring = PolynomialRing(prime, names)
    return ring.fraction_field() if minimal is None else prime.extension(ring(minimal), names[0])


class SageKind(Kind):
    """The polynomials, brought into their common ring."""

    def __init__(self, polynomials: list[Polynomial]) -> None:
        common = CommonParent(polynomials)
        self.polynomials, self._ring = list(common), common.universe()
        self._is_univariate = isinstance(self.polynomials[0], Univariate)
        # A Boolean polynomial ring has the class of a polynomial ring, but is a quotient of one.
        is_free = isinstance(self._ring, MPolynomialRing_base) and not hasattr(self._ring, "cover_ring")
        if not (self._is_univariate or is_free):
            raise InputError(
                f"expected elements of one polynomial ring, such as QQ['x, y'], not of {self._ring}"
            )
        base = self._ring.base_ring()
        self.field = "QQ" if base is ZZ else sage_field_text(base)
        self.names = list(self._ring.variable_names())

    def text(self, polynomial: Polynomial) -> str:
        return str(polynomial)

    def default_order(self) -> str | None:
        if self._is_univariate:
            return None
        order = self._ring.term_order()
        if order.name() not in ORDERS:
            raise InputError(f"give weight, matrix or order, since the ring has another order: {order}")
        return ORDERS[order.name()]

    def builder(self, names: Sequence[str], field: str, fresh: bool = False) -> Builder:
        ring, (characteristic, generators, _) = self._ring, field_parts(field)
        # termorder may print the minimal polynomial in another way.
        is_own = field_parts(self.field)[:2] == (characteristic, generators)
        base = ring.base_ring() if is_own else _sage_field(field)
        if fresh or not set(names) <= set(self.names) or set(generators) & set(self.names):
            order = "degrevlex" if fresh or self._is_univariate else ring.term_order().name()
            ring = PolynomialRing(base, len(names), names, order=order if order in ORDERS else "degrevlex")
        elif not is_own:
            ring = ring.change_ring(base)
        return functools.partial(_build_over_extension if generators else _build, ring)


def _build_over_extension(ring: Any, text: str) -> Any:
    base = ring.base_ring()
    values = dict(zip(base.variable_names() + ring.variable_names(), base.gens() + ring.gens(), strict=True))
    return ring.sum(map(ring, evaluate(text, values, base)))


def _build(ring: Any, text: str) -> Any:
    found = terms(text, ring.variable_names())
    if any(c.denominator != 1 for c in found.values()) and ring.base_ring() is ZZ:
        ring = ring.change_ring(QQ)
    base, is_several = ring.base_ring(), isinstance(ring, MPolynomialRing_base)
    return ring({e if is_several else e[0]: base(QQ((c.numerator, c.denominator))) for e, c in found.items()})
