"""Combinations, limits and scenarios."""

from dataclasses import dataclass
from typing import Literal

from reportgen.model.bridge import Bridge


@dataclass(frozen=True)
class Limits:
    freeboard: float | None = None
    gradient: float | None = None
    deflection: float | None = None
    source: str | None = None
    span_deflection: float | None = None  # the 400 of l/400
    keel_clearance: float | None = None
    heel: float | None = None  # in degrees
    metacentric_height: float | None = None
    drift: float | None = None

    def overridden_by(self, other: "Limits") -> "Limits":
        return Limits(**(vars(self) | {key: value for key, value in vars(other).items() if value is not None}))


@dataclass(frozen=True)
class FactoredAction:
    name: str  # of a case or of traffic
    factors: tuple[float, float]  # the same twice where one was given; never negative on traffic


@dataclass(frozen=True)
class Combination:
    """The sum over the groups of each group's worst action. An action outside `one_of` is a group of one."""

    name: str
    groups: tuple[tuple[FactoredAction, ...], ...]
    limit_state: Literal["service", "ultimate"] = "service"
    limits: Limits = Limits()


@dataclass(frozen=True)
class Scenario:
    name: str
    bridge: Bridge  # may be a mechanism
    replaced: tuple[int, ...]  # supports that gave way to others; flooding and lost moorings show in the bridge alone
    combinations: tuple[Combination, ...]
    limits: Limits = Limits()
    family: str | None = None  # the name given, if this is one of a scenario for each pontoon or floating span
    member: int | None = None  # that hull's number, as the user counts it


def percent_decimals(utilisation: float) -> int:
    """As many as it takes for an excess not to read as 100.0 %."""
    return next((d for d in range(1, 10) if utilisation <= 1 or round(100 * utilisation, d) > 100), 1)
