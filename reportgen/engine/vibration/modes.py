"""Modes as they are reported: the ordinates, and the terms of Rayleigh's quotient."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf, pi, sqrt

import numpy as np

from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.vibration.mesh import Mesh
from reportgen.engine.vibration.pieces import SHARES, TURN, WEIGHTS, M, Pieces, V, W, interpolation
from reportgen.engine.vibration.shapes import Shape, shapes_at
from reportgen.model.bridge import STATIONS

UNSEEN = 1e-6  # ordinates below this share of the peak are nodes of the shape, and cannot set its scale
TIE = 1e-8  # of ordinates this nearly equal in size, the leftmost is made +1
ROUNDING = 1e-11  # an ordinate below this is zero


@dataclass(frozen=True)
class Energies:
    """Twice the strain energy of a shape, and its modal mass, in parts."""

    bending: Floats  # ∫M²/EI dx, by span
    shear: Floats  # ∫V²/GA dx
    bedding: Floats  # ∫k·w² dx
    span_mass: Floats  # ∫m·w² dx, with the point masses inside the span
    springs: Floats  # w²/λ, by support
    rotations: Floats  # φ²/ρ of a restraint, or h·M² of a joint
    support_mass: Floats  # the point mass there times w²

    @property
    def stiffness(self) -> float:
        return float(sum(part.sum() for part in (self.bending, self.shear, self.bedding, self.springs, self.rotations)))

    @property
    def mass(self) -> float:
        return float(self.span_mass.sum() + self.support_mass.sum())

    @property
    def frequency(self) -> float:
        """By Rayleigh's quotient, in Hz."""
        return sqrt(self.stiffness / self.mass) / (2 * pi)


@dataclass(frozen=True)
class Mode:
    """Scaled so that the largest ordinate at the stations is +1, or the peak if every station is at rest."""

    frequency: float  # in Hz
    w: Floats  # (spans, stations)
    M: Floats
    x: Floats  # close enough together to draw the shape through
    curve: Floats  # w there
    weighted: Floats  # w·√mass there: the dot product of two modes' is their mass product
    energies: Energies


def modes_at(mesh: Mesh, frequencies: Sequence[float]) -> list[Mode]:
    if not frequencies:
        return []
    pieces = Pieces(mesh, (2 * pi * frequencies[-1]) ** 2)
    nodes, lengths = pieces.mesh.x, pieces.lengths[:, None]
    x = _in_order(nodes, nodes[:-1, None] + lengths * SHARES)
    roots = np.sqrt(_in_order(pieces.mesh.point_mass, pieces.mass * lengths * WEIGHTS))
    piece, shares = locate_stations(pieces.mesh)
    weights = interpolation(shares)
    modes = []
    for frequency, found in zip(frequencies, shapes_at(pieces, frequencies), strict=True):
        at_stations = (found.along[:, piece] * weights).sum(axis=-1)
        curve = _in_order(found.nodes[W], found.along[W])
        unit = _largest(at_stations[W] if np.abs(at_stations[W]).max() > UNSEEN * np.abs(curve).max() else curve)
        w, curve = np.clip(at_stations[W] / unit, -1, 1), curve / unit
        w[np.abs(w) < ROUNDING] = 0
        energies = _energies(pieces, found.times(1 / unit))
        modes.append(Mode(frequency, w, at_stations[M] / unit, x, curve, roots * curve, energies))
    return modes


def locate_stations(mesh: Mesh) -> tuple[Indices, Floats]:
    """The piece that each station is in, and its share of that piece's length: both (spans, stations)."""
    ends = mesh.support_nodes
    x = np.linspace(mesh.x[ends[:-1]], mesh.x[ends[1:]], STATIONS, axis=1)
    piece = np.clip(np.searchsorted(mesh.x, x, side="right") - 1, ends[:-1, None], ends[1:, None] - 1)
    return piece, (x - mesh.x[piece]) / mesh.lengths[piece]


def _in_order(at_nodes: Floats, along: Floats) -> Floats:
    """Values at the nodes and at the Gauss points, in one row from left to right."""
    return np.append(np.column_stack([at_nodes[:-1], along]), at_nodes[-1])


def _largest(ordinates: Floats) -> float:
    sizes = np.abs(ordinates).ravel()
    leftmost = ordinates.flat[np.argmax(sizes >= (1 - TIE) * sizes.max())]
    return float(leftmost)


def _energies(pieces: Pieces, shape: Shape) -> Energies:
    mesh, supports = pieces.mesh, pieces.mesh.support_nodes

    def by_span(values: Floats) -> Floats:
        return np.add.reduceat(pieces.lengths * (values @ WEIGHTS), supports[:-1])

    # What is rigid or free stores no energy.
    flexibilities = mesh.flexibilities[:, supports]
    support, restraint, joint = np.where(flexibilities > 0, flexibilities, inf)
    at_supports, squares = shape.nodes[:, supports] ** 2, shape.along**2
    points = mesh.point_mass * shape.nodes[W] ** 2
    support_mass = points[supports]
    points[supports] = 0
    return Energies(
        by_span(pieces.bending * squares[M]),
        by_span(pieces.shear * squares[V]),
        by_span(pieces.bedding * squares[W]),
        by_span(pieces.mass * squares[W]) + np.add.reduceat(points, supports[:-1]),
        at_supports[W] / support,
        at_supports[TURN] / restraint + at_supports[M] * np.where(joint < inf, joint, 0),
        support_mass,
    )
