"""Spans, supports, and places along the beam."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from math import inf
from typing import Literal

SupportKind = Literal["pinned", "fixed", "spring", "pontoon", "column", "none"]
SAME_POSITION = 1e-9
STATIONS = 11


@dataclass(frozen=True)
class Span:
    length: float
    EI: float
    E: float | None = None
    I: float | None = None
    moment_resistance: tuple[float, float] | None = None  # magnitudes: positive, negative
    shear_resistance: tuple[float, float] | None = None


@dataclass(frozen=True)
class Hull:
    area: float
    length: float | None = None  # as given; the report draws the smaller side along the bridge
    width: float | None = None
    weight: float | None = None
    depth: float | None = None


@dataclass(frozen=True)
class Column:
    E: float
    area: float
    height: float
    I: float | None = None  # given if it is built into the beam
    base: Literal["fixed", "pinned"] = "fixed"


@dataclass(frozen=True)
class Support:
    """The three flexibilities are all that the analysis reads; 0 is rigid and infinity is free.

    A joint never stands together with a rotational restraint, nor at an end of the bridge.
    """

    kind: SupportKind
    flexibility: float
    rotational_flexibility: float = inf  # of the column and `rotational_stiffness` together
    joint_flexibility: float = 0.0  # infinite at a hinge
    name: str = ""
    stiffness: float | None = None  # a spring's, if that is how it was given
    rotational_stiffness: float | None = None  # as given
    hull: Hull | None = None
    column: Column | None = None

    @property
    def holds(self) -> bool:
        return self.flexibility < inf

    @property
    def restrains(self) -> bool:
        return self.rotational_flexibility < inf

    @property
    def hinged(self) -> bool:
        return self.joint_flexibility == inf


@dataclass(frozen=True)
class Section:
    """A cut just right (side +1) or just left (side −1) of a point in a span. Spans count from 0 here."""

    span: int
    offset: float
    side: int = 1


@dataclass(frozen=True)
class Bridge:
    spans: tuple[Span, ...]
    supports: tuple[Support, ...]

    @cached_property
    def positions(self) -> tuple[float, ...]:
        """The x of every support."""
        return tuple(accumulate((span.length for span in self.spans), initial=0.0))

    @property
    def length(self) -> float:
        return self.positions[-1]

    @property
    def tolerance(self) -> float:
        """Positions closer than this are the same position."""
        return SAME_POSITION * self.length

    def nearest_support(self, x: float) -> int:
        right = min(max(bisect_right(self.positions, x), 1), len(self.spans))
        return right if self.positions[right] - x < x - self.positions[right - 1] else right - 1

    def support_at(self, x: float) -> int | None:
        nearest = self.nearest_support(x)
        return nearest if abs(self.positions[nearest] - x) <= self.tolerance else None

    def beside(self, support: int, side: int = 1) -> Section:
        """The section beside a support; at an end of the bridge, on the side that exists."""
        if support == len(self.spans) or (side < 0 and support > 0):
            return Section(support - 1, self.spans[support - 1].length, -1)
        return Section(support, 0.0, 1)

    def section_at(self, x: float) -> Section:
        support = self.support_at(x)
        if support is not None:
            return self.beside(support)
        span = bisect_right(self.positions, x) - 1
        return Section(span, x - self.positions[span])

    def x_of(self, section: Section) -> float:
        return self.positions[section.span] + section.offset
