"""The worst position of one vehicle of fixed shape, exact to rounding."""

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices, group_max
from reportgen.engine.traffic.lines import Lines
from reportgen.engine.traffic.train import Stand, trains
from reportgen.model.traffic import Vehicle

LOOKUPS_AT_ONCE = 400_000


class RigidSearch:
    """`values` holds each line's largest effect, which is 0 with the vehicle off the bridge."""

    def __init__(self, lines: Lines, vehicle: Vehicle) -> None:
        self._lines, self._trains = lines, trains(vehicle)
        self.values, self._position = np.zeros((2, len(lines)))
        self._train, self._bias = np.zeros((2, len(lines)), dtype=np.intp)
        floor = self._first_guess() * (1 - 1e-6)
        edges = self._edges_worth_trying(floor)
        step = max(LOOKUPS_AT_ONCE // len(self._trains[0].offsets) ** 2, 1)
        for index, train in enumerate(self._trains):
            for start in range(0, len(edges), step):
                self._search(index, edges[start : start + step], floor)
            if not train.is_track:
                self._try_the_ends(index, edges)

    def stands(self, line: int) -> list[Stand]:
        if self.values[line] <= 0:
            return []
        return [Stand(self._trains[self._train[line]], float(self._position[line]), int(self._bias[line]))]

    def _first_guess(self) -> Floats:
        """The effect with the heaviest load near the line's summit: the worst is at least that."""
        lines = self._lines
        samples = np.array(
            [lines.bezier[0], polynomials.evaluate(lines.coefficients, lines.length / 2), lines.bezier[-1]]
        )
        piece = group_max(lines.line, samples.max(axis=0), len(lines))[1]
        sample = samples[:, piece].argmax(axis=0)
        summit = lines.start[piece] + lines.length[piece] * sample / 2 + 3 * lines.tolerance * (1 - sample)
        guess = np.zeros(len(lines))
        for train in self._trains:
            anchor = train.offsets[1] * sample / 2 if train.is_track else train.offsets[train.weights.argmax()]
            guess = np.maximum(guess, train.effect(lines, np.arange(len(lines)), summit - anchor))
        return guess

    def _edges_worth_trying(self, floor: Floats) -> Indices:
        """To beat the floor, some load must stand on a piece that is high enough to do so under the whole weight."""
        lines, train = self._lines, self._trains[0]
        high = np.flatnonzero(lines.ceiling * train.weight > floor[lines.line])
        line, reach = lines.line[high], train.offsets[-1] + 2 * lines.tolerance
        first = lines.piece_at(line, lines.start[high] - reach) + 1
        stop = lines.piece_at(line, lines.end[high] + reach) + 1
        count = len(lines.line) + 1
        return np.flatnonzero(np.cumsum(np.bincount(first, minlength=count) - np.bincount(stop, minlength=count)))

    def _search(self, index: int, edges: Indices, floor: Floats) -> None:
        intervals = self._trains[index].intervals(self._lines, edges, floor)
        values, u = polynomials.maximum(intervals.coefficients, intervals.length)
        self._keep(index, intervals.line, values, intervals.position + u, np.where(2 * u > intervals.length, -1, 1))

    def _try_the_ends(self, index: int, edges: Indices) -> None:
        """With one axle on the very end and another at a jump, exactly there is neither limit."""
        lines, train = self._lines, self._trains[index]
        owner = lines.line[edges]
        ends = edges[(edges == lines.heads[owner] + 1) | (edges == lines.tails[owner])]
        step = max(LOOKUPS_AT_ONCE // len(train.offsets) ** 2, 1)
        for start in range(0, len(ends), step):
            line, position = train.entering(lines, ends[start : start + step])
            self._keep(index, line, train.effect(lines, line, position), position, np.zeros_like(line))

    def _keep(self, index: int, line: Indices, values: Floats, positions: Floats, biases: Indices) -> None:
        best, where = group_max(line, values, len(self.values))
        better = np.flatnonzero(best > self.values * (1 + 1e-13))
        where = where[better]
        self.values[better], self._train[better] = best[better], index
        self._position[better], self._bias[better] = positions[where], biases[where]
