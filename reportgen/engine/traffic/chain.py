"""The worst arrangement of a convoy, or of a vehicle with ranges of spacing, by dynamic programming.

The vehicle is a chain of rigid groups of axles. Group j at lattice position i is worth its own effect, plus the best
that the groups to its left can do from the positions that their spacing allows.
"""

from itertools import pairwise

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices, quotient, ranges
from reportgen.engine.traffic.lattice import ACCURACY, Lattice, common_period, fineness, lay_out
from reportgen.engine.traffic.lines import Lines
from reportgen.engine.traffic.train import Stand, Train, trains
from reportgen.model.traffic import Vehicle

DIED_AWAY = 1e-7
POSITIONS_AT_ONCE = 300_000


class ChainSearch:
    """`values` holds each line's largest effect."""

    def __init__(self, whole: Lines, vehicle: Vehicle, relieving: bool) -> None:
        self._lines = lines = whole if relieving else whole.adverse
        self._vehicle = vehicle
        self._pitch = None if vehicle.convoy_gap is None else vehicle.length + vehicle.convoy_gap
        least = DIED_AWAY * whole.size
        self._alive = np.abs(lines.bezier).max(axis=0) > least[lines.line]
        # Only the faint line of a section right beside a clamp would ask for less than a cubic on a whole span can.
        finest = min(whole.shortest, vehicle.track.length if vehicle.track else np.inf) / 1500
        step = np.clip(fineness(whole, trains(vehicle)[0], self._pitch), finest, lines.extent / 16)
        # A line's small lobes are searched more finely, so that they too are right to about four digits.
        summit = np.maximum(lines.largest(lines.ceiling), 0.0)
        step *= np.clip(np.sqrt(quotient(2 * summit, whole.size)), 0.25, 1.0) * (1.0 if self._pitch else 0.7)
        # Steps come in grades, so that a line gets the same lattice and value in whatever company it is searched.
        self._step = 2 ** (np.floor(2 * np.log2(step)) / 2)
        first, last = whole.start[1], whole.start[-1]
        self._reach = float(last - first) + vehicle.length
        self._corners = whole.corners[(whole.corners > first) & (whole.corners < last)]
        self.values = np.zeros(len(lines))
        adverse = summit > 1e-5 * least
        for grade in np.unique(self._step[adverse]):
            waiting = np.flatnonzero(adverse & (self._step == grade))
            count = max(int(POSITIONS_AT_ONCE / 8 * grade / self._reach), 1)
            while len(waiting):
                chosen, waiting = waiting[:count], waiting[count:]
                runs = self._runs(chosen)
                self.values[chosen] = np.max([run.best[:, -1] for run in runs], axis=0)
                count = max(POSITIONS_AT_ONCE // runs[0].best.shape[1], 1)
        self.values[self.values < least * vehicle.weight] = 0.0

    def stands(self, line: int) -> list[Stand]:
        if self.values[line] <= 0:
            return []
        return max(self._runs(np.array([line])), key=lambda run: run.best[0, -1]).stands()

    def _runs(self, chosen: Indices) -> list["_Run"]:
        lines, step = self._lines.select(chosen, self._alive), float(self._step[chosen[0]])
        return [
            _Run(lines, train, self._vehicle, self._pitch, self._corners, step, self._reach)
            for train in trains(self._vehicle)
        ]


class _Run:
    """One direction of travel. No two loads further apart than `reach` are on a line together."""

    def __init__(
        self,
        lines: Lines,
        train: Train,
        vehicle: Vehicle,
        pitch: float | None,
        corners: Floats,
        step: float,
        reach: float,
    ) -> None:
        plays = [most - least for least, most in vehicle.spacings[:: -train.facing]]
        cuts = [index + 1 for index, play in enumerate(plays) if play > lines.tolerance]
        self.groups = [train.part(*ends) for ends in pairwise([0, *cuts, len(train.weights)])]
        # A range or gap longer than the line binds nothing: one of the two sides would be off it.
        bounded = [plays[cut - 1] for cut in cuts if plays[cut - 1] < reach]
        pitch = pitch if pitch is not None and pitch < 1.01 * reach else None
        period = common_period(pitch or max(bounded, default=1.1 * reach), bounded, slack=step * ACCURACY**0.5 / 4)
        self.lattice = lattice = lay_out(lines, train, corners, period, step, margin=sum(bounded))
        size = lattice.positions.shape[1]
        self.windows = [lattice.steps(plays[cut - 1]) if plays[cut - 1] < reach else size for cut in cuts]
        self.lag = lattice.steps(pitch) if pitch else size
        self.worth = [_sample(lines, group, lattice) for group in self.groups]
        self.best = np.zeros_like(self.worth[0])  # the best of all whole vehicles up to each position
        for start in range(0, size, self.lag):
            self._advance(start, min(start + self.lag, size))

    def _advance(self, start: int, stop: int) -> None:
        if start:
            self.worth[0][:, start:stop] += self.best[:, start - self.lag : stop - self.lag]
        for (behind, worth), window in zip(pairwise(self.worth), self.windows, strict=True):
            low = max(start - window, 0)
            worth[:, start:stop] += _trailing_max(behind[:, low:stop], window)[:, start - low :]
        before = self.best[:, start - 1 : start] if start else 0.0
        self.best[:, start:stop] = np.maximum(np.maximum.accumulate(self.worth[-1][:, start:stop], axis=1), before)

    def stands(self) -> list[Stand]:
        """Walk back through the choices made for the first line."""
        found: list[Stand] = []
        index, vehicle = self.best.shape[1] - 1, 0
        while index >= 0 and self.best[0, index] > 1e-10 * self.best[0, -1]:
            windows = [*self.windows, index]
            for group, worth, window in list(zip(self.groups, self.worth, windows, strict=True))[::-1]:
                low = max(index - window, 0)
                index = low + int(worth[0, low : index + 1].argmax())
                found.append(Stand(group, float(self.lattice.positions[0, index]), 0, vehicle))
            index, vehicle = index - self.lag, vehicle + 1
        return found[::-1]


def _trailing_max(values: Floats, window: int) -> Floats:
    """The largest of each value and the `window` values before it."""
    if window >= values.shape[1]:
        return np.maximum.accumulate(values, axis=1)
    result, covered = values.copy(), 0
    while covered < window:
        shift = min(covered + 1, window - covered)
        result[:, shift:] = np.maximum(result[:, shift:], result[:, :-shift])
        covered += shift
    return result


def _sample(lines: Lines, train: Train, lattice: Lattice) -> Floats:
    """The train's effect at every position, read off its polynomials."""
    positions, tolerance = lattice.positions, lines.tolerance
    low = positions[:, 0]
    width = 2 * float((positions[:, -1] - low).max())
    shift = np.arange(len(lines)) * width - low
    keys = (positions + shift[:, None]).ravel()

    def index_of(line: Indices, position: Floats) -> Indices:
        return np.searchsorted(keys, np.clip(position, low[line], low[line] + 0.75 * width) + shift[line])

    intervals = train.intervals(lines, ranges(lines.heads + 1, lines.tails + 1))
    firsts = np.append(
        np.arange(len(lines)) * positions.shape[1], index_of(intervals.line, intervals.position - tolerance)
    )
    starts = np.append(low - width, intervals.position)
    order = np.lexsort((starts, np.append(np.arange(len(lines)), intervals.line)))
    counts = np.diff(firsts[order], append=len(keys))
    coefficients = np.hstack([np.zeros((len(intervals.coefficients), len(lines))), intervals.coefficients])[:, order]
    u = positions.ravel() - np.repeat(starts[order], counts)
    values = polynomials.evaluate(np.repeat(coefficients, counts, axis=1), u)

    # An axle exactly on a jump takes the value that a load case would give, which need not be the one to its right.
    jumps = np.array([lines.start[lines.heads + 1], lines.start[lines.tails], lines.section]).T
    position = (jumps[:, :, None] - train.offsets).ravel()
    line = np.repeat(np.arange(len(lines)), len(position) // len(lines))
    exact = ranges(index_of(line, position - tolerance), index_of(line, position + tolerance))
    values[exact] = train.effect(lines, exact // positions.shape[1], positions.ravel()[exact])
    return values.reshape(positions.shape)
