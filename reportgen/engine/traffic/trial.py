"""One alternative of a traffic entry on many lines: its vehicle's worst position, and its lane load where adverse."""

import numpy as np

from reportgen.engine.arrays import Indices, Mask
from reportgen.engine.traffic.chain import ChainSearch
from reportgen.engine.traffic.lines import ROUNDING, Lines
from reportgen.engine.traffic.placement import Placement, place
from reportgen.engine.traffic.rigid import RigidSearch
from reportgen.engine.traffic.train import course_of
from reportgen.model.traffic import Alternative

LONG_TRAIN = 24  # axles: the rigid search costs the square of their number, and the chain's is faster beyond this


class Trial:
    """One alternative on the lines for which it counts. `values` has its largest effect on each line, or 0."""

    def __init__(self, alternative: Alternative, lines: Lines, counts: Mask) -> None:
        self.alternative, self.values = alternative, np.zeros(len(lines))
        self._chosen: Indices = counts.nonzero()[0]
        self._search: RigidSearch | ChainSearch | None = None
        if not len(self._chosen):
            return
        self._lines = lines = lines if len(self._chosen) == len(lines) else lines.select(self._chosen)
        values = np.zeros(len(lines))
        if alternative.udl:
            values += alternative.udl * lines.adverse.area_between(alternative.start, alternative.end)
        if vehicle := alternative.vehicle:
            felt, course = lines if alternative.relieving_axles else lines.adverse, course_of(vehicle, alternative)
            if vehicle.is_rigid and len(vehicle.axles) <= LONG_TRAIN:
                self._search = RigidSearch(felt, course)
            else:
                self._search = ChainSearch(felt, course, lines.size)
            values += alternative.impact * self._search.values
        load = alternative.udl * lines.extent + (vehicle.weight if vehicle else 0.0)
        self.values[self._chosen] = alternative.factor * values * (values > ROUNDING * load * lines.size)

    def placement(self, line: int, sense: int) -> Placement:
        """How the traffic stands to give that line's value. The line is `sense` times the true influence line."""
        if not self.values[line]:
            return Placement(self.alternative, 1, (), (), ())
        own = int(self._chosen.searchsorted(line))
        return place(self.alternative, self._lines, own, sense, self._search.stands(own) if self._search else [])
