"""How each piece carries the state (w, φ, M, V) from its left end to its right, at any frequency.

Along a piece, w′ = φ + V/GA, φ′ = −M/EI, M′ = V and V′ = (k − m·ω²)·w. Integrated from the left end, these are one
Volterra equation for w, which is solved at Gauss points as a power series in ω². Nothing is integrated but
flexibilities, so a very stiff or very short piece loses no digits.
"""

import numpy as np
from numpy.polynomial import legendre

from reportgen.engine.arrays import Floats
from reportgen.engine.vibration.mesh import Mesh

POINTS = 14  # a polynomial through them follows a short piece's shape to about 10⁻¹²
TERMS = 13  # of the series in ω²; the first one left out is below 10⁻¹⁶, even where shear governs
W, TURN, M, V = range(4)

_ROOTS, _WEIGHTS = legendre.leggauss(POINTS)
SHARES, WEIGHTS = (_ROOTS + 1) / 2, _WEIGHTS / 2
_TO_SERIES = np.linalg.inv(legendre.legvander(_ROOTS, POINTS - 1))
# From values at the Gauss points to their integral up to each of those points and, last, up to the right end.
_INTEGRAL = legendre.legvander(np.append(_ROOTS, 1), POINTS) @ legendre.legint(_TO_SERIES, lbnd=-1) / 2


def interpolation(shares: Floats) -> Floats:
    """The weights that give a value at each of these shares of a piece from the values at its Gauss points."""
    return np.asarray(legendre.legvander(2 * shares - 1, POINTS - 1) @ _TO_SERIES)


class Pieces:
    """The pieces of a mesh, good for every ω² up to `top`. Values along them are (pieces, Gauss points)."""

    def __init__(self, coarse: Mesh, top: float) -> None:
        self.mesh, self.top = coarse.refined(top), top
        self.lengths, self.bedding = self.mesh.lengths, self.mesh.bedding[:, None]
        self.bending, self.shear = self.mesh.bending_flexibility(SHARES), self.mesh.shear_flexibility[:, None]
        self.mass = self.mesh.mass @ np.array([1 - SHARES, SHARES])
        count = len(self.lengths)
        unloaded = self._integrate(np.tile(np.eye(4), (count, 1, 1)), np.zeros((count, POINTS, 4)))
        loaded = self._integrate(np.zeros((count, 4, POINTS)), np.tile(np.eye(POINTS), (count, 1, 1)))
        bedded = np.linalg.inv(np.eye(POINTS) - loaded[W][:, :-1] * self.bedding[:, :, None])
        feedback = bedded @ loaded[W][:, :-1]
        at_end = np.stack([values[:, -1] for values in loaded], axis=1)

        # Term j of the deflection, and of the transfer matrix, goes with (ω²/top)^j.
        self._deflections = np.empty((TERMS, count, POINTS, 4))
        self._transfers = np.empty((TERMS, count, 4, 4))
        w, inertia = bedded @ unloaded[W][:, :-1], np.zeros((count, POINTS, 4))
        for term in range(TERMS):
            self._deflections[term] = w
            self._transfers[term] = at_end @ (self.bedding[:, :, None] * w + inertia)
            inertia = -top * self.mass[:, :, None] * w
            w = feedback @ inertia
        self._transfers[0] += np.stack([values[:, -1] for values in unloaded], axis=1)

    def transfers(self, squares: Floats, which: slice = slice(None)) -> Floats:
        """The transfer matrices of some pieces at each ω²: (pieces, 4, 4, frequencies)."""
        powers = (squares / self.top) ** np.arange(TERMS)[:, None]
        return np.tensordot(self._transfers[:, which], powers, (0, 0))

    def along(self, square: float, starts: Floats) -> Floats:
        """The state at the Gauss points, (4, pieces, points), from that at each left end, (pieces, 4)."""
        w = np.tensordot((square / self.top) ** np.arange(TERMS), self._deflections, 1) @ starts[:, :, None]
        pressure = (self.bedding - square * self.mass)[:, :, None] * w
        return np.array([values[:, :-1, 0] for values in self._integrate(starts[:, :, None], pressure)])

    def _integrate(self, starts: Floats, pressure: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """The state under an upward pressure, at the Gauss points and the right end. The last axis is of cases."""

        def integral(start: int, slope: Floats) -> Floats:
            values: Floats = starts[:, None, start] + self.lengths[:, None, None] * (_INTEGRAL @ slope)
            return values

        shear = integral(V, pressure)
        moment = integral(M, shear[:, :-1])
        turn = integral(TURN, -self.bending[:, :, None] * moment[:, :-1])
        return integral(W, turn[:, :-1] + self.shear[:, :, None] * shear[:, :-1]), turn, moment, shear
