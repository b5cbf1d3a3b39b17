"""The response to jumps at the ends of spans: solved at each cut from the two sweeps, then decayed outward.

States and jumps (right minus left) are both ordered (w, slope, V, M). A loaded span acts through four such jumps, its
simple-beam forces A₀, B₀ and end rotations α₀, β₀: that is Kulka's loaded-span equation in the five-number form.
"""

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.sweep import Sweep
from reportgen.model.bridge import STATIONS, Bridge

W, SLOPE, V, M = range(4)
NEGLIGIBLE = 1e-13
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
    """What jumps do to the spans on one side of them, in the order of that side's sweep."""

    def __init__(self, own: Sweep, other: Sweep) -> None:
        self.sweep = own
        self.from_end = cut_response(own.arriving[:, 1:], other.leaving[:, -2::-1])
        self.from_start = own.across[:-1] @ cut_response(own.leaving[:, :-1], other.arriving[:, :0:-1])
        self.steps = own.across[:-1] @ own.along

    def states(self, first: int, at_starts: Floats, at_ends: Floats, truncate: bool) -> tuple[int, Floats]:
        """The first span reached, and from there on the state at each span's end."""
        stop = first + len(at_starts)
        own = self.from_end[first:stop] @ at_ends
        passed_on = self.from_start[first:stop] @ at_starts
        own[:-1] += passed_on[1:]
        for index in range(len(own) - 1, 0, -1):
            own[index - 1] += self.steps[first + index] @ own[index]
        if first == 0:
            return 0, own
        state = self.steps[first] @ own[0] + passed_on[0]
        reach = np.array([1.0, self.sweep.lengths.max()])[:, None]
        peak = (np.abs(own[:, :2]) * reach).max(axis=(0, 1))
        outward: list[Floats] = []
        for span in range(first - 1, -1, -1):
            if truncate and len(outward) % 4 == 0:
                size = (np.abs(state[:2]) * reach).max(axis=0)
                peak = np.maximum(peak, size)
                if (size <= NEGLIGIBLE * peak).all():
                    break
            outward.append(state)
            state = self.steps[span] @ state
        return first - len(outward), np.concatenate([np.reshape(outward[::-1], (-1, *own.shape[1:])), own])


class Beam:
    """A bridge with both its sweeps done."""

    def __init__(self, bridge: Bridge) -> None:
        self.bridge = bridge
        self.from_left = Sweep(bridge.spans, bridge.supports)
        self.from_right = Sweep(bridge.spans[::-1], bridge.supports[::-1])
        self.lengths, self.EI = self.from_left.lengths, self.from_left.EI
        self.positions = np.array(bridge.positions)
        self.corners = self.positions[self.from_left.joints > 0]  # where every influence line may have one
        self.offsets = self.lengths[:, None] * (np.arange(STATIONS) / (STATIONS - 1))
        self.stations = self.positions[:-1, None] + self.offsets
        self.station_sides = np.array([1] * (STATIONS - 1) + [-1])
        self._leftward = _Decay(self.from_left, self.from_right)
        self._rightward = _Decay(self.from_right, self.from_left)

    def respond(self, at_starts: Floats, at_ends: Floats, first: int = 0, truncate: bool = False) -> tuple[int, Floats]:
        """Apply jumps, of shape (spans, 4, cases), at the starts and ends of the spans from `first` on.

        Gives the first span reached and the state just inside the start of each span from there. With `truncate`, the
        spans where the response has died away are left out.
        """
        count, stop = len(self.lengths), first + len(at_starts)
        low, leftward = self._leftward.states(first, at_starts, at_ends, truncate)
        mirrored = at_ends[::-1] * _MIRRORED_JUMP, at_starts[::-1] * _MIRRORED_JUMP
        skipped, rightward = self._rightward.states(count - stop, *mirrored, truncate)
        states = np.zeros((count - skipped - low, *at_starts.shape[1:]))
        states[: stop - low] = self.from_left.along[low:stop] @ leftward * _FROM_LEFT_PART
        states[first - low :] += rightward[::-1] * _FROM_RIGHT_PART
        return low, states
