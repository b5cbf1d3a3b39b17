"""The best arrangement of a vehicle's groups of axles, and of a convoy, among the positions that were stepped through.

A group is a pair of arrays (position, line): what it adds to the largest effect, and what it adds to the least.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.positions import FOLD


def best(groups: Sequence[tuple[Array, Array]], positions: Array, slack: Sequence[float], headway: int) -> Array:
    """(sense, line). From left to right, each group adds its own effect to the best that those behind it can reach.

    In a convoy, `headway` positions part a vehicle's first group from the last group of the one before.
    """
    if len(groups) == 1:
        largest, least = groups[0]
        return _convoy(largest, least, headway) if headway else np.array([largest.max(axis=0), -least.min(axis=0)])
    totals = [np.hstack([largest, -least]) for largest, least in groups]
    farthest = [np.searchsorted(positions, positions - free) for free in slack]
    behind = np.zeros((1, totals[0].shape[1]))
    for start in range(0, len(positions), headway or len(positions)):
        if start:
            behind = np.maximum(_running_maxima(totals[-1][start - headway : start]), behind[-1])
            totals[0][start : start + headway] += behind[: len(positions) - start]
        own = slice(start, start + (headway or len(positions)))
        for before, total, first in zip(totals, totals[1:], farthest[1:], strict=False):
            total[own] += _window_maxima(before, first[own], start)
    return totals[-1].max(axis=0, initial=0.0).reshape(2, -1)  # type: ignore[no-any-return]


def _convoy(largest: Array, least: Array, headway: int) -> Array:
    """Of rigid vehicles. `behind` holds the best up to each position of one headway, and moves on a headway at a time.

    Position i of it is at [i % FOLD, i // FOLD], so that a running maximum takes a few steps on long rows.
    """
    order = np.arange(headway).reshape(-1, FOLD).T
    behind, carried = np.zeros((2, *order.shape, largest.shape[1])), np.empty((order.shape[1], largest.shape[1]))

    def folded(effects: Array, start: int) -> Array:
        own = effects.take(start + order, axis=0, mode="clip")
        if start + headway > len(effects):
            own[start + order >= len(effects)] = 0.0  # beyond the last position, the vehicle is absent
        return own

    for start in range(0, len(largest), headway):
        adding = folded(largest, start)
        effects = adding, adding if least is largest else folded(least, start)
        for own, effect, add in zip(behind, effects, (np.add, np.subtract), strict=True):
            carried[0] = own[-1, -1]
            add(own, effect, out=own)
            for before, row in pairwise(own):
                np.maximum(row, before, out=row)
            carried[1:] = own[-1, :-1]
            np.maximum(own, np.maximum.accumulate(carried), out=own)
    return behind[:, -1, -1]


def _running_maxima(values: Array) -> Array:
    """np.maximum.accumulate down the rows, which is slow on wide arrays, done in a square of rows."""
    found, side = values.copy(), int(len(values) ** 0.5) + 1
    for row in range(1, side):
        later = found[row::side]
        np.maximum(later, found[row - 1 :: side][: len(later)], out=later)
    for start in range(side, len(found), side):
        np.maximum(found[start : start + side], found[start - 1], out=found[start : start + side])
    return found


def _window_maxima(values: Array, first: Array, start: int) -> Array:
    """Row i is the maximum of the rows of `values` from first[i] to start + i."""
    low, last = first[0], start + np.arange(len(first))
    table = values[low : last[-1] + 1]
    if first[-1] == low:
        return _running_maxima(table)[start - low :]
    # A window is two runs of 2^level rows that overlap.
    levels, found = np.log2(last - first + 1).astype(int), np.empty((len(first), values.shape[1]))
    for level in range(levels.max() + 1):
        if level:
            table = np.maximum(table[: -(2 ** (level - 1))], table[2 ** (level - 1) :])
        rows = np.flatnonzero(levels == level)
        found[rows] = np.maximum(table[first[rows] - low], table[last[rows] - low - 2**level + 1])
    return found
