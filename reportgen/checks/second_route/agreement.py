"""How well the engine's figures lie within the second route's brackets."""

import numpy as np

from reportgen.checks.check import Check
from reportgen.checks.comparison import Reading
from reportgen.engine.arrays import Floats, first_max
from reportgen.independent.route import PEAK_ACCURACY
from reportgen.independent.stepping import DISTANCE, EXCESS
from reportgen.model.message import Message


class Agreement:
    """`beaten` and `short` are the largest shares of the brackets used up, below and above the second route's value.

    Up to 1 they agree. `stepped` tells whether traffic is among the loads, and so which tolerances the brackets hold.
    """

    def __init__(self, subject: Message, stepped: bool) -> None:
        self.subject, self.stepped = subject, stepped
        self.beaten = self.short = 0.0
        self.readings: list[Reading] = []

    def add(self, engine: Floats | float, bracket: Floats) -> None:
        """Greater is worse in both. Where the bracket is NaN, there is nothing to compare."""
        low, found, high = bracket
        with np.errstate(divide="ignore", invalid="ignore"):
            ahead = found - engine
            beaten, short = (ahead / (found - low)).max(initial=0.0), (-ahead / (high - found)).max(initial=0.0)
            if beaten + short < np.inf:  # all are numbers, and every bracket has a width
                self.beaten, self.short = max(self.beaten, float(beaten)), max(self.short, float(short))
                return
            ahead = np.where(np.isnan(found) | (found == engine), 0.0, found - engine)
            # An infinite utilisation agrees if the bracket reaches it.
            used = np.where(ahead > 0, ahead / (found - low), -ahead / (high - found))
            used = np.where(
                np.isnan(used), np.where((ahead == 0) | ((low <= engine) & (engine <= high)), 0, np.inf), used
            )
        self.beaten = max(self.beaten, float(np.max(used, where=~(ahead < 0), initial=0.0)))
        self.short = max(self.short, float(np.max(used, where=ahead < 0, initial=0.0)))

    def envelope(self, quantity: str, engine: Floats, bracket: Floats, x: Floats, in_plan: bool = False) -> None:
        """`engine` holds the greatest and the least at each x. A reading is kept unless all of it is rounding."""
        engine = engine.reshape(2, -1) * [[1.0], [-1.0]]
        bracket = bracket[..., : engine.shape[1]]
        self.add(engine, bracket)
        if (bracket[0] > 0).any():
            size = np.where(np.isnan(bracket[1]), -np.inf, engine)
            row, at = np.unravel_index(first_max(size), size.shape)
            ours, theirs = (float((1, -1)[row] * own[row, at]) for own in (engine, bracket[1]))
            difference = float(np.nanmax(np.abs(size - bracket[1])))
            self.readings.append(Reading(self.subject, quantity, float(x[at]), ours, theirs, difference, in_plan))

    def refute(self) -> None:
        self.beaten = np.inf

    @property
    def holds(self) -> bool:
        return self.beaten <= 1 and self.short <= 1

    def check(self, title: Message, remark: Message | None = None) -> Check:
        """The side that uses up more of its tolerance."""
        return self.side(title, self.short > self.beaten, remark)

    def side(self, title: Message, short: bool, remark: Message | None = None) -> Check:
        used, limit = (self.short, DISTANCE) if short else (self.beaten, EXCESS)
        limit = limit if self.stepped else PEAK_ACCURACY
        return Check(title, self.subject, min(used * limit, 1.0), limit, used <= 1, remark)
