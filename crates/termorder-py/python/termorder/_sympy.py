"""SymPy expressions, `Poly`s and elements of `sympy.ring`."""

import functools
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import sympy
from sympy.matrices.expressions.matexpr import MatrixElement
from sympy.polys.polyerrors import CoercionFailed, NotAlgebraic
from sympy.polys.rings import PolyElement

from termorder._errors import InputError
from termorder._kind import Builder, Kind, Polynomial, evaluate, field_parts, field_text, terms
from termorder._numbers import number_text

VARIABLES = (sympy.Symbol, sympy.Indexed, MatrixElement)


def _expression(polynomial: Polynomial) -> Any:
    if isinstance(polynomial, sympy.Poly | PolyElement):
        return polynomial.as_expr()
    if isinstance(polynomial, sympy.Equality):
        return polynomial.lhs - polynomial.rhs
    try:
        return sympy.sympify(polynomial, strict=True)
    except sympy.SympifyError:
        raise TypeError(f"a {type(polynomial).__name__} cannot stand among SymPy polynomials") from None


def _variables(expression: Any) -> set[Any]:
    if isinstance(expression, VARIABLES):
        return {expression}
    return set().union(*map(_variables, expression.args))


def _natural_key(variable: Any) -> list[tuple[str, int]]:
    return [(word, int(digits or -1)) for word, digits in re.findall(r"(\D*)(\d*)", str(variable))]


def _names(variables: Sequence[Any], stem: str = "x") -> list[str]:
    """Their own names where the reader takes them, so `x_1_2` for `x[1, 2]`, or else numbered ones."""
    names = [re.sub(r"[^A-Za-z0-9α-ω]+", "_", str(variable)).strip("_") for variable in variables]
    if len({name.replace("_", "") for name in names}) == len(names) and all(map(str.isidentifier, names)):
        return names
    return [f"{stem}{place + 1}" for place in range(len(names))]


def _polynomial_text(coefficients: Sequence[Any], name: str) -> str:
    """The polynomial with these rational coefficients, from the highest power down."""
    numbers = (number_text(Fraction(int(c.numerator), int(c.denominator))) for c in reversed(coefficients))
    return " + ".join(f"({number})*{name}^{power}" for power, number in enumerate(numbers)) or "0"


class Domain:
    """A domain of SymPy as termorder names it, with the value of each of its generators."""

    def __init__(self, domain: Any) -> None:
        self.values: dict[str, Any] = {}
        self.algebraic = sympy.QQ.algebraic_field(sympy.I) if domain.is_ZZ_I or domain.is_QQ_I else None
        if domain.is_AlgebraicField:
            self.algebraic = domain
        if self.algebraic is not None:
            root = self.algebraic.ext.as_expr()
            name = "I" if root == sympy.I else "root"
            self.values = {name: root}
            self.text = f"QQ({name} | {_polynomial_text(self.algebraic.mod.to_list(), name)})"
        elif domain.is_FractionField and not Domain(domain.dom).values:
            if not all(isinstance(symbol, VARIABLES) for symbol in domain.symbols):
                raise InputError(f"the parameters of {domain} must be symbols")
            names = _names(domain.symbols, "a")
            self.values = dict(zip(names, domain.symbols, strict=True))
            self.text = f"{Domain(domain.dom).text}({', '.join(names)})"
        elif domain.is_ZZ or domain.is_QQ or domain.is_FiniteField:
            self.text = field_text(int(domain.characteristic()))
        else:
            raise InputError(f"the coefficients must be in ZZ or in an exact field, not in {domain}")

    def number_text(self, number: Any) -> str | None:
        """An algebraic number as a polynomial in the root, if it lies in this field."""
        if self.algebraic is None:
            return None
        try:
            return f"({_polynomial_text(self.algebraic.from_sympy(number).to_list(), *self.values)})"
        except (CoercionFailed, NotAlgebraic):
            return None


class SympyKind(Kind):
    """`others` are further polynomials whose variables belong to the ring. `field` is that option."""

    def __init__(
        self, polynomials: list[Polynomial], others: list[Polynomial], variables: Any, field: Any
    ) -> None:
        typed = [f for f in polynomials if isinstance(f, sympy.Poly | PolyElement)]
        rings = [
            (f.gens, f.domain) if isinstance(f, sympy.Poly) else (f.ring.symbols, f.ring.domain)
            for f in typed
        ]
        domains = list(dict.fromkeys(domain for _, domain in rings)) or [sympy.QQ]
        if len({field_parts(Domain(domain).text)[0] for domain in domains}) > 1:
            raise InputError("the polynomials have different characteristics")
        self._domain = functools.reduce(lambda first, second: first.unify(second), domains)
        if isinstance(field, sympy.polys.domains.domain.Domain) and Domain(field).values:
            self._domain = field
        self._field = Domain(self._domain)
        self.field = self._field.text
        self._model = typed[0] if typed else None

        given = [*polynomials, *(f for f in others if not isinstance(f, str))]
        declared = dict.fromkeys(variable for symbols, _ in rings for variable in symbols)
        occurring = set[Any]().union(*(_variables(_expression(f)) for f in given)) - declared.keys()
        named = field_parts(field)[1] if isinstance(field, str) else []
        self._generators = self._field.values | {str(v): v for v in occurring if str(v) in named}
        occurring -= set(self._generators.values())
        self.variables = [*declared, *sorted(sorted(occurring, key=sympy.default_sort_key), key=_natural_key)]
        if variables is not None:
            self.variables = self._chosen(variables, occurring)
        self.names = _names(self.variables)
        self._name_of = dict(zip(self.variables, self.names, strict=True))
        self._name_of |= {value: name for name, value in self._generators.items()}

    def _chosen(self, variables: Any, occurring: set[Any]) -> list[Any]:
        if isinstance(variables, str):
            variables = re.findall(r"(?:[^\s,\[]|\[[^\]]*\])+", variables)
        by_name = {str(variable): variable for variable in self.variables}
        chosen = [
            by_name.get(v, sympy.Symbol(v)) if isinstance(v, str) else _expression(v) for v in variables
        ]
        if not all(isinstance(v, VARIABLES) for v in chosen) or len(set(chosen)) < len(chosen):
            raise InputError("variables must be distinct symbols")
        for variable in sorted(occurring - set(chosen), key=str):
            raise InputError(f"{variable} is not among the variables")
        return chosen

    def text(self, polynomial: Polynomial) -> str:
        return polynomial if isinstance(polynomial, str) else self._written(_expression(polynomial))

    def _written(self, part: Any) -> str:
        if isinstance(part, VARIABLES):
            return self._name_of.get(part) or _names([part])[0]
        if isinstance(part, sympy.Rational):
            number = number_text(Fraction(int(part.p), int(part.q)))
            return number if number.isdigit() else f"({number})"
        if isinstance(part, sympy.Add):
            return f"({' + '.join(map(self._written, part.args))})"
        if isinstance(part, sympy.Mul):
            return "*".join(map(self._written, part.args))
        if isinstance(part, sympy.Pow) and part.exp.is_Integer and part.exp >= 0:
            return f"({self._written(part.base)})^{part.exp}"
        if isinstance(part, sympy.Pow) and part.exp.is_Integer and self._generators:
            return f"({self._written(part.base)})^({part.exp})"
        if part.is_number and not part.has(sympy.Float) and (text := self._field.number_text(part)):
            return text
        if isinstance(part, sympy.Float):
            raise InputError(f"the coefficient {part} is not exact; use sympy.Rational or sympy.nsimplify")
        raise InputError(f"{part} is not a polynomial over {self.field}; `field` may give a larger field")

    def builder(self, names: Sequence[str], field: str, fresh: bool = False) -> Builder:
        known = {} if fresh else dict(zip(self.names, self.variables, strict=True))
        symbols = tuple(known.get(name, sympy.Symbol(name)) for name in names)
        characteristic, generators, _ = field_parts(field)
        if not generators:
            return functools.partial(_build, names, symbols, characteristic, self._model)
        values = {
            name: self._generators.get(name, known.get(name, sympy.Symbol(name))) for name in generators
        }
        # A field that SymPy was not given as a domain has only expressions.
        model = self._model if generators == list(self._field.values) else None
        values |= zip(names, symbols, strict=True)
        return functools.partial(_build_over_extension, values, symbols, self._domain.get_field(), model)


def _build_over_extension(
    values: dict[str, Any], symbols: tuple[Any, ...], domain: Any, model: Any, text: str
) -> Any:
    expression = sympy.Add(*evaluate(text, values, sympy.Integer))
    if domain.is_AlgebraicField or domain.is_QQ_I:
        expression = sympy.expand(expression)
    if isinstance(model, sympy.Poly):
        return sympy.Poly(expression, *symbols, domain=domain)
    return expression if model is None else sympy.ring(symbols, domain, model.ring.order)[0](expression)


def _build(names: Sequence[str], symbols: tuple[Any, ...], characteristic: int, model: Any, text: str) -> Any:
    found = {powers: sympy.Rational(c.numerator, c.denominator) for powers, c in terms(text, names).items()}
    if model is None:
        factors = (
            [c, *(x**e for x, e in zip(symbols, powers, strict=True) if e)] for powers, c in found.items()
        )
        return sympy.Add(*(sympy.Mul(*term) for term in factors))
    domain = model.domain if isinstance(model, sympy.Poly) else model.ring.domain
    if domain.characteristic() != characteristic:
        domain = sympy.GF(characteristic) if characteristic else sympy.QQ
    elif not all(c.is_Integer for c in found.values()):
        domain = sympy.QQ
    if isinstance(model, sympy.Poly):
        return sympy.Poly.from_dict(found, *symbols, domain=domain)
    return sympy.ring(symbols, domain, model.ring.order)[0].from_dict(found)
