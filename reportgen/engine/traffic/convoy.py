"""The worst convoy, one pitch at a time: a vehicle depends only on those that are at least a pitch behind it.

Where no vehicle is worth placing for a whole pitch, those on either side cannot crowd each other. The convoy falls
into platoons there, and all platoons are worked through side by side, each in a row of its own.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices, group_max
from reportgen.engine.traffic.arcs import ROW_SHIFT, SLIVER, TIE, WHOLE, Arcs, Flanks
from reportgen.engine.traffic.links import NO_LINK, Links, across_range

UNIT_HEIGHT = 2.0**38  # resolves 4·10⁻¹² of a vehicle's effect, and keeps 8,000 vehicles within a row's bits
MANY_ARCS = 2_000  # with more, it pays to finish a row's last pitch apart from the rows that go on
MOST_ROWS = 4_000  # at once: their numbers must fit into the bits above a position


@dataclass(frozen=True)
class Platoons:
    """In the order of the rows, and within each from left to right. `link` leads to a platoon's last group of axles."""

    row: Indices
    values: Floats
    link: Indices


def best_convoy(
    effects: Sequence[Arcs], plays: Indices, first: Indices, last: Indices, pitch: int, links: Links
) -> Platoons:
    """`effects` are those of a vehicle's rigid groups, and `plays` the ranges between them.

    `first`, `last` and each of `plays` are by row.
    """
    arcs = effects[0]
    if len(plays) or not len(arcs):
        record = _searched(effects, plays, first, last, pitch, links)
        return Platoons(np.arange(len(first)), record.values, record.link)
    row = arcs.start >> ROW_SHIFT
    opens = np.append(True, (arcs.start[1:] - arcs.stop[:-1] >= pitch) | (row[1:] != row[:-1]))
    edges = np.append(opens.nonzero()[0], len(arcs))
    arcs, records = arcs.moved(((opens.cumsum() - 1) % MOST_ROWS - row) << ROW_SHIFT), []
    for number in range(0, len(edges) - 1, MOST_ROWS):
        own = edges[number : number + MOST_ROWS + 1]
        ends = arcs.start[own[:-1]], arcs.stop[own[1:] - 1]
        records.append(_searched([arcs.between(own[0], own[-1])], plays, *ends, pitch, links))
    values, link = np.concatenate([own.values for own in records]), np.concatenate([own.link for own in records])
    return Platoons(row[edges[:-1]], values, link)


def _searched(
    effects: Sequence[Arcs], plays: Indices, first: Indices, last: Indices, pitch: int, links: Links
) -> "_Record":
    record, leading = _Record(len(first), links), effects[0]
    waiting = [leading.between(0, 0)] * len(plays)  # what each range passes on to later pitches
    high, starts, behind = first, np.append(leading.start, last[-1]), None
    while True:
        low = np.minimum(np.maximum(high, starts[leading.stop.searchsorted(high, side="right")]), last)
        high = np.minimum(low + pitch, last)
        arcs = leading.within(low, high) if behind is None else behind.within(low, high).plus(leading)
        for index, (effect, play) in enumerate(zip(effects[1:], plays, strict=True)):
            reaching = Arcs.joined(waiting[index], across_range(Flanks(arcs), play, links))
            waiting[index] = reaching.within(high, last)
            arcs = reaching.within(low, high).plus(effect)
        if (high == last).all():
            record.finish(arcs)
            return record
        searched, ending = low < high, (high == last)[arcs.start >> ROW_SHIFT]
        if ending.sum() > MANY_ARCS:
            record.finish(arcs.take(ending.nonzero()[0]))
            arcs, searched = arcs.take((~ending).nonzero()[0]), high < last
        behind = record.across_gap(Flanks(arcs), low[searched], last, pitch)


class _Record:
    """By row, the best arrangement so far: its value, and the link that leads to its last group."""

    def __init__(self, rows: int, links: Links) -> None:
        self.values, self.link, self._links = np.zeros(rows), np.full(rows, NO_LINK), links

    def finish(self, arcs: Arcs) -> None:
        """Take in arcs that no vehicle follows. Only the highest in each row matters."""
        row, count = arcs.start >> ROW_SHIFT, len(self.values)
        values, u = polynomials.maximum_by_group(arcs.coefficients, (arcs.stop - arcs.start) / WHOLE, row, count)
        best, where = group_max(row, np.floor(values * UNIT_HEIGHT), count)
        rows = (best > (self.values + TIE / 2) * UNIT_HEIGHT).nonzero()[0]
        won = where[rows]
        start, stop = arcs.start[won], arcs.stop[won]
        inside = np.minimum(
            np.maximum(start + (u[won] * WHOLE).astype(np.int64), start + SLIVER // 2), stop - SLIVER // 2
        )
        self.values[rows], self.link[rows] = values[won], self._links.add(0, inside, arcs.link[won])

    def across_gap(self, flanks: Flanks, since: Indices, until: Indices, pitch: int) -> Arcs:
        """Take in these flanks, and give the best up to one pitch before each position.

        `since` has a position for each row that is still searched: these flanks lie after it, all earlier ones before.
        `until` is by row.
        """
        rows, peaks, rising = since >> ROW_SHIFT, flanks.peaks, flanks.rises.nonzero()[0]
        position = np.concatenate([since, peaks.position, flanks.start[rising]])
        value = np.concatenate([self.values[rows], peaks.value, flanks.first[rising]])
        link = np.concatenate([self.link[rows], self._links.free(peaks)])
        # In a tie a flank that goes on rising wins, and next the record, which has the fewer vehicles.
        height = _heights(position, value + np.repeat([TIE / 2, 0.0, TIE], [len(rows), len(peaks.value), len(rising)]))
        order = position.argsort(kind="stable")
        highest = np.maximum.accumulate(height[order])
        to_beat = np.empty_like(highest)
        to_beat[order] = highest
        records = order[np.append(True, highest[1:] > highest[:-1])]

        start, row = position[records], position[records] >> ROW_SHIFT
        is_last = np.append(row[1:] != row[:-1], True)
        stop = np.where(is_last, until[row], np.append(start[1:], 0))
        covered_to = np.concatenate([position[: len(link)], flanks.stop[rising]])
        held = ((stop > covered_to[records] + SLIVER) | is_last).nonzero()[0]
        records, is_last = records[held], is_last[held]
        feet = rising[records[records >= len(link)] - len(link)]
        at_feet = self._links.add(0, flanks.start[feet] + SLIVER // 2, flanks.arcs.link[flanks.arc[feet]])
        won = link.take(records, mode="clip")
        won[records >= len(link)] = at_feet
        self.values[rows], self.link[rows] = value[records[is_last]], won[is_last]

        terms = len(flanks.arcs.coefficients)
        free = Arcs.constants(start[held] + pitch, stop[held] + pitch, value[records], won, terms)
        kept = rising[_heights(flanks.start[rising], flanks.last[rising] + TIE) >= to_beat[len(link) :]]
        return Arcs.joined(free, self._links.tight(flanks, kept, np.full(len(kept), pitch)))


def _heights(position: Indices, value: Floats) -> Indices:
    """Whole numbers in the order of the rows, and within each row in that of the values."""
    heights: Indices = (position >> ROW_SHIFT << ROW_SHIFT) + (value * UNIT_HEIGHT).astype(np.int64)
    return heights
