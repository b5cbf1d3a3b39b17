"""What vibrates, given as weights: the downward loads of the chosen cases, the hulls, and the water that they move."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import inf, pi, sqrt

from reportgen.model.bridge import Hull, SpanHull
from reportgen.model.loads import DistributedLoad, LoadCase, PointLoad
from reportgen.model.project import Project
from reportgen.model.units import GRAVITY

Weight = DistributedLoad | PointLoad
PABST = 0.425  # Pabst's fit to tests on rectangular plates, for the flow round their ends


@dataclass(frozen=True)
class HullWeight:
    """A pontoon's weights, or a floating span's per length."""

    own: float
    added: float
    estimated: bool  # the added weight was not given

    @property
    def total(self) -> float:
        return self.own + self.added


@dataclass(frozen=True)
class Masses:
    gravity: float  # in the project's unit of length per s²
    cases: dict[str, tuple[Weight, ...]]  # with their factors applied
    pontoons: dict[int, HullWeight]  # by support
    floating: dict[int, HullWeight]  # by span, counted from 0
    weights: tuple[Weight, ...]  # all of the above, as loads on the beam


def masses_of(project: Project) -> Masses:
    assert project.dynamics is not None
    bridge, water, x = project.bridge, project.water.unit_weight, project.bridge.positions
    named = {case.name: case for case in project.cases}
    cases = {name: tuple(_downward(named[name], factor)) for name, factor in project.dynamics.mass}
    pontoons = {r: _pontoon(support.hull, water) for r, support in enumerate(bridge.supports) if support.hull}
    floating = {index: _floating(span.hull, water) for index, span in enumerate(bridge.spans) if span.hull}
    weights = [weight for own in cases.values() for weight in own]
    weights += [PointLoad(x[r], hull.total) for r, hull in pontoons.items()]
    weights += [DistributedLoad(x[i], x[i + 1], hull.total, hull.total) for i, hull in floating.items()]
    return Masses(project.units.from_si(GRAVITY, length=1), cases, pontoons, floating, tuple(weights))


def weight_between(weights: Iterable[Weight], start: float = -inf, end: float = inf) -> float:
    """Their sum over that stretch. A point at either end of it counts half."""
    total = 0.0
    for weight in weights:
        if isinstance(weight, PointLoad):
            total += weight.value * ((start < weight.x <= end) + (start <= weight.x < end)) / 2
        elif (first := max(start, weight.start)) < (last := min(end, weight.end)):
            share = ((first + last) / 2 - weight.start) / (weight.end - weight.start)
            total += (last - first) * (weight.start_value + share * (weight.end_value - weight.start_value))
    return total


def sides(hull: Hull) -> tuple[float, float]:
    """The shorter and the longer side of a pontoon; those of a square if only its area is known."""
    for one, other in ((hull.along, hull.across), (hull.length, hull.width)):
        if one and other:
            return min(one, other), max(one, other)
    return sqrt(hull.area), sqrt(hull.area)


def _downward(case: LoadCase, factor: float) -> Iterator[Weight]:
    """The downward part of each load. Loads are not netted, since an upward force takes no mass away."""
    for load in case.loads if factor > 0 else ():
        if isinstance(load, PointLoad) and load.value > 0:
            yield PointLoad(load.x, factor * load.value)
        elif isinstance(load, DistributedLoad) and max(load.start_value, load.end_value) > 0:
            start, end, first, last = load.start, load.end, load.start_value, load.end_value
            if min(first, last) < 0:
                zero = start + (end - start) * first / (first - last)
                start, end = (zero, end) if first < 0 else (start, zero)
            yield DistributedLoad(start, end, factor * max(first, 0.0), factor * max(last, 0.0))


def _pontoon(hull: Hull, unit_weight: float) -> HullWeight:
    a, b = sides(hull)
    s = b / a
    estimate = unit_weight * pi * a**2 * b / 8 * s / sqrt(1 + s**2) * (1 - PABST * s / (1 + s**2))
    return _hull_weight(hull, estimate)


def _floating(hull: SpanHull, unit_weight: float) -> HullWeight:
    return _hull_weight(hull, unit_weight * pi * hull.width**2 / 8)


def _hull_weight(hull: Hull | SpanHull, estimate: float) -> HullWeight:
    given = hull.added_weight
    return HullWeight(hull.weight or 0.0, estimate if given is None else given, given is None)
