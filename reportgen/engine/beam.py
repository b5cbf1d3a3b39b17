"""The response to jumps at the ends of elements: solved at each cut from the two sweeps, then decayed outward.

States and jumps (right minus left) are both ordered (w, turn, V, M). A loaded element acts through four such jumps, its
simple-beam forces A₀, B₀ and end rotations α₀, β₀: that is Kulka's loaded-span equation in the five-number form.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.elements import Elements
from reportgen.engine.sweep import Sweep
from reportgen.model.bridge import STATIONS, Bridge

NEGLIGIBLE = 1e-13  # of its peak: where a response has died away
_MIRRORED_JUMP = np.array([-1.0, 1.0, 1.0, -1.0])[:, None]
_FROM_LEFT_PART = np.array([-1.0, -1.0, -1.0, 1.0])[:, None]
_FROM_RIGHT_PART = np.array([-1.0, 1.0, 1.0, 1.0])[:, None]


def cut_response(own: Floats, other: Floats) -> Floats:
    """For each cut, the matrix from the jumps there to the state (y, φ, A, M) of the part `own`."""
    n, d, k, m, p = own
    N, D, K, Mu, P = other
    determinant = p * N + n * P + d * Mu + m * D + 2 * k * K
    if not (determinant > 0).all():
        raise ValueError("the bridge is a mechanism")
    skew = k * N - n * K
    rows = [
        [p * N + d * Mu + k * K, d * K + k * D, p * D + P * d, p * K - P * k],
        [k * Mu + m * K, p * N + k * K + m * D, P * k - p * K, -(p * Mu + P * m)],
        [m * N + n * Mu, -skew, P * n + m * D + k * K, m * K + k * Mu],
        [-skew, d * N + n * D, -(k * D + d * K), -(P * n + k * K + d * Mu)],
    ]
    matrices: Floats = np.array(rows) / determinant
    return matrices.transpose(2, 0, 1)


class _Decay:
    """What jumps do to the elements on one side of them, in the order of that side's sweep."""

    def __init__(self, own: Sweep, other: Sweep) -> None:
        self.sweep = own
        self.from_end = cut_response(own.before[:, 1:], other.after[:, -2::-1])
        self.from_start = own.across[:-1] @ cut_response(own.after[:, :-1], other.before[:, :0:-1])
        self.steps = own.across[:-1] @ own.along

    def states(self, first: int, at_starts: Floats, at_ends: Floats, truncate: bool) -> tuple[int, Floats]:
        """The first element reached, and from there on the state at each element's end."""
        stop = first + len(at_starts)
        own = self.from_end[first:stop] @ at_ends
        passed_on = self.from_start[first:stop] @ at_starts
        own[:-1] += passed_on[1:]
        rows = list(own[::-1])
        for step, row, before in zip(self.steps[first + 1 : stop][::-1], rows, rows[1:], strict=False):
            before += step.dot(row)
        if first == 0:
            return 0, own
        state = self.steps[first] @ own[0] + passed_on[0]
        reach = np.array([1.0, self.sweep.element_lengths.max()])[:, None]
        peak = (np.abs(own[:, :2]) * reach).max(axis=(0, 1))
        outward: list[Floats] = []
        for element in range(first - 1, -1, -1):
            if truncate and len(outward) % 4 == 0:
                size = (np.abs(state[:2]) * reach).max(axis=0)
                peak = np.maximum(peak, size)
                if (size <= NEGLIGIBLE * peak).all():
                    break
            outward.append(state)
            state = self.steps[element] @ state
        return first - len(outward), np.concatenate([np.reshape(outward[::-1], (-1, *own.shape[1:])), own])


class Beam:
    """A bridge with both its sweeps done. `rates` asks for finer elements, span by span."""

    def __init__(self, bridge: Bridge, rates: Sequence[float] | None = None) -> None:
        self.bridge, self.elements = bridge, Elements(bridge.spans, rates)
        self.from_left = Sweep(self.elements, bridge.supports)
        self.from_right = Sweep(self.elements, bridge.supports, from_right=True)
        self.lengths = np.array([span.length for span in bridge.spans], dtype=float)
        self.positions = np.array(bridge.positions)
        self.edges = np.append(self.positions[self.elements.span] + self.elements.offset, bridge.length)  # of elements
        self.sheared = self.elements.by_span(self.elements.g) > 0
        beside_shear = np.append(self.sheared, False) | np.append(False, self.sheared)
        self.corners = self.positions[(self.from_left.joints > 0) | beside_shear]  # where any line may have one
        self.offsets = self.lengths[:, None] * (np.arange(STATIONS) / (STATIONS - 1))
        self.stations = self.positions[:-1, None] + self.offsets
        self.station_sides = np.array([1] * (STATIONS - 1) + [-1])
        self._leftward = _Decay(self.from_left, self.from_right)
        self._rightward = _Decay(self.from_right, self.from_left)

    @cached_property
    def is_symmetric(self) -> bool:
        supports = [(s.flexibility, s.rotational_flexibility, s.joint_flexibility) for s in self.bridge.supports]
        return self.elements.is_symmetric and supports == supports[::-1]

    def locate(self, span: Indices, offset: Floats) -> tuple[Indices, Floats]:
        """The element in which each place lies, and how far from its start."""
        elements = self.elements
        if len(elements) == len(self.lengths):
            return span, offset
        element = np.searchsorted(self.edges, self.positions[span] + offset, side="right") - 1
        element = np.clip(element, elements.nodes[span], elements.nodes[span + 1] - 1)
        return element, np.clip(offset - elements.offset[element], 0.0, elements.length[element])

    def respond(self, at_starts: Floats, at_ends: Floats, first: int = 0, truncate: bool = False) -> tuple[int, Floats]:
        """Apply jumps, of shape (elements, 4, cases), at the starts and ends of the elements from `first` on.

        Gives the first element reached and the state just inside the start of each from there. With `truncate`, the
        elements where the response has died away are left out.
        """
        count, stop = len(self.elements), first + len(at_starts)
        low, leftward = self._leftward.states(first, at_starts, at_ends, truncate)
        mirrored = at_ends[::-1] * _MIRRORED_JUMP, at_starts[::-1] * _MIRRORED_JUMP
        skipped, rightward = self._rightward.states(count - stop, *mirrored, truncate)
        states = np.zeros((count - skipped - low, *at_starts.shape[1:]))
        states[: stop - low] = self.from_left.along[low:stop] @ leftward * _FROM_LEFT_PART
        states[first - low :] += rightward[::-1] * _FROM_RIGHT_PART
        return low, states
