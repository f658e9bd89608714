"""Checking the certificates that commands write."""

import dataclasses
from typing import Unpack

from termorder._call import Call, Fields
from termorder._display import Shown
from termorder._input import System, make_system
from termorder._options import Path, RunOptions, check


@dataclasses.dataclass(frozen=True)
class Proof(Shown):
    """What a certificate proves."""

    statement: str
    system: System
    """The polynomials that the statement is about."""
    exhaustive: bool
    """Whether it covers every class, and not only one that passes or fails."""
    count: int
    """How many of the classes that it covers pass."""
    universal: bool | None


def verify(certificate: Path, **options: Unpack[RunOptions]) -> Proof:
    """Checks the file that a command wrote with `certificate=`, or raises `CertificateRejected`."""
    check(options, RunOptions)

    def build(fields: Fields) -> Proof:
        claims = (fields[key] for key in ("exhaustive", "count", "universal"))
        return Proof(fields["statement"], make_system(fields), *claims)

    return Call.of_command("verify", [certificate], options).result(build)
