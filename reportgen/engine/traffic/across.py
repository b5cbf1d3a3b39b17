"""Traffic placed along the deck and across it together. A unit load at (x, y) has the ordinate a(x) + y·b(x)."""

from dataclasses import replace
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np

from reportgen.engine.arrays import Floats, Mask
from reportgen.engine.traffic.ceiling import Ceiling
from reportgen.engine.traffic.lines import Lines
from reportgen.engine.traffic.placement import Placement
from reportgen.engine.traffic.trial import Trial
from reportgen.model.traffic import Alternative, Lane, Layout

Kind = TypeVar("Kind", Trial, Ceiling)


class Surfaces:
    """The lines along the deck at any y."""

    def __init__(self, on_centre: Lines, per_offset: Lines) -> None:
        self._centre, self._per_offset = on_centre, per_offset
        self._lines: dict[float, Lines] = {}

    @cached_property
    def twist_only(self) -> bool:
        """Then the lines at all y on one side are multiples of each other."""
        return not self._centre.coefficients.any()

    def at(self, y: float) -> Lines:
        if y not in self._lines:
            coefficients = self._centre.coefficients + y * self._per_offset.coefficients
            self._lines[y] = replace(self._centre, coefficients=coefficients)
        return self._lines[y]


class LayoutTrial(Generic[Kind]):
    """One alternative in each of its layouts and their mirror images. It answers as its `kind` of trial does."""

    def __init__(self, alternative: Alternative, surfaces: Surfaces, counts: Mask, kind: type[Kind]) -> None:
        self._alternative: Alternative = alternative
        self._surfaces: Surfaces = surfaces
        self._counts: Mask = counts
        self._kind: type[Kind] = kind
        self._trials: dict[tuple[bool, float], Kind] = {}
        given: tuple[Layout, ...] = alternative.layouts or (Layout(lanes=(Lane(alternative.udl, 0.0),)),)
        self._layouts = [*given, *map(_mirrored, given)]
        self._values = np.array([self._effect(layout) for layout in self._layouts])
        self.values: Floats = self._values.max(axis=0)

    def _effect(self, layout: Layout) -> Floats:
        total = np.zeros(len(self._counts))
        for is_vehicle, size, y in self._parts(layout):
            if self._surfaces.twist_only:
                size, y = size * abs(y), float(np.sign(y))
            total += size * self._trial(is_vehicle, y).values
        return total

    def _parts(self, layout: Layout) -> list[tuple[bool, float, float]]:
        """Whether it is the vehicle, its share or its intensity, and its y."""
        lanes: list[tuple[bool, float, float]] = [
            (False, lane.intensity, lane.offset) for lane in layout.lanes if lane.intensity
        ]
        return [(True, layout.share, layout.offset), *lanes] if self._alternative.vehicle else lanes

    def _trial(self, is_vehicle: bool, y: float) -> Kind:
        """The vehicle alone, or a unit lane load alone."""
        if (is_vehicle, y) not in self._trials:
            part = (
                replace(self._alternative, udl=0.0) if is_vehicle else replace(self._alternative, vehicle=None, udl=1.0)
            )
            self._trials[is_vehicle, y] = self._kind(part, self._surfaces.at(y), self._counts)
        return self._trials[is_vehicle, y]

    def placement(self: "LayoutTrial[Trial]", line: int, sense: int) -> Placement:
        found = Placement(self._alternative, 1, (), (), ())
        for is_vehicle, size, y in self._parts(self._layouts[int(self._values[:, line].argmax())]):
            own = self._trial(is_vehicle, y).placement(line, sense)
            axles = (replace(axle, weight=size * axle.weight, offset=y) for axle in own.axles)
            tracks, lanes = (
                tuple(replace(strip, intensity=size * strip.intensity, offset=y) for strip in strips)
                for strips in (own.tracks, own.lanes)
            )
            if is_vehicle:
                found = replace(found, facing=own.facing, axles=tuple(axles), tracks=tracks)
            found = replace(found, lanes=found.lanes + lanes)
        return found


def _mirrored(layout: Layout) -> Layout:
    lanes = tuple(Lane(lane.intensity, -lane.offset) for lane in layout.lanes)
    return Layout(-layout.offset, layout.share, lanes)
