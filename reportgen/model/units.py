"""The units that a project may work in."""

from dataclasses import dataclass

GRAVITY = 9.80665
NEWTONS = {"N": 1.0, "kN": 1e3, "MN": 1e6, "t": 9806.65, "lbf": 4.4482216152605, "kip": 4448.2216152605}
METRES = {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴"}


@dataclass(frozen=True)
class Units:
    force: str = "kN"
    length: str = "m"

    def from_si(self, value: float, force: int = 0, length: int = 0) -> float:
        """Convert a value in N^force · m^length."""
        return value / (NEWTONS[self.force] ** force * METRES[self.length] ** length)

    def label(self, force: int = 0, length: int = 0) -> str:
        """The unit of force^force · length^length as it is printed: `kN·m`, `m/kN`, `1/(kN·m)`."""
        powers = ((self.force, force), (self.length, length))
        above = "·".join(name + _POWERS[power] for name, power in powers if power > 0)
        below = [name + _POWERS[-power] for name, power in powers if power < 0]
        if not below:
            return above
        return f"{above or 1}/{below[0] if len(below) == 1 else '(' + '·'.join(below) + ')'}"
