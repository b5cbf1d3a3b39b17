"""A design check as data: an effect, a sense, a limit, and the combination that it applies to."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from math import inf
from typing import Any, Literal

from reportgen.engine.blends import Blend
from reportgen.engine.hulls import Afloat
from reportgen.engine.solution import Peak
from reportgen.engine.structure import Structure
from reportgen.model.bridge import Section
from reportgen.model.design import Combination, Limits
from reportgen.model.dimensions import Dimension
from reportgen.model.message import Message


@dataclass(frozen=True)
class Criterion:
    """value = at_rest + factor · blend must not pass `limit`, and utilisation = (value − origin)/(limit − origin).

    `sense` is the direction in which the blend is adverse. `place` is a span, searched from end to end, or a support
    with the section beside it.
    """

    combination: Combination
    blend: Blend
    sense: int
    place: int | tuple[int, Section]
    limit: float
    factor: float = 1.0
    at_rest: float = 0.0
    origin: float = 0.0
    hull: Afloat | None = None
    in_plan: bool = False

    @property
    def direction(self) -> int:
        """+1 if the limit is a greatest value, −1 if it is a least."""
        return self.sense if self.factor > 0 else -self.sense

    @property
    def needs_plan(self) -> bool:
        """It is an effect of the bridge in plan, or holds one."""
        return self.in_plan or self.blend[-1][0] == "M_plan"

    @property
    def capacity(self) -> float:
        return self.direction * (self.limit - self.origin)

    def value(self, effect: float) -> float:
        return self.at_rest + self.factor * effect

    def utilisation(self, effect: float) -> float:
        return ratio(self.direction * (self.at_rest - self.origin + self.factor * effect), self.capacity)


@dataclass(frozen=True)
class Demand:
    """One value against its limit. The utilisation is at most 1 if, and only if, it passes."""

    combination: Combination
    peak: Peak  # of the criterion's blend
    value: float
    limit: float
    utilisation: float
    criterion: Criterion


class Setting:
    """One bridge with the combinations that it is checked in, and their limits."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.bridge, self.combinations = structure, structure.bridge, structure.combinations
        self._general = structure.project.limits, structure.scenario.limits if structure.scenario else Limits()
        self.ultimate = [c for c in self.combinations if c.limit_state == "ultimate"]
        self.service = [c for c in self.combinations if c.limit_state == "service"]

    def limits(self, combination: Combination) -> Limits:
        """A combination's own replace the project's, and a scenario's replace both. An ultimate one has none."""
        general, overriding = self._general
        if combination.limit_state == "ultimate":
            return Limits()
        return general.overridden_by(combination.limits).overridden_by(overriding)

    def limited(self, key: str) -> list[tuple[Combination, float]]:
        """The service combinations that have this limit, with its value."""
        return [(c, limit) for c in self.service if (limit := getattr(self.limits(c), key)) is not None]

    def asks(self, key: str) -> bool:
        return any(getattr(limits, key) is not None for limits in self._general) or bool(self.limited(key))

    def lacks_limit(self, key: str) -> Message | None:
        if not self.service:
            return NO_SERVICE
        return None if self.limited(key) else Message("no limit given")

    def supports_with(self, key: str) -> Iterator[tuple[int, Any]]:
        supports = enumerate(self.bridge.supports)
        return ((r, value) for r, support in supports if (value := getattr(support, key)) is not None)

    def spans_with(self, key: str) -> Iterator[tuple[int, Any]]:
        spans = enumerate(self.bridge.spans)
        return ((index, value) for index, span in spans if (value := getattr(span, key)) is not None)

    def beside(self, support: int, side: int = 1) -> tuple[int, Section]:
        return support, self.bridge.beside(support, side)


@dataclass(frozen=True)
class Topic:
    """`listed` tells whether the project asks for it, and `lacking` what keeps all or part of it from being made.

    `bound` tells how the value reads against its limit. `restate` is for a topic whose value or utilisation is not
    linear in its effect: it gets the linear demands, and gives the true ones.
    """

    name: str
    title: Message
    unit: Dimension | Literal["°"]
    bound: Literal["greatest", "least", "magnitude", "signed"]
    criteria: Callable[[Setting], Iterable[Criterion]]
    listed: Callable[[Setting], bool]
    lacking: Callable[[Setting], Message | None]
    restate: Callable[[Setting, list[Demand]], list[Demand]] | None = None
    by_span: bool = False  # on the intact bridge, the true peak of every span is found


NO_SERVICE, NO_ULTIMATE = Message("no service combination"), Message("no ultimate combination")
NO_COMBINATION, NO_HEEL = Message("no combination"), Message("there is no [heel]")
SIGNS = (1, -1)


def ratio(demand: float, capacity: float) -> float:
    """Negative where the demand acts the other way, so that the nearest to failing is still the largest."""
    if capacity > 0:
        return demand / capacity
    return inf if demand > capacity else 0.0


def listed(numbers: list[int]) -> str:
    """1, 2, 3, 5 as `1–3, 5`."""
    present = set(numbers)
    firsts, lasts = ([n for n in numbers if n + step not in present] for step in (-1, 1))
    return ", ".join(str(a) if a == b else f"{a}–{b}" for a, b in zip(firsts, lasts, strict=True))


def hulls_named(hulls: list[Afloat]) -> Message:
    pontoons, spans = (listed([hull.number for hull in hulls if hull.is_pontoon == kind]) for kind in (True, False))
    if pontoons and spans:
        return Message("pontoon {supports} and span {spans}", supports=pontoons, spans=spans)
    return Message("pontoon {supports}", supports=pontoons) if pontoons else Message("span {spans}", spans=spans)
