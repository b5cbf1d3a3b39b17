"""Load rating: how much heavier a traffic entry may be, and which military class the bridge carries."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from reportgen.checks.check import Check
from reportgen.checks.design import DesignCheck
from reportgen.checks.outcome import Outcome
from reportgen.checks.rating.classes import ClassRating, rate_class
from reportgen.checks.rating.factor import Factor, rate_factor
from reportgen.model.traffic import Traffic


@dataclass(frozen=True)
class Rating:
    traffic: Traffic
    factor: Factor
    military: ClassRating | None  # None unless the entry is a military class

    @property
    def controls(self) -> list[Check]:
        return self.factor.controls + (self.military.controls if self.military else [])

    def to_dict(self) -> dict[str, object]:
        limiting, military = self.factor.limiting, self.military
        return {
            "factor": self.factor.value,
            "topic": limiting and limiting.topic,
            "class": military and military.number,
        }


def rate(
    traffic: Traffic, outcomes: Sequence[Outcome], checks: Sequence[DesignCheck], progress: Callable[[int, int], None]
) -> Rating:
    """`outcomes` are the intact bridge and its scenarios, and `checks` all design checks of the project."""
    # A mechanism and a natural frequency fail or pass whatever the traffic weighs.
    analysed = {outcome.structure.scenario and outcome.structure.scenario.name for outcome in outcomes}
    failed = (check for check in checks if check.passed is False)
    anyway = next((check for check in failed if check.topic == "frequency" or check.scenario not in analysed), None)
    if anyway:
        return Rating(traffic, Factor(0.0, anyway), ClassRating(None, None, anyway) if traffic.classes else None)
    factor, tightest_first = rate_factor(traffic, outcomes)
    return Rating(traffic, factor, rate_class(traffic, tightest_first, progress) if traffic.classes else None)
