"""SymPy polynomials go in and come out."""

import pytest
import sympy
from sympy import GF, QQ, Poly, Rational, Symbol, symbols

import termorder

x, y, t = symbols("x y t")
CONIC = [x**2 + y**2, x * y, y**2]


def test_expressions():
    (order,) = termorder.sagbi_orders(CONIC)
    assert order.leading_monomials == (x**2, x * y, y**2)
    assert list(termorder.iter_sagbi_orders(sympy.Matrix(CONIC))) == [order]
    assert termorder.classes(CONIC, variables=[y, x], times_t=True).variables == (t, y, x)
    assert termorder.classes([t + x], times_t=True).variables == (Symbol("t0"), t, x)
    assert termorder.classes([sympy.Eq((x + 1) ** 2, 2 * x), 0]).generators == (x**2 + 1, 0)
    assert len(termorder.classes(x + y)) == 2


@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
def test_groebner_bases_are_those_of_sympy(order):
    system = [(x - y / 3) ** 3 - t, Rational(-2, 7) * x * t + y**2 - 1, t**2 - x]
    expected = sympy.groebner(system, x, y, t, order=order, domain=QQ).exprs
    assert set(termorder.groebner_basis(system, order=order, variables="x, y, t")) == set(expected)


def test_results_in_the_symbols_of_the_generators():
    generators = [x + y, 2 * x * y]
    values = dict(zip(symbols("y1 y2"), generators, strict=True))
    found = termorder.subduce(generators, x**3 + y**3 + t)
    assert sympy.expand(found.quotient.subs(values)) == x**3 + y**3 and found.remainder == t
    assert list(termorder.groebner_basis([x - t**2, y - t**3], eliminate=[t])) == [x**3 - y**2]
    (member,) = termorder.tropical(CONIC).family
    assert sympy.expand(member.subs(dict(zip(symbols("t y1:4"), [1, *CONIC], strict=True)))) == 0


@pytest.mark.parametrize(
    "variables",
    [
        symbols("x2 x10", positive=True),
        symbols("x_1 x1"),
        symbols("I E"),
        symbols("QQ ring"),
        symbols("α β"),
        (Symbol("a b"), Symbol(r"\sigma_{1,2}")),
        (Symbol("1"), Symbol("x+y")),
        (Symbol("x"), Symbol("x", real=True)),
        (sympy.Dummy("u"), sympy.Dummy("u")),
        (sympy.IndexedBase("p")[1, 2], sympy.IndexedBase("p")[1, 3]),
        tuple(sympy.MatrixSymbol("M", 1, 2)),
    ],
)
def test_any_variable_comes_back_as_itself(variables):
    a, b = variables
    orders = termorder.classes([a**2 + 3 * a * b + b**3])
    assert {order.leading_monomials for order in orders} == {(a**2,), (b**3,)}


def test_polys_and_ring_elements():
    (order,) = termorder.groebner_orders([Poly(f, y, x) for f in CONIC])
    assert order.leading_monomials[0] == Poly(x**2, y, x) and order.weight[0] < order.weight[1]
    assert termorder.groebner_basis([Poly(2 * x + y, x, y)])[0] == Poly(x + y / 2, x, y)
    assert termorder.groebner_basis([Poly(2 * x + y, x, y, modulus=5)])[0] == Poly(x + 3 * y, x, y, modulus=5)
    _, u, v = sympy.ring("u, v", GF(7))
    assert termorder.groebner_basis([2 * u + v])[0] == u + 4 * v
    assert termorder.classes([x + 3 * y], field=GF(3)).generators == (x,)


def test_long_coefficients():
    assert termorder.groebner_basis([x - 7**9000 * y])[0] == x - 7**9000 * y


@pytest.mark.parametrize(
    "bad",
    [1 / x, sympy.sqrt(x), sympy.sin(x), x**y, 0.1 * x, sympy.I * x, sympy.pi * x, Poly(x * y, x), x > y],
)
def test_what_is_no_polynomial_is_refused(bad):
    with pytest.raises(termorder.InputError):
        termorder.classes([x, bad])


def test_parameters_pass_through_with_their_conditions():
    a = Symbol("a")
    for field in ("QQ(a)", QQ.frac_field(a)):
        with pytest.warns(termorder.Note, match="a - 1 != 0"):
            assert list(termorder.groebner_basis([(a - 1) * x + y / a], field=field)) == [x + y / (a**2 - a)]
    typed = [Poly(f, x, y, domain=QQ.frac_field(a)) for f in (x + y, a * x**2 + 2 * x * y + y**2)]
    with pytest.warns(termorder.Note):
        found, (relation,) = termorder.sagbi_orders(typed), termorder.relations([typed[0] * a, typed[0] ** 2])
    assert (len(found), found.field, found.conditions) == (0, "QQ(a)", ("a", "a - 1"))
    assert relation == Poly(
        Symbol("y1") ** 2 - a**2 * Symbol("y2"), *symbols("y1 y2"), domain=typed[0].domain
    )


def test_number_fields_pass_through():
    for roots in ([sympy.I], [sympy.sqrt(2), sympy.sqrt(3)]):
        field, ideal = QQ.algebraic_field(*roots), [x**2 + roots[0] * y, roots[-1] * x * y - 1]
        expected = sympy.groebner(ideal, x, y, order="grevlex", domain=field)
        assert set(termorder.groebner_basis(ideal, field=field)) == set(expected.exprs)
        assert set(termorder.groebner_basis([Poly(f, x, y, domain=field) for f in ideal])) == set(
            expected.polys
        )
