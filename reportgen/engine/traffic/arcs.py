"""Effects as functions of a vehicle's position, for many rows at once. A row is one line and one direction of travel.

A position is a whole number of ticks, with its row in the bits above them, so one sorted array serves every row and no
row's rounding depends on another. Positions run from 0 to 1 in units of 2⁵⁰ ticks, and effects are scaled so that one
vehicle gives at most 1.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices, Mask, ranges

WHOLE = 1 << 50  # ticks; one is a few roundings of a double
ROW_SHIFT = 51  # leaves room to move any position on by the whole length
SLIVER = 16  # ticks: a shorter arc lies between two positions that differ only by rounding
TIE = 1e-9  # effects that differ by less are equal; ten times the error of a line's polynomials
LEVEL = 1e-13  # an arc that turns back by less is taken not to turn


@dataclass(frozen=True)
class Arcs:
    """Polynomials on open intervals of position. Where several overlap, the highest counts."""

    start: Indices
    stop: Indices
    origin: Indices  # the position at which the polynomial's argument is 0
    coefficients: Floats
    link: Indices  # the number of the link that says where the loads to the left stand

    def __len__(self) -> int:
        return len(self.start)

    @staticmethod
    def constants(start: Indices, stop: Indices, values: Floats, link: Indices, terms: int) -> "Arcs":
        coefficients = np.zeros((terms, len(start)))
        coefficients[0] = values
        return Arcs(start, stop, start, coefficients, link)

    @staticmethod
    def joined(*parts: "Arcs") -> "Arcs":
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        return Arcs(*(np.concatenate(column, axis=-1) for column in columns))

    def take(self, chosen: Indices) -> "Arcs":
        return Arcs(*(column.take(chosen, axis=-1) for column in vars(self).values()))

    def between(self, first: int, stop: int) -> "Arcs":
        return Arcs(*(column[..., first:stop] for column in vars(self).values()))

    def moved(self, by: Indices | int) -> "Arcs":
        return Arcs(self.start + by, self.stop + by, self.origin + by, self.coefficients, self.link)

    def within(self, low: Indices, high: Indices) -> "Arcs":
        """What lies between each row's two positions."""
        row = self.start >> ROW_SHIFT
        start, stop = np.maximum(self.start, low[row]), np.minimum(self.stop, high[row])
        return Arcs(start, stop, self.origin, self.coefficients, self.link).take((stop - start > SLIVER).nonzero()[0])

    def plus(self, other: "Arcs") -> "Arcs":
        """The sum, wherever both are defined. The other's arcs are in order and do not overlap."""
        first = other.stop.searchsorted(self.start + SLIVER, side="right")
        stop = other.start.searchsorted(self.stop - SLIVER)
        own, theirs = np.arange(len(self)).repeat(stop - first), ranges(first, stop)
        start = np.maximum(self.start[own], other.start[theirs])
        coefficients = self._about(own, start)
        coefficients += other._about(theirs, start)
        return Arcs(start, np.minimum(self.stop[own], other.stop[theirs]), start, coefficients, self.link[own])

    def _about(self, chosen: Indices, position: Indices) -> Floats:
        return polynomials.shift(self.coefficients.take(chosen, axis=1), (position - self.origin[chosen]) / WHOLE)


class Flanks:
    """Arcs, each with its origin at its start, cut at their turning points into parts that only rise or only fall."""

    def __init__(self, arcs: Arcs) -> None:
        self.arcs, length = arcs, (arcs.stop - arcs.start) / WHOLE
        ordinates = polynomials.bezier(arcs.coefficients, length)
        steps = ordinates[1:] - ordinates[:-1]
        turning = ((steps.min(axis=0) < -LEVEL) & (steps.max(axis=0) > LEVEL)).nonzero()[0]
        curves = arcs.coefficients.take(turning, axis=1)
        cuts = (polynomials.roots(polynomials.derivative(curves), length[turning]) * WHOLE).astype(np.int64)
        kept = cuts < (arcs.stop[turning] - arcs.start[turning]) - SLIVER
        kept &= cuts > SLIVER
        kept[1:] &= cuts[1:] - cuts[:-1] > SLIVER
        column, row = kept.T.nonzero()
        cut, split = cuts[row, column], turning[column]
        added = split + np.arange(1, len(split) + 1)
        is_first = np.ones(len(arcs) + len(added), dtype=np.intp)
        is_first[added] = 0
        self.arc: Indices = is_first.cumsum() - 1
        self.start, self.stop = arcs.start[self.arc], arcs.stop[self.arc]
        self.first, self.last = ordinates[0][self.arc], ordinates[-1][self.arc]  # the values at start and stop
        self.start[added] = self.stop[added - 1] = arcs.start[split] + cut
        self.first[added] = self.last[added - 1] = polynomials.evaluate(curves.take(column, axis=1), cut / WHOLE)
        self.rises: Mask = self.last > self.first + LEVEL

    @cached_property
    def peaks(self) -> "Summits":
        """The upper end of every flank, unless the flank beside it goes on from there."""
        touching = np.abs(self.start[1:] - self.stop[:-1]) <= 2 * SLIVER
        jump = self.first[1:] - self.last[:-1]
        passed = np.zeros(len(self.arc), dtype=bool)
        passed[:-1] = touching & self.rises[:-1] & self.rises[1:] & (jump > -TIE)
        passed[1:] |= touching & ~self.rises[1:] & (jump < TIE)
        flank = (~passed).nonzero()[0]
        rises = self.rises[flank]
        position = np.where(rises, self.stop[flank], self.start[flank])
        value = np.where(rises, self.last[flank], self.first[flank])
        inside = position + np.where(rises, -SLIVER // 2, SLIVER // 2)
        return Summits(position, value, rises, inside, self.arcs.link[self.arc[flank]])

    def moved(self, chosen: Indices, by: Indices | int, link: Indices) -> Arcs:
        arc = self.arc[chosen]
        coefficients = self.arcs.coefficients.take(arc, axis=1)
        return Arcs(self.start[chosen] + by, self.stop[chosen] + by, self.arcs.origin[arc] + by, coefficients, link)


@dataclass(frozen=True)
class Summits:
    position: Indices
    value: Floats
    rises: Mask  # whether its flank lies to its left
    inside: Indices  # the position moved off the arc's end, which tells on which side of a jump it lies
    link: Indices

    def take(self, chosen: Indices) -> "Summits":
        return Summits(*(column[chosen] for column in vars(self).values()))
