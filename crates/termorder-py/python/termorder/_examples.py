"""Well-known families of polynomials."""

import dataclasses
from typing import Unpack

from termorder._call import Call
from termorder._display import Listed, Shown
from termorder._input import System, make_system
from termorder._numbers import whole
from termorder._options import RunOptions, check


@dataclasses.dataclass(frozen=True)
class Family(Shown):
    """A family that `example` knows."""

    name: str
    parameters: tuple[str, ...]
    title: str


def example(name: str, *parameters: int, **options: Unpack[RunOptions]) -> System:
    """A member of a well-known family, such as `example("grassmannian", 3, 6)`.

    >>> list(example("conic"))
    ['x^2 + y^2', 'x*y', 'y^2']
    """
    check(options, RunOptions)
    call = Call.of_command("example", [], options, name=name, parameters=list(map(whole, parameters)))
    return call.result(make_system)


def families() -> Listed[Family]:
    """The families of `example`."""
    listed = Call.of_command("example", [], {}).result(lambda fields: fields["families"])
    return Listed(Family(family["name"], tuple(family["parameters"]), family["title"]) for family in listed)
