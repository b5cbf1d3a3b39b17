"""Traffic placed along the deck and across it together. A unit load at (x, y) has the ordinate a(x) + y·b(x)."""

from dataclasses import replace
from functools import cached_property
from math import copysign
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
        self._lines: dict[tuple[float, ...], Lines] = {}

    @cached_property
    def twist_only(self) -> bool:
        """Then the lines at all y on one side are multiples of each other."""
        return not self._centre.coefficients.any()

    def at(self, offsets: tuple[float, ...]) -> Lines:
        """All the lines at the first y, then all at the next."""
        if offsets not in self._lines:
            centre, per_offset = self._centre.coefficients, self._per_offset.coefficients
            self._lines[offsets] = self._centre.repeated([centre + y * per_offset for y in offsets])
        return self._lines[offsets]


class LayoutTrial(Generic[Kind]):
    """One alternative in each of its layouts and their mirror images. It answers as its `kind` of trial does."""

    def __init__(self, alternative: Alternative, surfaces: Surfaces, counts: Mask, kind: type[Kind]) -> None:
        self._alternative: Alternative = alternative
        self._surfaces: Surfaces = surfaces
        self._counts: Mask = counts
        self._kind: type[Kind] = kind
        self._trials: dict[tuple[bool, float], tuple[Kind, int]] = {}
        given: tuple[Layout, ...] = alternative.layouts or (Layout(lanes=(Lane(alternative.udl, 0.0),)),)
        self._layouts = [*given, *map(_mirrored, given)]
        self._outermost = max((abs(y) for layout in given for _, _, y in self._parts(layout)), default=0.0)
        self._values = np.array([self._effect(layout) for layout in self._layouts])
        self.values: Floats = self._values.max(axis=0)

    def _effect(self, layout: Layout) -> Floats:
        total = np.zeros(len(self._counts))
        for is_vehicle, size, y in self._parts(layout):
            if self._surfaces.twist_only and y:
                size, y = size * abs(y) / self._outermost, copysign(self._outermost, y)
            trial, first = self._trial(is_vehicle, y)
            total += size * trial.values[first : first + len(total)]
        return total

    def _parts(self, layout: Layout) -> list[tuple[bool, float, float]]:
        """Whether it is the vehicle, its share or its intensity, and its y."""
        lanes: list[tuple[bool, float, float]] = [
            (False, lane.intensity, lane.offset) for lane in layout.lanes if lane.intensity
        ]
        return [(True, layout.share, layout.offset), *lanes] if self._alternative.vehicle else lanes

    def _trial(self, is_vehicle: bool, y: float) -> tuple[Kind, int]:
        """The vehicle alone, or a unit lane load alone, and its first line at that y. One search serves y and −y."""
        if (is_vehicle, y) not in self._trials:
            part = (
                replace(self._alternative, udl=0.0) if is_vehicle else replace(self._alternative, vehicle=None, udl=1.0)
            )
            sides = (abs(y), -abs(y)) if y else (0.0,)
            trial = self._kind(part, self._surfaces.at(sides), np.tile(self._counts, len(sides)))
            self._trials |= {(is_vehicle, own): (trial, side * len(self._counts)) for side, own in enumerate(sides)}
        return self._trials[is_vehicle, y]

    def placement(self: "LayoutTrial[Trial]", line: int, sense: int) -> Placement:
        found = Placement(self._alternative, 1, (), (), ())
        for is_vehicle, size, y in self._parts(self._layouts[int(self._values[:, line].argmax())]):
            trial, first = self._trial(is_vehicle, y)
            own = trial.placement(first + line, sense)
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
