"""Finds every term order for which polynomials are a Gröbner basis or a SAGBI basis.

>>> import termorder
>>> [order.weight for order in termorder.groebner_orders(["x^2 + y^2", "x*y", "y^2"])]
[(2, 1)]

Polynomials may be strings, SymPy expressions or Sage polynomials, and come back as the same kind. Every
answer is exact. A limit raises `LimitReached`, and Ctrl-C `KeyboardInterrupt`; either has what was
found as its `partial`. The keyword options are described in `RunOptions`, `InputOptions`, `OrderOptions`,
`SearchOptions` and `DetectionOptions`.
"""

from termorder import _aids as _aids
from termorder import _native, polytope
from termorder._algebra import (
    Basis,
    Check,
    HilbertSeries,
    Membership,
    MultigradedSeries,
    Obstruction,
    Subduction,
    check_groebner,
    check_sagbi,
    groebner_basis,
    hilbert_series,
    member,
    relations,
    sagbi_basis,
    subduce,
)
from termorder._certificates import Proof, verify
from termorder._command_line import run
from termorder._detect import (
    classes,
    count_classes,
    count_groebner_orders,
    count_sagbi_orders,
    groebner_orders,
    is_universal_groebner_basis,
    is_universal_sagbi_basis,
    iter_classes,
    iter_groebner_orders,
    iter_rank,
    iter_sagbi_orders,
    rank,
    sagbi_orders,
)
from termorder._errors import (
    CertificateRejected,
    ClusterError,
    Error,
    FileError,
    InputError,
    LimitReached,
    Note,
)
from termorder._estimate import Estimate, estimate
from termorder._examples import Family, example, families
from termorder._export import export_basis, export_orders
from termorder._fans import (
    BasisFan,
    DegenerationOrbit,
    FanCone,
    degenerations,
    fan,
    groebner_fan,
    iter_groebner_fan,
    plot_fan,
    sagbi_fan,
)
from termorder._geometry import Body, Degeneration, Picture, body, plot, plot_body, tropical
from termorder._homotopy import Homotopy, export_homotopy, homotopy
from termorder._input import System
from termorder._invariants import Invariants, invariants
from termorder._options import DetectionOptions, InputOptions, OrderOptions, RunOptions, SearchOptions
from termorder._orders import Count, Order, Orders, OrderStream, Universality

__version__ = _native.VERSION

__all__ = [
    "Basis",
    "BasisFan",
    "Body",
    "CertificateRejected",
    "Check",
    "ClusterError",
    "Count",
    "Degeneration",
    "DegenerationOrbit",
    "DetectionOptions",
    "Error",
    "Estimate",
    "Family",
    "FanCone",
    "FileError",
    "HilbertSeries",
    "Homotopy",
    "InputError",
    "InputOptions",
    "Invariants",
    "LimitReached",
    "Membership",
    "MultigradedSeries",
    "Note",
    "Obstruction",
    "Order",
    "OrderOptions",
    "OrderStream",
    "Orders",
    "Picture",
    "Proof",
    "RunOptions",
    "SearchOptions",
    "Subduction",
    "System",
    "Universality",
    "body",
    "check_groebner",
    "check_sagbi",
    "classes",
    "count_classes",
    "count_groebner_orders",
    "count_sagbi_orders",
    "degenerations",
    "estimate",
    "example",
    "export_basis",
    "export_homotopy",
    "export_orders",
    "families",
    "fan",
    "groebner_basis",
    "groebner_fan",
    "groebner_orders",
    "hilbert_series",
    "homotopy",
    "invariants",
    "is_universal_groebner_basis",
    "is_universal_sagbi_basis",
    "iter_classes",
    "iter_groebner_fan",
    "iter_groebner_orders",
    "iter_rank",
    "iter_sagbi_orders",
    "member",
    "plot",
    "plot_body",
    "plot_fan",
    "polytope",
    "rank",
    "relations",
    "run",
    "sagbi_basis",
    "sagbi_fan",
    "sagbi_orders",
    "subduce",
    "tropical",
    "verify",
]
