"""What a notebook shows, and data frames."""

import re
from xml.etree import ElementTree

import pytest
import sympy

import termorder

CONIC = ["x^2 + y^2", "x*y", "y^2"]
SQUARE = [(0, 0), (1, 0), (0, 1), (1, 1)]


def shown(result):
    """The HTML without its styles. It must be well formed."""
    page = result._repr_html_()
    ElementTree.fromstring(page.replace("<br>", "<br/>"))
    return re.sub(r' style="[^"]*"|</?span[^>]*>', "", page)


def test_polynomials_of_each_kind_are_typeset():
    x, alpha = sympy.symbols("x_1 alpha")
    expected = "<i>x</i><sub>1</sub><sup>12</sup> \u2212 2\u202f<i>α</i>"
    assert expected in shown(termorder.groebner_basis(["x_1^12 - 2*alpha"]))
    for f in (x**12 - 2 * alpha, sympy.Poly(x**12 - 2 * alpha, x, alpha)):
        page = shown(termorder.groebner_basis([f]))
        assert "<i>x</i><sub>1</sub><sup>12</sup>" in page and "<i>α</i>" in page and "Poly" not in page
    assert "+ (1/2)\u202f<i>y</i>" in shown(termorder.groebner_basis(["2*x + y"]))
    assert "<i>a</i><sub>1,2</sub>" in shown(termorder.classes(["a_(1,2) + b"]))
    assert "(1 \u2212 <i>T</i>)<sup>2</sup>" in shown(termorder.hilbert_series(CONIC, "algebra"))


def test_markup_in_a_result_stays_text():
    page = shown(termorder.System(("<script>x",), ("<b>",), 0, "<img>"))
    assert not re.search("<script|<b>|<img", page)


@pytest.mark.parametrize(
    ("result", "length", "column"),
    [
        (lambda: termorder.classes(termorder.example("gr-2-5")), 120, "weight"),
        (lambda: termorder.rank(CONIC), 2, "degree"),
        (lambda: termorder.groebner_basis(CONIC), 3, "polynomial"),
        (lambda: termorder.relations(CONIC), 1, "polynomial"),
        (lambda: termorder.example("conic"), 3, "polynomial"),
        (lambda: termorder.groebner_fan("x^2 + y^2 - 1, 2*x*y - 1"), 4, "basis"),
        (lambda: termorder.degenerations(CONIC), 1, "orbit_size"),
        (lambda: termorder.check_sagbi(CONIC, weight=(1, 2)), 1, "is_basis"),
        (lambda: termorder.body(CONIC), 1, "volume"),
        (lambda: termorder.homotopy("1, x + y^2, x*y"), 1, "paths"),
        (lambda: termorder.polytope.normal_fan(SQUARE), 1, "rays"),
        (lambda: termorder.polytope.mixed_cells(SQUARE), 2, "volume"),
    ],
)
def test_each_result_is_a_table_and_a_data_frame(result, length, column):
    found = result()
    frame = found.to_frame()
    assert len(frame) == length and column in frame.columns
    page = shown(found)
    assert "<table" in page and "^" not in page and ("90 more" in page) == (length == 120)


def test_a_picture_is_saved_as_its_name_says(tmp_path):
    picture = termorder.plot(CONIC, "gb", bare=True)
    picture.save(tmp_path / "conic.tex")
    text = (tmp_path / "conic.tex").read_text()
    assert text == picture.tikz and "\\begin{tikzpicture}" in text and "weights" not in text
