"""Limits of the classical formulas, taken by arithmetic.

Ritter's and Beyer's formulas have no case for a hinge or a missing support, and they cancel on soft supports. So they
are evaluated to 200 digits, with 10⁶⁰ standing in for an infinite flexibility. What that leaves in a result lies far
below a double's last digit, and the formulas stay as printed.
"""

from collections.abc import Iterable
from contextlib import AbstractContextManager
from decimal import Context, Decimal, localcontext
from math import copysign, inf

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.model.bridge import Bridge
from reportgen.model.message import Message

ZERO, ONE = Decimal(0), Decimal(1)
STAND_IN = Decimal("1e60")
LARGE, SMALL = Decimal("1e40"), Decimal("1e-40")  # past these, a value is the stand-in's doing
WIDEST_RANGE = 1e25
MOST_SPAN_CASES = 250_000


def many_digits() -> AbstractContextManager[Context]:
    return localcontext(Context(prec=200))


def precise(value: float) -> Decimal:
    return STAND_IN if value == inf else Decimal(value)


def limit(value: Decimal) -> float:
    """The value that this one tends to as the stand-in grows."""
    size = abs(value)
    return 0.0 if size < SMALL else copysign(inf, value) if size > LARGE else float(value)


def limits(rows: Iterable[Iterable[Decimal]]) -> Floats:
    return np.array([[limit(value) for value in row] for row in rows])


def out_of_reach(bridge: Bridge, cases: int) -> Message | None:
    """Why this arithmetic will not do for a bridge."""
    if len(bridge.spans) * cases > MOST_SPAN_CASES:
        return Message("The method is not applied, because spans times load cases exceed {most}.", most=MOST_SPAN_CASES)
    sizes = [span.length**power / span.EI for span in bridge.spans for power in (1, 3)]
    given = [f for s in bridge.supports for f in (s.flexibility, s.rotational_flexibility, s.joint_flexibility)]
    if max(sizes + [f for f in given if f < inf]) > WIDEST_RANGE or min(sizes) < 1 / WIDEST_RANGE:
        return Message("The method is not applied, because the flexibilities are too extreme for its arithmetic.")
    return None
