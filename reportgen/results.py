"""A project analysed, with all its checks made."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from reportgen.checks.check import Check
from reportgen.checks.comparison import SecondOpinion
from reportgen.checks.design import Demand, DesignCheck
from reportgen.checks.recursion import Ordinate
from reportgen.engine.influence import InfluenceLine
from reportgen.engine.sweep import UnitQuantities
from reportgen.engine.system import Sum, System
from reportgen.model.design import Scenario
from reportgen.model.message import Message
from reportgen.model.project import Project

if TYPE_CHECKING:
    from reportgen.methods import Methods


@dataclass
class Outcome:
    """The intact bridge, or that of one scenario."""

    system: System
    opinion: SecondOpinion
    from_left: UnitQuantities
    from_right: UnitQuantities  # in the order of its own sweep: row 0 is support n
    sums: dict[str, list[Sum]] = field(default_factory=dict)  # by combination: the peaks of M, V, w and R
    demands: dict[str, list[Demand]] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)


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
        return max((max(check.demand.utilisation, 0.0) for check in self.design_checks if check.demand), default=None)

    def to_dict(self) -> dict[str, Any]:
        from reportgen.export import to_dict

        return to_dict(self)
