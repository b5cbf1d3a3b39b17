"""A coarse pass that rules out most positions for a long train or a convoy. It saves time, and changes no value.

A vehicle's effect is bounded at nodes that divide the pitch evenly, so that the straight line between two upper bounds
is one too. Any arrangement is a weighted mean of those that come from rounding it to the nodes. So one with a vehicle
between two nodes is worth no more than the best with a vehicle on one of the two. If that is less than the lower bounds
achieve, no vehicle of the worst convoy stands there.
"""

from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from math import ceil

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices, Mask
from reportgen.engine.traffic.arcs import TIE
from reportgen.engine.traffic.lines import ROUNDING, Lines
from reportgen.engine.traffic.train import Course, Train

NODES_PER_PIECE = 5  # more would cost more than they rule out
FEWEST_NODES, MOST_NODES = 4, 64  # per pitch; where fewer would do, the vehicles stand too densely to rule any out
MOST_NODES_ALONE = 256  # along a single vehicle: the bounds cost the square of this
FEWEST_PASSES = 5_000  # of a load over a break; in a smaller batch the sieve takes longer than it saves
WIDE = 200  # numbers in a row
CLEAR = 3  # nodes beyond a load that its bounds read


@dataclass(frozen=True)
class Stretches:
    """Where a vehicle's centre of gravity may stand, in the order of the lines and of x."""

    line: Indices
    start: Floats
    end: Floats


def sift(
    lines: Lines, course: Course, pitch: float | None, low: Floats, high: Floats, least: float
) -> Stretches | None:
    """For a vehicle whose left end stands from low to high on each line; None where sifting would not pay.

    The pitch is None for a single vehicle. Stretches are left out, too, where its effect stays below
    `least` times its weight times the line's size.
    """
    step = max(lines.length.sum() / len(lines.line) / NODES_PER_PIECE, lines.tolerance)
    if pitch is None:
        count, step = 0, max(step, course.vehicle.length / MOST_NODES_ALONE)
    else:
        count = min(round(pitch / step), MOST_NODES)
        step = pitch / max(count, 1)
    if len(lines.line) * len(course.offsets) < FEWEST_PASSES or (pitch is not None and count < FEWEST_NODES):
        return None
    centres = [train.centre for train in course.trains]
    reach = ceil(course.vehicle.length / step) + CLEAR
    origin = low + min(centres) - reach * step
    x = origin[:, None] + step * np.arange(ceil((high - low).max() / step) + 3 * reach)
    above, below = _bounds(lines, x, step)
    kernels = [_kernel(train, step, reach) for train in course.trains]
    upper = reduce(np.maximum, (np.correlate(above, kernel, "same") for kernel in kernels)).reshape(x.shape)
    lower = reduce(np.minimum, (np.correlate(below, kernel, "same") for kernel in kernels)).reshape(x.shape)
    upper *= (x > (low + min(centres) - 1.5 * step)[:, None]) & (x < (high + max(centres) + 1.5 * step)[:, None])
    lower *= (x >= (low + max(centres))[:, None]) & (x <= (high + min(centres))[:, None])

    if pitch is None:
        hopeful = upper >= lower.max(axis=1, keepdims=True) * (1 - TIE)
    else:
        hopeful = _hopeful(upper.T, lower.T, count).T
    felt = upper > least * lines.size[:, None]
    cells = np.zeros((len(lines), x.shape[1] + 1), dtype=bool)
    cells[:, 1:-1] = (hopeful[:, 1:] | hopeful[:, :-1]) & (felt[:, 1:] | felt[:, :-1])
    edges = np.flatnonzero(cells[:, 1:] != cells[:, :-1])
    return Stretches(edges[::2] // x.shape[1], x.ravel()[edges[::2]], x.ravel()[edges[1::2]])


def _bounds(lines: Lines, x: Floats, step: float) -> tuple[Floats, Floats]:
    """Ordinates at x, row after row, that stay above the line when interpolated twice, and below it when once.

    Once is for a load between two nodes, and twice for a vehicle between two. Each time, the error is at most step²/8
    times the curvature, plus step/4 times the angle of a corner, plus the height of a jump.
    """
    own = np.ceil((lines.start - x[lines.line, 0]) / step).clip(0, x.shape[1]).astype(np.intp)
    own[lines.heads] = 0
    first = own + lines.line * x.shape[1]  # each piece's first node
    piece = np.arange(len(first)).repeat(np.diff(first, append=x.size))
    ordinates = polynomials.evaluate(lines.coefficients.take(piece, axis=1), x.ravel() - lines.start[piece])

    slope = polynomials.derivative(lines.coefficients)
    sag = step**2 / 8 * np.abs(polynomials.bezier(polynomials.derivative(slope), lines.length)).max(axis=0)
    by_cell = np.concatenate([[0.0, 0.0], sag[piece], [0.0]])  # entry j + 2 is the cell that follows node j
    np.maximum.at(by_cell, first + 1, sag)
    beside = np.maximum(by_cell[1:], by_cell[:-1])
    upper, lower = ordinates + 2 * np.maximum(beside[2:], beside[:-2]), ordinates - beside[1:-1]

    corner = step / 4 * (slope[0, 1:] - polynomials.evaluate(slope, lines.length)[:-1])
    jump = lines.bezier[0, 1:] - lines.bezier[-1, :-1]
    rough = (np.abs(corner) + np.abs(jump) > TIE * lines.size[lines.line[1:]]).nonzero()[0]
    nodes = (first[rough + 1] + np.arange(-2, 2)[:, None]).clip(0, x.size - 1)
    corner, up, down = corner[rough], np.maximum(jump[rough], 0.0), np.maximum(-jump[rough], 0.0)
    np.add.at(upper, nodes, np.array([up, up, down, down]) + 2 * np.maximum(-corner, 0.0))
    np.subtract.at(lower, nodes[1:3], np.array([down, up]) + np.maximum(corner, 0.0))
    return upper, lower


def _kernel(train: Train, step: float, reach: int) -> Floats:
    """The share of the weight that the lever rule gives to each node about the centre of gravity."""
    beyond = np.maximum((train.offsets - train.centre) / step - np.arange(-reach - 1, reach + 2)[:, None], 0.0)
    moments = (step / 2 * beyond**2 if train.is_track else beyond) @ train.weights
    shares = np.diff(moments, 2) / train.weight
    empty = min(np.argmax(shares > ROUNDING), np.argmax(shares[::-1] > ROUNDING))
    return shares[empty : len(shares) - empty]


def _hopeful(upper: Floats, lower: Floats, pitch: int) -> Mask:
    """The nodes at which a vehicle of the worst convoy may stand. Shapes are (nodes, lines); the pitch is in nodes."""
    worth = np.empty((len(upper), 3, upper.shape[1]))
    upper = np.maximum(upper, 0.0, out=worth[:, 0])
    worth[:, 1], worth[:, 2] = upper[::-1], lower
    from_left, from_right, achieved = best_so_far(worth, pitch).swapaxes(0, 1)
    through = upper.copy()
    through[pitch:] += from_left[:-pitch]
    through[:-pitch] += from_right[::-1][pitch:]
    # A whole pitch on which no vehicle adds anything parts the line in two, and each part is judged by its own doubt.
    parts = np.zeros(upper.shape, dtype=bool)
    parts[pitch:-1] = _all_of_next(upper[1:] == 0, pitch + 1)
    doubt = from_left - achieved
    spent = np.empty((len(upper), 2, upper.shape[1]))
    np.multiply(doubt, parts, out=spent[:, 0])
    np.negative(np.where(parts, doubt, doubt[-1])[::-1], out=spent[:, 1])
    before, after = _running_maxima(spent).swapaxes(0, 1)
    return through >= from_left[-1] * (1 - TIE) + after[::-1] + before  # type: ignore[no-any-return]


def _all_of_next(marked: Mask, count: int) -> Mask:
    """For each row from which there are that many: whether all of them are marked."""
    covered = 1
    while covered < count:
        step = min(covered, count - covered)
        marked, covered = marked[:-step] & marked[step:], covered + step
    return marked


def best_so_far(worth: Floats, pitch: int) -> Floats:
    """The best convoy that ends at or before each node."""
    best = np.zeros((pitch + len(worth), *worth.shape[1:]))
    for first in range(0, len(worth), pitch):
        own = worth[first : first + pitch]
        np.add(best[first : first + len(own)], own, out=best[pitch + first : 2 * pitch + first])
        _running_maxima(best[pitch + first - 1 : 2 * pitch + first])
    return best[pitch:]


def _running_maxima(values: Floats) -> Floats:
    """Down the rows, in place. On wide arrays, numpy's own is several times slower than a loop."""
    if values[0].size < WIDE:
        return np.maximum.accumulate(values, out=values)
    for before, row in pairwise(values):
        np.maximum(row, before, out=row)
    return values
