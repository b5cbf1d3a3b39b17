"""The worst that a traffic entry does at any sections, and how it stands to do so."""

from collections.abc import Sequence

import numpy as np

from reportgen.engine.arrays import Floats, Indices, Mask
from reportgen.engine.beam import Beam
from reportgen.engine.traffic.chain import ChainSearch
from reportgen.engine.traffic.lines import Lines
from reportgen.engine.traffic.placement import Placement, place
from reportgen.engine.traffic.rigid import RigidSearch
from reportgen.engine.traffic.sections import MOMENT, REACTION, ROUNDING, LineMaker, Sections
from reportgen.model.traffic import Alternative, Traffic


class Envelopes:
    def __init__(self, beam: Beam) -> None:
        self.beam, self.maker = beam, LineMaker(beam)

    def worst(self, traffic: Sequence[Traffic], sections: Sections) -> dict[str, Floats]:
        """The largest sense · effect of each entry at each section; never below 0."""
        values: dict[str, Floats] = {entry.name: np.zeros(len(sections)) for entry in traffic}
        for chosen, lines in self.maker.batches(sections) if traffic else ():
            for entry in traffic:
                trials = self._trials(entry, lines, sections[chosen])
                values[entry.name][chosen] = np.max([trial.values for trial in trials], axis=0)
        return values

    def placements(self, traffic: Traffic, sections: Sections) -> list[Placement]:
        found = {}
        for chosen, lines in self.maker.batches(sections):
            trials = self._trials(traffic, lines, sections[chosen])
            for line, winner in enumerate(np.argmax([trial.values for trial in trials], axis=0)):
                found[chosen[line]] = trials[winner].placement(line, int(sections.sense[chosen[line]]))
        return [found[index] for index in range(len(sections))]

    def _trials(self, traffic: Traffic, lines: Lines, sections: Sections) -> list["_Trial"]:
        inner = (sections.support > 0) & (sections.support < len(self.beam.lengths))
        hogging = ((sections.effect == MOMENT) & (sections.sense < 0)) | ((sections.effect == REACTION) & inner)
        return [
            _Trial(alternative, lines, hogging | (not alternative.hogging_only), self.beam)
            for alternative in traffic.alternatives
        ]


class _Trial:
    """One alternative on the lines for which it counts."""

    def __init__(self, alternative: Alternative, lines: Lines, counts: Mask, beam: Beam) -> None:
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
                self.search = ChainSearch(lines, vehicle, alternative.relieving_axles, beam)
            values = values + alternative.impact * self.search.values
        load = alternative.udl * lines.extent + (vehicle.weight if vehicle else 0.0)
        self.values[self.chosen] = alternative.factor * values * (values > ROUNDING * load * lines.size)

    def placement(self, line: int, sense: int) -> Placement:
        if not self.values[line]:
            return Placement(self.alternative, 1, (), (), ())
        own = int(np.searchsorted(self.chosen, line))
        return place(self.alternative, self.lines, own, sense, self.search.stands(own) if self.search else [])
