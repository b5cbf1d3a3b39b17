"""The greatest effect of the loads to the left, as a function of where the next group of axles stands.

Their best over the positions that a spacing allows lies at a peak of their own, with the spacing free; or on a rising
flank, with the spacing at its least; or on a falling flank, with the spacing at its greatest.
"""

import numpy as np

from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.traffic.arcs import ROW_SHIFT, SLIVER, TIE, Arcs, Flanks, Summits

NO_LINK = -1


class Links:
    """Each link puts the group to the left at share · (this group's position) + offset, with a share of 0 or 1."""

    def __init__(self) -> None:
        self._added: list[tuple[int, Indices, Indices]] = []
        self._firsts = [0]

    def add(self, share: int, offset: Indices, previous: Indices) -> Indices:
        """Gives the new links' numbers. `previous` are the links of the groups to which they lead."""
        self._added.append((share, offset, previous))
        self._firsts.append(self._firsts[-1] + len(offset))
        return np.arange(*self._firsts[-2:])

    def positions(self, link: int) -> list[int]:
        """Of the group to which a free link leads and of all those to its left, from left to right."""
        found, firsts = [0], np.array(self._firsts)
        while link != NO_LINK:
            batch = int(firsts.searchsorted(link, side="right")) - 1
            share, offset, previous = self._added[batch]
            found.append(share * found[-1] + int(offset[link - firsts[batch]]))
            link = int(previous[link - firsts[batch]])
        return found[:0:-1]

    def tight(self, flanks: Flanks, chosen: Indices, distance: Indices) -> Arcs:
        """Those flanks, as seen from a group that stands that far to their right."""
        return flanks.moved(chosen, distance, self.add(1, -distance, flanks.arcs.link[flanks.arc[chosen]]))

    def free(self, peaks: Summits) -> Indices:
        return self.add(0, peaks.inside, peaks.link)


def across_range(flanks: Flanks, play: Indices, links: Links) -> Arcs:
    """The best over the last `play` ticks before each position; `play` is by row."""
    peaks = _true_peaks(flanks)
    ends = peaks.position + play[peaks.position >> ROW_SHIFT]
    by_height = peaks.value.argsort(kind="stable")
    rank = np.empty(len(by_height))
    rank[by_height] = np.arange(len(by_height))

    edges = np.sort(np.concatenate([peaks.position, ends]), kind="stable")
    covering = ends.searchsorted(edges, side="right"), peaks.position.searchsorted(edges, side="right")
    winners = np.maximum(_largest(rank, *covering), -1).astype(np.intp)
    changes = np.append(True, winners[1:] != winners[:-1])[: len(edges)].nonzero()[0]
    held = (winners[changes[:-1]] >= 0).nonzero()[0]
    won = peaks.take(by_height[winners[changes[held]]])
    start, stop = edges[changes[held]], edges[changes[held + 1]]
    free = Arcs.constants(start, stop, won.value, links.free(won), len(flanks.arcs.coefficients))

    distance = np.where(flanks.rises, 0, play[flanks.start >> ROW_SHIFT])
    rivals = ends.searchsorted(flanks.stop + distance), peaks.position.searchsorted(flanks.start + distance, "right")
    beaten = _largest(peaks.value, *rivals) >= np.maximum(flanks.first, flanks.last)
    kept = (~beaten).nonzero()[0]
    arcs = Arcs.joined(free, links.tight(flanks, kept, distance[kept]))
    return arcs.take(arcs.start.argsort(kind="stable"))


def _true_peaks(flanks: Flanks) -> Summits:
    """In the order of position. Where arcs overlap, the flank that goes on from a peak need not be the next one."""
    peaks = flanks.peaks.take(flanks.peaks.position.argsort(kind="stable"))

    def highest_there(positions: Indices, values: Floats) -> Floats:
        order = positions.argsort(kind="stable")
        first, stop = (positions[order].searchsorted(peaks.position + near) for near in (-2 * SLIVER, 2 * SLIVER))
        return _largest(values[order], first, stop)

    onward = highest_there(flanks.start[flanks.rises], flanks.first[flanks.rises])
    rivals = np.where(peaks.rises, onward, highest_there(flanks.stop, flanks.last))
    return peaks.take((rivals < peaks.value - TIE).nonzero()[0])


def _largest(values: Floats, first: Indices, stop: Indices) -> Floats:
    """Of each values[first:stop]; −∞ where that is empty."""
    largest = np.maximum.reduceat(np.append(values, -np.inf), np.array([first, stop]).T.ravel())[::2]
    return np.where(stop > first, largest, -np.inf)
