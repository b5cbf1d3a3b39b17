"""The beam in uniform torsion, on its hulls and bearings."""

from collections.abc import Iterable
from math import inf

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.elements import twist_elements
from reportgen.independent.gauges import Gauges, Places, at_sections, jump
from reportgen.independent.response import Actions, Response
from reportgen.independent.structure import Structure
from reportgen.model.bridge import Bridge, Support
from reportgen.model.loads import DistributedLoad, ForceAcross, Load, PointLoad

HEEL, TORQUE = range(2)  # the parts of the state


class TwistModel(Structure):
    """The hulls' righting stiffness is given by support and, per length, by span."""

    def __init__(self, bridge: Bridge, of_pontoons: Array, of_spans: Array) -> None:
        springs = of_pontoons + np.array([_restraint(support) for support in bridge.supports])
        self._held = bool((springs > 0).any() or (of_spans > 0).any())
        super().__init__(twist_elements(bridge, of_spans), springs[:, None], np.zeros(len(springs)))

    @property
    def stable(self) -> bool | None:
        """Whether the matrix is positive definite, so that every twisted shape stores energy; None if in doubt."""
        if self.indefinite or not self._held:
            return False
        return True if self.conclusive else None

    def gauges(self, quantity: str, places: Places) -> Gauges:
        """For the heel in radians, T, or the torque that a support takes."""
        if quantity == "torque":
            return jump(self.elements, places.support, TORQUE)
        return at_sections(self.elements, places, {"heel": HEEL, "T": TORQUE}[quantity])

    def respond(self, loads: Iterable[Load], across: Iterable[ForceAcross]) -> Response:
        levered = [(load, load.offset) for load in loads if isinstance(load, PointLoad | DistributedLoad)]
        actions = Actions(np.zeros(len(self.springs)))
        for load, lever in (*levered, *((force.load, force.height) for force in across)):
            if lever and isinstance(load, PointLoad):
                actions.points.append((load.x, lever * load.value, HEEL))
            elif lever and isinstance(load, DistributedLoad):
                actions.strips.append((load.start, load.end, lever * load.start_value, lever * load.end_value, HEEL))
        return Response(self, actions)


def _restraint(support: Support) -> float:
    if support.roll_stiffness is not None:
        return support.roll_stiffness
    return 0.0 if support.kind in ("pontoon", "none") else inf
