"""The worst position of one vehicle of fixed shape, exact to rounding.

Between two passes of a load over a break of the line, the effect is one polynomial of the vehicle's position.
"""

from math import isfinite

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices, group_max
from reportgen.engine.traffic.lines import ROUNDING, Lines
from reportgen.engine.traffic.train import Course, Stand

LOOKUPS_AT_ONCE = 100_000  # keeps the arrays in the processor's cache


class RigidSearch:
    """`values` holds each line's largest effect, which is 0 with the vehicle off the bridge."""

    def __init__(self, lines: Lines, course: Course) -> None:
        self._lines, self._course = lines, course
        self.values, self._position = np.zeros((2, len(lines)))
        self._direction, self._bias = np.zeros((2, len(lines)), dtype=np.intp)
        self._floor = course.floor(lines)
        edges = self._edges_worth_trying()
        step = max(LOOKUPS_AT_ONCE // (course.offsets.size * len(course.offsets)), 1)
        for first in range(0, len(edges), step):
            self._search(*self._hopeful_on(edges[first : first + step]))
        if isfinite(course.first):
            line, direction, position = self._all_at(course.first)
            pieces = lines.piece_at(line, position + course.offsets[:, direction] + lines.tolerance)
            self._search(line, direction, position, pieces)
        for stop in filter(isfinite, (course.first, course.last)):
            self._try(*self._all_at(stop))
        if not course.is_track:
            self._try_the_ends()

    def stands(self, line: int) -> list[Stand]:
        if self.values[line] <= 0:
            return []
        train = self._course.trains[self._direction[line]]
        return [Stand(train, float(self._position[line]), np.full(len(train.offsets), self._bias[line]))]

    def _edges_worth_trying(self) -> Indices:
        """To beat the floor, some load must stand on a piece that is high enough to do so under the whole weight."""
        lines, vehicle = self._lines, self._course.vehicle
        high = (lines.ceiling > (self._floor / vehicle.weight)[lines.line]).nonzero()[0]
        line, reach = lines.line[high], vehicle.length + 2 * lines.tolerance
        first = lines.piece_at(line, lines.start[high] - reach) + 1
        stop = lines.piece_at(line, lines.end[high] + reach) + 1
        count = len(lines.line) + 1
        return (np.bincount(first, minlength=count) - np.bincount(stop, minlength=count)).cumsum().nonzero()[0]

    def _hopeful_on(self, edges: Indices) -> tuple[Indices, Indices, Floats, Indices]:
        """The positions with a load on one of these edges that may beat the floor, and the pieces under all loads."""
        lines, course, spread = self._lines, self._course, self._course.spread
        line, x = lines.line[edges], lines.start[edges]
        pieces = lines.piece_at(line[:, None], x[:, None] + (spread.distances + lines.tolerance))
        bounds = lines.ceiling[pieces] @ spread.weights
        direction, edge, anchor = ((bounds >= self._floor[line, None]) | course.is_track).nonzero()
        stood = direction * len(course.offsets) + anchor
        under = pieces.take(spread.index.take(stood, axis=1) + edge * len(spread.distances))
        return line[edge], direction, x[edge] - course.offsets.T.take(stood), under

    def _with_a_load_on(self, line: Indices, x: Floats) -> tuple[Indices, Indices, Floats]:
        """Every line, direction and position at which a load stands on one of these places."""
        offsets = self._course.offsets
        direction = np.arange(offsets.shape[1]).repeat(len(offsets) * len(line))
        position = (x[:, None] - offsets.T[:, None]).ravel()
        return np.concatenate([line.repeat(len(offsets))] * offsets.shape[1]), direction, position

    def _all_at(self, position: float) -> tuple[Indices, Indices, Floats]:
        direction, line = np.divmod(np.arange(len(self._course.trains) * len(self._lines)), len(self._lines))
        return line, direction, np.full(len(line), position)

    def _search(self, line: Indices, direction: Indices, position: Floats, pieces: Indices) -> None:
        """From each of these positions on, until the next load passes a break. `pieces` are those under the loads."""
        lines, course = self._lines, self._course
        if isfinite(course.first) or isfinite(course.last):
            kept = ((position >= course.first) & (position < course.last - lines.tolerance)).nonzero()[0]
            line, direction, position, pieces = line[kept], direction[kept], position[kept], pieces.take(kept, axis=1)
        x, weights = position + course.offsets.take(direction, axis=1), course.weights.take(direction, axis=1)
        length = np.minimum((lines.end[pieces] - x).min(axis=0), course.last - position)
        length[np.isinf(length)] = 0.0
        curves = (lines.integrated if course.is_track else lines).coefficients.take(pieces, axis=1)
        curves *= weights
        curves = polynomials.shift(curves, x - lines.start[pieces]).sum(axis=1)
        values, u = polynomials.maximum_by_group(curves, length, line, len(lines))
        self._keep(line, direction, position + u, np.where(2 * u > length, -1, 1), values)

    def _try_the_ends(self) -> None:
        """With one axle on an end and one on a jump, the effect exactly there may exceed that on either side."""
        lines, distances = self._lines, self._course.spread.distances
        ends = np.array([lines.start[lines.heads + 1], lines.start[lines.tails]])
        apart = np.abs(np.array([ends - lines.section, ends - ends[::-1]]))
        within = 2 * lines.tolerance
        fits = distances.searchsorted(apart + within) > distances.searchsorted(apart - within)
        end, line = fits.any(axis=0).nonzero()
        if len(line):
            self._try(*self._with_a_load_on(line, ends[end, line]))

    def _try(self, line: Indices, direction: Indices, position: Floats) -> None:
        """Exactly these positions."""
        course, tolerance = self._course, self._lines.tolerance
        allowed = (position >= course.first - tolerance) & (position <= course.last + tolerance)
        values = course.effect(self._lines, line, direction, position) * allowed
        self._keep(line, direction, position, np.zeros_like(line), values)

    def _keep(self, line: Indices, direction: Indices, position: Floats, bias: Indices, values: Floats) -> None:
        """Of positions that are equal but for rounding, the first direction wins, and then the one found first."""
        best, where = group_max(line, values * (1 - ROUNDING * direction), len(self.values))
        better = (best > self.values * (1 + ROUNDING)).nonzero()[0]
        where = where[better]
        self.values[better], self._direction[better] = values[where], direction[where]
        self._position[better], self._bias[better] = position[where], bias[where]
