"""The control of the worked steps: each gives the analysis's own figure, and puts in what its symbols stand for."""

from dataclasses import dataclass
from enum import Enum
from math import inf, isfinite

from reportgen.checks.check import Check
from reportgen.model.message import Message
from reportgen.report.notation import plain, symbol
from reportgen.report.terms import Term

TOLERANCE = 2e-6  # of the figure: two units in the last of six digits, at most
CANCELLATION = 1e-9  # of the terms that the figure is left over from: the tolerance of the analysis's own controls


class Intermediate(Enum):
    INTERMEDIATE = "a figure on the way to another, which the analysis does not have"


INTERMEDIATE = Intermediate.INTERMEDIATE


@dataclass(frozen=True)
class Estimate:
    """The analysis's figure, for a step that only approximates it: to within this share, which the text states."""

    value: float
    tolerance: float


Expected = float | Estimate | Intermediate


def figure_of(expected: Expected) -> float | None:
    if isinstance(expected, Intermediate):
        return None
    return expected.value if isinstance(expected, Estimate) else float(expected)


class Audit:
    """`failures` are failed controls, each named for its step."""

    def __init__(self) -> None:
        self.failures: list[Check] = []
        self.compared = 0
        self._largest = 0.0
        self._given: dict[str, tuple[str, Term]] = {}  # by symbol: the step that last gave it, and its result

    @property
    def control(self) -> Check:
        """All exact steps so far, as one row for the table of controls."""
        subject = Message("{count} steps", count=self.compared)
        return Check(Message("Worked steps"), subject, self._largest, TOLERANCE, not self.failures)

    def forget_symbols(self) -> None:
        """A new working begins, in which the same symbols may have other values."""
        self._given.clear()

    def step(self, number: str, name: str, term: Term, expected: Expected, scale: float) -> Message | None:
        """What is wrong with this step, if anything."""
        fault = self._wrong_symbol(term) or self._wrong_result(term, expected, scale)
        result = Term(name, term.value, origin=max(term.magnitude(inherited=True), scale))
        self._given |= dict.fromkeys(name.split(" = "), (number, result))
        if not fault:
            return None
        remark, residual, limit = fault
        subject = Message("step ({number}), {symbol}", number=number, symbol=plain(symbol(name)))
        self.failures.append(Check(Message("Worked steps"), subject, residual, limit, False, remark))
        return remark

    def _wrong_result(self, term: Term, expected: Expected, scale: float) -> tuple[Message, float, float] | None:
        figure = figure_of(expected)
        if figure is None:
            return None
        residual = _residual(term.value, figure, max(term.magnitude(inherited=True), scale))
        limit = expected.tolerance if isinstance(expected, Estimate) else TOLERANCE
        if not isinstance(expected, Estimate):
            self.compared, self._largest = self.compared + 1, max(self._largest, residual)
        if residual <= limit:
            return None
        remark = Message("The step gives {found}, but the analysis has {wanted}.", found=term.value, wanted=figure)
        return remark, residual, limit

    def _wrong_symbol(self, term: Term) -> tuple[Message, float, float] | None:
        for leaf in term.leaves():
            if leaf.name not in self._given:
                continue
            number, earlier = self._given[leaf.name]
            residual = _residual(leaf.value, earlier.value, earlier.magnitude(inherited=True))
            if residual > TOLERANCE:
                remark = Message(
                    "{symbol} is put in as {found}, but step ({number}) gave {wanted}.",
                    symbol=plain(symbol(leaf.name)),
                    found=leaf.value,
                    number=number,
                    wanted=earlier.value,
                )
                return remark, residual, TOLERANCE
        return None


def _residual(found: float, wanted: float, terms: float) -> float:
    """The difference as a share of the figure, or of the least figure that can be told from terms of this size."""
    if found == wanted:
        return 0.0
    if not (isfinite(found) and isfinite(wanted)):
        return inf
    floor = terms * CANCELLATION / TOLERANCE if isfinite(terms) else 0.0
    return abs(found - wanted) / (max(abs(wanted), floor) or abs(found))
