"""What each unit's name stands for. Symbols are looked up here; pint is imported only for names spelt out."""

import math
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from reportgen.model.units import GRAVITY, METRES, NEWTONS
from reportgen.reading.wording import Refused, shown

if TYPE_CHECKING:
    from pint import UnitRegistry


class Unit(NamedTuple):
    """A size in newtons, metres, kelvins and radians, and the power of each. A mass stands for its weight."""

    size: float = 1.0
    force: int = 0
    length: int = 0
    temperature: int = 0
    angle: int = 0
    is_mass: bool = False

    def times(self, other: "Unit", power: int = 1) -> "Unit":
        return Unit(
            self.size * other.size**power,
            self.force + other.force * power,
            self.length + other.length * power,
            self.temperature + other.temperature * power,
            self.angle + other.angle * power,
            self.is_mass or other.is_mass,
        )


IMPERIAL_FORCES = ("lbf", "kip")
_POUND, _KIP, _TONNE = NEWTONS["lbf"], NEWTONS["kip"], NEWTONS["t"]
_INCH, _FOOT = METRES["in"], METRES["ft"]
_MASSES = {"t": _TONNE, "kg": GRAVITY, "g": GRAVITY / 1000, "lb": _POUND, "lbs": _POUND}
_FORCES = NEWTONS | {"mN": 1e-3, "daN": 10.0, "GN": 1e9, "kips": _KIP, "kipf": _KIP, "tf": _TONNE, "kgf": GRAVITY}
_FORCES |= {"kp": GRAVITY, "Mp": _TONNE} | _MASSES
_LENGTHS = METRES | {"dm": 0.1, "km": 1e3, "yd": 3 * _FOOT}
_PRESSURES = {"Pa": 1.0, "mPa": 1e-3, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5}
_PRESSURES |= {"psi": _POUND / _INCH**2, "ksi": _KIP / _INCH**2, "psf": _POUND / _FOOT**2, "ksf": _KIP / _FOOT**2}

_FORCE_UNITS = {name: Unit(size, force=1, is_mass=name in _MASSES) for name, size in _FORCES.items()}
_LENGTH_UNITS = {name: Unit(size, length=1) for name, size in _LENGTHS.items()}
SYMBOLS = {
    **_FORCE_UNITS,
    **_LENGTH_UNITS,
    **{name: Unit(size, 1, -2) for name, size in _PRESSURES.items()},
    **dict.fromkeys(("K", "°C", "degC", "℃"), Unit(temperature=1)),
    **dict.fromkeys(("°F", "degF"), Unit(5 / 9, temperature=1)),
    **dict.fromkeys(("deg", "°"), Unit(math.pi / 180, angle=1)),
    **dict.fromkeys(("'", "′", "’"), _LENGTH_UNITS["ft"]),
    **dict.fromkeys(('"', "″", "”", "''"), _LENGTH_UNITS["in"]),
    "rad": Unit(angle=1),
    "mrad": Unit(1e-3, angle=1),
    "plf": Unit(_POUND / _FOOT, 1, -1),
    "klf": Unit(_KIP / _FOOT, 1, -1),
    "pcf": Unit(_POUND / _FOOT**3, 1, -3, is_mass=True),
    "kcf": Unit(_KIP / _FOOT**3, 1, -3),
    "%": Unit(1e-2),
    "‰": Unit(1e-3),
}
# Small letters throughout could mean milli or mega; but nothing on a bridge is measured in millipascals.
_ANY_CASE = {name.lower(): name for name in SYMBOLS if name not in ("mN", "MN", "mPa", "Mp")} | {"mpa": "MPa"}
_AMBIGUOUS = {
    "mn": "MN for meganewtons",
    "Mm": "mm for millimetres",
    "ton": "t for the metric tonne, or kip",
    "tons": "t for the metric tonne, or kip",
}
_SPELT_OUT = (
    "kilo- = 1e3",
    "mega- = 1e6",
    "giga- = 1e9",
    "deci- = 1e-1",
    "centi- = 1e-2",
    "milli- = 1e-3",
    "newton = [force]",
    "metre = [length] = _ = meter",
    "kelvin = [temperature]",
    "radian = [angle]",
    "pascal = newton / metre ** 2",
    f"gram = {GRAVITY / 1000} * newton",
    f"tonne = {_TONNE} * newton",
    f"pound = {_POUND} * newton",
    f"inch = {_INCH} * metre = _ = inches",
    "foot = 12 * inch = _ = feet",
    "yard = 3 * foot",
)


def symbol(name: str) -> str | None:
    """The proper spelling of a symbol, if there is only one that the name can mean."""
    if name in SYMBOLS:
        return name
    if name in _AMBIGUOUS:
        return None
    return "MN" if name == "Mn" else _ANY_CASE.get(name.lower())


def units_named(name: str) -> list[Unit]:
    """One unit, or a force and a length written together, as in kNm."""
    if known := symbol(name):
        return [SYMBOLS[known]]
    for cut in range(1, len(name)):
        force, length = symbol(name[:cut]), symbol(name[cut:])
        if force in _FORCE_UNITS and length in _LENGTH_UNITS and name != "nm":
            return [SYMBOLS[force], SYMBOLS[length]]
    if choice := _AMBIGUOUS.get(name) or _AMBIGUOUS.get(name.lower()):
        raise Refused(f"the unit {shown(name)} could mean more than one thing", f"Write {choice}.")
    if len(name) > 3 and name.isascii() and name.isalpha() and (unit := _spelt_out(name.lower())):
        return [unit]
    raise Refused(
        f"the unit {shown(name)} is not known", "Units are written like kN, t, m, cm^4, GPa, kN/m, kNm/rad, kip or ft."
    )


def _spelt_out(name: str) -> Unit | None:
    registry: Any = _registry()
    if not registry.parse_unit_name(name):
        return None
    size, base = registry.get_root_units(name)
    force, length, temperature, angle = (
        int(registry.get_dimensionality(base).get(f"[{kind}]", 0))
        for kind in ("force", "length", "temperature", "angle")
    )
    is_mass = name.removesuffix("s").endswith(("gram", "tonne", "pound"))
    return Unit(float(size), force, length, temperature, angle, is_mass)


@cache
def _registry() -> "UnitRegistry[Any]":
    """pint's own list is slow to load, and its ton and tonne are not an engineer's."""
    from pint import UnitRegistry

    registry: UnitRegistry[Any] = UnitRegistry(None)
    for definition in _SPELT_OUT:
        registry.define(definition)
    return registry
