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
class SpanHull:
    """The wall-sided hull of a span that floats. Weights are per length, and its top is deck level."""

    width: float
    k: float  # intact: the water's unit weight times the width
    weight: float | None = None
    depth: float | None = None
    centre_height: float | None = None  # of its own weight above the keel; by default half the depth
    water_depth: float | None = None  # its own, or else that of `[water]`
    added_weight: float | None = None  # as given
    flooded: float = 0.0


@dataclass(frozen=True)
class Span:
    """`EI` holds at the left end, and all along unless there is an `EI_end`."""

    length: float
    EI: float
    E: float | None = None
    I: float | None = None
    moment_resistance: tuple[float, float] | None = None  # magnitudes: positive, negative; may be W · strength
    shear_resistance: tuple[float, float] | None = None
    drop: float = 0.0
    hull: SpanHull | None = None
    foundation: float = 0.0
    GA: float = inf
    G: float | None = None
    shear_area: float | None = None
    EI_end: float | None = None
    I_end: float | None = None
    haunch: Literal["straight", "parabolic"] = "straight"
    weight: float | None = None
    W: float | None = None
    strength: float | None = None
    GJ: float | None = None
    J: float | None = None
    torsion_resistance: float | None = None
    EI_plan: float | None = None
    I_plan: float | None = None
    moment_resistance_plan: float | None = None

    @property
    def k(self) -> float:
        """What the water, as flooded, or the ground pushes back: force per length, per unit of deflection."""
        return self.hull.k * (1 - self.hull.flooded) if self.hull else self.foundation

    @property
    def haunched(self) -> bool:
        return self.EI_end is not None and self.EI_end != self.EI

    @property
    def least_EI(self) -> float:
        return min(self.EI, self.EI_end or self.EI)

    @property
    def haunch_ratio(self) -> float:
        """The greater EI of its two ends over the lesser."""
        return max(self.EI, self.EI_end or self.EI) / self.least_EI

    @property
    def weak_on_the_left(self) -> bool:
        return self.least_EI == self.EI

    @property
    def is_plain(self) -> bool:
        """Prismatic, dry and rigid in shear, as in Kulka's paper."""
        return not self.k and not self.haunched and inf == self.GA


@dataclass(frozen=True)
class Hull:
    """A pontoon. Heights count from its keel."""

    area: float  # intact
    length: float | None = None  # as given; the report draws the smaller side along the bridge
    width: float | None = None
    weight: float | None = None
    depth: float | None = None
    along: float | None = None
    across: float | None = None
    centre_height: float | None = None  # by default half the depth
    deck_height: float | None = None  # by default the depth
    water_depth: float | None = None  # its own, or else that of `[water]`
    added_weight: float | None = None  # as given
    flooded: float = 0.0


@dataclass(frozen=True)
class Column:
    E: float
    area: float
    height: float
    I: float | None = None  # given if it is built into the beam
    base: Literal["fixed", "pinned"] = "fixed"


@dataclass(frozen=True)
class Support:
    """The three flexibilities are all that the beam's recursion reads; 0 is rigid and infinity is free.

    A flooded pontoon's `flexibility` is λ′ = λ/(1 − flooded).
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
    holds_down: bool | None = None
    resistance: float | None = None
    joint_moment_resistance: tuple[float, float] | None = None
    joint_shear_resistance: tuple[float, float] | None = None
    rotation_limit: float | None = None  # in degrees
    roll_stiffness: float | None = None  # as given
    bearing_spacing: float | None = None
    lateral_stiffness: float | None = None  # as given; it stays here when the mooring is lost
    lateral_resistance: float | None = None
    plan_hinge: bool = False
    mooring_lost: bool = False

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

    @cached_property
    def tolerance(self) -> float:
        """Positions closer than this are the same position."""
        return SAME_POSITION * self.length

    @property
    def floats(self) -> bool:
        """It has a hull: a pontoon or a floating span."""
        return any(support.hull for support in self.supports) or any(span.hull for span in self.spans)

    @cached_property
    def carried(self) -> tuple[int, ...]:
        """The supports other than `none`, and those at the ends of spans that float or lie on a foundation."""
        bedded = {end for index, span in enumerate(self.spans) if span.k for end in (index, index + 1)}
        return tuple(r for r, support in enumerate(self.supports) if support.holds or r in bedded)

    def chord(self, span: int) -> tuple[int, int]:
        """The nearest carried points on either side of a span. On an overhang, both are its support."""
        right = bisect_right(self.carried, span)
        return self.carried[max(right - 1, 0)], self.carried[min(right, len(self.carried) - 1)]

    def free_length(self, span: int) -> float:
        """The l of a limit such as l/400: the length of the chord, or twice the overhang."""
        left, right = (self.positions[r] for r in self.chord(span))
        if left < right:
            return right - left
        return 2 * (left if self.positions[span] < left else self.length - left)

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
