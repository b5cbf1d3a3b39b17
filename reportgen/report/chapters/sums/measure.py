"""The symbol and the unit in which an effect is printed."""

from dataclasses import dataclass
from math import degrees

from markupsafe import Markup

from reportgen.engine.blends import Blend
from reportgen.model.dimensions import FORCE, LENGTH, Dimension
from reportgen.report.style import DIMENSIONS, Style

_SYMBOLS = {"slope": "w′", "immersion": "w_[h]", "sag": "w_[rel]", "kink": "Δφ", "heel": "θ", "T": "M_[T]"}
_IN_PLAN = {"M": "M_[z]", "V": "V_[y]", "R": "R_[y]", "w": "v"}
_MOVEMENTS, _ANGLES = ("w", "sag"), ("heel", "kink")


@dataclass(frozen=True)
class Measure:
    """The printed figure is `factor` times the analysis's. `label` names its unit if that is not the project's own."""

    symbol: str
    dimension: Dimension
    factor: float = 1.0
    label: str = ""

    def unit(self, style: Style, force: int = 0, length: int = 0) -> Markup:
        """Its unit, times force and length to these powers."""
        if not self.label:
            return style.unit((self.dimension[0] + force, self.dimension[1] + length))
        rest = style.unit((force, length))
        return Markup(self.label) + (rest[1:] if rest.startswith("1/") else "·" * bool(rest) + rest)


def measure_of(style: Style, blend: Blend, in_plan: bool = False, size: float = float("inf")) -> Measure:
    """A movement is in mm or in if its `size` is small."""
    effect, others = blend[0][0], dict(blend[1:])
    if "heel" in others:
        return Measure("w_[E]" if effect == "w" else "w_[h,E]", LENGTH)
    if "torque" in others:
        return Measure("R_[B]", FORCE)
    name = (_IN_PLAN if in_plan else _SYMBOLS).get(effect, effect)
    if effect in _ANGLES:
        return Measure(name, DIMENSIONS[effect], degrees(1), "°")
    factor, label = style.movement_unit(size) if effect in _MOVEMENTS else (1.0, Markup())
    return Measure(name, DIMENSIONS[effect], factor, str(label) if factor != 1 else "")
