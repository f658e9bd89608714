"""From polynomials as the user has them to the input of a command."""

import dataclasses
import itertools
import operator
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias, TypeVar, overload

from termorder._call import Call, Fields
from termorder._display import Listed, Shown, table
from termorder._errors import InputError
from termorder._kind import Builder, Kind, Polynomial, field_parts, field_text
from termorder._numbers import whole
from termorder._options import OrderOptions, Path, ProvableOptions, check, order_keywords, switches

T = TypeVar("T")

Polynomials: TypeAlias = str | os.PathLike[str] | Iterable[Polynomial]
"""A list of polynomials, a text in any syntax that termorder reads, the path of a file, or a `System`."""


@dataclasses.dataclass(frozen=True)
class System(Shown, Sequence[str]):
    """A sequence of polynomials as strings, with their ring."""

    generators: tuple[str, ...]
    variables: tuple[str, ...]
    characteristic: int = 0
    title: str = ""
    blocks: tuple[int, ...] = dataclasses.field(default=(), repr=False)
    """The number of polynomials in each block, if there are blocks."""
    extension: str | None = dataclasses.field(default=None, repr=False)
    """The field, such as `QQ(a)`, unless it is the prime field."""

    @property
    def field(self) -> str:
        """The field of the coefficients, as the option `field` takes it."""
        return self.extension or field_text(self.characteristic)

    def __len__(self) -> int:
        return len(self.generators)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> "System": ...
    def __getitem__(self, index: int | slice) -> "str | System":
        if isinstance(index, slice):
            return dataclasses.replace(self, generators=self.generators[index], title="", blocks=())
        return self.generators[index]

    def __str__(self) -> str:
        """The plain format."""
        rest = iter(self.generators)
        blocks = (",\n".join(itertools.islice(rest, size)) for size in self.blocks or [len(self)])
        return _ring_line(self.field, self.variables) + "\n---\n".join(blocks) + "\n"

    def records(self) -> list[dict[str, Any]]:
        return Listed(self).records()

    def _repr_html_(self) -> str:
        caption = f"{self.title} in {self.field}[{', '.join(self.variables)}]"
        return table(caption, [], ([f] for f in self), len(self))


def make_system(fields: Fields) -> System:
    generators, variables = tuple(fields["generators"]), tuple(fields["variables"])
    title, blocks = fields.get("title", ""), tuple(fields.get("blocks", ()))
    extension = fields["field"] if field_parts(fields["field"])[1] else None
    return System(generators, variables, fields["characteristic"], title, blocks, extension)


def _ring_line(field: str, names: Iterable[str]) -> str:
    return f"ring {field}[{', '.join(names)}]\n"


def _library(value: Any) -> str | None:
    """Which of the two libraries an object is from. Neither is imported to find out."""
    modules = {kind.__module__.partition(".")[0] for kind in type(value).__mro__}
    return next((name for name in ("sympy", "sage") if name in modules), None)


def _listed(polynomials: Any) -> list[Polynomial]:
    """The entries of a list, matrix or ideal. A polynomial by itself is a list of one."""
    names = {kind.__name__ for kind in type(polynomials).__mro__}
    if _library(polynomials) == "sage":
        if "Ideal_generic" in names:
            return list(polynomials.gens())
        if "Matrix" in names:
            return list(polynomials.list())
        if "RingElement" in names or "Expression" in names:
            return [polynomials]
    elif _library(polynomials) == "sympy" and "MatrixBase" not in names:
        if names & {"Expr", "Poly", "PolyElement", "Equality"}:
            return [polynomials]
    if isinstance(polynomials, bytes | Mapping):
        raise TypeError(f"expected polynomials, not {type(polynomials).__name__}")
    return list(polynomials)


def _blocks(polynomials: Any) -> list[list[Polynomial]]:
    """The blocks of a list of lists. Any other list is one block."""
    entries = _listed(polynomials)
    is_block = [isinstance(entry, list | tuple) for entry in entries]
    if any(is_block) and not all(is_block):
        raise TypeError("with blocks=True, either each entry is a list or none is")
    return list(map(list, entries)) if any(is_block) else [entries]


def _check_strings(polynomials: list[Polynomial]) -> None:
    for f in polynomials:
        if not isinstance(f, str) and not hasattr(f, "denominator"):
            raise TypeError(f"expected strings, SymPy or Sage polynomials, all of one kind, but got {f!r}")
        if isinstance(f, str) and not f.strip():
            raise InputError("an empty string is not a polynomial")


def field_name(field: Any) -> str | None:
    """The value of the keyword `field`, as text."""
    if field is None or isinstance(field, str):
        return field
    if not hasattr(field, "characteristic"):
        # A bare number is a characteristic, so 4 is not taken for GF(4).
        return str(operator.index(field))
    if _library(field) == "sage":
        from termorder._sage import sage_field_text

        return sage_field_text(field)
    from termorder._sympy import Domain

    return Domain(field).text


class Source:
    """The polynomials of one call. `others` are further polynomials that the call is about."""

    def __init__(
        self, polynomials: Polynomials, options: Mapping[str, Any], others: Sequence[Polynomial] = ()
    ) -> None:
        self.kind, self._options = Kind(), options
        self._variables, self._field = options.get("variables"), field_name(options.get("field"))
        self._source: bytes | Path
        if isinstance(polynomials, os.PathLike):
            self._source = polynomials
        elif isinstance(polynomials, str | System):
            text = str(polynomials)
            if len(text) < 256 and "." in text and os.path.isfile(text):
                raise InputError(f"a string holds polynomials; give the file as pathlib.Path({text!r})")
            self._source = text.encode(errors="replace")
        else:
            is_scaled = options.get("times_t") or options.get("blocks")
            blocks = _blocks(polynomials) if options.get("blocks") else [_listed(polynomials)]
            self._source = self._write(blocks, [] if is_scaled else list(others)).encode(errors="replace")
        if not isinstance(self._variables, str | None):
            self._variables = ",".join(map(str, self._variables))

    def _write(self, blocks: list[list[Polynomial]], others: list[Polynomial]) -> str:
        """The plain format. This also finds out the kind of the polynomials."""
        polynomials = [f for block in blocks for f in block]
        libraries = {_library(f) for f in polynomials}
        if not all(blocks):
            raise InputError("there are no polynomials" + (" in one of the blocks" if polynomials else ""))
        if any(isinstance(f, list | tuple) for f in polynomials):
            raise TypeError("expected strings, SymPy or Sage polynomials; a list of lists needs blocks=True")
        if any(isinstance(f, str) for f in polynomials) or libraries == {None}:
            _check_strings(polynomials)
            ring = ""
        elif "sympy" in libraries:
            from termorder._sympy import SympyKind

            self.kind = sympy = SympyKind(polynomials, others, self._variables, self._options.get("field"))
            ring, self._variables = _ring_line(sympy.field, sympy.names), None
        else:
            from termorder._sage import SageKind

            self.kind = sage = SageKind(polynomials)
            ring, polynomials = _ring_line(sage.field, sage.names), sage.polynomials
        texts = map(self.kind.text, polynomials)
        return ring + "\n---\n".join(",\n".join(itertools.islice(texts, len(block))) for block in blocks)

    def call(self, command: str, listed: str | None = None, **keywords: Any) -> Call:
        """The command on these polynomials. See `Call.of_command`."""
        keywords |= switches(self._options, "times_t", "blocks", "lightest")
        keywords |= {"variables": self._variables, "field": self._field}
        if self._options.get("valuation") is not None:
            given = self._options["valuation"]
            keywords["valuation"] = given if isinstance(given, str) else self.kind.text(given)
        return Call.of_command(command, [self._source], self._options, listed, **keywords)

    def order(self) -> dict[str, Any]:
        """The keywords of the term order."""
        return order_keywords(self._options) or {"order": self.kind.default_order()}

    def names(self, variables: str | Iterable[Polynomial] | None) -> str | None:
        """Some of the variables, between commas."""
        if variables is None or isinstance(variables, str):
            return variables
        return ",".join(map(self.kind.text, variables)) or None

    def builder(self, fields: Fields) -> Builder:
        """Makes polynomials of the ring that the output states."""
        return self.kind.builder(fields["variables"], fields["field"])

    def symbol_builder(self, fields: Fields, *more: str) -> Builder:
        """Makes polynomials in `y1..ys`, which stand for the generators, and `more` variables."""
        taken, places = set(field_parts(fields["field"])[1]), range(1, len(fields["generators"]) + 1)
        choices = ([f"{'y' * length}{place}" for place in places] for length in itertools.count(1))
        names = next(names for names in choices if taken.isdisjoint(names))
        return self.kind.builder([*names, *more], fields["field"], fresh=True)


PROVABLE = ("check gb", "check sagbi", "groebner", "complete", "member")


def for_one_order(
    command: str,
    polynomials: Polynomials,
    options: Mapping[str, Any],
    build: Callable[[Fields, Source], T],
    **keywords: Any,
) -> T:
    """Runs a command that takes one term order, and has `build` make the result from its JSON.

    The keywords `polynomial`, `saturate` and `eliminate` may be of any kind of polynomial. A `degree_limit`
    that is given and reached is no error.
    """
    check(options, ProvableOptions if command in PROVABLE else OrderOptions)
    source = Source(polynomials, options, [keywords["polynomial"]] if "polynomial" in keywords else [])
    for name, convert in (
        ("polynomial", source.kind.text),
        ("saturate", lambda f: None if f is None else source.kind.text(f)),
        ("eliminate", source.names),
        ("degree_limit", whole),
    ):
        if name in keywords:
            keywords[name] = convert(keywords[name])
    call = source.call(command, **source.order(), **keywords)
    return call.result(lambda fields: build(fields, source), keywords.get("degree_limit") is not None)
