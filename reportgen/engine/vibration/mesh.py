"""The beam cut into pieces that are smooth, and too short to resonate on their own."""

from dataclasses import dataclass
from math import inf, pi

import numpy as np

from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.spans import haunch_cuts, rigidity
from reportgen.engine.vibration.masses import Masses
from reportgen.model.bridge import Bridge
from reportgen.model.loads import PointLoad

DEPTH_RATIO = 1.5  # of a haunch within one piece, so that a polynomial follows 1/EI to about 10⁻¹¹
SHORT = 0.5  # the greatest ω² of a mesh, as a share of the lowest ω² of any piece on two pins
MOST_PIECES = 50_000  # each takes about 30 kB


class TooManyPiecesError(Exception):
    """The waves at that frequency are too short for the length of the bridge."""


@dataclass(frozen=True)
class Mesh:
    """Piece i lies between nodes i and i + 1. Every support and every point mass is at a node."""

    bridge: Bridge
    x: Floats  # of the nodes
    point_mass: Floats  # at the nodes
    mass: Floats  # per length, at both ends of each piece: (pieces, 2)

    @classmethod
    def of(cls, bridge: Bridge, masses: Masses) -> "Mesh":
        """The fewest pieces in which the mass is linear and the stiffness smooth."""
        x = _nodes(bridge, masses)
        points, lines = np.zeros(len(x)), np.zeros((len(x) - 1, 2))
        middles, ends = (x[:-1] + x[1:]) / 2, np.column_stack([x[:-1], x[1:]])
        for weight in masses.weights:
            if isinstance(weight, PointLoad):
                points[np.searchsorted(middles, weight.x)] += weight.value
            else:
                under = slice(*np.searchsorted(middles, [weight.start, weight.end]))
                lines[under] += np.interp(
                    ends[under], [weight.start, weight.end], [weight.start_value, weight.end_value]
                )
        return cls(bridge, x, points / masses.gravity, lines / masses.gravity)

    @property
    def lengths(self) -> Floats:
        return np.diff(self.x)

    @property
    def support_nodes(self) -> Indices:
        return np.searchsorted(self.x, self.bridge.positions)

    @property
    def span(self) -> Indices:
        """The span that each piece is in."""
        return np.searchsorted(self.bridge.positions, self.x[:-1], side="right") - 1

    @property
    def bedding(self) -> Floats:
        return np.array([span.k for span in self.bridge.spans])[self.span]

    @property
    def shear_flexibility(self) -> Floats:
        return np.array([1 / span.GA for span in self.bridge.spans])[self.span]

    @property
    def flexibilities(self) -> Floats:
        """The support's, the restraint's and the joint's at every node: (3, nodes)."""
        found = np.tile([[inf], [inf], [0.0]], len(self.x))
        found[:, self.support_nodes] = np.transpose(
            [(s.flexibility, s.rotational_flexibility, s.joint_flexibility) for s in self.bridge.supports]
        )
        return found

    @property
    def mode_count(self) -> float:
        """Infinite, unless all the mass is in points."""
        return inf if self.mass.any() else int(np.count_nonzero(self.point_mass[self.flexibilities[0] > 0]))

    def bending_flexibility(self, shares: Floats) -> Floats:
        """1/EI at these shares of every piece's length: (pieces, shares)."""
        x, nodes = self.x[:-1, None] + self.lengths[:, None] * shares, self.support_nodes
        for index, span in enumerate(self.bridge.spans):
            own = slice(nodes[index], nodes[index + 1])
            x[own] = 1 / rigidity(span, (x[own] - self.bridge.positions[index]) / span.length)
        return x

    def compliances(self) -> tuple[Floats, Floats]:
        """Each piece's deflection on two pins under a unit sine load, from bending and from shear, at the most."""
        wave = self.lengths / pi
        return wave**4 * self.bending_flexibility(np.array([0.0, 1.0])).max(axis=1), wave**2 * self.shear_flexibility

    def refined(self, top: float) -> "Mesh":
        """Cut finely enough for every ω² up to `top`, and for the bedding."""
        bending, shear = self.compliances()
        load = np.maximum(self.bedding, top * self.mass.max(axis=1)) / SHORT
        # n parts will do where load·(bending/n⁴ + shear/n²) ≤ 1.
        wanted = np.sqrt(load * shear / 2 + np.sqrt((load * shear / 2) ** 2 + load * bending))
        if not wanted.sum() <= MOST_PIECES:
            raise TooManyPiecesError
        parts = np.maximum(np.ceil(wanted), 1).astype(np.intp)
        parent, first = np.repeat(np.arange(len(parts)), parts), np.append(0, np.cumsum(parts))
        shares = ((np.arange(len(parent)) - first[parent])[:, None] + np.array([0, 1])) / parts[parent, None]
        x = np.append(self.x[parent] + shares[:, 0] * self.lengths[parent], self.x[-1])
        points = np.zeros(len(x))
        points[first] = self.point_mass
        return Mesh(self.bridge, x, points, self.mass[parent, :1] * (1 - shares) + self.mass[parent, 1:] * shares)


def _nodes(bridge: Bridge, masses: Masses) -> Floats:
    cuts: list[float] = []
    for weight in masses.weights:
        cuts += [weight.x] if isinstance(weight, PointLoad) else [weight.start, weight.end]
    for start, span in zip(bridge.positions, bridge.spans, strict=False):
        if span.haunched:
            cuts += (start + span.length * haunch_cuts(span, DEPTH_RATIO)).tolist()
    inner = np.sort([x for x in cuts if bridge.support_at(x) is None])
    return np.union1d(bridge.positions, inner[np.diff(inner, prepend=-inf) > bridge.tolerance])
