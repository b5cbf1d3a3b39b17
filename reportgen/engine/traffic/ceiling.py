"""An upper bound on what traffic can do on a line, at a small part of the cost of the search.

No axle does more than its weight times the line's summit. In a convoy, the same axle of successive vehicles stands at
least a pitch apart, so all of them do no more than the best choice of summits that far apart.
"""

from math import ceil

import numpy as np

from reportgen.engine.arrays import Floats, Mask
from reportgen.engine.traffic.lines import Lines
from reportgen.engine.traffic.sieve import best_so_far
from reportgen.model.traffic import Alternative

CELLS_PER_PITCH = 8  # the bound lets vehicles stand one cell too close
MOST_CELLS = 400  # a denser convoy gets the line's summit for every vehicle


class Ceiling:
    """`values` is never below that of a `Trial` with the same arguments."""

    def __init__(self, alternative: Alternative, lines: Lines, counts: Mask) -> None:
        heights = np.maximum(lines.ceiling, 0.0)
        values = alternative.udl * np.add.reduceat(heights * lines.length, lines.heads)
        if vehicle := alternative.vehicle:
            summits = np.maximum.reduceat(heights, lines.heads)
            if vehicle.convoy_gap is not None:
                summits = _spaced(lines, heights, summits, vehicle.length + vehicle.convoy_gap)
            values += alternative.impact * vehicle.weight * summits
        self.values: Floats = alternative.factor * values * counts


def _spaced(lines: Lines, heights: Floats, summits: Floats, pitch: float) -> Floats:
    """By line: a bound on the sum of any ordinates that are at least a pitch apart."""
    start, end = lines.start[lines.heads + 1], lines.start[lines.tails]
    width = pitch / CELLS_PER_PITCH
    count = ceil((end - start).max() / width)
    if count > MOST_CELLS:
        return summits * float(count // CELLS_PER_PITCH + 2)
    edges = lines.piece_at(np.arange(len(lines))[:, None], start[:, None] + width * np.arange(count + 1))
    edges[:, 0], edges[:, -1] = lines.heads, lines.tails
    # A cell holds the pieces from that at its left edge to that at its right edge, both included.
    cells = np.maximum(np.maximum.reduceat(heights, edges.ravel()).reshape(edges.shape)[:, :-1], heights[edges[:, 1:]])
    return best_so_far(cells.T, CELLS_PER_PITCH - 1)[-1]  # type: ignore[no-any-return]
