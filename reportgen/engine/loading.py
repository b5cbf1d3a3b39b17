"""Loads sorted onto the elements and supports that carry them."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from reportgen.engine.beam import Beam
from reportgen.engine.elements import M, V, W
from reportgen.model.bridge import Section
from reportgen.model.loads import Couple, DistributedLoad, Load, PointLoad, Settlement, Temperature, WaterLevel


class Jumps:
    """What loads do to a state of `size` numbers, which goes on with the load per length and its gradient.

    `at_starts` and `at_ends` are jumps at the elements' ends, and `changes` those within elements. The first number of
    the state is the movement, and `force` is the index of the one that a point load changes.
    """

    def __init__(self, beam: Beam, size: int, force: int) -> None:
        self.beam, self.size, self.force = beam, size, force
        self.at_starts, self.at_ends = np.zeros((2, len(beam.elements), size))
        self.distributed = np.zeros((2, len(beam.elements)))  # intensity and gradient at each element's start
        self.on_supports = np.zeros(len(beam.positions))
        self.changes: list[tuple[int, float, int, float]] = []  # element, distance from its start, index, size

    def jump(self, section: Section, part: int, size: float) -> None:
        beam, nodes = self.beam, self.beam.elements.nodes
        if section.offset == 0:
            self.at_starts[nodes[section.span], part] += size
        elif section.offset == beam.lengths[section.span]:
            self.at_ends[nodes[section.span + 1] - 1, part] += size
        else:
            element, u = beam.locate(np.array(section.span), np.array(section.offset))
            self.changes.append((int(element), float(u), part, size))

    def slip(self, support: int, size: float) -> None:
        """The support and its base keep their distance, and the beam on both sides slips past them."""
        node = self.beam.elements.nodes[support]
        self.at_ends[max(node - 1, 0) : node, W] -= size
        self.at_starts[node : node + 1, W] += size

    def press(self, load: PointLoad | DistributedLoad) -> None:
        if isinstance(load, DistributedLoad):
            self._spread(load)
            return
        self.jump(self.beam.bridge.section_at(load.x), self.force, -load.value)
        if (support := self.beam.bridge.support_at(load.x)) is not None:
            self.on_supports[support] += load.value

    def _spread(self, load: DistributedLoad) -> None:
        edges, gradient = self.beam.edges, (load.end_value - load.start_value) / (load.end - load.start)
        first, stop = np.searchsorted(edges, (load.start, load.end)).tolist()
        self.distributed[0, first:stop] += load.start_value + gradient * (edges[:-1][first:stop] - load.start)
        self.distributed[1, first:stop] += gradient
        for node, x, value, sign in (first, load.start, load.start_value, 1), (stop, load.end, load.end_value, -1):
            if 0 < node < len(edges) and x < edges[node]:
                place = node - 1, float(min(x - edges[node - 1], self.beam.elements.length[node - 1]))
                self.changes += [(*place, self.size, sign * value), (*place, self.size + 1, sign * gradient)]


class Loading(Jumps):
    """Loads in the beam's own plane. `curvatures`, and the `rises` of the water under floating spans, are by span."""

    def __init__(self, beam: Beam, loads: Iterable[Load] = ()) -> None:
        super().__init__(beam, 4, V)
        self.curvatures = np.zeros(len(beam.lengths))
        self.settlements = np.zeros(len(beam.positions))
        self.rises = np.zeros(len(beam.lengths))
        for load in loads:
            self._add(load)

    def settle(self, support: int, size: float) -> None:
        if self.beam.bridge.supports[support].holds:
            self.settlements[support] += size
            self.slip(support, size)

    def _add(self, load: Load) -> None:
        match load:
            case PointLoad() | DistributedLoad():
                self.press(load)
            case Couple():
                self.jump(self.beam.bridge.section_at(load.x), M, load.value)
            case Settlement():
                self.settle(load.support, load.value)
            case WaterLevel():
                self._raise_water(load.value)
            case Temperature():
                self.curvatures[slice(None) if load.span is None else load.span] += load.curvature

    def _raise_water(self, rise: float) -> None:
        """A floating span is solved for w + rise, on which the water acts as ground does. That jumps at its ends."""
        bridge, nodes = self.beam.bridge, self.beam.elements.nodes
        for r, support in enumerate(bridge.supports):
            if support.kind == "pontoon":
                self.settle(r, -rise)
        rises = np.array([rise if span.hull else 0.0 for span in bridge.spans])
        self.rises += rises
        self.at_starts[nodes[:-1], W] += rises
        self.at_ends[nodes[1:] - 1, W] -= rises


def scaled(load: PointLoad | DistributedLoad, factor: float) -> PointLoad | DistributedLoad:
    """The same load times a factor, on the centre line. With a lever arm for the factor, it is a torque."""
    if isinstance(load, PointLoad):
        return PointLoad(load.x, factor * load.value)
    return replace(load, start_value=factor * load.start_value, end_value=factor * load.end_value, offset=0.0)
