"""Fans and degenerations."""

import termorder

CURVES = "x^2 + y^2 - 1, 2*x*y - 1"


def test_groebner_fan():
    fan = termorder.groebner_fan(CURVES, cones=True)
    assert (fan.count, fan.smallest, fan.largest, fan.universal_size) == (4, 2, 3, 6)
    assert tuple(termorder.iter_groebner_fan(CURVES, cones=True)) == fan.bases
    for cone in fan.bases:
        assert set(cone.basis) == set(termorder.groebner_basis(CURVES, weight=cone.weight))
    assert termorder.groebner_fan(CURVES, count=True).bases is None
    assert len(termorder.groebner_fan(CURVES, union=True).union) == 6
    assert [len(cone.basis) for cone in termorder.groebner_fan(CURVES, smallest=True).bases] == [2]


def test_an_unfinished_cone_is_reported():
    fan = termorder.sagbi_fan("x, x*y - y^2, x^2*y", degree_limit=12)
    assert (fan.count, len(fan.unfinished), fan.complete) == (1, 1, False)


def test_degenerations():
    (orbit,) = termorder.degenerations(termorder.example("grassmannian", 2, 4), polytopes=True)
    assert (orbit.orbit_size, orbit.classes, orbit.degree, orbit.f_vector) == (3, 8, 2, (6, 13, 13, 6))


def test_pictures():
    assert "positive weights" in termorder.plot_fan(CURVES).svg
    assert "positive weights" not in termorder.plot_fan(CURVES, bare=True).svg
    assert "positive weights" not in termorder.plot(CURVES, bare=True).svg


def test_fan_takes_the_question_of_the_command():
    assert [termorder.fan("x + y, x^2 + y^2", question).smallest for question in ("gb", "sagbi")] == [2, 2]
    assert termorder.fan("x^2 + y^2 - 1, 2*x*y - 1", count=True).count == 4
