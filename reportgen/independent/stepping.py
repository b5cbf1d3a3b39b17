"""Traffic moved over influence lines in steps. Every position tried is a legal one, so no result exceeds the truth.

Results are (sense, line): the largest effect, and the largest of its negative. Neither is below 0.
"""

from collections.abc import Callable, Iterator, Sequence
from math import inf

import numpy as np

from reportgen.independent.arrangements import best
from reportgen.independent.arrays import Array
from reportgen.independent.lines import MeasuredLines
from reportgen.independent.positions import Positions, Row, Steps
from reportgen.model.traffic import Alternative, Lane, Layout, Traffic

DISTANCE = 1e-3  # the steps come this near to the true envelope, as a share of the effect's peak
EXCESS = 2e-4  # of the effect's peak, by which steps may pass an envelope: twice what the search for convoys may miss

Loads = Sequence[tuple[float, float]]  # each a weight, and its distance from the vehicle's left end
Effects = Iterator[tuple[Array, Array]]


class Stepper:
    """A load at y has the effect of `upright` plus y times that of `twisted`. Either may be missing."""

    def __init__(self, upright: MeasuredLines | None, twisted: MeasuredLines | None, fineness: float) -> None:
        self._upright, self._twisted = upright, twisted
        self._lines = [lines for lines in (upright, twisted) if lines]
        self._steps, self._count = Steps(self._lines, fineness), self._lines[0].count
        self._cells: dict[tuple[float, float, float], Array] = {}

    def worst(self, traffic: Traffic, hogging: Array) -> Array:
        """`hogging` says, by sense and line, where the alternatives that are only for hogging count."""
        found = np.zeros((2, self._count))
        for alternative in traffic.alternatives:
            if not alternative.hogging_only or hogging.any():
                counts = hogging if alternative.hogging_only else 1.0
                found = np.maximum(found, alternative.factor * counts * self._alternative(alternative))
        return found

    def noise(self, traffic: Traffic) -> Array:
        """By line: how much of a result may be rounding."""
        reach, found = self._steps.end - self._steps.start, np.zeros(self._count)
        for alternative in traffic.alternatives:
            weight = alternative.udl * reach
            if vehicle := alternative.vehicle:
                vehicles = 1 + reach / (vehicle.length + (vehicle.convoy_gap or inf))
                weight += alternative.impact * vehicle.weight * vehicles
            found = np.maximum(found, alternative.factor * weight * sum(lines.noise for lines in self._lines))
        return found

    def _alternative(self, alternative: Alternative) -> Array:
        layouts = [Layout(lanes=(Lane(alternative.udl, 0.0),) if alternative.udl else ())]
        if self._twisted and alternative.layouts:
            layouts = [*alternative.layouts, *map(_mirrored, alternative.layouts)]
        vehicles = self._vehicles(alternative, sorted({layout.offset for layout in layouts}))
        self._load_cells(alternative, {lane.offset for layout in layouts for lane in layout.lanes})
        found = np.zeros((2, self._count))
        for layout in layouts:
            total = alternative.impact * layout.share * vehicles[layout.offset]
            for lane in layout.lanes:
                total = total + lane.intensity * self._cells[alternative.start, alternative.end, lane.offset]
            found = np.maximum(found, total)
        return found

    def _across(
        self, sample: Callable[[MeasuredLines], Array], offsets: Sequence[float], width: int
    ) -> Iterator[Array]:
        """What `sample` takes from the lines, which is `width` values for each, for a load at each of these y."""
        upright = sample(self._upright) if self._upright else np.zeros((width, self._count))
        twisted = sample(self._twisted) if self._twisted and any(offsets) else 0.0
        return (upright + y * twisted if y else upright for y in offsets)

    def _load_cells(self, alternative: Alternative, offsets: set[float]) -> None:
        """A unit lane load on every cell in which it is adverse as a whole."""
        stretch = alternative.start, alternative.end
        if missing := [y for y in offsets if (*stretch, y) not in self._cells]:
            edges = self._steps.cells(*stretch)
            areas = self._across(lambda lines: np.diff(lines.areas(edges), axis=0), missing, len(edges) - 1)
            for y, cells in zip(missing, areas, strict=True):
                positive = np.maximum(cells, 0.0).sum(axis=0)
                self._cells[*stretch, y] = np.array([positive, positive - cells.sum(axis=0)])

    def _vehicles(self, alternative: Alternative, offsets: Sequence[float]) -> dict[float, Array]:
        found = dict.fromkeys(offsets, np.zeros((2, self._count)))
        if (vehicle := alternative.vehicle) is None:
            return found
        facings = [alternative.direction] if alternative.direction else [1, -1]
        for row in dict.fromkeys(Row.of(vehicle, facing) for facing in facings):
            if not (positions := self._steps.positions(alternative, row)):
                continue
            move = self._track if vehicle.track else self._axles
            groups = [
                move(positions, list(zip(*group, strict=True)), offsets, alternative.relieving_axles)
                for group in zip(row.weights, row.offsets, strict=True)
            ]
            slack = [free + self._steps.tolerance / 2 for free in row.slack]
            for y, effects in zip(offsets, zip(*groups, strict=True), strict=True):
                found[y] = np.maximum(found[y], best(effects, positions.shared, slack, positions.headway))
        return found

    def _axles(self, positions: Positions, axles: Loads, offsets: Sequence[float], relieve: bool) -> Effects:
        """For each y: what counts towards the largest effect and towards the least, as (position, line)."""

        def under(loads: Loads) -> Iterator[Array]:
            return self._across(
                lambda own: own.under_axles(positions.shared, loads, positions.stops), offsets, len(positions)
            )

        if relieve:
            return ((effect, effect) for effect in under(axles))
        largest, every = np.zeros((2, len(offsets), len(positions), self._count))
        for axle in axles:
            for index, effect in enumerate(under([axle])):
                every[index] += effect
                largest[index] += np.maximum(effect, 0.0, out=effect) if len(offsets) == 1 else np.maximum(effect, 0.0)
        return zip(largest, np.subtract(every, largest, out=every), strict=True)

    def _track(self, positions: Positions, ends: Loads, offsets: Sequence[float], relieve: bool) -> Effects:
        """As `_axles`. Where relief is left out, the track bears only on the cells that are adverse as a whole."""
        x, (pressure, length) = positions.shared, ends[-1]
        cells = () if relieve else self._steps.cells(x[0], x[-1] + length)
        edges, index = np.unique(np.concatenate([x, x + length, cells]), return_inverse=True)
        rear, front = index[: 2 * len(x)].reshape(2, -1)
        for area in self._across(lambda lines: pressure * lines.areas(edges), offsets, len(edges)):
            effect = area[front] - area[rear]
            if relieve:
                yield effect, effect
            else:
                adverse = np.cumsum(np.maximum(np.diff(area, axis=0, prepend=area[:1]), 0.0), axis=0)
                largest = adverse[front] - adverse[rear]
                yield largest, effect - largest


def _mirrored(layout: Layout) -> Layout:
    return Layout(-layout.offset, layout.share, tuple(Lane(lane.intensity, -lane.offset) for lane in layout.lanes))
