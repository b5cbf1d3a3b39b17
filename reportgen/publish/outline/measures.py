"""Numbers from results.json with their units, converted where two revisions differ in theirs."""

from dataclasses import dataclass
from typing import Any

from reportgen.model.dimensions import LENGTH, Dimension
from reportgen.model.units import METRES, NEWTONS, Units

Json = dict[str, Any]
Measure = Dimension | str  # a string is a unit that is the same in every project
DEGREES, HERTZ = "°", "Hz"


@dataclass(frozen=True)
class Value:
    number: float
    unit: str
    x: float | None = None


class Measures:
    def __init__(self, results: Json, units: Units | None) -> None:
        self._own = Units(results["units"]["force"], results["units"]["length"])
        self.units = units or self._own
        self.stations: list[list[float]] = results["stations"]  # in the results' own unit
        self.supports = [*(span[0] for span in self.stations), self.stations[-1][-1]]
        self.least_stiffness = _least_stiffness(results["unit_quantities"]["from_left"], self.stations[0][-1])

    def scale(self, measure: Measure) -> float:
        """The factor from the results' units to those wanted."""
        if isinstance(measure, str):
            return 1.0
        force = NEWTONS[self._own.force] / NEWTONS[self.units.force]
        length = METRES[self._own.length] / METRES[self.units.length]
        return force ** measure[0] * length ** measure[1]

    def value(self, number: float, measure: Measure, x: float | None = None) -> Value:
        unit = measure if isinstance(measure, str) else self.units.label(*measure)
        return Value(number * self.scale(measure), unit, None if x is None else x * self.scale(LENGTH))


def _least_stiffness(unit_quantities: Json, span: float) -> float:
    """A force per movement, which tells how large a force that is only rounding may be. 0 if nothing yields."""
    flexibilities = [*filter(None, unit_quantities["delta"]), *(mu * span**2 for mu in unit_quantities["mu"] if mu)]
    return 1 / max(flexibilities) if flexibilities else 0.0
