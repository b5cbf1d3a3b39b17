"""The deck as a chain in uniform torsion: θ′ = T/GJ and T′ = c·θ − torque per length.

K = T/θ of the part behind a cut is carried as the pair (θ, T), so that a rigid restraint is an exact zero.
"""

from math import factorial, inf

import numpy as np

from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.beam import NEGLIGIBLE, Beam
from reportgen.engine.economy import economised
from reportgen.engine.elements import SERIES_DEGREE, at

ANGLE, TORQUE = range(2)
DRY_DEGREE = 3  # of the angle under a linear torque
NEUTRAL = 1e-12  # a last K below this share of the stiffnesses that make it up is not positive


def decay_rates(GJ: Floats, per_length: Floats) -> list[float]:
    """By span: how fast the angle changes along it, which sets the length of its elements."""
    return np.sqrt(np.abs(per_length) / GJ).tolist()  # type: ignore[no-any-return]


class Chain:
    """`per_length` is c by span, and `at_supports` C, which is infinite where the deck is held against twist.

    `arriving` and `leaving` give K on either side of each support, from the left and from the right.
    """

    def __init__(self, beam: Beam, GJ: Floats, per_length: Floats, at_supports: Floats) -> None:
        self.beam, self.GJ, self.per_length, self.at_supports = beam, GJ, per_length, at_supports
        elements = beam.elements
        self.series = _series(1 / GJ, per_length, DRY_DEGREE if elements.all_plain else SERIES_DEGREE)
        self.transfers = self.transfer(np.arange(len(elements)), elements.length)
        at_nodes = np.zeros(len(elements) + 1)
        at_nodes[elements.nodes] = at_supports
        # A uniform element is its own mirror image, so the sweep from the right uses the same matrices.
        reached, self._left, self._leftward = _sweep(self.transfers, at_nodes)
        mirrored, left_behind, rightward = _sweep(self.transfers[::-1], at_nodes[::-1])
        self.arriving = _ratio(reached[elements.nodes]), _ratio(mirrored[::-1][elements.nodes])
        self.leaving = _ratio(self._left[elements.nodes]), _ratio(left_behind[::-1][elements.nodes])
        springs = np.abs(at_supports[np.isfinite(at_supports)]).sum() + np.abs(per_length) @ beam.lengths
        self.stable = bool((reached[:, ANGLE] > 0).all() and self.leaving[0][-1] > NEUTRAL * springs)
        self._left = self._left[:-1]
        self._right, self._rightward = mirrored[:0:-1] * [1.0, -1.0], np.append(rightward[-2::-1], 0.0)

    def transfer(self, element: Indices, u: Floats, order: int = 0) -> Floats:
        """Shape (places, 2, 2): from (θ, T) at an element's start to that at u, or to its derivative."""
        return at(self.series[self.beam.elements.span[element], :, :, :2], u, order)

    def shapes(self, reached: slice) -> Floats:
        """Shape (elements, 2, powers): the angle along an unloaded element for θ and for T at its start."""
        elements = self.beam.elements
        series = self.series[elements.span[reached], :, ANGLE, :2].transpose(0, 2, 1)
        return economised(series, elements.length[reached], elements.line_degree)

    def respond(self, at_starts: Floats, at_ends: Floats, first: int = 0, truncate: bool = False) -> tuple[int, Floats]:
        """As `Beam.respond`, for jumps of (θ, T)."""
        own = slice(first, first + len(at_starts))
        (a, b), (c, d) = self.transfers[own].transpose(1, 2, 0)[..., None]
        moved = np.stack([d * at_ends[:, 0] - b * at_ends[:, 1], a * at_ends[:, 1] - c * at_ends[:, 0]], axis=1)
        angle, torque = (at_starts + moved).transpose(1, 0, 2)
        # A jump is the step from a multiple of the left part's state to a multiple of the right part's.
        left, right = self._left[own].T[..., None], self._right[own].T[..., None]
        determinant = right[ANGLE] * left[TORQUE] - left[ANGLE] * right[TORQUE]
        to_right = (angle * left[TORQUE] - torque * left[ANGLE]) / determinant
        to_left = (angle * right[TORQUE] - torque * right[ANGLE]) / determinant
        from_right = np.zeros_like(to_left)
        for index in range(1, len(angle)):
            to_right[index] += self._rightward[first + index - 1] * to_right[index - 1]
            from_right[-index - 1] = self._leftward[own.stop - index - 1] * (from_right[-index] + to_left[-index])
        states = self._right[own, :, None] * to_right[:, None] + self._left[own, :, None] * from_right[:, None] - moved

        fading = np.cumprod(self._leftward[:first][::-1]), np.cumprod(self._rightward[own.stop - 1 : -1])
        before, after = (np.trim_zeros(f * (f > NEGLIGIBLE), "b") if truncate else f for f in fading)
        low, high = first - len(before), own.stop + len(after)
        leftward = (self._left[low:first] * before[::-1, None])[..., None] * (from_right[0] + to_left[0])
        rightward = (self._right[own.stop : high] * after[:, None])[..., None] * to_right[-1]
        return low, np.concatenate([leftward, states, rightward])


def _sweep(transfers: Floats, stiffnesses: Floats) -> tuple[Floats, Floats, Floats]:
    """(θ, T) before and after each node, and by element the size of its state at its start per unit at the next's."""
    rows, angle, torque = [], 1.0, 0.0
    matrices = transfers.reshape(-1, 4).tolist()
    for stiffness, (a, b, c, d) in zip(stiffnesses.tolist(), [*matrices, matrices[-1]], strict=True):
        after = (0.0, 1.0) if stiffness == inf else (angle, torque + stiffness * angle)
        size = abs(after[0]) + abs(after[1] * b)
        rows.append((angle, torque, after[0] / size, after[1] / size, 0.0 if stiffness == inf else 1 / size))
        angle, torque = (a * after[0] + b * after[1]) / size, (c * after[0] + d * after[1]) / size
    table = np.array(rows)
    return table[:, :2], table[:, 2:4], table[1:, 4]


def _ratio(states: Floats) -> Floats:
    return np.divide(states[:, TORQUE], states[:, ANGLE], out=np.full(len(states), inf), where=states[:, ANGLE] != 0)  # type: ignore[no-any-return]


def _series(f: Floats, c: Floats, degree: int) -> Floats:
    """Shape (spans, powers, 2, 4): the exponential series of the equations, with the torque and its gradient."""
    system = np.zeros((len(f), 4, 4))
    system[:, ANGLE, TORQUE], system[:, TORQUE, ANGLE], system[:, TORQUE, 2], system[:, 2, 3] = f, c, -1.0, 1.0
    terms = [np.broadcast_to(np.eye(4)[:2], (len(f), 2, 4))]
    for _ in range(degree):
        terms.append(terms[-1] @ system)
    return np.stack([term / factorial(power) for power, term in enumerate(terms)], axis=1)
