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
    span_mass: Floats  # ∫m·w² dx
    x: Floats  # of the points: every support, and every point mass between them
    w: Floats  # by point
    point_mass: Floats
    springs: Floats  # w²/λ
    moments: Floats  # in an elastic restraint or joint
    rotations: Floats  # ρ·M² or h·M² of those

    @property
    def stiffness(self) -> float:
        return float(sum(part.sum() for part in (self.bending, self.shear, self.bedding, self.springs, self.rotations)))

    @property
    def mass(self) -> float:
        return float(self.span_mass.sum() + self.point_mass @ self.w**2)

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
    V: Floats
    mass: Floats  # per length, at the stations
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
    piece, shares = _locate_stations(pieces.mesh)
    weights = interpolation(shares)
    mass = pieces.mesh.mass[piece, 0] * (1 - shares) + pieces.mesh.mass[piece, 1] * shares
    modes = []
    for frequency, found in zip(frequencies, shapes_at(pieces, frequencies), strict=True):
        at_stations = (found.along[:, piece] * weights).sum(axis=-1)
        curve = _in_order(found.nodes[W], found.along[W])
        unit = _largest(at_stations[W] if np.abs(at_stations[W]).max() > UNSEEN * np.abs(curve).max() else curve)
        w, curve = np.clip(at_stations[W] / unit, -1, 1), curve / unit
        w[np.abs(w) < ROUNDING] = 0
        energies, (moments, shears) = _energies(pieces, found.times(1 / unit)), at_stations[[M, V]] / unit
        modes.append(Mode(frequency, w, moments, shears, mass, x, curve, roots * curve, energies))
    return modes


def _locate_stations(mesh: Mesh) -> tuple[Indices, Floats]:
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

    points = np.union1d(supports, np.flatnonzero(mesh.point_mass))
    flexibilities, at_points, squares = mesh.flexibilities[:, points], shape.nodes[:, points], shape.along**2
    support, restraint, joint = np.where(flexibilities > 0, flexibilities, inf)  # what is rigid stores no energy
    joint = np.where(joint < inf, joint, 0)
    return Energies(
        bending=by_span(pieces.bending * squares[M]),
        shear=by_span(pieces.shear * squares[V]),
        bedding=by_span(pieces.bedding * squares[W]),
        span_mass=by_span(pieces.mass * squares[W]),
        x=mesh.x[points],
        w=at_points[W],
        point_mass=mesh.point_mass[points],
        springs=at_points[W] ** 2 / support,
        moments=at_points[TURN] / restraint + at_points[M] * (joint > 0),
        rotations=at_points[TURN] ** 2 / restraint + at_points[M] ** 2 * joint,
    )
