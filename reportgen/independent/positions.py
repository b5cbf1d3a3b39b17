"""Where a vehicle is stood, and where a lane load is cut into cells.

Every position at which an axle meets a section, a corner of a line or an end of the bridge is among them. Between two
such positions the effect is smooth, so steps of h miss its peak by at most h²/8 of its curvature. The step is chosen,
element by element, to keep that below `STEP_ERROR` of the largest ordinate.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from math import ceil, inf

import numpy as np

from reportgen.independent.arrays import Array, divided
from reportgen.independent.lines import MeasuredLines
from reportgen.model.traffic import Alternative, Vehicle

STEP_ERROR = 4e-4
MOST_STEPS = 400  # in one element; a line that asks for more is rounding noise
MOST_SHIFTS = 12  # sums of ranges of spacing that are met exactly; the steps come near the others
FOLD = 16  # the positions in one headway of a convoy are a multiple of this, with the last repeated
FEW_AXLES = 8  # stops that are a line's own cost the square of this number
NUDGE = 3  # this many tolerances of position take an axle across a jump


@dataclass(frozen=True)
class Row:
    """A vehicle from left to right, as groups of axles with a fixed shape. A track is one group, of its two ends.

    `offsets` hold with every spacing at its least. Each group may move away from the one before by its `slack`.
    """

    weights: tuple[tuple[float, ...], ...]
    offsets: tuple[tuple[float, ...], ...]
    slack: tuple[float, ...]

    @staticmethod
    def of(vehicle: Vehicle, facing: int) -> "Row":
        if track := vehicle.track:
            return Row(((track.weight / track.length,) * 2,), ((0.0, track.length),), (0.0,))
        weights, spacings = vehicle.axles[::-facing], vehicle.spacings[::-facing]
        offsets = tuple(accumulate((least for least, _ in spacings), initial=0.0))
        slack = {0: 0.0} | {axle: most - least for axle, (least, most) in enumerate(spacings, 1) if most > least}
        groups = [slice(a, b) for a, b in zip(slack, [*list(slack)[1:], None], strict=True)]
        return Row(tuple(weights[g] for g in groups), tuple(offsets[g] for g in groups), tuple(slack.values()))

    def shifts(self, vehicles: int) -> list[float]:
        """What some of the finite slacks add up to, those with the fewest terms first."""
        finite = [slack for slack in self.slack if 0 < slack < inf] * vehicles
        sums: dict[float, int] = {0.0: 0}
        for slack in finite:
            sums = {total + slack: terms + 1 for total, terms in sums.items()} | sums
            sums = dict(sorted(sums.items(), key=lambda item: item[1])[:MOST_SHIFTS])
        return list(sums)


@dataclass(frozen=True)
class Positions:
    """Of a row's left end."""

    shared: Array  # by all the lines, rising
    headway: int = 0  # in a convoy, how many of those make one least headway
    stops: Array | None = None  # further ones, as (position, line)

    def __len__(self) -> int:
        return len(self.shared) + (0 if self.stops is None else len(self.stops))


def stops_by_line(vehicle: Vehicle) -> bool:
    """Whether each line need stop only at its own section. Where loads follow each other, all must share positions."""
    return vehicle.is_rigid and 0 < len(vehicle.axles) <= FEW_AXLES


class Steps:
    """The longest step along the stretch that some lines reach. `fineness` divides it."""

    def __init__(self, lines: Sequence[MeasuredLines], fineness: float) -> None:
        self._lines, self._fineness, self.tolerance = lines, fineness, lines[0].elements.tolerance
        self.start, self.end = min(own.nodes[0] for own in lines), max(own.nodes[-1] for own in lines)
        x, cut = (np.array([getattr(own, name) for own in lines]) for name in ("x", "cut"))
        x, cut = (np.where(np.isfinite(x), own, self.start) for own in (x, cut))
        # Where a line may jump, and just across that: by line at its section, and for all of them at the ends.
        self._sections = np.array([x, x + NUDGE * (cut - x)])
        self._ends = np.array([self.start, self.end]) + NUDGE * self.tolerance * np.array([[0, 0], [-1, 1]])

    @cached_property
    def _jumps(self) -> list[Array]:
        """Those of all the lines together, and the places just across them."""
        return [np.unique(np.append(*pair)) for pair in zip(self._sections, self._ends, strict=True)]

    def cells(self, start: float, end: float) -> Array:
        """The edges of a lane load's cells. A cell that holds a root of the line loses at most slope · h²/8."""
        marks, step = self._limits([(own.slope / own.area).max(axis=1) * 2 for own in self._lines])
        start, end = max(start, self.start), min(end, self.end)
        edges = np.unique(np.clip(np.append(marks, self._jumps[0]), start, max(start, end)))
        return self._filled(edges, np.zeros(1), marks, step)

    def positions(self, alternative: Alternative, row: Row) -> Positions:
        vehicle = alternative.vehicle
        assert vehicle is not None
        spread = sum(slack for slack in row.slack if slack < inf) + (NUDGE + 1) * self.tolerance
        low = max(alternative.start, self.start - vehicle.length - spread)
        high = min(alternative.end - vehicle.length, self.end + spread)
        if high < low - self.tolerance:
            return Positions(np.empty(0))
        high = max(low, high)
        marks, step = self._limits([self._bending(own, vehicle) for own in self._lines])
        shifts = np.array(row.shifts(1 if vehicle.convoy_gap is None else 2))
        either_way = np.concatenate([shifts, -shifts[1:]])
        offsets = (np.concatenate(row.offsets)[:, None] + either_way).ravel()
        by_line = stops_by_line(vehicle)
        jumps, across = self._ends if by_line else self._jumps
        edges = np.concatenate([(np.append(marks, jumps)[:, None] - offsets).ravel(), low + shifts, high - shifts])
        crossed = np.empty(0) if vehicle.track else (across[:, None] - offsets).ravel()

        def stepped(edges: Array, offsets: Array) -> Array:
            filled = self._filled(edges, offsets, marks, step)
            between = np.setdiff1d(filled, edges, assume_unique=True) if len(shifts) > 1 else np.empty(0)
            return np.concatenate([filled, (between[:, None] + shifts[1:]).ravel(), crossed])

        if vehicle.convoy_gap is None:
            found = stepped(np.unique(edges[(edges >= low) & (edges <= high)]), offsets)
            found = np.sort(found[(found >= low) & (found <= high)])
            if not by_line:
                return Positions(found)
            stops = self._sections - offsets[:, None, None, None]
            return Positions(found, stops=stops.reshape(-1, stops.shape[-1]).clip(low, high))
        headway = vehicle.length + vehicle.convoy_gap
        repeats = headway * np.arange(ceil((high - low) / headway) + 1)
        phases = np.append(np.unique((edges - low) % headway), headway) + low
        phases = np.unique((stepped(phases, (repeats[:, None] + offsets).ravel()) - low) % headway)
        phases = np.append(phases, [phases[-1]] * (-len(phases) % FOLD))
        found = np.maximum.accumulate((low + repeats[:, None] + phases).ravel())
        return Positions(found[found <= high + self.tolerance / 2], len(phases))

    @staticmethod
    def _bending(lines: MeasuredLines, vehicle: Vehicle) -> Array:
        """By element: the curvature of the vehicle's effect against its position, as a share of that effect's peak."""
        bending = lines.curvature / lines.peak
        if vehicle.track:
            bending = np.maximum(bending, 2 * lines.slope / np.minimum(lines.peak * vehicle.length, lines.area))
        return bending.max(axis=1)  # type: ignore[no-any-return]

    def _limits(self, bendings: Sequence[Array]) -> tuple[Array, Array]:
        """The corners and the nodes at which the step changes much; the step before, between and after them."""
        found = []
        for lines, bending in zip(self._lines, bendings, strict=True):
            lengths = np.diff(lines.nodes)
            step = np.sqrt(8 * STEP_ERROR / np.maximum(bending, STEP_ERROR / (self.end - self.start) ** 2))
            step = np.maximum(step, lengths / MOST_STEPS) / self._fineness
            if self._fineness > 1:
                step = np.minimum(step, (self.end - self.start) / self._fineness**2)
            level = np.floor(np.log2(step))
            kept = np.flatnonzero(lines.corners[:-1] | (level != np.append(np.nan, level[:-1])))
            steps = np.concatenate([[inf], np.minimum.reduceat(step, kept), [inf]])
            found.append((np.append(lines.nodes[kept], lines.nodes[-1]), steps))
        if len(found) == 1:
            return found[0]
        marks = np.unique(np.concatenate([own for own, _ in found]))
        left_ends = np.append(-inf, marks)
        return marks, np.min([steps[np.searchsorted(own, left_ends, side="right")] for own, steps in found], axis=0)

    @staticmethod
    def _filled(edges: Array, offsets: Array, marks: Array, step: Array) -> Array:
        """Steps between the edges, as short as the axle that asks for the shortest."""
        middles = (edges[1:] + edges[:-1]) / 2
        shortest = step[np.searchsorted(marks, offsets[:, None] + middles)].min(axis=0)
        return divided(edges, ((edges[1:] - edges[:-1]) / shortest).astype(int) + 1)
