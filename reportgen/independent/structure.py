"""A chain of elements on springs, assembled into one banded stiffness matrix and factored."""

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpbtrs

from reportgen.independent.arrays import Array
from reportgen.independent.elements import Elements

LEAST_TOLERANCE = 1e-9
CONDITIONING = 20 * float(np.finfo(float).eps)  # the rounding error allowed for each unit of the condition number
CAP = 1e-3  # with a tolerance beyond this, the solution is too inexact to judge by
FIRST_REACH = 128  # unknowns on either side of a force, before it is known how far it is felt
UNFELT = 1e-10  # a share of the largest displacement


class Structure:
    """`springs` is (support, displacement) and infinite where it is held; `joints` are flexibilities against turning.

    `condition` estimates the condition number of the scaled matrix. It is infinite unless that is positive definite.
    The matrix is `indefinite` if it fails to be so by more than rounding can explain.
    """

    def __init__(self, elements: Elements, springs: Array, joints: Array) -> None:
        self.elements, self.half = elements, springs.shape[1]
        half, own = self.half, np.arange(self.half)
        whole = elements.transfer.sum(axis=1)
        # Row by row: an element's state at its start, then its end forces, for unit displacements of its two ends.
        self.starts = np.zeros_like(whole)
        self.starts[:, own, own] = 1.0
        self.starts[:, half:, half:] = np.linalg.inv(whole[:, :half, half:])
        self.starts[:, half:, :half] = -self.starts[:, half:, half:] @ whole[:, :half, :half]
        self.k = np.concatenate([-self.starts[:, half:], whole[:, half:] @ self.starts], axis=1)
        self.flexibility = np.abs(whole[:, :half, half:]).max(axis=0)

        # A node with a joint has a second turn, that of its right side.
        split = np.zeros(len(elements) + 1, dtype=int)
        split[elements.first] = joints > 0
        leading = np.cumsum(half + split) - half - split
        self.dofs = np.concatenate([leading[:-1, None] + own * (1 + split[:-1, None]), leading[1:, None] + own], axis=1)
        self.at_supports, self.springs = leading[elements.first, None] + own, springs

        band = np.zeros((2 * half + 1, leading[-1] + half))
        row, column = np.nonzero(np.tri(2 * half))
        np.add.at(band, (self.dofs[:, row] - self.dofs[:, column], self.dofs[:, column]), self.k[:, row, column])
        held = np.isinf(springs)
        band[0, self.at_supports] += np.where(held, 0.0, springs)
        if split.any():
            left, stiffness = self.at_supports[joints > 0, 1], 1 / joints[joints > 0]
            band[0, left] += stiffness
            band[0, left + 1] += stiffness
            band[1, left] -= stiffness
        # Where an influence line may have a corner: at a joint, and at a support if a force alone changes the slope.
        gives = np.append(elements.transfer[:, 1, 0, half] != 0, False)
        self.corners = split > 0
        self.corners[elements.first] |= gives[elements.first] | gives[elements.first - 1]
        self.indefinite = False
        self.condition = self._factorise(band, self.at_supports[held])
        self.tolerance = max(LEAST_TOLERANCE, CONDITIONING * self.condition)

    @property
    def conclusive(self) -> bool:
        return self.tolerance <= CAP

    def _factorise(self, band: Array, held: Array) -> float:
        size = band.shape[1]
        band[0, held] = 1.0
        if not (band[0] > 0).all():
            self.indefinite = True
            return np.inf
        self._scale = band[0] ** -0.5
        self._scale[held] = 0.0
        below = np.append(self._scale, np.zeros(len(band)))[np.arange(len(band))[:, None] + np.arange(size)]
        band *= self._scale * below
        band[0, held] = 1.0
        self._factor, failed = dpbtrf(band, lower=1)
        if failed:
            band[0] += CONDITIONING / CAP
            self.indefinite = bool(dpbtrf(band, lower=1)[1])
            return np.inf
        vector, growth = 1 + np.sin(np.arange(size) ** 2.0), 1.0
        for _ in range(7):
            growth = float(np.sqrt(vector @ vector))
            vector = dpbtrs(self._factor, vector / growth, lower=1)[0]
        return 4 * growth

    def displacements(self, end_forces: Array, sinking: Array) -> Array:
        """Those of every element's ends, under forces on those ends and with each support's base moved."""
        imposed, pulled = np.zeros((2, len(self._scale)))
        if sinking.any():
            dofs, held = self.at_supports[:, 0], np.isinf(self.springs[:, 0])
            imposed[dofs[held]] = sinking[held]
            pulled[dofs[~held]] = sinking[~held] * self.springs[~held, 0]
            end_forces = end_forces - np.einsum("eij,ej->ei", self.k, imposed[self.dofs])
        forces = np.bincount(self.dofs.ravel(), end_forces.ravel(), len(self._scale)) + pulled
        return (self._scale * dpbtrs(self._factor, self._scale * forces, lower=1)[0] + imposed)[self.dofs]  # type: ignore[no-any-return]

    def unit_responses(self, dofs: Array) -> tuple[int, Array]:
        """A unit force on each of these sorted unknowns: the first element that feels it, and the states at the starts.

        The states are (element, part, force), and reach only as far as the forces are felt.
        """
        size, reach, edge = len(self._scale), FIRST_REACH, 2 * len(self._factor)
        while True:
            low, high = max(dofs[0] - reach, 0), min(dofs[-1] + reach, size)
            forces = np.zeros((high - low, len(dofs)), order="F")
            forces[dofs - low, np.arange(len(dofs))] = self._scale[dofs]
            moved = dpbtrs(self._factor[:, low:high], forces, lower=1)[0]
            cut_off = np.abs(np.concatenate([moved[: edge * (low > 0)], moved[len(moved) - edge * (high < size) :]]))
            if not len(cut_off) or (cut_off <= UNFELT * np.abs(moved).max(axis=0)).all():
                break
            reach *= 2
        first, stop = np.searchsorted(self.dofs[:, 0], low), np.searchsorted(self.dofs[:, -1], high)
        moved *= self._scale[low:high, None]
        return int(first), self.starts[first:stop] @ moved[self.dofs[first:stop] - low]

    def turned(self, vectors: Array) -> Array:
        """J·v, with J = [0 1; −1 0]. As Φ⁻¹ = −J·Φᵀ·J, a load at s adds J·Φ(s)ᵀ·load to the state at the start."""
        return np.concatenate([vectors[..., self.half :], -vectors[..., : self.half]], axis=-1)
