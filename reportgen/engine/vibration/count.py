"""How many natural frequencies lie below a given one, from a sweep of the five numbers (n, d, k, m, p).

Up to a common positive factor, p is the determinant of the dynamic stiffness left of a cut with the cut clamped. It
is m with the cut free to move, d with it free to turn, and n with both. Freeing one movement after another along the
bridge thus gives a Sturm sequence, whose changes of sign are the count (Wittrick and Williams, 1971).
"""

from collections.abc import Iterator
from math import inf

import numpy as np

from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.vibration.pieces import TURN, M, Pieces, V, W

# The five numbers are the 2 × 2 minors of the states that the left part allows. k is two equal minors.
_FIRST, _SECOND = np.transpose([(M, V), (M, W), (V, W), (V, TURN), (W, TURN), (M, TURN)])
BATCH = 4096  # pieces times frequencies whose matrices are held at once; they then stay in the processor's cache
NUDGE = 1e-14  # moves an ω² off a root that it has hit exactly


def count_below(pieces: Pieces, squares: Floats, retries: int = 3) -> Indices:
    """The number of modes whose ω² is below each of these."""
    with np.errstate(invalid="ignore"):
        signs = np.array([np.sign(minor).astype(np.int8) for minor in _sturm_sequence(pieces, squares)])
    counts: Indices = np.count_nonzero(signs[1:] != signs[:-1], axis=0)
    if retries and (hit := ~signs.all(axis=0)).any():
        counts[hit] = count_below(pieces, squares[hit] * (1 - NUDGE), retries - 1)
    return counts


def _sturm_sequence(pieces: Pieces, squares: Floats) -> Iterator[Floats]:
    mesh, steps = pieces.mesh, _steps(pieces, squares)
    zero = np.zeros_like(squares)
    n, d, k, m, p = zero, zero, zero, zero, zero + 1
    yield p
    for support, restraint, joint, mass in np.vstack([mesh.flexibilities, mesh.point_mass]).T.tolist():
        if joint:
            n, d, k, m, p = (zero, zero, zero, n, d) if joint == inf else (n, d, k, m + joint * n, p + joint * d)
            yield p
        if support == 0:
            n, d, k, m, p = d, zero, zero, p, zero
        elif mass or support < inf:
            stiffness = 1 / support - mass * squares
            n, m = n + stiffness * d, m + stiffness * p
        step = next(steps, None)
        # The node is freed to move, against the next piece too, whose far end is clamped.
        yield m if step is None else m + p * step[4, 1] / step[4, 0]
        if restraint == 0:
            n, d, k, m, p = m, p, zero, zero, zero
        elif restraint < inf:
            n, d = n + m / restraint, d + p / restraint
        if step is None:
            yield n
        else:
            numbers = np.einsum("ijf,jf->if", step, np.array([n, d, k, m, p]))
            n, d, k, m, p = numbers / np.abs(numbers).max(axis=0)
            yield p


def _steps(pieces: Pieces, squares: Floats) -> Iterator[Floats]:
    """For each piece, the matrix that carries the five numbers across it: (5, 5, frequencies)."""
    size = max(BATCH // len(squares), 1)
    for start in range(0, len(pieces.lengths), size):
        transfers = pieces.transfers(squares, slice(start, start + size))
        upper, lower = transfers[:, _FIRST[:5]], transfers[:, _SECOND[:5]]
        minors = upper[:, :, _FIRST] * lower[:, :, _SECOND] - upper[:, :, _SECOND] * lower[:, :, _FIRST]
        minors[:, :, 2] += minors[:, :, 5]
        yield from minors[:, :, :5]
