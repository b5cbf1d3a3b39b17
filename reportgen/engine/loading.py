"""Loads sorted onto the spans and supports that carry them."""

from collections.abc import Iterable

import numpy as np

from reportgen.engine.beam import Beam, M, V, W
from reportgen.model.bridge import Section
from reportgen.model.loads import Couple, DistributedLoad, Load, PointLoad, Settlement, Temperature, WaterLevel

INTENSITY, GRADIENT = 4, 5  # a span's state goes on after (w, slope, V, M) with the load per length and its gradient


class Loading:
    """`at_starts` and `at_ends` are jumps at the spans' ends; `changes` are those within spans."""

    def __init__(self, beam: Beam, loads: Iterable[Load] = ()) -> None:
        self.beam = beam
        count = len(beam.lengths)
        self.at_starts, self.at_ends = np.zeros((2, count, 4))
        self.distributed = np.zeros((2, count))  # intensity and gradient at each span's start
        self.curvatures = np.zeros(count)
        self.on_supports = np.zeros(count + 1)
        self.settlements = np.zeros(count + 1)
        self.changes: list[tuple[int, float, int, float]] = []  # span, offset, part of the state, size
        for load in loads:
            self._add(load)

    def jump(self, section: Section, part: int, size: float) -> None:
        if section.offset == 0:
            self.at_starts[section.span, part] += size
        elif section.offset == self.beam.lengths[section.span]:
            self.at_ends[section.span, part] += size
        else:
            self.changes.append((section.span, section.offset, part, size))

    def settle(self, support: int, size: float) -> None:
        """The support and its base keep their distance, and the beam on both sides slips past them."""
        bridge = self.beam.bridge
        if not bridge.supports[support].holds:
            return
        self.settlements[support] += size
        if support > 0:
            self.at_ends[support - 1, W] -= size
        if support < len(bridge.spans):
            self.at_starts[support, W] += size

    def _add(self, load: Load) -> None:
        bridge = self.beam.bridge
        match load:
            case PointLoad():
                self.jump(bridge.section_at(load.x), V, -load.value)
                if (support := bridge.support_at(load.x)) is not None:
                    self.on_supports[support] += load.value
            case Couple():
                self.jump(bridge.section_at(load.x), M, load.value)
            case DistributedLoad():
                self._spread(load)
            case Settlement():
                self.settle(load.support, load.value)
            case WaterLevel():
                for r, afloat in enumerate(bridge.supports):
                    if afloat.kind == "pontoon":
                        self.settle(r, -load.value)
            case Temperature():
                self.curvatures[slice(None) if load.span is None else load.span] += load.curvature

    def _spread(self, load: DistributedLoad) -> None:
        starts, ends = self.beam.positions[:-1], self.beam.positions[1:]
        gradient = (load.end_value - load.start_value) / (load.end - load.start)
        covered = (starts >= load.start) & (starts < load.end)
        self.distributed[0, covered] += load.start_value + gradient * (starts[covered] - load.start)
        self.distributed[1, covered] += gradient
        for x, value, sign in (load.start, load.start_value, 1), (load.end, load.end_value, -1):
            for span in np.flatnonzero((starts < x) & (x < ends)).tolist():
                offset = min(x - starts[span], self.beam.lengths[span])
                self.changes += [(span, offset, INTENSITY, sign * value), (span, offset, GRADIENT, sign * gradient)]
