"""The vibrating mass, gathered span by span from the project."""

from bisect import bisect_left, bisect_right
from math import hypot, pi

from reportgen.model.bridge import Hull
from reportgen.model.loads import DistributedLoad, PointLoad
from reportgen.model.project import Project
from reportgen.model.units import GRAVITY, METRES


class SpanMass:
    """The mass on one span. Positions are offsets from its left end."""

    def __init__(self) -> None:
        self.points: list[tuple[float, float]] = []  # offset, mass
        self.lines: list[tuple[float, float, float, float]] = []  # start, end, mass per length at the start, its slope

    def between(self, start: float, end: float) -> tuple[float, float]:
        """The mass per length at both ends of a stretch within which no line starts, ends or passes zero."""
        middle, left, right = (start + end) / 2, 0.0, 0.0
        for first, last, value, slope in self.lines:
            if first < middle < last and value + slope * (middle - first) > 0:
                left += value + slope * (start - first)
                right += value + slope * (end - first)
        return left, right

    def breaks(self) -> list[float]:
        found = [offset for offset, _ in self.points]
        for first, last, value, slope in self.lines:
            found += [first, last]
            if slope and first < first - value / slope < last:
                found.append(first - value / slope)
        return found


def gather_masses(project: Project) -> tuple[list[SpanMass], list[float]]:
    """The mass on each span, and that at each support."""
    assert project.dynamics is not None
    bridge, x = project.bridge, project.bridge.positions
    gravity = GRAVITY / METRES[project.units.length]
    density = project.water.unit_weight / gravity
    spans, supports = [SpanMass() for _ in bridge.spans], [0.0] * len(x)
    for r, support in enumerate(bridge.supports):
        if hull := support.hull:
            water = density * _moved_volume(hull) if hull.added_weight is None else hull.added_weight / gravity
            supports[r] = (hull.weight or 0.0) / gravity + water
    for span, mass in zip(bridge.spans, spans, strict=True):
        if floating := span.hull:
            half_circle = pi / 2 * (floating.width / 2) ** 2
            water = density * half_circle if floating.added_weight is None else floating.added_weight / gravity
            mass.lines.append((0.0, span.length, (floating.weight or 0.0) / gravity + water, 0.0))

    factors = dict(project.dynamics.mass)
    for case in project.cases:
        scale = factors.get(case.name, 0.0) / gravity
        for load in case.loads if scale > 0 else ():
            if isinstance(load, PointLoad) and load.value > 0:
                if (at := bridge.support_at(load.x)) is not None:
                    supports[at] += scale * load.value
                else:
                    section = bridge.section_at(load.x)
                    spans[section.span].points.append((section.offset, scale * load.value))
            elif isinstance(load, DistributedLoad):
                slope = scale * (load.end_value - load.start_value) / (load.end - load.start)
                for i in range(max(bisect_right(x, load.start) - 1, 0), min(bisect_left(x, load.end), len(spans))):
                    spans[i].lines.append((load.start - x[i], load.end - x[i], scale * load.start_value, slope))
    return spans, supports


def _moved_volume(hull: Hull) -> float:
    """Half a cylinder over the shorter side, reduced for the flow round the ends."""
    side = hull.along or hull.length or hull.area**0.5
    short, long = sorted((side, hull.area / side))
    diagonal = hypot(short, long)
    return pi / 2 * (short / 2) ** 2 * long * (long / diagonal) * (1 - 0.425 * hull.area / diagonal**2)
