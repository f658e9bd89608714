"""Rings of invariants of permutation groups."""

import dataclasses
import os
from collections.abc import Iterable
from typing import Any, Unpack

from termorder._call import Call, Fields
from termorder._input import System, field_name
from termorder._numbers import number_texts
from termorder._options import RunOptions, check


@dataclasses.dataclass(frozen=True)
class Invariants(System):
    """Minimal generators of a ring of invariants. Every function takes them as its polynomials."""

    degrees: tuple[int, ...] = ()
    group_order: int = 1
    has_finite_sagbi_basis: bool = True
    """If so, they are a SAGBI basis for every term order. If not, no term order has a finite one."""


def _cycles(permutation: Any) -> str:
    """The cycle notation of a permutation. SymPy counts its points from 0, and Sage prints this notation."""
    if hasattr(permutation, "full_cyclic_form"):
        cycles = [[point + 1 for point in cycle] for cycle in permutation.full_cyclic_form]
        permutation = [cycle for cycle in cycles if len(cycle) > 1]
    elif hasattr(permutation, "cycle_string"):
        return str(permutation.cycle_string())
    if isinstance(permutation, str):
        return permutation
    return "".join(f"({','.join(number_texts(cycle))})" for cycle in permutation) or "()"


def invariants(
    permutations: str | os.PathLike[str] | Iterable[Any],
    *,
    variables: str | Iterable[Any] | None = None,
    field: Any = None,
    **options: Unpack[RunOptions],
) -> Invariants:
    """Minimal generators of the polynomials that the permutations fix.

    >>> found = invariants(["(1,2,3)"])
    >>> found.degrees, found.has_finite_sagbi_basis
    ((1, 2, 3, 3), False)

    A permutation is a string in cycle notation, a list of cycles such as `[(1, 2), (3, 4)]`, or one of SymPy
    or Sage. The default variables are `x1, x2, ...`, up to the largest point that is named.
    """
    check(options, RunOptions)
    if not isinstance(permutations, str | os.PathLike):
        permutations = "\n".join(map(_cycles, permutations))
    source = permutations.encode(errors="replace") if isinstance(permutations, str) else permutations
    names = variables if isinstance(variables, str | None) else ",".join(map(str, variables))

    def build(fields: Fields) -> Invariants:
        return Invariants(
            tuple(fields["generators"]),
            tuple(fields["variables"]),
            fields["characteristic"],
            title=f"The invariants of a group of order {fields['group_order']}",
            degrees=tuple(fields["degrees"]),
            group_order=fields["group_order"],
            has_finite_sagbi_basis=fields["has_finite_sagbi_basis"],
        )

    return Call.of_command("invariants", [source], options, variables=names, field=field_name(field)).result(
        build
    )
