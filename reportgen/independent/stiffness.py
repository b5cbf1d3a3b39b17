"""The beam in bending, by the direct stiffness method."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.elements import bending_elements
from reportgen.independent.gauges import Gauges, Places, at_sections, at_supports, jump
from reportgen.independent.lines import Lines
from reportgen.independent.response import Actions, Response
from reportgen.independent.structure import Structure
from reportgen.model.bridge import STATIONS, Bridge
from reportgen.model.loads import Couple, DistributedLoad, Load, PointLoad, Settlement, Temperature, WaterLevel
from reportgen.model.project import LineRequest

W, TURN, SHEAR, HOGGING = range(4)  # the parts of the state
ALONG = ("M", "V", "w", "slope")
LINES_AT_ONCE = 8  # bounds the memory on a long bridge


class StiffnessModel(Structure):
    def __init__(self, bridge: Bridge) -> None:
        self.bridge = bridge
        table = np.array([(s.flexibility, s.rotational_flexibility, s.joint_flexibility) for s in bridge.supports])
        springs = np.divide(1.0, table[:, :2], out=np.full((len(table), 2), np.inf), where=table[:, :2] > 0)
        super().__init__(bending_elements(bridge), springs, table[:, 2])
        self.l, self.bedding, self.GA = np.array([(s.length, s.k, s.GA) for s in bridge.spans], dtype=float).T
        self.afloat = np.array([span.hull is not None for span in bridge.spans])
        self.stations, self.supports = Places.stations(bridge), Places.supports(bridge)

    def x_of(self, places: Places) -> Array:
        return self.elements.supports[places.span] + places.offset  # type: ignore[no-any-return]

    def gauges(self, quantity: str, places: Places) -> Gauges:
        """For M, V, w, slope, R, kink or sag. The immersion is read as w: the water's rise is for the caller to add."""
        elements = self.elements
        if quantity == "R":
            return self._reactions[places.support]
        if quantity == "kink":
            return jump(elements, places.support, TURN).times(-1.0)
        if quantity == "M":
            return at_sections(elements, places, HOGGING).times(-1.0)
        if quantity == "slope":
            turn, shear = at_sections(elements, places, TURN), at_sections(elements, places, SHEAR)
            return Gauges(turn.element, turn.x, turn.cut, turn.reading + shear.times(1 / self.GA[places.span]).reading)
        if quantity == "sag":
            return self._sag(places)
        return at_sections(elements, places, {"V": SHEAR, "w": W, "immersion": W}[quantity])

    @cached_property
    def _reactions(self) -> Gauges:
        return jump(self.elements, self.supports.support, SHEAR).times(self.springs[:, 0] > 0)

    def _sag(self, places: Places) -> Gauges:
        """w less the chord between the carried points on either side."""
        ends = np.array([self.bridge.chord(span) for span in range(len(self.l))])[places.span].T
        left, right = self.elements.supports[ends]
        share = np.divide(self.x_of(places) - left, right - left, out=np.zeros(len(places)), where=right > left)
        found = at_sections(self.elements, places, W)
        for supports, weight in zip(ends, (1 - share, share), strict=True):
            last = supports == len(self.l)
            on_right, on_left = (at_supports(self.elements, supports, W, side) for side in (1, -1))
            found += on_right.times(-weight) + on_left.times(-weight * last)
        return found.times(self.bedding[places.span] == 0)

    def respond(self, loads: Iterable[Load]) -> Response:
        bridge = self.bridge
        actions = Actions(np.zeros(len(bridge.supports)))
        for load in loads:
            if isinstance(load, PointLoad | Couple):
                support = bridge.support_at(load.x)
                x = load.x if support is None else bridge.positions[support]
                actions.points.append((x, load.value, TURN if isinstance(load, Couple) else W))
            elif isinstance(load, DistributedLoad):
                actions.strips.append((load.start, load.end, load.start_value, load.end_value, W))
            elif isinstance(load, Settlement):
                actions.sinking[load.support] += load.value
            elif isinstance(load, WaterLevel):
                actions.sinking -= load.value * np.array([support.kind == "pontoon" for support in bridge.supports])
                for span in np.flatnonzero(self.afloat).tolist():
                    lift = -self.bedding[span] * load.value
                    actions.strips.append((bridge.positions[span], bridge.positions[span + 1], lift, lift, W))
            elif isinstance(load, Temperature):
                first, last = (0, len(self.l)) if load.span is None else (load.span, load.span + 1)
                curvature = load.expansion * load.value / load.depth
                actions.strips.append((bridge.positions[first], bridge.positions[last], curvature, curvature, HOGGING))
        return Response(self, actions)

    @cached_property
    def _field_gauges(self) -> tuple[Gauges, Gauges]:
        """M, V, w and slope as four terms of each station's row, and the reactions."""
        M, V, w, slope = (self.gauges(quantity, self.stations) for quantity in ALONG)
        return Gauges(w.element, w.x, w.cut, (M + V + w + slope).reading), self.gauges("R", self.supports)

    def solve(self, loads: tuple[Load, ...]) -> dict[str, Array]:
        """M, V, w and slope at the stations, and R; also p, if any span floats or lies on a foundation."""
        response, (along, reactions) = self.respond(loads), self._field_gauges
        grids = np.einsum("rqj,rj->qr", along.reading, response.states_behind(along)[:, 0])
        fields = dict(zip(ALONG, grids.reshape(len(ALONG), -1, STATIONS), strict=True))
        fields["R"] = response.read(reactions)
        if self.bedding.any():
            fields["p"] = self.bedding[:, None] * (fields["w"] + water_rise(loads) * self.afloat[:, None])
        return fields

    def influence_lines(self, requests: Sequence[LineRequest]) -> Iterator[Array]:
        """The ordinates of each at the stations."""
        x = np.maximum.accumulate(self.x_of(self.stations))
        for first in range(0, len(requests), LINES_AT_ONCE):
            gauges = []
            for effect, alike in groupby(requests[first : first + LINES_AT_ONCE], key=lambda own: own.effect):
                sections = [self.bridge.beside(own.support or 0) if effect == "R" else own.section for own in alike]
                gauges.append(self.gauges(effect, Places.of(sections)))
            ordinates = Lines(self, Gauges.stacked(gauges)).under_axles(x, [(1.0, 0.0)])
            yield from ordinates.T.reshape(-1, len(self.l), STATIONS)


def water_rise(loads: Iterable[Load]) -> float:
    return sum(load.value for load in loads if isinstance(load, WaterLevel))
