"""The language, units and fonts of a report: all that a figure needs besides its data."""

from markupsafe import Markup

from reportgen.model.dimensions import FORCE, LENGTH, MOMENT, PLAIN, Dimension
from reportgen.model.units import METRES, Units
from reportgen.report import notation
from reportgen.report.fonts import Fonts
from reportgen.report.words import DESIGN_DIGITS, SPACE, Words

DIMENSIONS: dict[str, Dimension] = {"M": MOMENT, "V": FORCE, "w": LENGTH, "slope": PLAIN, "R": FORCE}
DIMENSIONS |= {"p": (1, -1), "immersion": LENGTH, "sag": LENGTH, "kink": PLAIN, "heel": PLAIN}
DIMENSIONS |= {"T": MOMENT, "torque": MOMENT, "M_plan": MOMENT}
SMALL_UNITS = {"m": "mm", "ft": "in"}
SMALL_MOVEMENT = 0.1  # in metres


class Style:
    """A `Page` is one. Without a report, use `Style(project.units, project.document.language)`."""

    def __init__(self, units: Units, language: str = "en", fonts: Fonts | None = None) -> None:
        self.units, self.words, self.fonts = units, Words(language), fonts or Fonts()

    def unit(self, dimension: Dimension) -> Markup:
        return notation.unit(self.units.label(*dimension))

    def movement_unit(self, largest: float) -> tuple[float, Markup]:
        """The factor and the unit for movements up to this size: mm or in where they are small."""
        own = self.units.length
        unit = SMALL_UNITS.get(own, own) if abs(largest) * METRES[own] < SMALL_MOVEMENT else own
        return METRES[own] / METRES[unit], Markup(unit)

    def movement(self, value: float) -> Markup:
        factor, unit = self.movement_unit(value)
        return self.words.number(value * factor, DESIGN_DIGITS) + SPACE + unit

    def quantity(self, value: float, dimension: Dimension, digits: int = DESIGN_DIGITS) -> Markup:
        return (self.words.number(value, digits) + SPACE + self.unit(dimension)).rstrip(SPACE)
