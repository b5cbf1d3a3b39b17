"""A number with a unit of its own, converted to the project's units."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from reportgen.model.units import GRAVITY, METRES, Units
from reportgen.reading.numbers import Measure, plain_signs
from reportgen.reading.unit_names import Unit, units_named
from reportgen.reading.wording import Refused, shown, unwanted

_HIGHEST_POWER = 4
_MOST_FACTORS = 4
_LONGEST = 100
_FACTOR = re.compile(r"(?P<name>[^\s\d^*·⋅×./()\-]+)(?:\^\(?(?P<raised>[-+]?[0-9]+)\)?|(?P<bare>-?[0-9]+))?")
_LONE_K = re.compile(r"(?<![a-z°])k(?=ft|in\b|[^a-z]|$)", re.IGNORECASE)
_TIMES = re.compile(r"[ *·⋅×.\-]*")


@dataclass(frozen=True)
class Dimension:
    name: str
    example: str
    force: int = 0
    length: int = 0
    temperature: int = 0
    per_radian: bool = False
    in_kilograms: bool = False  # a density, which is in kg/m³ whatever the project's units
    own_units: tuple[tuple[str, float], ...] = ()  # in place of the project's; a bare number is in the first

    def label(self, units: Units) -> str:
        if self.own_units:
            return self.own_units[0][0]
        if self.in_kilograms:
            return "kg/m³"
        if self.temperature:
            return "K" if self.temperature > 0 else "1/K"
        return units.label(self.force, self.length) + "/rad" * self.per_radian


RATIO = Dimension("a number without a unit", "1.35")
LENGTH = Dimension("a length", '"12 m"', length=1)
AREA = Dimension("an area", '"100 m^2"', length=2)
SECTION_MODULUS = Dimension("a section modulus", '"9500 cm^3"', length=3)
INERTIA = Dimension("a second moment of area", '"1260000 cm^4"', length=4)
FORCE = Dimension("a force", '"80 kN"', force=1)
LINE_LOAD = Dimension("a force per length", '"12.5 kN/m"', 1, -1)
FLEXIBILITY = Dimension("a length per force", '"0.8 mm/kN"', -1, 1)
MOMENT = Dimension("a moment", '"150 kNm"', 1, 1)
ROTATIONAL_STIFFNESS = Dimension("a moment per radian", '"9000 kNm/rad"', 1, 1, per_radian=True)
MODULUS = Dimension("a force per area", '"210 GPa"', 1, -2)
PRESSURE = Dimension("a force per area", '"5 kN/m^2"', 1, -2)
STRESS = Dimension("a force per area", '"355 MPa"', 1, -2)
BENDING_STIFFNESS = Dimension("a force times an area", '"2650 MNm^2"', 1, 2)
UNIT_WEIGHT = Dimension("a force per volume", '"10 kN/m^3"', 1, -3)
DENSITY = Dimension("a mass per volume", '"1025 kg/m^3"', 1, -3, in_kilograms=True)
TEMPERATURE = Dimension("a temperature difference", '"15 K"', temperature=1)
EXPANSION = Dimension("a strain per degree", '"1.2e-5 /K"', temperature=-1)
_DEGREES = dict.fromkeys(("°", "deg", "degree", "degrees"), 1.0)
_DEGREES |= {"rad": math.degrees(1), "radian": math.degrees(1), "radians": math.degrees(1), "mrad": math.degrees(1e-3)}
ANGLE = Dimension("an angle", '"5 deg"', own_units=tuple(_DEGREES.items()))
_SPEEDS = {"m/s": 1.0, "m/sec": 1.0, "cm/s": 0.01, "km/h": 1 / 3.6, "kph": 1 / 3.6, "mph": 0.44704}
_SPEEDS |= dict.fromkeys(("ft/s", "ft/sec", "fps"), METRES["ft"])
_SPEEDS |= dict.fromkeys(("knots", "knot", "kn", "kt", "kts", "knoten"), 1852 / 3600)
SPEED = Dimension("a speed", '"2.5 m/s"', own_units=tuple(_SPEEDS.items()))
FREQUENCY = Dimension("a frequency", '"2 Hz"', own_units=(("Hz", 1.0), ("/s", 1.0), ("1/s", 1.0)))


def convert(measure: Measure, dimension: Dimension, units: Units) -> float:
    if not measure.unit:
        return measure.number
    size = unit_size(measure.unit, dimension, units)
    if size is None:
        raise unwanted(measure.given, f"{dimension.name}, such as {dimension.example}")
    # Fifteen digits drop the noise of the conversion, so that "9500 mm" is the very same number as 9.5.
    return measure.number if abs(size - 1) < 1e-15 else float(f"{measure.number * size:.15g}")


def unit_size(text: str, dimension: Dimension, units: Units) -> float | None:
    """What one of this unit is as a bare number; None if it measures something else."""
    if dimension.own_units:
        spelling = text.replace(" ", "").lower()
        return next((size for name, size in dimension.own_units if name.lower() == spelling and text != "kN"), None)
    # A lone k is a kip where a force is wanted, but beside metres it is more likely a slip for kN.
    unit = read_unit(_LONE_K.sub("kip", text) if dimension.force and "m" not in text.lower() else text)
    if not _fits(unit, dimension):
        return None
    return unit.size / GRAVITY if dimension.in_kilograms else units.from_si(unit.size, unit.force, unit.length)


def _fits(unit: Unit, dimension: Dimension) -> bool:
    return (
        (unit.force, unit.length, unit.temperature) == (dimension.force, dimension.length, dimension.temperature)
        and unit.angle in (0, -dimension.per_radian)
        and (unit.is_mass or not dimension.in_kilograms)
    )


@lru_cache(maxsize=256)
def read_unit(text: str) -> Unit:
    """Factors with small whole powers; all that follows a slash divides. Nothing is evaluated as an expression."""
    above, *below = (part.strip() for part in plain_signs(text).replace("° ", "°").split("/"))
    factors = [] if below and above in ("", "1") else _factors(above, text)
    for part in below:
        factors += [(name, -power) for name, power in _factors(part, text)]
    if len(factors) > _MOST_FACTORS or any(abs(power) > _HIGHEST_POWER for _, power in factors):
        raise Refused(
            f"the unit {shown(text)} is past the limit of {_MOST_FACTORS} factors with powers up to {_HIGHEST_POWER}"
        )
    unit = Unit()
    for name, power in factors:
        *leading, last = units_named(name)
        for first in leading:  # the square in kNm² is the metre's alone
            unit = unit.times(first, 1 if power > 0 else -1)
        unit = unit.times(last, power)
    return unit


def _factors(product: str, whole: str) -> list[tuple[str, int]]:
    if product.startswith("(") and product.endswith(")"):
        product = product[1:-1].strip()
    matches = list(_FACTOR.finditer(product[:_LONGEST]))
    factors = [(match["name"], int(match["raised"] or match["bare"] or 1)) for match in matches]
    is_product = len(product) <= _LONGEST and _FACTOR.match(product) and _TIMES.fullmatch(_FACTOR.sub("", product))
    # Nobody writes these powers: the digits of 12m1 or 5'0" belong to the number.
    stray_digits = any(int(match["bare"] or 2) in (0, 1) for match in matches)
    if not is_product or stray_digits or not all(power for _, power in factors):
        raise Refused(f"{shown(whole)} cannot be read as a unit", 'Write one number and one unit, as in "12.5 kN/m".')
    return factors


def is_unit(text: str) -> bool:
    try:
        return text.lower() in _DEGREES or bool(read_unit(text))
    except Refused:
        return False
