"""The searches, on strings."""

import json
import pickle

import pytest
import sympy

import termorder

CONIC = ["x^2 + y^2", "x*y", "y^2"]
FORMS = {
    "classes": (termorder.classes, termorder.iter_classes, termorder.count_classes),
    "gb": (termorder.groebner_orders, termorder.iter_groebner_orders, termorder.count_groebner_orders),
    "sagbi": (termorder.sagbi_orders, termorder.iter_sagbi_orders, termorder.count_sagbi_orders),
}


@pytest.mark.parametrize("folder", ["paper", "edge"])
def test_every_form_gives_the_known_answers(root, folder):
    answers = sorted((root / "cases" / folder).glob("*.json"))
    assert answers
    for path in answers:
        for question, known in json.loads(path.read_text()).items():
            if question in FORMS:
                listed, lazy, counted = (form(path.with_suffix(".txt")) for form in FORMS[question])
                assert len(listed) == listed.total == counted == known["count"], (path, question)
                assert listed == list(lazy) and lazy.total == counted and listed.complete


def test_orders_are_a_sequence():
    orders = termorder.classes(CONIC, cones=True)
    assert [order.leading_monomials for order in orders] == [("x^2", "x*y", "y^2"), ("y^2", "x*y", "y^2")]
    assert orders[-1] == orders[1:][0] and orders.index(orders[1]) == 1 and orders.variables == ("x", "y")
    assert orders[0].weight[0] > orders[0].weight[1] > 0 and set(orders[0].facets) == {(1, -1), (0, 1)}
    assert pickle.loads(pickle.dumps(orders)) == orders and len(set(orders)) == 2
    with pytest.raises(IndexError):
        orders[2]
    none = termorder.groebner_orders("x^2 + y^2 - 1, 2*x*y - 1")
    assert not none and none.complete and repr(none).startswith("0 classes")


def test_options():
    minors = termorder.example("principal-minors", 3)
    orbits = termorder.classes(minors, up_to_symmetry=True)
    assert sorted(order.orbit_size for order in orbits) == [1, 1, 3, 3, 6]
    assert (orbits.total, orbits.total.orbits) == (14, 5)
    assert len(termorder.classes(minors, symmetry=False, threads=1)) == 14
    assert len(termorder.classes(minors, first=True)) == 1
    assert len(termorder.sagbi_orders(CONIC, criterion="initial-ideal")) == 1
    assert termorder.classes(CONIC, variables=["y", "x"], times_t=True).variables == ("t", "y", "x")
    assert termorder.classes("x + 2*y", field=2).generators == ("x",)
    assert termorder.classes(["x + y", 0, 1])[0].leading_monomials[1:] == ("0", "1")


def test_failing_lightest_and_scalings():
    (failing,) = termorder.groebner_orders(CONIC, failing=True)
    assert failing.leading_monomials == ("y^2", "x*y", "y^2")
    assert "is not a" in repr(termorder.sagbi_orders(CONIC, failing=True))
    (lightest,) = termorder.groebner_orders(CONIC, lightest=True)
    assert lightest.weight == (-2, -1) and termorder.check_groebner(CONIC, weight=lightest, lightest=True)
    counts = (termorder.count_classes("x + 2*y, x*y", up_to_symmetry=True, scalings=s) for s in (False, True))
    assert [count.orbits for count in counts] == [2, 1]
    with pytest.raises(termorder.LimitReached) as raised:
        termorder.count_sagbi_orders(termorder.example("gr-4-8"), symmetry=False, time_limit=0.3)
    assert raised.value.partial.refuted >= 0


def test_blocks():
    for blocks in (
        [[1, "x"], ["1", "y"]],
        [[1, sympy.Symbol("x")], [1, sympy.Symbol("y")]],
        "[[1, x], [1, y]]",
    ):
        orders = termorder.sagbi_orders(blocks, blocks=True)
        s, t, x, y = map(str, orders.variables)
        assert list(map(str, orders.generators)) == [s, f"{s}*{x}", t, f"{t}*{y}"]
    with pytest.raises(TypeError, match="blocks=True"):
        termorder.sagbi_orders([["x"], ["y"]])


@pytest.mark.parametrize("streaming", [False, True])
def test_a_list_is_taken_whole_out_of_the_json(streaming):
    # The names are those of JSON fields, and the list is many times as long as one piece of the output.
    text = " , ".join(f"orders{i} + facets{i}" for i in range(11))
    expected = json.loads(termorder.run("classes", "-e", text, "--json", "--cones"))["orders"]
    orders = (termorder.iter_classes if streaming else termorder.classes)(text, cones=True)
    assert [list(order.weight) for order in orders] == [order["weight"] for order in expected]
    assert orders.total == 2**11


def test_universal_bases():
    assert termorder.is_universal_sagbi_basis(termorder.example("grassmannian", 2, 4))
    answer = termorder.is_universal_groebner_basis(CONIC)
    assert not answer and answer.counterexample.leading_monomials == ("y^2", "x*y", "y^2")
    assert not termorder.check_groebner(CONIC, weight=answer.counterexample)


def test_ranking():
    minors = termorder.example("principal-minors", 3)
    nice = termorder.rank(minors, up_to_symmetry=True)
    assert [(o.rank, o.dimension, o.degree) for o in nice[:2]] == [(1, 6, 3), (2, 6, 2)]
    best = next(termorder.iter_rank(minors, "preferable", values=5))
    assert best.hilbert_function == (1, 8, 36, 119, 322)


def test_certificates_for_one_order(tmp_path):
    path = tmp_path / "proof"
    assert not termorder.member("x + y, x*y", "x", certificate=path).is_member
    assert "not a member" in termorder.verify(path).statement
    termorder.groebner_basis(CONIC, order="lex", certificate=path)
    assert "reduced Gröbner basis for lex" in termorder.verify(path).statement


def test_certificates(tmp_path):
    path = tmp_path / "conic.json"
    termorder.groebner_orders(CONIC, certificate=path)
    proof = termorder.verify(path)
    assert "basis" in proof.statement and proof.count == 1 and list(proof.system) == CONIC
    path.write_text(path.read_text().replace("x^2 + y^2", "x^3 + y^2", 1))
    with pytest.raises(termorder.CertificateRejected):
        termorder.verify(path)
    (tmp_path / "input").write_text("x + y")
    for options in ({"certificate": tmp_path / "input"}, {"certificate": path, "checkpoint": path}):
        with pytest.raises(termorder.InputError, match="overwritten|different files"):
            termorder.classes(tmp_path / "input", **options)
    with pytest.raises(termorder.FileError):
        termorder.verify(tmp_path / "missing.json")


@pytest.mark.parametrize(
    ("polynomials", "options", "kind", "message"),
    [
        (["x", "y +* 2"], {}, termorder.InputError, "line 2"),
        ([], {}, termorder.InputError, "no polynomials"),
        (["x", " "], {}, termorder.InputError, "empty string"),
        (__file__, {}, termorder.InputError, "pathlib.Path"),
        ([1.5], {}, TypeError, "expected strings"),
        (b"x", {}, TypeError, "not bytes"),
        (CONIC, {"field": 4}, termorder.InputError, "prime"),
        (CONIC, {"threads": 0}, termorder.InputError, "threads"),
        (CONIC, {"time_limit": -1}, termorder.InputError, "time_limit"),
        (CONIC, {"memory_limit": 4096}, termorder.InputError, "memory_limit"),
        (CONIC, {"criterion": "s-pairs"}, termorder.InputError, "criterion"),
        (CONIC, {"weight": [1, 2]}, TypeError, "weight"),
        (CONIC, {"client": 3}, TypeError, "distributed.Client"),
    ],
)
def test_bad_input_is_an_exception(polynomials, options, kind, message):
    with pytest.raises(kind, match=message):
        termorder.sagbi_orders(polynomials, **options)
    with pytest.raises(kind, match=message):
        next(termorder.iter_sagbi_orders(polynomials, **options))


def test_a_missing_file_is_an_os_error(tmp_path):
    with pytest.raises(OSError, match="missing"):
        termorder.classes(tmp_path / "missing.txt")


def test_notes_are_warnings_at_the_caller():
    with pytest.warns(termorder.Note) as notes:
        termorder.classes("f = x^2 + y\ng = x*y")
    assert notes[0].filename == __file__
