"""The linear effects that the second route can read."""

from dataclasses import dataclass

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.gauges import Places

AT_SUPPORTS = ("R", "kink", "torque")


@dataclass(frozen=True, eq=False)
class Effect:
    """A quantity of the beam (`upright`) plus `lever` times one of the twist. In plan, one of the second beam.

    `lever` is a number, or one for each span or support.
    """

    upright: str = ""
    twisted: str = ""
    lever: Array | float = 1.0
    in_plan: bool = False
    side: int = 0  # unless 0, a quantity that runs along the beam is read only on that side of each support

    @property
    def at_supports(self) -> bool:
        return bool(self.side) or self.upright in AT_SUPPORTS or self.twisted in AT_SUPPORTS

    def index(self, places: Places) -> Array:
        """The support or the span of each place."""
        return places.support if self.at_supports else places.span

    def levers(self, places: Places) -> Array | float:
        return self.lever[self.index(places)] if isinstance(self.lever, np.ndarray) else self.lever

    @property
    def key(self) -> tuple[str, str, bytes, bool, int]:
        """Equal for equal effects."""
        return self.upright, self.twisted, np.asarray(self.lever).tobytes(), self.in_plan, self.side

    @property
    def under_traffic(self) -> tuple[str, str, bytes, int]:
        """Equal for effects with the same envelope: traffic moves no water, and its mirror image counts."""
        upright = "w" if self.upright == "immersion" else self.upright
        return upright, self.twisted, np.abs(self.lever).tobytes(), self.side


Request = tuple[Effect, Places]
