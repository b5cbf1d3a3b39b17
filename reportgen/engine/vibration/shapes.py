"""The shape at each natural frequency, by inverse iteration on the states of all pieces."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import inf, pi

import numpy as np
from scipy.linalg.lapack import dgbtrf, dgbtrs

from reportgen.engine.arrays import Floats
from reportgen.engine.vibration.pieces import TURN, WEIGHTS, M, Pieces, V, W

SAME = 1e-12  # frequencies within this share are one repeated root
SHIFT, GREATEST_SHIFT = 1e-5, 1e-9  # off a repeated root: a share of the gap to the next, and a share of ω²
CLOSE = 1e-2  # a shape is made orthogonal to those whose frequencies are within this share of its own
ITERATIONS = 3
BAND = 5  # diagonals on either side: a node's four equations tie the states of two pieces


@dataclass(frozen=True)
class Shape:
    """The state (w, φ, M, V), at any scale."""

    nodes: Floats  # just right of each node: (4, nodes)
    along: Floats  # at the Gauss points: (4, pieces, points)

    def plus(self, factor: float, other: "Shape") -> "Shape":
        return Shape(self.nodes + factor * other.nodes, self.along + factor * other.along)

    def times(self, factor: float) -> "Shape":
        return Shape(factor * self.nodes, factor * self.along)


def mass_product(pieces: Pieces, one: Shape, other: Shape) -> float:
    """∫m·w₁·w₂ dx with the point masses, which is 0 for two different modes."""
    spread = pieces.lengths @ (pieces.mass * one.along[W] * other.along[W]) @ WEIGHTS
    return float(spread + pieces.mesh.point_mass @ (one.nodes[W] * other.nodes[W]))


def shapes_at(pieces: Pieces, frequencies: Sequence[float]) -> Iterator[Shape]:
    """One shape of unit modal mass for each of these rising frequencies; a repeated one gets independent shapes."""
    mesh, random = pieces.mesh, np.random.default_rng(0)
    halves = pieces.lengths * mesh.mass.mean(axis=1) / 2
    lumped = mesh.point_mass + np.append(halves, 0) + np.append(0, halves)
    close: list[tuple[float, Shape]] = []
    for frequency in frequencies:
        close = [(other, shape) for other, shape in close if other > frequency * (1 - CLOSE)]
        repeats = sum(other > frequency * (1 - SAME) for other, _ in close)
        square = (2 * pi * frequency) ** 2 * (1 - _shift(frequency, frequencies))
        respond = _response(pieces, square, square * lumped.mean())
        # A smooth start parts a raft's double root into heave and pitch. The noise holds some of every mode.
        w = np.cos(repeats * pi * mesh.x / mesh.x[-1]) + 1e-7 * random.standard_normal(len(mesh.x))
        for _ in range(ITERATIONS):
            shape = respond(square * lumped * w)
            for _, other in close + close:  # twice, since the first pass may cancel most digits
                shape = shape.plus(-mass_product(pieces, shape, other), other)
            shape = shape.times(mass_product(pieces, shape, shape) ** -0.5)
            w = shape.nodes[W]
        close.append((frequency, shape))
        yield shape


def _shift(frequency: float, frequencies: Sequence[float]) -> float:
    """The share by which ω² is moved off the root. A repeated root needs more, or rounding would blend its shapes."""
    gaps = [abs(other / frequency - 1) for other in frequencies]
    if sum(gap <= SAME for gap in gaps) == 1 or gaps[-1] <= SAME:  # the root after the last is not known
        return SAME
    return min(max(SHIFT * min(gap for gap in gaps if gap > SAME), SAME), GREATEST_SHIFT)


def _response(pieces: Pieces, square: float, force: float) -> Callable[[Floats], Shape]:
    """The steady response to forces at the nodes. `force` is a usual one per unit of deflection, for scaling.

    The unknowns are the states left of the bridge and right of every node. M and V are zero in the first and last.
    """
    length = pieces.lengths.mean()
    scales = np.array([1, 1 / length, force * length, force])
    left, right = _node_equations(pieces, square)
    left[1:] = left[1:] @ pieces.transfers(np.array([square]))[..., 0]
    rows = np.concatenate([left * scales, right * scales], axis=2)
    sizes = np.abs(rows).max(axis=2)
    rows /= sizes[:, :, None]

    count = len(rows)
    banded = np.zeros((3 * BAND + 1, 4 * count + 4))
    for row, column in np.ndindex(4, 8):
        banded[2 * BAND + 2 + row - column, column : column + 4 * count : 4] = rows[:, row, column]
    banded[2 * BAND - 2, [M, V]] = banded[2 * BAND, -2:] = 1
    factors, pivots, _ = dgbtrf(banded, BAND, BAND)
    factors[2 * BAND, factors[2 * BAND] == 0] = np.finfo(float).eps
    yielding = pieces.mesh.flexibilities[0] > 0

    def respond(forces: Floats) -> Shape:
        loads = np.zeros(4 * count + 4)
        loads[2 + V : -2 : 4] = -forces * yielding / sizes[:, V]
        states = dgbtrs(factors, BAND, BAND, loads, pivots)[0].reshape(-1, 4)[1:] * scales
        return Shape(states.T, pieces.along(square, states[:-1]))

    return respond


def _node_equations(pieces: Pieces, square: float) -> tuple[Floats, Floats]:
    """Two matrices (nodes, 4, 4): with the states left and right of a node, their products add up to zero."""
    support, restraint, joint = pieces.mesh.flexibilities
    right = np.tile(np.eye(4), (len(support), 1, 1))
    left = -right
    with np.errstate(divide="ignore"):
        jumps = ((V, W, square * pieces.mesh.point_mass - 1 / support), (M, TURN, 1 / restraint), (TURN, M, joint))
    for jumping, cause, factor in jumps:
        right[:, jumping, cause] = factor
        # An infinite factor leaves the jump open, and holds its cause at zero.
        free = np.abs(factor) == inf
        left[free, jumping], right[free, jumping] = 0, np.eye(4)[cause]
    return left, right
