"""Kulka's recursion from one end of the bridge, in five numbers.

The part of the beam behind a cut is (n, d, k, m, p), with δ = d/n, κ = k/n, μ = m/n and δμ − κ² = p/n. Rigid and
free are exact zeros in these, and nothing is ever subtracted.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from reportgen.engine.arrays import Floats, quotient
from reportgen.model.bridge import Span, Support

Part = tuple[float, float, float, float, float]
FREE_END: Part = (0.0, 0.0, 0.0, 0.0, 1.0)


def with_support(part: Part, flexibility: float) -> Part:
    n, d, k, m, p = part
    if flexibility == inf:
        return part
    return flexibility * n + d, flexibility * d, flexibility * k, flexibility * m + p, flexibility * p


def with_restraint(part: Part, flexibility: float) -> Part:
    n, d, k, m, p = part
    if flexibility == inf:
        return part
    return flexibility * n + m, flexibility * d + p, flexibility * k, flexibility * m, flexibility * p


def with_joint(part: Part, flexibility: float) -> Part:
    n, d, k, m, p = part
    if flexibility == inf:
        return 0.0, 0.0, 0.0, n, d
    return n, d, k, m + flexibility * n, p + flexibility * d


def with_span(part: Part, span: Span) -> Part:
    n, d, k, m, p = part
    l = span.length
    f = l / span.EI
    return (
        n,
        d + 2 * l * k + l * l * m + n * f * l * l / 3,
        k + l * m + n * f * l / 2,
        m + n * f,
        p + f * (d + l * k + l * l * m / 3) + n * f * f * l * l / 12,
    )


def _rescaled(part: Part) -> Part:
    n, d, k, m, p = part
    size = n + d + k + m + p or 1.0
    return n / size, d / size, k / size, m / size, p / size


@dataclass(frozen=True)
class UnitQuantities:
    """By support, in the sweep's own order; ∞ where a part does not resist, NaN where a value does not exist."""

    delta: Floats
    kappa: Floats
    mu: Floats
    MM: Floats
    MA: Floats


class Sweep:
    """The five numbers before (`arriving`) and after (`leaving`) each support, as arrays of shape (5, supports).

    A state is (y, φ, A, M) of the part behind a cut: its rise, its rotation, and the upward force and sagging moment
    on it. `along` carries a state back over a span and `across` back over a support, while nothing loads that part.
    """

    def __init__(self, spans: Sequence[Span], supports: Sequence[Support]) -> None:
        rows = []
        arriving = FREE_END
        for r, support in enumerate(supports):
            supported = with_support(arriving, support.flexibility)
            restrained = with_restraint(supported, support.rotational_flexibility)
            leaving = _rescaled(with_joint(restrained, support.joint_flexibility))
            rows.append((*arriving, *supported, *leaving))
            if r < len(spans):
                arriving = with_span(leaving, spans[r])
        self.arriving, self._supported, self.leaving = np.array(rows).T.reshape(3, 5, -1)
        if not self.arriving[4].all():
            raise ValueError("the bridge is a mechanism")
        self.lengths = np.array([span.length for span in spans], dtype=float)
        self.EI = np.array([span.EI for span in spans], dtype=float)
        self.flexibilities = np.array([support.flexibility for support in supports], dtype=float)
        self.restraints = np.array([support.rotational_flexibility for support in supports], dtype=float)
        self.joints = np.array([support.joint_flexibility for support in supports], dtype=float)
        self.along = self._along_spans()
        self.across = self._across_supports()

    def _along_spans(self) -> Floats:
        _, d, k, m, p = self.leaving[:, :-1]
        l, f, p_next = self.lengths, self.lengths / self.EI, self.arriving[4, 1:]
        matrix = np.zeros((len(l), 4, 4))
        matrix[:, 0, 0] = (p + f * (d + k * l / 2)) / p_next
        matrix[:, 0, 1] = -l * (p + f * (d / 2 + k * l / 6)) / p_next
        matrix[:, 1, 0] = f * (k + m * l / 2) / p_next
        matrix[:, 1, 1] = (p - f * l * (k / 2 + m * l / 6)) / p_next
        matrix[:, 2, 2] = matrix[:, 3, 3] = 1.0
        matrix[:, 3, 2] = l
        return matrix

    def _across_supports(self) -> Floats:
        matrix = np.zeros((len(self.joints), 4, 4))
        n, d, k, m, p = self.arriving
        h, h_unit = _as_ratio(self.joints)
        matrix[:, 0, 0] = 1.0
        matrix[:, 1, 0] = quotient(h * k, h_unit * p + h * d)
        matrix[:, 1, 1] = quotient(h_unit * p, h_unit * p + h * d)

        flexibility, unit = _as_ratio(self.flexibilities)
        below = flexibility * n + unit * d
        force_by_force = quotient(flexibility * n, below, 1.0 - np.sign(unit))
        force_by_moment = quotient(-unit * k, below)

        n, d, k, m, p = self._supported
        flexibility, unit = _as_ratio(self.restraints)
        below = flexibility * n + unit * m
        sliding = quotient(flexibility * d, flexibility * d + unit * p, 1.0)  # no vertical support so far
        matrix[:, 3, 2] = quotient(-unit * k, below)
        matrix[:, 3, 3] = quotient(flexibility * n, below, sliding) * (self.joints < inf)
        matrix[:, 2, 2] = force_by_force + force_by_moment * matrix[:, 3, 2]
        matrix[:, 2, 3] = force_by_moment * matrix[:, 3, 3]
        return matrix

    def unit_quantities(self) -> UnitQuantities:
        n, d, k, m, p = self.leaving
        # With n = 0 the part gives way freely: it turns about the cut (d = 0), slides (m = 0), or turns about a point.
        delta = quotient(d, n, np.where(d == 0, quotient(p, m, inf), inf))
        kappa = quotient(k, n, np.where(k == 0, 0.0, inf))
        mu = quotient(m, n, np.where(m == 0, quotient(p, d, inf), inf))

        # Kulka's (3) and (6) for the next span and support, above and below multiplied by n.
        l, f = self.lengths, self.lengths / self.EI
        n, d, k = n[:-1], d[:-1], k[:-1]
        flexibility, unit = _as_ratio(self.flexibilities[1:])
        below = (unit * self.arriving[1, 1:] + flexibility * n) / l**2
        above = (unit * (d + k * l - n * f * l * l / 6) + flexibility * n) / l**2
        by_moment = quotient(above, below, np.nan)
        by_force = quotient(flexibility * n / l, below, np.nan)
        return UnitQuantities(delta, kappa, mu, np.append(by_moment, np.nan) + 0.0, np.append(by_force, np.nan))


def _as_ratio(flexibilities: Floats) -> tuple[Floats, Floats]:
    """Each flexibility as a quotient, which is 1/0 where it is infinite."""
    free = np.isinf(flexibilities)
    return np.where(free, 1.0, flexibilities), np.where(free, 0.0, 1.0)
