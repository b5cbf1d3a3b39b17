"""Many influence lines laid end to end, each a chain of polynomial pieces with a zero piece off either end."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices, Mask, ranges
from reportgen.model.bridge import SAME_POSITION

ROUNDING = 1e-13  # what is below this share of the terms that made it is zero


@dataclass(frozen=True)
class Lines:
    line: Indices  # by piece
    start: Floats
    length: Floats  # 0 for the pieces off the ends
    coefficients: Floats
    section: Floats  # by line: its own x, and the side of it on which the cut lies
    side: Indices
    extent: float  # the bridge's length

    def __len__(self) -> int:
        return len(self.section)

    @property
    def tolerance(self) -> float:
        return SAME_POSITION * self.extent

    @cached_property
    def heads(self) -> Indices:
        """The zero piece before each line."""
        return np.searchsorted(self.line, np.arange(len(self)))

    @cached_property
    def tails(self) -> Indices:
        return np.append(self.heads[1:] - 1, len(self.line) - 1)

    @cached_property
    def end(self) -> Floats:
        ends = np.append(self.start[1:], np.inf)
        ends[self.tails] = np.inf
        return ends

    @cached_property
    def bezier(self) -> Floats:
        return polynomials.bezier(self.coefficients, self.length)

    @cached_property
    def ceiling(self) -> Floats:
        """No piece rises above this."""
        return self.bezier.max(axis=0)  # type: ignore[no-any-return]

    @cached_property
    def highest(self) -> Indices:
        """By line: the first piece with the highest ceiling."""
        pieces = (~(self.ceiling < np.maximum.reduceat(self.ceiling, self.heads)[self.line])).nonzero()[0]
        return pieces[pieces.searchsorted(self.heads)]

    @cached_property
    def trough(self) -> Floats:
        """No piece falls below this."""
        return self.bezier.min(axis=0)  # type: ignore[no-any-return]

    @cached_property
    def magnitude(self) -> Floats:
        """No ordinate of the piece is larger, of either sign."""
        return np.maximum(self.ceiling, -self.trough)

    @cached_property
    def size(self) -> Floats:
        """By line: no ordinate is larger, of either sign."""
        return np.maximum.reduceat(self.magnitude, self.heads)

    @cached_property
    def _keys(self) -> Floats:
        return 4.0 * self.line + self.start / self.extent

    def piece_at(self, line: Indices, x: Floats) -> Indices:
        keys = 4.0 * line + np.minimum(np.maximum(x / self.extent, -0.5), 1.5)
        following: Indices = self._keys.searchsorted(keys, side="right")
        return following - 1

    def ordinates(self, line: Indices, x: Floats, bias: int = 0) -> Floats:
        """Just left (bias −1) or just right (+1) of x, or exactly there (0) as a load case would have it."""
        if bias:
            piece = self.piece_at(line, x + bias * self.tolerance)
        else:
            piece = self.piece_at(line, x - self.side[line] * self.tolerance)
            head, tail = self.heads[line], self.tails[line]
            piece += (piece == head) & (x >= self.start[head + 1] - self.tolerance)
            piece -= (piece == tail) & (x <= self.start[tail] + self.tolerance)
        return polynomials.evaluate(self.coefficients.take(piece, axis=1), x - self.start[piece])

    def stretch(self, marked: Mask) -> tuple[Floats, Floats]:
        """By line: where its first marked piece starts and its last one ends; ∞ and −∞ if it has none."""
        first = np.minimum.reduceat(np.where(marked, self.start, np.inf), self.heads)
        return first, np.maximum.reduceat(np.where(marked, self.end, -np.inf), self.heads)

    def area_between(self, start: float, end: float) -> Floats:
        """By line. Either limit may lie off the bridge."""
        if start <= 0 and end >= self.extent:
            return np.add.reduceat(self.areas, self.heads)
        low, high = (np.clip(x - self.start, 0.0, self.length) for x in (start, end))
        areas = polynomials.evaluate(polynomials.antiderivative(self.coefficients), np.array([low, high]))
        return np.add.reduceat(areas[1] - areas[0], self.heads)

    @cached_property
    def areas(self) -> Floats:
        return polynomials.evaluate(polynomials.antiderivative(self.coefficients), self.length)

    @cached_property
    def integrated(self) -> "Lines":
        """The area under each line up to x."""
        # Summed line by line: one running sum over all of them would drown the small lines in the large.
        rank = np.arange(len(self.line)) - self.heads[self.line]
        table = np.zeros((len(self), rank.max() + 2))
        table[self.line, rank + 1] = self.areas
        coefficients = polynomials.antiderivative(self.coefficients)
        coefficients[0] = table.cumsum(axis=1)[self.line, rank]
        return replace(self, coefficients=coefficients)

    @cached_property
    def adverse(self) -> "Lines":
        """The lines cut at their roots, and zero wherever they are negative."""
        mixed = np.flatnonzero((self.trough < 0) & (self.ceiling > 0))
        cuts = polynomials.roots(self.coefficients[:, mixed], self.length[mixed])
        kept = np.diff(cuts, axis=0, prepend=0.0) > self.tolerance
        kept &= cuts < self.length[mixed] - self.tolerance
        counts = np.ones(len(self.line), dtype=np.intp)
        counts[mixed] += kept.sum(axis=0)
        parent = np.repeat(np.arange(len(counts)), counts)
        stops = counts.cumsum()
        added = ranges((stops - counts + 1)[mixed], stops[mixed])
        offset, end = np.zeros(len(parent)), self.length[parent]
        offset[added] = end[added - 1] = cuts.T[kept.T]
        coefficients = self.coefficients.take(parent, axis=1)
        coefficients[:, added] = polynomials.shifted(coefficients[:, added], offset[added])
        length = end - offset
        coefficients *= polynomials.bezier(coefficients, length).sum(axis=0) > 0
        start = self.start[parent] + offset
        return replace(self, line=self.line[parent], start=start, length=length, coefficients=coefficients)

    def repeated(self, coefficients: Sequence[Floats]) -> "Lines":
        """The same pieces once for each of these sets of polynomials."""
        times = len(coefficients)
        line = np.concatenate([self.line + copy * len(self) for copy in range(times)])
        pieces = line, np.tile(self.start, times), np.tile(self.length, times), np.concatenate(coefficients, axis=1)
        return Lines(*pieces, np.tile(self.section, times), np.tile(self.side, times), self.extent)

    def select(self, chosen: Indices, start: Floats | None = None, end: Floats | None = None) -> "Lines":
        """Those lines, each cut down to the pieces from its start to its end, and one more on either side."""
        low, high = self.heads[chosen] + 1, self.tails[chosen] - 1
        if start is not None and end is not None:
            low = np.clip(self.piece_at(chosen, start - self.tolerance) - 1, low, high)
            high = np.clip(self.piece_at(chosen, end + self.tolerance) + 1, low, high)
        kept, counts = ranges(low - 1, high + 2), high - low + 3
        stops = counts.cumsum()
        starts, length, coefficients = self.start[kept], self.length[kept], self.coefficients.take(kept, axis=1)
        pads = np.concatenate([stops - counts, stops - 1])
        length[pads] = coefficients[:, pads] = 0.0
        starts[stops - counts] = -self.extent
        pieces = np.arange(len(chosen)).repeat(counts), starts, length, coefficients
        return Lines(*pieces, self.section[chosen], self.side[chosen], self.extent)
