"""Valuations, multigradings, equivalence, invariants, and the questions about ideals."""

import pytest
import sympy
from sympy.combinatorics import AlternatingGroup

import termorder

FLAG = [["a", "b", "c"], ["a*e - b*d", "a*f - c*d", "b*f - c*e"]]


def test_valuations():
    t, x, y = sympy.symbols("t x y")
    assert termorder.count_sagbi_orders([x + y, x * y, t * x * y + x**2 + y**2], valuation=t) == 2
    assert not termorder.check_sagbi([x, x + t * y], valuation="t")
    surface = termorder.example("del-pezzo", 4)
    order = termorder.sagbi_orders(surface, valuation="t", first=True)[0]
    assert termorder.body(surface, valuation="t", weight=order).complete
    with pytest.raises(termorder.InputError, match="valuation"):
        termorder.groebner_basis([x + t * y], valuation=t)


def test_multigradings():
    series = termorder.hilbert_series(FLAG, "algebra", blocks=True, multidegree=[1, 1]).multigraded
    assert (series.numerator, series.value) == ((((0, 0), 1), ((1, 1), -1)), 8)
    assert termorder.hilbert_series(["x*y"], "ideal", grading=[[1, 0], [0, 1]]).multigraded.value is None
    assert termorder.body(FLAG, blocks=True, multidegree=[1, 1]).degree == 6


def test_equivalence():
    triangle, large = [(0, 0), (1, 0), (0, 1)], [(0, 0, 1), (2, 0, 1), (0, 2, 1)]
    found = termorder.polytope.equivalent(triangle, large)
    assert found and {found.apply(point) for point in triangle} == set(large)
    assert not termorder.polytope.equivalent(triangle, large, unimodular=True)
    orbits = termorder.degenerations(termorder.example("flag", 4), polytopes=True)
    assert len({orbit.equivalence_class for orbit in orbits}) == 3


def test_invariants():
    found = termorder.invariants([[(1, 2, 3)], "(2,3,4)"])
    assert (found.degrees, found.group_order, found.has_finite_sagbi_basis) == ((1, 2, 3, 4, 6), 12, False)
    assert termorder.invariants(AlternatingGroup(4).generators) == found
    assert termorder.sagbi_basis(found, degree_limit=8).has_finite_sagbi_basis is False
    assert termorder.invariants("(1,2)", variables=["a", "b", "c"], field=2).degrees == (1, 1, 2)


def test_ideals():
    x, y = sympy.symbols("x y")
    assert termorder.member([x * y - 1, x - 2], 2 * y - 1, ideal=True)
    assert termorder.member([x * y], x * y + x, ideal=True).remainder == x
    basis = termorder.groebner_basis([x**2 * y - x * y], saturate=x)
    assert (list(basis), basis.added) == ([x * y - y], (True,))
    cubic = termorder.example("twisted-cubic")
    assert termorder.count_groebner_orders(cubic, squarefree=True) == 1
    assert termorder.groebner_fan(cubic, squarefree=True).count == 1
