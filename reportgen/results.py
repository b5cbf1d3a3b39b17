"""A project analysed, with all its checks made."""

from dataclasses import dataclass, field
from hashlib import sha256
from typing import TYPE_CHECKING

from reportgen.checks.check import Check
from reportgen.checks.design import DesignCheck
from reportgen.checks.outcome import Outcome
from reportgen.checks.rating import Rating
from reportgen.checks.recursion import Ordinate
from reportgen.engine.influence import InfluenceLine
from reportgen.export import Json, bridge_fields, check_fields, method_fields, numbers, unit_fields
from reportgen.model.design import Scenario
from reportgen.model.message import Message
from reportgen.model.project import FORMAT, Project
from reportgen.version import __version__

__all__ = ["Outcome", "Results"]

if TYPE_CHECKING:
    from reportgen.checks.vibration import Vibration
    from reportgen.methods import Methods


@dataclass
class Results:
    """All that the report is written from. Users see it through `ProjectResults`."""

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

    def effects(self) -> Json:
        """The bulk of `results.json`: the cases, traffic and combinations of the intact bridge and of each scenario."""
        scenarios = {
            scenario.name: bridge_fields(outcome) if outcome else {"cases": {}, "traffic": {}, "combinations": {}}
            for scenario, outcome in self.scenarios
        }
        return {**bridge_fields(self.intact), "scenarios": scenarios}

    def to_dict(self, effects: Json | None = None) -> Json:
        """The object of `results.json`. `effects` spares computing those again."""
        project, intact = self.project, self.intact
        return {
            "format": FORMAT,
            "program": f"reportgen {__version__}",
            "title": project.document.title,
            "units": {"force": project.units.force, "length": project.units.length},
            "input": project.source.data,
            "files": {name: sha256(data).hexdigest() for name, data in project.source.files.items()},
            "stations": numbers(intact.system.beam.stations),
            "unit_quantities": {
                "from_left": unit_fields(intact.from_left, 1),
                "from_right": unit_fields(intact.from_right, -1),
            },
            "influence_lines": {line.request.name: numbers(line.ordinates) for line in self.lines},
            **(effects or self.effects()),
            **({"dynamics": self.vibration.to_dict()} if self.vibration else {}),
            "methods": method_fields(self.methods, project.report.methods),
            "rating": {rating.traffic.name: rating.to_dict() for rating in self.ratings},
            "checks": [check_fields(check) for check in self.checks],
            "warnings": self.warnings,
            "not_covered": [str(message) for message in self.not_covered],
            "passed": self.passed,
        }
