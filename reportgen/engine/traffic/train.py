"""A vehicle as a rigid row of loads, and the course over which it may travel."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.traffic.lines import Lines
from reportgen.model.traffic import Alternative, Vehicle

BESIDE = 3.0  # in tolerances: far enough from a jump to be on one side of it
FLOOR_SHARE = 1 - 1e-6  # a floor is lowered by far more than its rounding, so the worst position always clears it


@dataclass(frozen=True)
class Train:
    """Loads at position + offset, left to right. A track is the area up to its right end less that up to its left."""

    weights: Floats
    offsets: Floats
    facing: int  # +1 if the front is on the right
    is_track: bool = False

    @staticmethod
    def of(vehicle: Vehicle, facing: int) -> "Train":
        """With every spacing at its least."""
        if vehicle.track:
            pressure = vehicle.track.weight / vehicle.track.length
            return Train(np.array([-pressure, pressure]), np.array([0.0, vehicle.track.length]), facing, is_track=True)
        offsets = np.cumsum([0.0, *(least for least, _ in vehicle.spacings[::-facing])])
        return Train(np.array(vehicle.axles[::-facing], dtype=float), offsets, facing)

    @property
    def weight(self) -> float:
        return float(self.weights @ self.offsets if self.is_track else self.weights.sum())

    @property
    def centre(self) -> float:
        """The offset of its centre of gravity."""
        return float(self.offsets[1] / 2 if self.is_track else self.weights @ self.offsets / self.weight)

    def part(self, first: int, stop: int) -> "Train":
        return Train(self.weights[first:stop], self.offsets[first:stop], self.facing, self.is_track)


@dataclass(frozen=True)
class Stand:
    """Where a train stands, with each load just left of (bias −1), exactly at (0) or just right of (+1) its place."""

    train: Train
    position: float
    biases: Indices
    vehicle: int = 0  # its number in a convoy


@dataclass(frozen=True)
class Spread:
    """Where the other loads stand when one of them, the anchor, is put on a place. Many such distances are the same."""

    distances: Floats  # rising
    index: Indices  # of each load's distance: (loads, directions · anchors)
    weights: Floats  # what stands at each distance: (directions, distances, anchors)


class Course:
    """A vehicle in each direction that it may travel, with its left end anywhere from `first` to `last`.

    `weights` and `offsets` have the shape (loads, directions).
    """

    def __init__(self, vehicle: Vehicle, alternative: Alternative) -> None:
        self.vehicle, self.is_track = vehicle, vehicle.track is not None
        symmetric = vehicle.axles == vehicle.axles[::-1] and vehicle.spacings == vehicle.spacings[::-1]
        facings = (alternative.direction or 1,) if symmetric or alternative.direction else (1, -1)
        self.trains = [Train.of(vehicle, facing) for facing in facings]
        self.weights = np.array([train.weights for train in self.trains]).T
        self.offsets = np.array([train.offsets for train in self.trains]).T
        self.first = alternative.start
        self.last = max(alternative.end - vehicle.length, self.first)  # an exact fit may be short by rounding

    @cached_property
    def spread(self) -> Spread:
        apart = self.offsets[:, :, None] - self.offsets.T
        # The two directions give the same distances but for rounding.
        _, first, index = np.unique(np.round(apart / (apart.max() or 1.0), 14), return_index=True, return_inverse=True)
        _, direction, anchor = np.indices(apart.shape)
        weights = np.zeros((len(self.trains), len(first), len(apart)))
        np.add.at(weights, (direction, index.reshape(apart.shape), anchor), self.weights[:, :, None])
        return Spread(apart.ravel()[first], index.reshape(len(apart), -1), weights)

    def effect(self, lines: Lines, line: Indices, direction: Indices, position: Floats) -> Floats:
        """With the vehicle exactly there, and every spacing at its least."""
        x = position + self.offsets[:, direction]
        ordinates = lines.integrated.ordinates(line, x, bias=1) if self.is_track else lines.ordinates(line, x)
        return (self.weights[:, direction] * ordinates).sum(axis=0)  # type: ignore[no-any-return]

    def floor(self, lines: Lines) -> Floats:
        """By line, a little less than the effect with the heaviest load near its summit: the worst is at least that."""
        piece = lines.highest
        share = lines.bezier[:, piece].argmax(axis=0) / (len(lines.bezier) - 1)
        summit = lines.start[piece] + lines.length[piece] * share + BESIDE * lines.tolerance * (1 - 2 * share)
        direction = np.arange(len(self.trains))[:, None]
        if self.is_track:
            anchor = self.vehicle.length * share[None]
        else:
            anchor = self.offsets[self.weights.argmax(axis=0)[:, None], direction]
        position = np.minimum(np.maximum(summit - anchor, self.first), self.last)
        return FLOOR_SHARE * np.maximum(self.effect(lines, np.arange(len(lines)), direction, position).max(axis=0), 0.0)  # type: ignore[no-any-return]


course_of = lru_cache(maxsize=64)(Course)  # every batch of lines asks for the same few
