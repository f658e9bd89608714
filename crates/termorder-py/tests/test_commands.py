"""The functions for one order, polytopes and pictures."""

import doctest
import subprocess
from fractions import Fraction
from xml.etree import ElementTree

import numpy
import pytest

import termorder
from termorder import polytope

CONIC = ["x^2 + y^2", "x*y", "y^2"]
INFINITE = "x + y, x*y, x*y^2"


def test_checks():
    assert termorder.check_groebner(CONIC, weight=[Fraction(3, 2), 1]).obstruction is None
    failed = termorder.check_groebner(["x^2 - y", "z", "x*y"], order="lex").obstruction
    assert failed.pair == (0, 2) and "y^2" in failed.remainder
    assert termorder.check_sagbi(CONIC, matrix=[[1, 0], [0, 1]])
    assert "y1" in termorder.check_sagbi(CONIC, weight="1,2").obstruction.relation
    long = termorder.check_sagbi(["x^999 + y^2 + y*z + z + 1", "x^1000 + y + z^2"], order="lex").obstruction
    assert long.remainder is None and "x" in long.monomial


def test_verdicts_act_as_booleans():
    yes, no = (termorder.check_sagbi(CONIC, weight=weight) for weight in ([2, 1], [1, 2]))
    verdicts = [yes, no, termorder.member("x", "x^2"), termorder.is_universal_sagbi_basis(["x", "y"])]
    assert verdicts == [True, False, True, True] and sum(verdicts) == 3 and sorted(verdicts)[0] is no
    assert (yes + yes, yes & no, no | True, yes != 1, float(yes)) == (2, False, True, False, 1.0)
    assert {True: "basis"}[yes] == "basis" and (numpy.array(verdicts) == numpy.True_).sum() == 3
    assert no == termorder.check_sagbi(CONIC, weight=[1, 2]) != termorder.check_sagbi(INFINITE)


@pytest.mark.parametrize("vector", [{0: 1, 1: 2}, {"x": 2, "y": 1}, {2, 1}])
def test_a_mapping_or_a_set_is_no_vector(vector):
    for options in ({"weight": vector}, {"matrix": [vector]}, {"grading": vector}):
        with pytest.raises(TypeError, match="sequence"):
            termorder.hilbert_series(CONIC, "ideal", **options)
    with pytest.raises(TypeError, match="sequence"):
        polytope.hull([vector])


def test_bases():
    basis = termorder.groebner_basis("x^2 - y, x^3 - x", order="lex", cones=True)
    assert set(basis) == {"x^2 - y", "x*y - x", "y^2 - y"} and (2, -1) in basis.facets
    assert set(termorder.sagbi_basis("x + y, x^2 + y^2")) == {"x + y", "x*y"}
    part = termorder.sagbi_basis(INFINITE, degree_limit=5)
    assert not part.complete and len(part) == 5
    with pytest.raises(termorder.LimitReached, match="degree_limit") as raised:
        termorder.sagbi_basis(INFINITE)
    assert len(raised.value.partial) > 5 and not raised.value.partial.complete


def test_subalgebras():
    assert termorder.subduce("x + y, x*y", "x^2 + y^2 + y") == termorder.Subduction("y1^2 - 2*y2", "y")
    assert termorder.member(INFINITE, "x*y^4") and not termorder.member(INFINITE, "-y^2")
    assert len(termorder.relations(CONIC)) == 1 and termorder.relations("x, y") == []
    assert termorder.relations(CONIC, toric=True, weight=[1, 2]) in (["y1 - y3"], ["-y1 + y3"])
    series = termorder.hilbert_series(termorder.example("grassmannian", 2, 4), "algebra")
    assert (series.dimension, series.degree, series.values(4)) == (5, 2, [1, 6, 20, 50])


def test_degenerations():
    body = termorder.body(termorder.example("grassmannian", 2, 5), order="lex")
    assert (body.dimension, body.degree, body.complete) == (6, 5, True)
    assert not termorder.body(INFINITE, degree_limit=5).complete
    cone = termorder.tropical(CONIC, weight=termorder.sagbi_orders(CONIC)[0])
    assert cone.initial_ideal == ("y1*y3 - y2^2",) and set(cone.rays) == {(1, 1, 1), (2, 1, 0)}
    with pytest.raises(termorder.InputError, match="not a SAGBI basis"):
        termorder.tropical(CONIC, weight=[1, 2])


def test_pictures(tmp_path):
    termorder.plot(CONIC, "sagbi").save(tmp_path / "conic.svg")
    assert ElementTree.parse(tmp_path / "conic.svg").getroot().tag.endswith("svg")
    assert "<svg" in termorder.plot_body("1, x, y", times_t=True)._repr_svg_()


def test_exports_are_those_of_the_command():
    text = ", ".join(CONIC)
    for format in ("m2", "singular", "oscar", "latex"):
        assert termorder.export_orders(CONIC, "gb", format) == termorder.run(
            "gb", "-e", text, "--format", format
        )
        printed = termorder.run("complete", "-e", text, "--format", format)
        assert termorder.export_basis(CONIC, "sagbi", format) == printed
    with pytest.raises(termorder.InputError, match="format"):
        termorder.export_basis(CONIC, "gb", "json")
    with pytest.raises(termorder.LimitReached) as raised:
        termorder.export_basis(INFINITE, "sagbi", "m2", degree_limit=5)
    assert "not finished" in raised.value.partial


def test_messages_name_keywords():
    with pytest.raises(termorder.InputError, match="add lightest"):
        termorder.check_groebner(CONIC, weight=[-2, -1])
    with pytest.raises(termorder.InputError, match="degree_limit"):
        termorder.sagbi_basis(CONIC, degree_limit=-1)
    assert len(termorder.sagbi_basis(INFINITE, degree_limit=numpy.int64(5))) == 5


@pytest.mark.filterwarnings("ignore::termorder.Note")
def test_exports():
    assert "Weights" in termorder.export_orders(CONIC, "gb", "m2")
    assert termorder.export_basis("x + y, x^2 + y^2", "sagbi", "csv").count("\n") == 3
    assert "grassmannian" in [family.name for family in termorder.families()]


def test_polytopes(tmp_path):
    square = polytope.minkowski_sum([(0, 0), (1, 0)], [(0, 0), (0, Fraction(1, 2))], [(0, 0), (0, 1.5)])
    assert polytope.volume(square) == polytope.Volume(2, 4, 4)
    assert polytope.f_vector(square)[:2] == (4, 4) and len(polytope.normal_fan(square).cones) == 4
    assert sorted(polytope.lattice_points(square)) == [(x, y) for x in range(2) for y in range(3)]
    assert polytope.count_lattice_points(square) == 6
    empty = polytope.from_inequalities([(-1, 1), (0, -1)])
    half_plane = polytope.from_generators(rays=[(1, 0)], lines=[(0, 1)])
    assert empty.dimension == -1 and half_plane.facets == ((0, 1, 0),)
    for shape in (square, empty, half_plane, polytope.hull([(1, 2)]), polytope.from_inequalities([(1, 0)])):
        for kind in ("ext", "ine"):
            (tmp_path / kind).write_text(shape.to_cdd(kind))
            again = polytope.hull(tmp_path / kind)
            assert (again.dimension, set(again.vertices)) == (shape.dimension, set(shape.vertices))
    with pytest.raises(termorder.InputError, match="different lengths"):
        polytope.hull([(0, 0), (1,)])


def test_numbers_of_any_length():
    long = 10**5000 + 1
    assert set(polytope.hull([(0,), (long,)]).facets) == {(0, 1), (long, -1)}
    assert termorder.check_groebner(CONIC, weight=[long, 1])


def test_the_command():
    done = subprocess.run(["termorder", "gb", "-"], input=", ".join(CONIC), text=True, capture_output=True)
    assert (done.returncode, done.stdout) == (0, termorder.run("gb", "-e", ", ".join(CONIC)))
    done = subprocess.run(["termorder", "gb", "-e", "x +* y"], text=True, capture_output=True)
    assert done.returncode == 2 and "column" in done.stderr


def test_homotopies_and_mixed_volumes():
    found = termorder.homotopy(termorder.example("oscillators", 2, 1), [2, 2])
    assert (found.solutions, found.paths, found.bernstein_bound) == (25, 25, 81)
    found = termorder.homotopy([["1", "x^2"], ["1", "y + x"]], weight=[1, 3])
    assert found.deformation == (("1", "x^2"), ("1", "y + x*t^2"))
    assert termorder.homotopy("1, x + y, x*y, x*y^2").solutions is None
    assert termorder.export_homotopy("1, x, y", "phc", seed=4).startswith("2 3\n")
    square, segment = [(0, 0), (1, 0), (0, 1), (1, 1)], [(0, 0), (Fraction(1, 2), 0)]
    assert polytope.mixed_volume(square, segment) == Fraction(1, 2)
    assert [cell.volume for cell in polytope.mixed_cells(square, segment, multiplicities=[2, 0])] == [1, 1]


def test_every_command_has_a_function():
    names = {
        "gb": "groebner_orders",
        "sagbi": "sagbi_orders",
        "check": "check_sagbi",
        "fan": "groebner_fan",
        "groebner": "groebner_basis",
        "complete": "sagbi_basis",
        "hilbert": "hilbert_series",
    }
    commands = {command.split()[0] for command in termorder._native.COMMANDS}
    assert len(commands) > 15
    assert {names.get(command, command) for command in commands} <= set(termorder.__all__)


def test_the_examples_of_the_docstrings_and_the_manual(root):
    modules = (
        termorder,
        termorder._aids,
        termorder._command_line,
        termorder._detect,
        termorder._examples,
        termorder._fans,
        polytope,
    )
    results = [doctest.testmod(module) for module in modules]
    results.append(doctest.testfile(str(root / "docs/python.md"), module_relative=False, encoding="utf-8"))
    assert all(result.attempted and not result.failed for result in results)
