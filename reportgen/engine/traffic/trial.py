"""One alternative of a traffic entry on many lines: its vehicle's worst position, and its lane load where adverse."""

import numpy as np

from reportgen.engine.arrays import Indices, Mask
from reportgen.engine.traffic.chain import ChainSearch
from reportgen.engine.traffic.lines import ROUNDING, Lines
from reportgen.engine.traffic.placement import Placement, place
from reportgen.engine.traffic.rigid import RigidSearch
from reportgen.model.traffic import Alternative


class Trial:
    """One alternative on the lines for which it counts."""

    def __init__(self, alternative: Alternative, lines: Lines, counts: Mask) -> None:
        self.alternative, self.values = alternative, np.zeros(len(lines))
        self.chosen: Indices = np.flatnonzero(counts)
        self.lines = lines = lines if counts.all() or not counts.any() else lines.select(self.chosen)
        self.search: RigidSearch | ChainSearch | None = None
        if not counts.any():
            return
        values = alternative.udl * lines.adverse.total(lines.adverse.areas) if alternative.udl else 0.0
        if vehicle := alternative.vehicle:
            if vehicle.is_rigid:
                self.search = RigidSearch(lines if alternative.relieving_axles else lines.adverse, vehicle)
            else:
                self.search = ChainSearch(lines, vehicle, alternative.relieving_axles)
            values = values + alternative.impact * self.search.values
        load = alternative.udl * lines.extent + (vehicle.weight if vehicle else 0.0)
        self.values[self.chosen] = alternative.factor * values * (values > ROUNDING * load * lines.size)

    def placement(self, line: int, sense: int) -> Placement:
        if not self.values[line]:
            return Placement(self.alternative, 1, (), (), ())
        own = int(np.searchsorted(self.chosen, line))
        return place(self.alternative, self.lines, own, sense, self.search.stands(own) if self.search else [])
