"""A project analysed, with all its checks made."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from reportgen.checks.check import Check
from reportgen.checks.design import DesignCheck
from reportgen.checks.outcome import Outcome
from reportgen.checks.rating import Rating
from reportgen.checks.recursion import Ordinate
from reportgen.engine.influence import InfluenceLine
from reportgen.export import to_dict
from reportgen.model.design import Scenario
from reportgen.model.message import Message
from reportgen.model.project import Project

__all__ = ["Outcome", "Results"]

if TYPE_CHECKING:
    from reportgen.checks.vibration import Vibration
    from reportgen.methods import Methods


@dataclass
class Results:
    """`passed`, `warnings` and `to_dict()` are public."""

    project: Project
    intact: Outcome
    scenarios: list[tuple[Scenario, Outcome | None]]  # None for a mechanism
    lines: list[InfluenceLine]
    ordinates: list[Ordinate]  # one for each line
    checks: list[Check]
    notices: list[Message]
    methods: "Methods | None" = None  # None if the project asks for none
    not_covered: list[Message] = field(default_factory=list)
    governing_line: int | None = None  # the index in `lines` of the governing moment's, if the program chose them
    ratings: list[Rating] = field(default_factory=list)
    vibration: "Vibration | None" = None  # None without `[dynamics]`

    @property
    def passed(self) -> bool:
        """No check failed. One that was not made has not failed."""
        return all(check.passed is not False for check in self.checks)

    @property
    def warnings(self) -> list[str]:
        return [str(notice) for notice in self.notices]

    @property
    def design_checks(self) -> list[DesignCheck]:
        return [check for check in self.checks if isinstance(check, DesignCheck)]

    @property
    def verifications(self) -> list[Check]:
        return [check for check in self.checks if not isinstance(check, DesignCheck)]

    @property
    def utilisation(self) -> float | None:
        """The highest of all design checks made."""
        return max((c.utilisation for c in self.design_checks if c.utilisation is not None), default=None)

    def to_dict(self) -> dict[str, Any]:
        return to_dict(self)
