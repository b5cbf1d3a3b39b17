"""Natural frequencies by their numbers. Each is closed in by counting, so none can be missed or found twice."""

from collections.abc import Sequence
from math import pi

import numpy as np

from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.vibration.count import count_below
from reportgen.engine.vibration.mesh import SHORT, Mesh
from reportgen.engine.vibration.pieces import Pieces

PRECISION = 2e-13  # of ω²; a shape in a tight cluster needs far more digits than the frequency itself
RANGE = 1e-60  # the search for ω² starts this far below its upper bound
TRIALS = 48  # frequencies in one sweep; about this many cost as much again as the sweep's loop itself


def modes_below(mesh: Mesh, frequencies: Sequence[float]) -> list[int]:
    """The number of natural frequencies below each of these, in Hz."""
    squares = (2 * pi * np.array(frequencies)) ** 2
    counts = np.zeros(len(squares), dtype=np.intp)
    if (positive := squares > 0).any():
        counts[positive] = count_below(Pieces(mesh, squares.max()), squares[positive])
    return [int(count) for count in counts]


def natural_frequencies(mesh: Mesh, numbers: Sequence[int]) -> list[float]:
    """The frequencies in Hz of the modes with these rising numbers, counted from 1. The bridge must have them."""
    if not numbers:
        return []
    pieces, wanted = _reaching(mesh, numbers[-1]), np.array(numbers)
    brackets = np.tile([RANGE * pieces.top, pieces.top], (len(wanted), 1))
    while (wide := brackets[:, 1] > brackets[:, 0] * (1 + PRECISION)).any():
        brackets[wide] = _narrowed(pieces, brackets[wide], wanted[wide])
    return [float(omega) / (2 * pi) for omega in np.sort(np.sqrt(brackets.mean(axis=1)))]


def _reaching(mesh: Mesh, number: int) -> Pieces:
    """Pieces whose `top` is above the mode of that number."""
    if mesh.mass.any():
        top, growth = SHORT / np.max(mesh.mass.max(axis=1) * np.add(*mesh.compliances())), 4.0
    else:
        top, growth = 1.0, 1e6  # without mass along them, the pieces need be no shorter for a higher frequency
    while count_below(pieces := Pieces(mesh, top), np.array([top]))[0] < number:
        top *= growth
    return pieces


def _narrowed(pieces: Pieces, brackets: Floats, numbers: Indices) -> Floats:
    """Each mode's bracket after one more sweep. Modes that share a bracket share its trials."""
    distinct, own = np.unique(brackets, axis=0, return_inverse=True)
    low, high = distinct[:, :1], distinct[:, 1:]
    shares = np.linspace(0, 1, max(TRIALS // len(distinct), 2) + 2)[1:-1]
    trials = low * (high / low) ** shares
    counts = count_below(pieces, trials.ravel()).reshape(trials.shape)
    own = own.ravel()
    below = np.count_nonzero(np.maximum.accumulate(counts, axis=1)[own] < numbers[:, None], axis=1)
    edges = np.hstack([low, trials, high])
    return np.column_stack([edges[own, below], edges[own, below + 1]])
