"""Moving loads. All weights are positive."""

from dataclasses import dataclass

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
class Alternative:
    """Its effect is factor · (impact · vehicle + udl where adverse)."""

    vehicle: Vehicle | None = None
    udl: float = 0.0
    impact: float = 1.0
    factor: float = 1.0
    relieving_axles: bool = True
    hogging_only: bool = False  # counts only for hogging moments and for the reactions of inner supports
    label: Message | None = None


@dataclass(frozen=True)
class Figure:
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
    figures: tuple[Figure, ...] = ()  # those behind the alternatives: lanes, pressures, adjustment factors
