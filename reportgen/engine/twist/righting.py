"""How stiffly each hull rights itself at its draught, and what that makes of the chain."""

from dataclasses import dataclass
from math import inf, nan

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.hulls import Afloat
from reportgen.model.bridge import Bridge, Support


@dataclass(frozen=True)
class Righting:
    """For a floating span, stiffnesses and weights are per length."""

    hull: Afloat
    draught: float  # its greatest on the centre line
    load_height: float

    @property
    def C(self) -> float:
        """Moment per radian: the water plane's, and that of the buoyancy less those of the weights about the keel."""
        hull, t = self.hull, self.draught
        carried = hull.k * t - hull.own_weight
        buoyant = hull.k * (hull.breadth**2 / 12 + t * t / 2)
        return buoyant - hull.own_weight * hull.centre_height - carried * (hull.deck_height + self.load_height)

    @property
    def GM(self) -> float:
        """NaN for a hull that is out of the water."""
        return self.C / (self.hull.k * self.draught) if self.draught > 0 else nan


def stiffnesses(bridge: Bridge, rightings: list[Righting]) -> tuple[Floats, Floats, Floats]:
    """GJ and c by span, and C by support."""
    per_length = np.zeros(len(bridge.spans))
    at_supports = np.array([_restraint(support) for support in bridge.supports])
    for righting in rightings:
        (at_supports if righting.hull.is_pontoon else per_length)[righting.hull.index] += righting.C
    return np.array([span.GJ for span in bridge.spans], dtype=float), per_length, at_supports


def _restraint(support: Support) -> float:
    if support.roll_stiffness is not None:
        return support.roll_stiffness
    return 0.0 if support.kind in ("pontoon", "none") else inf
