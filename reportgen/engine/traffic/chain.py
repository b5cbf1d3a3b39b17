"""The worst arrangement of a convoy, or of a vehicle with ranges of spacing, by dynamic programming on polynomials.

The vehicle is a chain of rigid groups of axles. A group's position is where the vehicle's left end would be with every
spacing at its least. There it is worth its own effect, plus the best that the groups to its left can do from the
positions that their spacing allows.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.engine.arrays import Floats, Indices, group_max
from reportgen.engine.traffic.arcs import ROW_SHIFT, WHOLE, Arcs, Flanks
from reportgen.engine.traffic.convoy import Platoons, best_convoy
from reportgen.engine.traffic.lines import Lines
from reportgen.engine.traffic.links import NO_LINK, Links, across_range
from reportgen.engine.traffic.passage import ON_JUMP, Passage, Ruler
from reportgen.engine.traffic.sieve import Stretches, sift
from reportgen.engine.traffic.train import Course, Stand, Train
from reportgen.model.traffic import Vehicle

DIED_AWAY = 1e-7  # of a line's largest ordinate: a vehicle that adds less, per unit of its weight, may be left out
NUMBERS_AT_ONCE = 1_500_000  # coefficients of the arcs in one run; this bounds the memory
LINKS_PER_RANGE = 16  # about what a range in one vehicle of a convoy adds to those numbers
MOST_LINES = 2_000  # in one run: their rows must fit into the bits above a position


class ChainSearch:
    """`values` holds each line's largest effect."""

    def __init__(self, lines: Lines, course: Course, sizes: Floats) -> None:
        """`sizes` are the lines' largest ordinates, before any relieving parts were left out."""
        self._lines, self._course = lines, course
        self._low, self._high = _worth_searching(lines, course, _negligible(lines, course) * sizes)
        self.values = np.zeros(len(lines))
        searched = np.flatnonzero(self._low <= self._high)
        vehicle = course.vehicle
        ranges = sum(most > least for least, most in vehicle.spacings)
        per_piece = len(course.trains) * len(course.trains[0].weights) * len(lines.coefficients) * (1 + ranges)
        first, last = (lines.piece_at(searched, x[searched]) for x in (self._low, self._high + vehicle.length))
        numbers = (last - first + 3.0) * per_piece
        if vehicle.convoy_gap is not None:
            vehicles = (self._high[searched] - self._low[searched]) / (vehicle.length + vehicle.convoy_gap)
            numbers += LINKS_PER_RANGE * ranges * vehicles
        work = np.maximum(numbers / NUMBERS_AT_ONCE, 1 / MOST_LINES).cumsum()
        for chosen in np.split(searched, np.flatnonzero(np.diff(work.astype(int))) + 1) if len(searched) else ():
            self._latest = chosen, self._run(chosen)
            self.values[chosen] = self._latest[1].values.max(axis=0)
        self.values[self.values < _negligible(lines, course) * sizes * vehicle.weight] = 0.0

    def stands(self, line: int) -> list[Stand]:
        if self.values[line] <= 0:
            return []
        chosen, run = self._latest
        if line not in chosen:
            chosen = np.array([line])
            run = self._run(chosen)
        return run.stands(int(chosen.searchsorted(line)))

    def _run(self, chosen: Indices) -> "_Run":
        low, high = self._low[chosen], self._high[chosen]
        return _Run(self._lines.select(chosen, low, high + self._course.vehicle.length), self._course, low, high)


def _negligible(lines: Lines, course: Course) -> float:
    """DIED_AWAY, scaled down for a vehicle of which only a part fits on the bridge."""
    return DIED_AWAY * lines.extent / max(lines.extent, course.vehicle.length)


def _worth_searching(lines: Lines, course: Course, negligible: Floats) -> tuple[Floats, Floats]:
    """By line, the first and the last position that the worst arrangement can need; they cross if it needs none."""
    vehicle, floor, play = course.vehicle, negligible, 0.0
    if vehicle.convoy_gap is None:
        play = sum(most - least for least, most in vehicle.spacings)
        floor = np.maximum(floor, course.floor(lines) / vehicle.weight) if play < lines.extent else floor
    # Some axle stands on a piece that rises above the floor. No group need stand further off than just clear of all.
    first, last = lines.stretch(lines.ceiling > floor[lines.line])
    adverse = first <= last
    if vehicle.convoy_gap is not None or play >= lines.extent:
        first, last, play = *lines.stretch(lines.magnitude > negligible[lines.line]), 0.0
    room = play + 2 * lines.tolerance
    low, high = np.maximum(first - vehicle.length - room, course.first), np.minimum(last + room, course.last)
    return np.where(adverse, low, np.inf), high


@dataclass(frozen=True)
class _Linkage:
    """One direction of travel: the rigid groups from left to right, and how much each spacing between them may grow."""

    groups: list[Train]
    plays: list[float]

    @staticmethod
    def of(train: Train, vehicle: Vehicle, tolerance: float) -> "_Linkage":
        plays = [most - least for least, most in vehicle.spacings[:: -train.facing]]
        cuts = [index + 1 for index, play in enumerate(plays) if play > tolerance]
        groups = [train.part(*ends) for ends in pairwise([0, *cuts, len(train.weights)])]
        return _Linkage(groups, [plays[cut - 1] for cut in cuts])


class _Run:
    """Some lines in every direction of travel. `values` has the shape (directions, lines)."""

    def __init__(self, lines: Lines, course: Course, low: Floats, high: Floats) -> None:
        vehicle = course.vehicle
        self._linkages = [_Linkage.of(train, vehicle, lines.tolerance) for train in course.trains]
        self._ruler = ruler = Ruler(lines.extent, vehicle.length)
        self._passage, self._links = Passage(lines, ruler, course.trains[0]), Links()
        rows = np.arange(len(self._linkages) * len(lines)).reshape(-1, len(lines)) << ROW_SHIFT
        first = rows + np.maximum(ruler.position(low) - ON_JUMP, 0)
        last = rows + np.minimum(ruler.position(high) + ON_JUMP, WHOLE - 1)
        self._first, self._last = first.ravel(), last.ravel()
        pitch = None if vehicle.convoy_gap is None else min(vehicle.length + vehicle.convoy_gap, ruler.unit)
        # A whole vehicle that relieves is better absent. A group that does so may be needed by the others.
        least = None if self._linkages[0].plays else _negligible(lines, course)
        sifted = sift(lines, course, pitch, low, high, least) if least else None
        effects = []
        for linkage, train, row in zip(self._linkages, course.trains, rows[:, 0], strict=True):
            start, stop = (first[0], last[0]) if sifted is None else self._on_ruler(sifted, train.centre)
            effects.append([self._passage.arcs(group, start, stop, least).moved(row) for group in linkage.groups])
        self._effects = [Arcs.joined(*group) for group in zip(*effects, strict=True)]
        self._plays = ruler.ticks(np.array([linkage.plays for linkage in self._linkages])).T.repeat(len(lines), axis=1)
        if pitch is None:
            self._best = self._alone()
        else:
            ends = self._first, self._last
            self._best = best_convoy(self._effects, self._plays, *ends, int(ruler.ticks(pitch)), self._links)
        values = np.bincount(self._best.row, self._best.values, rows.size)
        self.values = values.reshape(rows.shape) * self._passage.scale

    def _on_ruler(self, stretches: Stretches, centre: float) -> tuple[Indices, Indices]:
        """The first and the last position of each stretch, with its line as its row."""
        line = stretches.line
        start, stop = ((line << ROW_SHIFT) + self._ruler.position(x - centre) for x in (stretches.start, stretches.end))
        start, stop = np.maximum(start - ON_JUMP, self._first[line]), np.minimum(stop + ON_JUMP, self._last[line])
        return start[start < stop], stop[start < stop]

    def _alone(self) -> Platoons:
        worth = self._effects[0]
        for effect, play in zip(self._effects[1:], self._plays, strict=True):
            worth = across_range(Flanks(worth), play, self._links).within(self._first, self._last).plus(effect)
        peaks = Flanks(worth).peaks
        values, best = group_max(peaks.position >> ROW_SHIFT, peaks.value, len(self._first))
        link = np.append(self._links.free(peaks), NO_LINK)[best]
        return Platoons(np.arange(len(values)), np.maximum(values, 0.0), link)

    def stands(self, line: int) -> list[Stand]:
        direction = int(self.values[:, line].argmax())
        groups, row = self._linkages[direction].groups, direction * self.values.shape[1] + line
        links = self._best.link[self._best.row == row].tolist()
        return [
            self._passage.stand(line, groups[index % len(groups)], position, index // len(groups))
            for index, position in enumerate(own for link in links for own in self._links.positions(link))
        ]
