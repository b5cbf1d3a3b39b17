"""Which design checks the summary lists and which are worked, and the keys that link to them."""

from dataclasses import dataclass, field
from math import inf, isnan

from reportgen.checks.design import DesignCheck
from reportgen.checks.outcome import Outcome
from reportgen.model.design import Scenario
from reportgen.results import Results

HIGHEST = 3  # so many of the highest utilisations are worked, whichever scenario they are in


@dataclass
class Damage:
    """One scenario, or a family with one for each hull. A mechanism has no outcome."""

    name: str
    key: str
    members: list[tuple[Scenario, Outcome | None]] = field(default_factory=list)
    checks: list[DesignCheck] = field(default_factory=list)

    @property
    def is_family(self) -> bool:
        return self.members[0][0].family is not None

    @property
    def worst(self) -> DesignCheck | None:
        return worst_of(self.checks)

    @property
    def by_topic(self) -> list[DesignCheck]:
        """The worst of each topic that was checked."""
        topics = dict.fromkeys(check.topic for check in self.checks)
        return [own for topic in topics if (own := worst_of([c for c in self.checks if c.topic == topic]))]


def severity(check: DesignCheck) -> tuple[bool, float]:
    """A failure with no utilisation, such as a mechanism, is the worst of all."""
    if check.utilisation is None or isnan(check.utilisation):
        return not check.passed, -inf if check.passed else inf
    return not check.passed, round(check.utilisation, 9)


def against_resistance(check: DesignCheck) -> bool:
    demand = check.demand
    return bool(demand and demand.combination.limit_state == "ultimate" and demand.limit and not demand.criterion.hull)


def worst_of(checks: list[DesignCheck]) -> DesignCheck | None:
    return max((check for check in checks if check.passed is not None), key=severity, default=None)


class Selection:
    """`worked` holds every check of the intact bridge that was made, and of the scenarios those that decide."""

    def __init__(self, results: Results) -> None:
        checks = results.design_checks
        self._numbers = {id(check): number for number, check in enumerate(checks)}
        self.intact = [check for check in checks if check.scenario is None and check.passed is not None]
        families: dict[str, Damage] = {}
        self._damage_of: dict[str, Damage] = {}
        for scenario, outcome in results.scenarios:
            name = scenario.family or scenario.name
            own = self._damage_of[scenario.name] = families.setdefault(name, Damage(name, f"damage-{len(families)}"))
            own.members.append((scenario, outcome))
        for check in (check for check in checks if check.scenario):
            self._damage_of[check.scenario or ""].checks.append(check)
        self.damages = list(families.values())
        # A scenario that leaves a check as it is adds nothing to the intact bridge's working.
        changed = [check for damage in self.damages for check in self.changed(damage)]
        highest = sorted([*self.intact, *changed], key=severity, reverse=True)[:HIGHEST]
        self.damaged_strength = worst_of([check for check in changed if against_resistance(check)])
        deciding = [
            *highest,
            self.damaged_strength,
            *(check for check in changed if not check.passed),
            *map(self.deciding, self.damages),
        ]
        self._worked = {id(check) for check in (*self.intact, *deciding) if check and not self.as_intact(check)}

    def intact_check(self, topic: str) -> DesignCheck | None:
        return next((check for check in self.intact if check.topic == topic), None)

    def as_intact(self, check: DesignCheck) -> bool:
        """It is a scenario's, and has the place and the figures of the intact bridge's."""
        own = self.intact_check(check.topic) if check.scenario else None
        if own is None or own.demand is None or check.demand is None:
            return False
        first, second = (
            (d.combination.name, f"{d.peak.x:.6g} {d.value:.7g} {d.limit}") for d in (own.demand, check.demand)
        )
        return first == second

    def changed(self, damage: Damage) -> list[DesignCheck]:
        """The worst of each topic, where the damage changes it."""
        return [check for check in damage.by_topic if not self.as_intact(check)]

    def deciding(self, damage: Damage) -> DesignCheck | None:
        return worst_of(self.changed(damage))

    def is_worked(self, check: DesignCheck) -> bool:
        return id(check) in self._worked

    def key(self, check: DesignCheck) -> str:
        """Of its working, or else of the table that lists it."""
        if self.is_worked(check):
            return f"check-{self._numbers[id(check)]}"
        if (own := self.intact_check(check.topic)) and (check.scenario is None or self.as_intact(check)):
            return self.key(own)
        return self._damage_of[check.scenario].key if check.scenario else "summary"
