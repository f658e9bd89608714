"""Results that answer a question with yes or no, and give their reason beside."""

import dataclasses
import operator
from collections.abc import Callable
from typing import Any

from termorder._display import Shown


def _forward(operation: Callable[[Any, Any], Any]) -> Callable[["Verdict", Any], Any]:
    return lambda verdict, other: operation(bool(verdict), other)


def _backward(operation: Callable[[Any, Any], Any]) -> Callable[["Verdict", Any], Any]:
    return lambda verdict, other: operation(other, bool(verdict))


class Verdict(Shown):
    """A dataclass whose first field is a boolean, and which compares and adds up as that does.

    Two verdicts of one class are equal only if their reasons are too. A subclass is declared with `eq=False`.
    """

    def _values(self) -> list[Any]:
        instance: Any = self
        return [getattr(self, field.name) for field in dataclasses.fields(instance)]

    def __bool__(self) -> bool:
        return bool(self._values()[0])

    def __eq__(self, other: object) -> Any:
        if isinstance(other, type(self)):
            return self._values() == other._values()
        return bool(self) == other

    def __ne__(self, other: object) -> Any:
        return not self == other if isinstance(other, type(self)) else bool(self) != other

    def __hash__(self) -> int:
        return hash(bool(self))

    def __index__(self) -> int:
        return int(bool(self))

    __lt__, __le__ = _forward(operator.lt), _forward(operator.le)
    __gt__, __ge__ = _forward(operator.gt), _forward(operator.ge)
    __add__, __radd__ = _forward(operator.add), _backward(operator.add)
    __sub__, __rsub__ = _forward(operator.sub), _backward(operator.sub)
    __mul__, __rmul__ = _forward(operator.mul), _backward(operator.mul)
    __truediv__, __rtruediv__ = _forward(operator.truediv), _backward(operator.truediv)
    __and__, __rand__ = _forward(operator.and_), _backward(operator.and_)
    __or__, __ror__ = _forward(operator.or_), _backward(operator.or_)
    __xor__, __rxor__ = _forward(operator.xor), _backward(operator.xor)
