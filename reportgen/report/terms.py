"""Arithmetic that remembers how it was formed, so that one definition gives a formula's symbols, numbers and value."""

import math
import operator
from collections.abc import Callable, Iterable, Iterator
from functools import reduce

_OPERATORS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda above, below: above / below if below else above * math.inf,
    "^": operator.pow,
    "neg": operator.neg,
}
FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": lambda value: math.sqrt(value) if value >= 0 else math.nan,
    "ln": lambda value: math.log(value) if value > 0 else math.nan,
    "abs": abs,
    "min": min,
    "max": max,
    "arctan": math.atan,
    **{name: getattr(math, name) for name in ("cbrt", "exp", "sin", "cos", "tan", "sinh", "cosh", "tanh")},
}
_OPERATIONS = _OPERATORS | FUNCTIONS


class Term:
    """`Term("δ_[1,0]", 0.01)` is a named value, and a name of "" a constant. Operators give further terms.

    `origin` is the size of the terms that a named value was left over from, which bounds its rounding error.
    """

    def __init__(
        self, name: str, value: float, operation: str = "", parts: tuple["Term", ...] = (), origin: float = 0.0
    ) -> None:
        self.name, self.value, self.operation, self.parts, self.origin = name, float(value), operation, parts, origin

    def rounded(self, digits: int) -> float:
        """The value that a calculator gives when each named value is typed in with that many digits."""
        if not self.operation:
            return as_printed(self.value, digits) if self.name and self is not PI else self.value
        return _OPERATIONS[self.operation](*(part.rounded(digits) for part in self.parts))

    def leaves(self) -> Iterator["Term"]:
        """The named values that are put in."""
        if self.name and self is not PI:
            yield self
        for part in self.parts:
            yield from part.leaves()

    def magnitude(self, inherited: bool = False) -> float:
        """The value that it would have if nothing cancelled in it, nor, if `inherited`, in the steps before it."""
        if not self.operation:
            return max(abs(self.value), self.origin if inherited else 0.0)
        sizes = [part.magnitude(inherited) for part in self.parts]
        if self.operation in ("+", "-", "neg", "abs"):
            return sum(sizes)
        if self.operation == "*":
            return sizes[0] * sizes[1]
        if self.operation == "/" or (self.operation == "^" and self.parts[1].value > 0):
            return abs(_OPERATIONS[self.operation](sizes[0], self.parts[1].value))
        if self.operation in ("sin", "cos"):  # near a root, the rounding of the angle is all that is left
            return max(abs(self.value), min(sizes[0], 1.0))
        return abs(self.value)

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

    def __pow__(self, power: "Term | float") -> "Term":
        return _apply("^", self, power)

    def __neg__(self) -> "Term":
        return _apply("neg", self)

    def __abs__(self) -> "Term":
        return _apply("abs", self)


PI = Term("π", math.pi)


def _apply(operation: str, *operands: Term | float) -> Term:
    parts = tuple(operand if isinstance(operand, Term) else Term("", operand) for operand in operands)
    # A leading minus moves outward, so that no formula reads a − (−b·c).
    if operation in ("*", "/") and parts[0].operation == "neg":
        return -_apply(operation, parts[0].parts[0], parts[1])
    if operation in ("+", "-") and parts[1].operation == "neg":
        return _apply("+" if operation == "-" else "-", parts[0], parts[1].parts[0])
    return Term("", _OPERATIONS[operation](*(part.value for part in parts)), operation, parts)


def _function(name: str) -> Callable[..., Term]:
    return lambda *arguments: _apply(name, *arguments)


# Angles are in radians.
sqrt, cbrt, exp, ln, minimum, maximum = map(_function, ("sqrt", "cbrt", "exp", "ln", "min", "max"))
sin, cos, tan, arctan, sinh, cosh, tanh = map(_function, ("sin", "cos", "tan", "arctan", "sinh", "cosh", "tanh"))


def total(terms: Iterable[Term]) -> Term:
    """Their sum, without the 0 that `sum` would start from."""
    return reduce(operator.add, terms)


def as_printed(value: float, digits: int) -> float:
    """Whole numbers of up to eight digits are printed in full."""
    return float(round(value)) if 10.0 ** (digits - 1) <= abs(value) < 1e8 - 0.5 else float(f"{value:.{digits - 1}e}")
