"""The worst that a traffic entry does at any sections, and how it stands to do so."""

from collections.abc import Sequence

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.beam import Beam
from reportgen.engine.traffic.lines import Lines
from reportgen.engine.traffic.placement import Placement
from reportgen.engine.traffic.sections import MOMENT, REACTION, LineMaker, Sections
from reportgen.engine.traffic.trial import Trial
from reportgen.model.traffic import Traffic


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

    def _trials(self, traffic: Traffic, lines: Lines, sections: Sections) -> list[Trial]:
        inner = (sections.support > 0) & (sections.support < len(self.beam.lengths))
        hogging = ((sections.effect == MOMENT) & (sections.sense < 0)) | ((sections.effect == REACTION) & inner)
        return [
            Trial(alternative, lines, hogging | (not alternative.hogging_only)) for alternative in traffic.alternatives
        ]
