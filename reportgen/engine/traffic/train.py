"""A rigid row of loads moving over lines: its effect is one polynomial between two passes of a load over a break."""

from dataclasses import dataclass

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.traffic.lines import Lines
from reportgen.model.traffic import Vehicle


@dataclass(frozen=True)
class Train:
    """Loads at position + offset, left to right. A track is the area up to its right end less that up to its left."""

    weights: Floats
    offsets: Floats
    facing: int  # +1 if the front is on the right
    is_track: bool = False

    @property
    def weight(self) -> float:
        return float(self.weights @ self.offsets if self.is_track else self.weights.sum())

    def part(self, first: int, stop: int) -> "Train":
        return Train(self.weights[first:stop], self.offsets[first:stop], self.facing, self.is_track)

    def effect(self, lines: Lines, line: Indices, position: Floats) -> Floats:
        """With the train exactly there."""
        x = position + self.offsets[:, None]
        if self.is_track:
            return self.weights @ lines.integrated.ordinates(line, x, bias=1)
        return self.weights @ lines.ordinates(line, x)

    def entering(self, lines: Lines, edges: Indices) -> tuple[Indices, Floats]:
        """Each line and position at which a load stands on the start of one of these pieces."""
        return np.repeat(lines.line[edges], len(self.offsets)), (lines.start[edges, None] - self.offsets).ravel()

    def intervals(self, lines: Lines, edges: Indices, floor: Floats | None = None) -> "Intervals":
        """Those that begin as a load enters one of these pieces, but for any that cannot reach their line's floor."""
        line, position = self.entering(lines, edges)
        x = position + self.offsets[:, None]
        pieces = lines.piece_at(line, x + lines.tolerance)
        if floor is not None and not self.is_track:
            kept = np.flatnonzero(self.weights @ lines.ceiling[pieces] >= floor[line])
            line, position, x, pieces = line[kept], position[kept], x[:, kept], pieces[:, kept]
        length = (lines.end[pieces] - x).min(axis=0)
        length[np.isinf(length)] = 0.0
        curves = (lines.integrated if self.is_track else lines).coefficients
        coefficients = self.weights @ polynomials.shifted(curves.take(pieces, axis=1), x - lines.start[pieces])
        return Intervals(line, position, length, coefficients)


@dataclass(frozen=True)
class Intervals:
    line: Indices
    position: Floats
    length: Floats
    coefficients: Floats


def trains(vehicle: Vehicle) -> list[Train]:
    """The vehicle facing right, and facing left unless that is the same; every spacing at its least."""
    if vehicle.track:
        pressure = vehicle.track.weight / vehicle.track.length
        return [Train(np.array([-pressure, pressure]), np.array([0.0, vehicle.track.length]), 1, is_track=True)]
    symmetric = vehicle.axles == vehicle.axles[::-1] and vehicle.spacings == vehicle.spacings[::-1]
    return [
        Train(
            np.array(vehicle.axles[::-facing], dtype=float),
            np.cumsum([0.0, *(least for least, _ in vehicle.spacings[::-facing])]),
            facing,
        )
        for facing in ((1,) if symmetric else (1, -1))
    ]


@dataclass(frozen=True)
class Stand:
    """Where a train stands: just left of (bias −1), exactly at (0) or just right of (+1) the position."""

    train: Train
    position: float
    bias: int = 0
    vehicle: int = 0  # its number in a convoy
