"""Traffic moved over influence lines in steps. Every position tried is a legal one, so no result exceeds the truth.

Results are (sense, line): the largest effect, and the largest of its negative. Neither is below 0.
"""

from collections.abc import Callable, Iterator, Sequence
from math import inf

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.lines import MeasuredLines
from reportgen.independent.positions import Row, Steps
from reportgen.model.traffic import Alternative, Lane, Layout, Traffic

DISTANCE = 1e-3  # the steps come this near to the true envelope, as a share of the effect's peak
EXCESS = 2e-4  # of the effect's peak, by which steps may pass an envelope: twice what the search for convoys may miss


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
            positions, headway = self._steps.positions(alternative, row)
            if not len(positions):
                continue
            move = self._track if vehicle.track else self._axles
            groups = [
                move(positions, weights, along, offsets, alternative.relieving_axles)
                for weights, along in zip(row.weights, row.offsets, strict=True)
            ]
            for y, effects in zip(offsets, zip(*groups, strict=True), strict=True):
                found[y] = np.maximum(found[y], self._best(effects, positions, row.slack, headway))
        return found

    def _axles(
        self,
        positions: Array,
        weights: Sequence[float],
        along: Sequence[float],
        offsets: Sequence[float],
        relieve: bool,
    ) -> Iterator[tuple[Array, Array]]:
        """For each y: what counts towards the largest effect and towards the least, as (position, line)."""
        axles, width = list(zip(weights, along, strict=True)), len(positions)
        if relieve:
            sums = self._across(lambda lines: lines.under_axles(positions, axles), offsets, width)
            return ((effect, effect) for effect in sums)
        largest, every = np.zeros((2, len(offsets), width, self._count))
        for axle in axles:
            effects = self._across(lambda lines: lines.under_axles(positions, [axle]), offsets, width)  # noqa: B023
            for index, effect in enumerate(effects):
                every[index] += effect
                largest[index] += np.maximum(effect, 0.0, out=effect) if len(offsets) == 1 else np.maximum(effect, 0.0)
        return zip(largest, np.subtract(every, largest, out=every), strict=True)

    def _track(
        self,
        positions: Array,
        weights: Sequence[float],
        along: Sequence[float],
        offsets: Sequence[float],
        relieve: bool,
    ) -> Iterator[tuple[Array, Array]]:
        """As `_axles`. Where relief is left out, the track bears only on the cells that are adverse as a whole."""
        cells = () if relieve else self._steps.cells(positions[0], positions[-1] + along[1])
        edges, index = np.unique(np.concatenate([positions, positions + along[1], cells]), return_inverse=True)
        rear, front = index[: 2 * len(positions)].reshape(2, -1)
        for area in self._across(lambda lines: weights[0] * lines.areas(edges), offsets, len(edges)):
            effect = area[front] - area[rear]
            if relieve:
                yield effect, effect
            else:
                adverse = np.cumsum(np.maximum(np.diff(area, axis=0, prepend=area[:1]), 0.0), axis=0)
                largest = adverse[front] - adverse[rear]
                yield largest, effect - largest

    def _best(
        self, groups: Sequence[tuple[Array, Array]], positions: Array, slack: Sequence[float], headway: int
    ) -> Array:
        """From left to right: each group adds its own effect to the best that those behind it can reach.

        In a convoy, `headway` positions part a vehicle's first group from the last group of the one before.
        """
        if len(groups) == 1 and not headway:
            return np.array([groups[0][0].max(axis=0), -groups[0][1].min(axis=0)])
        totals = [_side_by_side(largest, least) for largest, least in groups]
        farthest = [np.searchsorted(positions, positions - free - self._steps.tolerance / 2) for free in slack]
        behind = np.zeros((1, 2 * self._count))
        for start in range(0, len(positions), headway or len(positions)):
            stop = min(start + (headway or len(positions)), len(positions))
            if start:
                totals[0][start:stop] += behind[: stop - start]
            for before, total, first in zip(totals, totals[1:], farthest[1:], strict=False):
                total[start:stop] += _window_maxima(before, first[start:stop], start)
            last = totals[-1][start:stop]
            if stop == len(positions):
                return np.maximum(last.max(axis=0), behind[-1]).reshape(2, -1)  # type: ignore[no-any-return]
            np.maximum(last[0], behind[-1], out=last[0])
            behind = _running_maxima(last)
        raise AssertionError("there is at least one position")


def _side_by_side(largest: Array, least: Array) -> Array:
    """The columns of the first, and then those of the second with their sign changed."""
    count = largest.shape[1]
    found = np.empty((len(largest), 2 * count))
    found[:, :count] = largest
    np.negative(least, out=found[:, count:])
    return found


def _running_maxima(found: Array) -> Array:
    """np.maximum.accumulate down the rows, in place. That is slow on wide arrays, so this works in a square of rows."""
    side = int(len(found) ** 0.5) + 1
    for row in range(1, side):
        later = found[row::side]
        np.maximum(later, found[row - 1 :: side][: len(later)], out=later)
    for start in range(side, len(found), side):
        np.maximum(found[start : start + side], found[start - 1], out=found[start : start + side])
    return found


def _window_maxima(values: Array, first: Array, start: int) -> Array:
    """Row i is the maximum of the rows of `values` from first[i] to start + i."""
    low, last = first[0], start + np.arange(len(first))
    table = values[low : last[-1] + 1]
    if first[-1] == low:
        return _running_maxima(table.copy())[start - low :]
    # A window is two runs of 2^level rows that overlap.
    levels, found = np.log2(last - first + 1).astype(int), np.empty((len(first), values.shape[1]))
    for level in range(levels.max() + 1):
        if level:
            table = np.maximum(table[: -(2 ** (level - 1))], table[2 ** (level - 1) :])
        rows = np.flatnonzero(levels == level)
        found[rows] = np.maximum(table[first[rows] - low], table[last[rows] - low - 2**level + 1])
    return found


def _mirrored(layout: Layout) -> Layout:
    return Layout(-layout.offset, layout.share, tuple(Lane(lane.intensity, -lane.offset) for lane in layout.lanes))
