"""Kulka's recursion from one end of the bridge, in five numbers.

The part of the beam behind a cut is (n, d, k, m, p), with δ = d/n, κ = k/n, μ = m/n and δμ − κ² = p/n. Rigid and
free are exact zeros in these, and nothing is ever subtracted.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from reportgen.engine.arrays import Floats, quotient
from reportgen.engine.elements import BETTI, Elements
from reportgen.model.bridge import Support

Part = tuple[float, float, float, float, float]
FREE_END: Part = (0.0, 0.0, 0.0, 0.0, 1.0)

# The states (y, φ, A, M) that a part can take form a plane, spanned by a = (δ, κ, 1, 0) and b = (κ, μ, 0, 1). The five
# numbers are the entries of a·bᵀ − b·aᵀ, so an element with the transfer matrix T carries that matrix P to T·P·Tᵀ.
_PLACES = np.zeros((5, 4, 4))
_PLACES[[0, 1, 2, 2, 3, 4], [2, 0, 1, 2, 2, 0], [3, 3, 3, 0, 1, 1]] = 1.0
_PLANES = _PLACES - _PLACES.transpose(0, 2, 1)
_READINGS = _PLACES / _PLACES.sum(axis=(1, 2), keepdims=True)
_TO_PART = np.array([-1.0, -1.0, -1.0, 1.0])  # from (w, turn, V, M)
_MIRRORED = np.array([1.0, -1.0, -1.0, 1.0])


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


def with_plain_span(part: Part, l: float, f: float) -> Part:
    """`f` is l/EI."""
    n, d, k, m, p = part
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
    """The five numbers, in arrays of shape (5, places) and in the order of the sweep.

    `arriving` and `leaving` hold them on either side of each support, `before` and `after` on either side of each node.
    A state is (y, φ, A, M) of the part behind a cut: its rise, its rotation, and the upward force and sagging moment
    on it. `along` carries a state back over an element and `across` back over a node, while nothing loads that part.
    """

    def __init__(self, elements: Elements, supports: Sequence[Support], from_right: bool = False) -> None:
        order = slice(None, None, -1 if from_right else 1)
        self.nodes = len(elements) - elements.nodes[::-1] if from_right else elements.nodes
        self.element_lengths, self._f = elements.length[order], elements.f[order]
        self._plain, self._bedded = elements.plain[order], elements.k[order] > 0
        self.lengths = np.add.reduceat(self.element_lengths, self.nodes[:-1])
        first = self.nodes[:-1]
        self.S = np.where(self._plain[first], 1 / (self._f[first] * self.lengths), np.nan)  # EI/l of the plain spans
        given = [(s.flexibility, s.rotational_flexibility, s.joint_flexibility) for s in supports[order]]
        self.flexibilities, self.restraints, self.joints = np.array(given, dtype=float).T
        at_nodes = np.tile([inf, inf, 0.0], (len(elements) + 1, 1))
        at_nodes[self.nodes] = given

        transfers = elements.transfers[order]
        if from_right:
            transfers = -BETTI @ transfers.transpose(0, 2, 1) @ BETTI * np.outer(_MIRRORED, _MIRRORED)
        transfers = transfers * np.outer(_TO_PART, _TO_PART)
        self.before, self._supported, self.after = self._run(at_nodes, transfers)
        if not self.before[4].all():
            raise ValueError("the bridge is a mechanism")
        self.arriving, self.leaving = self.before[:, self.nodes], self.after[:, self.nodes]
        self.along = self._along_elements(transfers)
        self.across = self._across_nodes(*at_nodes.T)

    def _run(self, at_nodes: Floats, transfers: Floats) -> Floats:
        general = transfers[~self._plain, None]
        carriers = iter(np.einsum("iab,ejab->eij", _READINGS, general @ _PLANES @ general.transpose(0, 1, 3, 2)))
        spans = zip(self._plain.tolist(), self.element_lengths.tolist(), self._f.tolist(), strict=True)
        rows, before = [], FREE_END
        for flexibility, restraint, joint in at_nodes.tolist():
            supported = with_support(before, flexibility)
            after = _rescaled(with_joint(with_restraint(supported, restraint), joint))
            rows.append((*before, *supported, *after))
            plain, l, f = next(spans, (True, 0.0, 0.0))
            before = with_plain_span(after, l, l * f) if plain else tuple((next(carriers) @ after).tolist())
        return np.array(rows).T.reshape(3, 5, -1)

    def _along_elements(self, transfers: Floats) -> Floats:
        """Displacements follow from displacements and forces from forces, so that no error can grow on the way.

        With C = P·Tᵀ, Cramer's rule gives part i of the state at the start as (C_iφ·y − C_iy·φ)/p of those at the
        end, or as (C_iM·A − C_iA·M)/n. On a dry element the forces follow from statics.
        """
        mixed = np.tensordot(self.after[:, :-1].T, _PLANES, 1) @ transfers.transpose(0, 2, 1)
        n, p, bedded = self.before[0, 1:, None, None], self.before[4, 1:, None, None], self._bedded
        matrix = np.zeros_like(transfers)
        matrix[:, :2, :2] = mixed[:, :2, 1::-1] * [1.0, -1.0] / p
        matrix[:, 2, 2] = matrix[:, 3, 3] = 1.0
        matrix[:, 3, 2] = self.element_lengths
        matrix[bedded, 2:, 2:] = mixed[bedded, 2:, :1:-1] * [1.0, -1.0] / n[bedded]
        return matrix

    def _across_nodes(self, flexibilities: Floats, restraints: Floats, joints: Floats) -> Floats:
        """Displacements pass a joint, and forces are shared with a support, in proportion to the flexibilities.

        A joint h opens by h·M, and the part's own M is (d·φ − k·y)/p, so φ ← (p·φ + h·k·y)/(p + h·d).
        A spring λ takes y/λ, with y = δ·A + κ·M of what is left for the part, so A ← (λ·n·A − k·M)/(λ·n + d).
        A restraint ρ takes φ/ρ in the same way, so M ← (ρ·n·M − k·A)/(ρ·n + m).
        """
        matrix = np.zeros((len(joints), 4, 4))
        n, d, k, m, p = self.before
        h, h_unit = _as_ratio(joints)
        matrix[:, 0, 0] = 1.0
        matrix[:, 1, 0] = quotient(h * k, h_unit * p + h * d)
        matrix[:, 1, 1] = quotient(h_unit * p, h_unit * p + h * d)

        flexibility, unit = _as_ratio(flexibilities)
        below = flexibility * n + unit * d
        force_by_force = quotient(flexibility * n, below, 1.0 - np.sign(unit))
        force_by_moment = quotient(-unit * k, below)

        n, d, k, m, p = self._supported
        flexibility, unit = _as_ratio(restraints)
        below = flexibility * n + unit * m
        sliding = quotient(flexibility * d, flexibility * d + unit * p, 1.0)  # no vertical support so far
        matrix[:, 3, 2] = quotient(-unit * k, below)
        matrix[:, 3, 3] = quotient(flexibility * n, below, sliding) * (joints < inf)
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
        l, first = self.lengths, self.nodes[:-1]
        n_next, d_next, k_next = self.arriving[:3, 1:]
        plain = d[:-1] + k[:-1] * l - n_next * self._f[first] * l**3 / 6  # d − l·k further on, with nothing to cancel
        lever = np.where(self._plain[first], plain, d_next - l * k_next)
        flexibility, unit = _as_ratio(self.flexibilities[1:])
        below = (unit * d_next + flexibility * n_next) * ~self._bedded[first]  # a bedded span has no such factors
        by_moment = quotient(unit * lever + flexibility * n_next, below, np.nan)
        by_force = quotient(flexibility * n_next * l, below, np.nan)
        return UnitQuantities(delta, kappa, mu, np.append(by_moment, np.nan) + 0.0, np.append(by_force, np.nan))


def _as_ratio(flexibilities: Floats) -> tuple[Floats, Floats]:
    """Each flexibility as a quotient, which is 1/0 where it is infinite."""
    free = np.isinf(flexibilities)
    return np.where(free, 1.0, flexibilities), np.where(free, 0.0, 1.0)
