"""The effect of a rigid group of axles as it passes over lines, as arcs."""

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices, quotient, ranges
from reportgen.engine.traffic.arcs import ROW_SHIFT, SLIVER, WHOLE, Arcs
from reportgen.engine.traffic.lines import Lines
from reportgen.engine.traffic.links import NO_LINK
from reportgen.engine.traffic.train import Stand, Train

ON_JUMP = 4 * SLIVER  # ticks: an axle this near to a jump of its line stands exactly on it
MARGIN = 0.01  # of the length travelled: room to stand clear of the bridge at either end
FEW_AXLES = 12  # more are added up by halves, since the direct sum costs the square of their number


class Ruler:
    """Turns x into ticks. It depends on the bridge and the vehicle alone, so a line's value is its own."""

    def __init__(self, extent: float, vehicle_length: float) -> None:
        travelled = extent + vehicle_length
        self.unit = (1 + 2 * MARGIN) * travelled
        self._zero = -vehicle_length - MARGIN * travelled

    def ticks(self, distance: Floats | float) -> Indices:
        share = np.minimum(np.maximum(distance / self.unit, 0.0), 1.0)
        return np.rint(share * WHOLE).astype(np.int64)  # type: ignore[no-any-return]

    def position(self, x: Floats | float) -> Indices:
        return self.ticks(x - self._zero)

    def x(self, position: int) -> float:
        return position / WHOLE * self.unit + self._zero


class Passage:
    """Lines on a ruler, each scaled so that the whole vehicle gives at most 1."""

    def __init__(self, lines: Lines, ruler: Ruler, train: Train) -> None:
        self._lines, self._ruler = lines, ruler
        self.scale = train.weight * lines.size
        by_piece = quotient(np.ones(len(lines)), self.scale)[lines.line]
        curves = (lines.integrated if train.is_track else lines).coefficients
        self._coefficients = curves * by_piece * ruler.unit ** np.arange(len(curves))[:, None]
        self._ceiling = lines.ceiling * by_piece
        self._origin = (lines.line << ROW_SHIFT) + ruler.position(lines.start)
        # Each jump is moved off its place, so that standing exactly on it is an interval of positions like any other.
        on_section = np.abs(lines.start - lines.section[lines.line]) <= lines.tolerance
        moves = on_section * lines.side[lines.line]
        moves[lines.heads], moves[lines.heads + 1], moves[lines.tails] = 0, -1, 1
        self._origin[lines.heads] = np.arange(len(lines)) << ROW_SHIFT
        self._jumps = moves != 0
        self._entry = np.maximum.accumulate(self._origin + (0 if train.is_track else ON_JUMP) * moves)

    def arcs(self, group: Train, low: Indices, high: Indices, least: float | None = None) -> Arcs:
        """From each low to its high, whose rows are the lines. Arcs that stay below `least` may be left out."""
        count = len(group.weights)
        if not len(low):
            return Arcs.constants(low, high, np.zeros(0), low, len(self._coefficients))
        if count > FEW_AXLES:
            halves = group.part(0, count // 2), group.part(count // 2, count)
            arcs = self.arcs(halves[0], low, high).plus(self.arcs(halves[1], low, high))
        else:
            arcs = self._summed(group, low, high, None if group.is_track else least)
        if least is not None and (group.is_track or count > FEW_AXLES):
            ceiling = polynomials.bezier(arcs.coefficients, (arcs.stop - arcs.start) / WHOLE).max(axis=0)
            return arcs.take((ceiling > least).nonzero()[0])
        return arcs

    def _summed(self, group: Train, low: Indices, high: Indices, least: float | None) -> Arcs:
        offsets = self._ruler.ticks(group.offsets)[:, None]
        first, last = self._entry.searchsorted(low + offsets, side="right"), self._entry.searchsorted(high + offsets)
        counts = (last - first).sum(axis=1)
        passes = np.concatenate([self._entry[ranges(first.ravel(), last.ravel())] - offsets.repeat(counts), low])
        order = passes.argsort(kind="stable")
        start, axle = passes[order], np.arange(len(offsets) + 1).repeat([*counts, len(low)])[order]
        # Each pass takes one axle on to its next piece, and each low takes them all to wherever they then stand.
        moves, at_low = (axle == np.arange(len(offsets))[:, None]).astype(np.intp), (axle == len(offsets)).nonzero()[0]
        moves[:, at_low] = first - np.hstack([np.ones((len(offsets), 1), dtype=np.intp), last])[:, :-1]
        stop = np.roll(start, -1)
        stop[np.roll(at_low, -1) - 1] = high
        kept = (stop - start > SLIVER).nonzero()[0]
        start, stop, pieces = start[kept], stop[kept], moves.cumsum(axis=1).take(kept, axis=1)
        if least is not None:
            kept = (group.weights @ self._ceiling[pieces] > least).nonzero()[0]
            start, stop, pieces = start[kept], stop[kept], pieces.take(kept, axis=1)
        total = np.zeros((len(self._coefficients), len(start)))
        for weight, offset, piece in zip(group.weights, offsets, pieces, strict=True):
            u = (start + offset - self._origin[piece]) / WHOLE
            total += weight * polynomials.shift(self._coefficients.take(piece, axis=1), u)
        return Arcs(start, stop, start, total, np.full(len(start), NO_LINK))

    def stand(self, line: int, group: Train, position: int, vehicle: int) -> Stand:
        """A load beside a jump is put on it, with a bias that says on which side it stood."""
        lines, ruler = self._lines, self._ruler
        own = slice(lines.heads[line] + 1, lines.tails[line] + 1)
        jumps, position = self._origin[own][self._jumps[own]] % (1 << ROW_SHIFT), position % (1 << ROW_SHIFT)
        beyond = (position + ruler.ticks(group.offsets))[:, None] - jumps
        nearest = beyond[np.arange(len(beyond)), np.abs(beyond).argmin(axis=1)]
        if abs(least := int(nearest[np.abs(nearest).argmin()])) <= ON_JUMP + SLIVER:
            position -= least
        return Stand(group, ruler.x(position), np.sign(nearest) * (np.abs(nearest) > ON_JUMP), vehicle)
