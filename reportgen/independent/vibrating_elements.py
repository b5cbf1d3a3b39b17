"""Finite elements of high degree with consistent mass, for counting natural frequencies.

An element's curvature and shear strain are Legendre series. Its first four unknowns are the deflection and turn of its
right end, as a rigid body, and the deflection and turn of its left end beyond that. The others leave both ends at rest.
The beam's stiffness never touches the rigid-body terms, so a stiff beam cannot drown a soft support.
"""

from collections.abc import Iterator
from math import pi
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from reportgen.model.bridge import Span

Array = NDArray[np.float64]
TERMS = 10  # of each series; the frequencies are then good to about 10⁻¹⁰
CLAMPED = 500.0  # m·ω²·l⁴/EI at the first mode of a clamped beam
MARGIN = 0.5  # an element stays this far below its own first mode, so its inner unknowns add nothing to the count
TAPER = 2.5  # the greatest ratio of EI within an element

_ROOTS, _WEIGHTS = legendre.leggauss(TERMS + 6)
_SHARES = (_ROOTS + 1) / 2
_SERIES = legendre.legvander(_ROOTS, TERMS - 1)
_ONCE, _TWICE = (
    legendre.legval(_ROOTS, legendre.legint(np.eye(TERMS), times, lbnd=1, scl=0.5)).T for times in (1, 2)
)  # integrated from the right end, over a unit length


class Element(NamedTuple):
    span: Span
    start: float  # offsets in the span
    end: float
    start_mass: float  # per length
    end_mass: float

    @property
    def length(self) -> float:
        return self.end - self.start

    def rigidity(self, shares: Array) -> Array:
        span = self.span
        left, right = span.EI ** (1 / 3), (span.EI_end or span.EI) ** (1 / 3)
        along = (self.start + shares * self.length) / span.length
        if span.haunch == "parabolic":
            along = along**2 if left < right else along * (2 - along)
        return np.asarray((left + (right - left) * along) ** 3)

    def divided(self, top: float) -> Iterator["Element"]:
        """Halved until each part will do for every ω² up to `top`."""
        least, greatest = sorted(self.rigidity(np.array([0.0, 1.0])))
        compliance = self.length**4 / (CLAMPED * least) + self.length**2 / (pi**2 * self.span.GA)
        load = max(self.span.k, top * self.start_mass, top * self.end_mass)
        if load * compliance <= MARGIN and greatest <= TAPER * least:
            yield self
        else:
            middle, mass = (self.start + self.end) / 2, (self.start_mass + self.end_mass) / 2
            yield from self._replace(end=middle, end_mass=mass).divided(top)
            yield from self._replace(start=middle, start_mass=mass).divided(top)

    def dynamic_stiffness(self, squares: Array) -> Array:
        """For its first four unknowns at each ω², with the others condensed out: (frequencies, 4, 4)."""
        EI, weights = self.rigidity(_SHARES), _WEIGHTS * self.length / 2
        curvature, strain = self._strains(float(EI.mean()))
        w = self.length**2 * _TWICE @ curvature + self.length * _ONCE @ strain
        w[:, 0], w[:, 1] = 1, self.length * (_SHARES - 1)

        def integral(values: Array, factor: Array | float) -> Array:
            return values.T @ (values * (weights * factor)[:, None])

        stiffness = integral(_SERIES @ curvature, EI) + integral(w, self.span.k)
        if strain.any():
            stiffness += integral(_SERIES @ strain, self.span.GA)
        mass = integral(w, self.start_mass + (self.end_mass - self.start_mass) * _SHARES)
        whole = stiffness - squares[:, None, None] * mass
        return np.asarray(whole[:, :4, :4] - whole[:, :4, 4:] @ np.linalg.solve(whole[:, 4:, 4:], whole[:, 4:, :4]))

    def _strains(self, EI: float) -> tuple[Array, Array]:
        """The series of w″ from bending, and of the shear strain, for each unknown: both (terms, unknowns)."""
        l, shears = self.length, np.isfinite(self.span.GA)
        curvature, strain = np.zeros((2, TERMS, 2 * TERMS + 2 if shears else TERMS + 2))
        # Either of these two moves the left end by 1 without turning it.
        by_bending, by_shear = 6 / l**2, -1 / l
        ratio = 12 * EI / (self.span.GA * l**2)
        curvature[1, 2], strain[0, 2] = by_bending / (1 + ratio), by_shear * ratio / (1 + ratio)
        curvature[0, 3], curvature[1, 3], strain[0, 3] = -1 / l, l / 2 * curvature[1, 2], l / 2 * strain[0, 2]
        curvature[2:, 4 : TERMS + 2] = np.eye(TERMS - 2) / l**2
        if shears:
            curvature[1, TERMS + 2], strain[0, TERMS + 2] = by_bending, -by_shear
            strain[1:, TERMS + 3 :] = np.eye(TERMS - 1) / l
        return curvature, strain
