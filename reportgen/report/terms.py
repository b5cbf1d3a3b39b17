"""Arithmetic that remembers how it was formed, so that one definition gives a formula's symbols, numbers and value."""

import operator
from collections.abc import Callable, Iterable
from functools import reduce
from math import inf

_OPERATIONS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda above, below: above / below if below else above * inf,
    "^": operator.pow,
    "neg": lambda value, _: -value,
}


class Term:
    """`Term("δ_[1,0]", 0.01)` is a named value, and a name of "" a constant. Operators give further terms."""

    def __init__(self, name: str, value: float, operation: str = "", parts: tuple["Term", ...] = ()) -> None:
        self.name, self.value, self.operation, self.parts = name, float(value), operation, parts

    def rounded(self, digits: int) -> float:
        """The value that a calculator gives when each named value is typed in with that many digits."""
        if not self.operation:
            return as_printed(self.value, digits) if self.name else self.value
        return _OPERATIONS[self.operation](self.parts[0].rounded(digits), self.parts[-1].rounded(digits))

    @property
    def magnitude(self) -> float:
        """The value that it would have if nothing cancelled."""
        if not self.operation:
            return abs(self.value)
        first, last = self.parts[0], self.parts[-1]
        if self.operation in ("+", "-"):
            return first.magnitude + last.magnitude
        if self.operation == "*":
            return first.magnitude * last.magnitude
        return abs(_OPERATIONS[self.operation](first.magnitude, last.value))

    def __add__(self, other: "Term | float") -> "Term":
        return _apply("+", self, other)

    def __radd__(self, other: float) -> "Term":
        return _apply("+", other, self)

    def __sub__(self, other: "Term | float") -> "Term":
        return _apply("-", self, other)

    def __rsub__(self, other: float) -> "Term":
        return _apply("-", other, self)

    def __mul__(self, other: "Term | float") -> "Term":
        return _apply("*", self, other)

    def __rmul__(self, other: float) -> "Term":
        return _apply("*", other, self)

    def __truediv__(self, other: "Term | float") -> "Term":
        return _apply("/", self, other)

    def __rtruediv__(self, other: float) -> "Term":
        return _apply("/", other, self)

    def __pow__(self, power: int) -> "Term":
        return _apply("^", self, power)

    def __neg__(self) -> "Term":
        return _apply("neg", self)


def _apply(operation: str, *operands: Term | float) -> Term:
    parts = tuple(operand if isinstance(operand, Term) else Term("", operand) for operand in operands)
    # A leading minus moves outward, so that no formula reads a − (−b·c).
    if operation in ("*", "/") and parts[0].operation == "neg":
        return -_apply(operation, parts[0].parts[0], parts[1])
    if operation in ("+", "-") and parts[1].operation == "neg":
        return _apply("+" if operation == "-" else "-", parts[0], parts[1].parts[0])
    return Term("", _OPERATIONS[operation](parts[0].value, parts[-1].value), operation, parts)


def total(terms: Iterable[Term]) -> Term:
    """Their sum, without the 0 that `sum` would start from."""
    return reduce(operator.add, terms)


def as_printed(value: float, digits: int) -> float:
    """Whole numbers of up to eight digits are printed in full."""
    return float(round(value)) if 10.0 ** (digits - 1) <= abs(value) < 1e8 - 0.5 else float(f"{value:.{digits - 1}e}")
