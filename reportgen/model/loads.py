"""Load cases. Every position is an x from support 0, on the bridge."""

from dataclasses import dataclass


@dataclass(frozen=True)
class DistributedLoad:
    start: float
    end: float
    start_value: float
    end_value: float


@dataclass(frozen=True)
class PointLoad:
    x: float
    value: float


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
class LoadCase:
    name: str
    loads: tuple[Load, ...]
