"""Load cases. Every position is an x from support 0, on the bridge."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class DistributedLoad:
    start: float
    end: float
    start_value: float
    end_value: float
    offset: float = 0.0  # its y
    origin: Literal["udl", "self_weight", "pressure"] = "udl"
    width: float | None = None  # of a pressure


@dataclass(frozen=True)
class PointLoad:
    x: float
    value: float
    offset: float = 0.0  # its y


@dataclass(frozen=True)
class Couple:
    x: float
    value: float


@dataclass(frozen=True)
class Settlement:
    support: int
    value: float


@dataclass(frozen=True)
class WaterLevel:
    value: float


@dataclass(frozen=True)
class Temperature:
    value: float
    depth: float
    expansion: float
    span: int | None = None  # counted from 0; None is the whole bridge

    @property
    def curvature(self) -> float:
        """The free w″: a warmer top arches the beam upward."""
        return self.expansion * self.value / self.depth


Load = DistributedLoad | PointLoad | Couple | Settlement | WaterLevel | Temperature


@dataclass(frozen=True)
class ForceAcross:
    """A point or line load towards positive y, `height` above deck level. Wind is pressure · exposed."""

    load: PointLoad | DistributedLoad
    height: float = 0.0
    pressure: float | None = None
    exposed: float | None = None


@dataclass(frozen=True)
class Current:
    """It flows towards positive y. Without a `draught`, each hull has its greatest in the service combinations."""

    speed: float  # in the project's unit of length per second
    drag: float
    pressure: float  # ½ · density · drag · speed · |speed|
    draught: float | None = None


LoadAcross = ForceAcross | Current


@dataclass(frozen=True)
class LoadCase:
    name: str
    loads: tuple[Load, ...]  # in the vertical plane
    across: tuple[LoadAcross, ...] = ()
