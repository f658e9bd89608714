"""Sage polynomials go in and come out."""

import pytest
from passagemath_singular import GF, QQ, ZZ, Integer, PolynomialRing, TermOrder, Zmod, matrix, vector

import termorder

R = PolynomialRing(QQ, "y, x, unused")
y, x, _ = R.gens()
CONIC = [x**2 + y**2, x * y, y**2]


def test_results_are_in_the_ring_of_the_input():
    for given in (CONIC, R.ideal(CONIC), matrix(R, [CONIC]), vector(R, CONIC), [*CONIC, 0]):
        (order,) = termorder.groebner_orders(given, threads=Integer(1))
        assert order.leading_monomials[:3] == (x**2, x * y, y**2)
        assert all(monomial.parent() is R for monomial in order.leading_monomials)
    weighted = R.change_ring(order=TermOrder("wdegrevlex", order.weight))
    assert weighted.ideal(CONIC).basis_is_groebner()


@pytest.mark.parametrize("field", [QQ, GF(2), GF(32003)])
@pytest.mark.parametrize("order", ["lex", "deglex", "degrevlex"])
def test_groebner_bases_are_those_of_sage(field, order):
    ring = PolynomialRing(field, "a, b_1, b1", order=order)
    a, b, c = ring.gens()
    ideal = ring.ideal([(a - b / 3) ** 3 - c, 5 * a * c + b**2 - 1, c**2 - a])
    assert set(termorder.groebner_basis(ideal)) == set(ideal.groebner_basis())


def test_new_variables_get_new_rings():
    found = termorder.subduce([x + y, 2 * x * y], x**3 + y**3 + x, weight=[QQ(3) / 2, Integer(1), 1])
    assert found.quotient(x + y, 2 * x * y) + found.remainder == x**3 + y**3 + x
    (member,) = termorder.tropical(CONIC, weight=[1, 2, 1]).family
    assert member(*CONIC, 1) == 0
    scaled = termorder.classes([x], times_t=True)[0].leading_monomials[0]
    assert scaled.parent().variable_names() == ("t", "y", "x", "unused")
    assert termorder.classes(CONIC, variables=[x, y]).variables == (x, y)
    assert termorder.classes([x + y], field=GF(5)).generators[0].base_ring() is GF(5)


def test_one_variable_and_integers():
    u = PolynomialRing(ZZ, "u").gen()
    assert termorder.classes(u**2 + u)[0].leading_monomials == (u**2,)
    assert list(termorder.groebner_basis([2 * u + 1])) == [u + QQ(1) / 2]


def test_other_rings_are_refused():
    rings = [PolynomialRing(base, "a, b") for base in (Zmod(4), PolynomialRing(QQ, "s"))]
    for ring in [*rings, R.quotient(x**2), R.fraction_field()]:
        with pytest.raises(termorder.InputError):
            termorder.classes([ring.gen(0)])
    block = PolynomialRing(QQ, "a, b", order="invlex")
    with pytest.raises(termorder.InputError, match="give weight"):
        termorder.groebner_basis(block.gens())


@pytest.mark.filterwarnings("ignore::termorder.Note")
def test_extensions_pass_through():
    for field in (
        GF(9, "a"),
        QQ["a"].fraction_field(),
        GF(7)["a, b"].fraction_field(),
        QQ.extension(QQ["t"]([-2, 0, 0, 1]), "a"),
    ):
        ring, a = PolynomialRing(field, "u, v"), field.gen(0)
        u, v = ring.gens()
        ideal = ring.ideal([u**2 + a * v / (a + 1), (a + 1) * u * v - 1])
        assert set(termorder.groebner_basis(ideal)) == {f / f.lc() for f in ideal.groebner_basis()}
    assert termorder.groebner_basis([x * y + 1], field="QQ(y)")[0].parent().variable_names() == (
        "x",
        "unused",
    )
