"""Manger: what the supports that differ from the rest change, as forces X on a bridge whose supports are all alike."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.methods.manger.basic_system import BasicSystem, commonest_flexibility, differing_supports
from reportgen.methods.manger.lines import Conversion, convert_lines
from reportgen.model.bridge import Bridge
from reportgen.model.loads import LoadCase
from reportgen.model.message import Message

MOST_COEFFICIENTS = 250_000  # the equations are full: every differing support acts on every other
ROUNDING = 30 * float(np.finfo(float).eps)  # of one c
LEAST_ACCURACY = 1e-5


@dataclass(frozen=True)
class MangerCase:
    """Forces are by support, and moments at the stations."""

    X: Floats
    basic_reactions: Floats
    added_reactions: Floats
    reactions: Floats
    basic_moments: Floats
    added_moments: Floats

    @property
    def moments(self) -> Floats:
        return self.basic_moments + self.added_moments


@dataclass(frozen=True)
class Manger:
    """`accuracy` is the share of a result that rounding may have spoilt. `conversion` is None if no support differs."""

    flexibility: float
    differing: list[int]
    c: Floats  # by support z and differing support a
    starred: Floats
    inverse: Floats
    accuracy: float
    cases: dict[str, MangerCase]
    conversion: Conversion | None


def solve_manger(bridge: Bridge, cases: Sequence[LoadCase]) -> Manger | Message:
    e = commonest_flexibility(bridge)
    if e is None:
        return Message("The method does not apply, because no support is elastic and so there is no basic system.")
    differing = differing_supports(bridge, e)
    if len(differing) * len(bridge.supports) > MOST_COEFFICIENTS:
        return Message(
            "The method is not applied, because {count} differing supports are too many for its equations.",
            count=len(differing),
        )
    basic = BasicSystem(bridge, e, differing)
    inverse = basic.inverse()
    relieved = basic.c.copy()
    relieved[differing, range(len(differing))] -= 1  # (18): a differing support's own X is no part of its reaction
    with np.errstate(all="ignore"):
        factors = -relieved @ inverse  # (29)
        accuracy = ROUNDING * _gain(basic.c) * _gain(inverse) * _gain(factors)
    if not accuracy <= LEAST_ACCURACY:
        return Message(
            "The method is not applied, because the basic system is so unlike the bridge that its equations "
            "would lose too many digits."
        )
    solved = {case.name: _solve_case(bridge, basic, inverse, case) for case in cases}
    conversion = convert_lines(bridge, basic, inverse, factors) if differing else None
    return Manger(e, differing, basic.c, basic.starred, inverse, accuracy, solved, conversion)


def _gain(matrix: Floats) -> float:
    """The most that it can magnify an error."""
    return float(np.abs(matrix).sum(axis=1).max(initial=1.0))


def _solve_case(bridge: Bridge, basic: BasicSystem, inverse: Floats, case: LoadCase) -> MangerCase:
    loaded = Solution(Loading(basic.beam, case.loads)).fields
    X = np.zeros(len(bridge.supports))
    X[basic.differing] = -inverse @ loaded["R"][basic.differing]  # (21), (25)
    added = basic.under_forces({a: X[a] for a in basic.differing}).fields
    return MangerCase(X, loaded["R"], added["R"], loaded["R"] + added["R"] - X, loaded["M"], added["M"])  # (26)
