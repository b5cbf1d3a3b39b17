"""Moving loads. All weights are positive."""

from dataclasses import dataclass, field
from math import inf

from reportgen.model.message import Message


@dataclass(frozen=True)
class Track:
    weight: float
    length: float


@dataclass(frozen=True)
class Vehicle:
    """Axles from front to rear, or a track."""

    axles: tuple[float, ...] = ()
    spacings: tuple[tuple[float, float], ...] = ()  # least and greatest; the greatest may be infinite
    track: Track | None = None
    convoy_gap: float | None = None

    @property
    def weight(self) -> float:
        return self.track.weight if self.track else sum(self.axles)

    @property
    def length(self) -> float:
        """With every spacing at its least."""
        return self.track.length if self.track else sum(least for least, _ in self.spacings)

    @property
    def is_rigid(self) -> bool:
        """One vehicle of one shape."""
        return self.convoy_gap is None and all(least == most for least, most in self.spacings)


@dataclass(frozen=True)
class Lane:
    """A strip of the deck, loaded wherever it is adverse."""

    intensity: float  # force per length
    offset: float


@dataclass(frozen=True)
class Layout:
    """Where traffic stands across the deck. Its mirror image counts too."""

    offset: float = 0.0  # of the vehicle, or of the resultant of several abreast
    share: float = 1.0  # of the vehicle's weight; below 1 where only some of LM1's tandems stand
    lanes: tuple[Lane, ...] = ()  # their intensities add up to the alternative's udl


@dataclass(frozen=True)
class Alternative:
    """Its effect is factor · (impact · vehicle + udl where adverse)."""

    vehicle: Vehicle | None = None
    udl: float = 0.0
    impact: float = 1.0
    factor: float = 1.0
    relieving_axles: bool = True
    hogging_only: bool = False  # counts only for hogging moments and for the reactions of inner supports
    label: Message | None = field(default=None, compare=False)
    start: float = -inf  # every vehicle stands wholly between these, and the lane load covers no more
    end: float = inf
    direction: int = 0  # +1: the front is towards greater x; −1: the other way; 0: both
    layouts: tuple[Layout, ...] = ()  # the worst counts for heel and torque; with none, all is on the centre line


@dataclass(frozen=True)
class ModelFigure:
    """One figure of a load model, for the report to print."""

    label: Message
    value: float
    unit: str = ""


@dataclass(frozen=True)
class Traffic:
    """The worst of its alternatives counts, for each result separately."""

    name: str
    alternatives: tuple[Alternative, ...]
    model: str = ""
    standard: str = ""
    # The figures behind the alternatives: lanes, pressures, adjustment factors.
    figures: tuple[ModelFigure, ...] = field(default=(), hash=False)
    # Of a rated military class: the same entry in each class, lightest first.
    classes: tuple[tuple[int, "Traffic"], ...] = field(default=(), hash=False)
