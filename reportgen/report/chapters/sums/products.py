"""Forces as products on an influence line: P·η for a point load, and q·Ω for a distributed one."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

import numpy as np

from reportgen.engine.traffic.placement import Placement, Strip
from reportgen.model.dimensions import FORCE, LINE_LOAD, MOMENT, Dimension
from reportgen.model.loads import Couple, DistributedLoad, Load, PointLoad
from reportgen.model.message import Message
from reportgen.report.chapters.sums.influence import Curve, Influence

MOST_VARYING = 12  # stretches under a load that varies


@dataclass(frozen=True)
class Product:
    """value = factor · size · on_line. A row that sums several loads, or a load that varies, has no `on_line`."""

    symbol: str
    sizes: tuple[float, ...]  # at both ends, for a load that varies
    dimension: Dimension
    place: tuple[float, ...] | Message  # its x, or the ends of its stretch, or words
    on_line: float | None
    value: float
    y: float = 0.0
    factor: float = 1.0
    ordinates: tuple[float, ...] = ()  # the three that give the area of part of a stretch
    tabled: str = ""  # what it takes from the line's own table: "areas", "forces" or "moments"
    side: int = 0  # of the section, for an axle that stands on it
    counted: bool = True
    merged: bool = False  # of several loads that cover the same stretch


def of_loads(line: Influence, loads: Sequence[Load]) -> list[Product]:
    """Of the forces and couples among them."""
    found = _distributed(line, [load for load in loads if isinstance(load, DistributedLoad)])
    for load in loads:
        if isinstance(load, PointLoad):
            y = load.offset * bool(line.torque)
            ordinate = line.of_force(load.x) + (y and y * line.of_torque(load.x))
            found.append(Product("P", (load.value,), FORCE, (load.x,), ordinate, load.value * ordinate, y))
        elif isinstance(load, Couple):
            turn = line.of_couple(load.x)
            found.append(Product("C", (load.value,), MOMENT, (load.x,), turn, load.value * turn))
    return found


def of_torques(line: Influence, torques: Sequence[PointLoad | DistributedLoad]) -> list[Product]:
    if line.torque is None:
        return []
    spread = _distributed(line, [own for own in torques if isinstance(own, DistributedLoad)], line.torque)
    found = [replace(row, symbol="m_[T]", dimension=FORCE) for row in spread]
    for own in (own for own in torques if isinstance(own, PointLoad)):
        ordinate = line.of_torque(own.x)
        found.append(Product("M_[T,F]", (own.value,), MOMENT, (own.x,), ordinate, own.value * ordinate))
    return found


def of_traffic(line: Influence, placement: Placement) -> list[Product]:
    def spread(strips: Iterable[Strip], factor: float) -> list[Product]:
        loads = [DistributedLoad(own.start, own.end, own.intensity, own.intensity, own.offset) for own in strips]
        return [replace(row, value=factor * row.value, factor=factor) for row in _distributed(line, loads)]

    factor, found = placement.vehicle_factor, []
    for axle in placement.axles:
        value = factor * axle.weight * axle.ordinate * axle.counted
        row = Product("P", (axle.weight,), FORCE, (axle.x,), axle.ordinate, value, axle.offset, factor)
        found.append(replace(row, side=axle.side * (line.peak.effect in ("V", "T")), counted=axle.counted))
    return found + spread(placement.tracks, factor) + spread(placement.lanes, placement.alternative.factor)


def _distributed(line: Influence, loads: Sequence[DistributedLoad], curve: Curve | None = None) -> list[Product]:
    """From left to right. Like loads that cover the same stretch are added, at the y of their resultant."""
    edges, slack = line.edges, 2 * line.bridge.tolerance
    # Each holds Σq, Σq·y and the number of loads. Upward loads are kept apart, so that there is a resultant.
    whole = np.zeros((2, len(edges) - 1, 3))
    parts: dict[tuple[float, float, bool], np.ndarray] = defaultdict(lambda: np.zeros(3))
    found = [row for load in loads if load.start_value != load.end_value for row in _varying(line, load, curve)]
    for load in (load for load in loads if load.start_value == load.end_value != 0):
        q, upward = load.start_value, load.start_value < 0
        own = np.array([q, q * load.offset * bool(line.torque), 1.0])
        first, last = np.searchsorted(edges, [load.start - slack, load.end + slack]) - [0, 1]
        whole[int(upward), first : max(first, last)] += own
        ends = [(load.start, edges[first]), (edges[last], load.end)] if first <= last else [(load.start, load.end)]
        for start, end in ends:
            if end - start > slack:
                parts[float(start), float(end), upward] += own
    found += [_uniform(line, start, end, own, curve, whole=False) for (start, end, _), own in parts.items()]
    for start, stop, own in (run for rows in whole for run in _runs(rows)):
        found.append(_uniform(line, float(edges[start]), float(edges[stop]), own, curve, whole=True))
    return sorted(found, key=lambda row: row.place if isinstance(row.place, tuple) else ())


def _runs(rows: np.ndarray) -> Iterator[tuple[int, int, np.ndarray]]:
    """The loaded stretches, with neighbours that are loaded alike taken together."""
    for _, run in groupby(range(len(rows)), key=rows.tolist().__getitem__):
        indices = list(run)
        if rows[indices[0], 0]:
            yield indices[0], indices[-1] + 1, rows[indices[0]]


def _weighted(line: Influence, y: float, curve: Curve | None) -> list[tuple[Curve, float]]:
    return [(curve, 1.0)] if curve else [(line.centre, 1.0), *([(line.torque, y)] if line.torque and y else [])]


def _uniform(line: Influence, start: float, end: float, sums: np.ndarray, curve: Curve | None, whole: bool) -> Product:
    q, y, ends = float(sums[0]), float(sums[1] / sums[0]), (np.array(start), np.array(end))
    curves = _weighted(line, y, curve)
    area = sum(weight * float(own.area(*ends)) for own, weight in curves)
    row = Product("q", (q,), LINE_LOAD, (start, end), area, q * area, y, merged=bool(sums[2] > 1))
    return replace(row, tabled="areas") if whole else replace(row, ordinates=_three(curves, start, end))


def _varying(line: Influence, load: DistributedLoad, curve: Curve | None) -> Iterator[Product]:
    """Stretch by stretch, each with its ordinates; but in one row if it covers many."""
    y, gradient = load.offset * bool(line.torque), (load.end_value - load.start_value) / (load.end - load.start)
    slack, curves = 2 * line.bridge.tolerance, _weighted(line, y, curve)
    inner = line.edges[(line.edges > load.start + slack) & (line.edges < load.end - slack)].tolist()
    by_stretch = len(inner) < MOST_VARYING
    for start, end in pairwise([load.start, *inner * by_stretch, load.end]):
        sizes, value = tuple(load.start_value + gradient * (x - load.start) for x in (start, end)), 0.0
        for own, weight in curves:
            area, moment = own.solution.integrals(own.effect, start, end)
            value += weight * (sizes[0] * area + gradient * (moment - start * area))
        row = Product("q", sizes, LINE_LOAD, (start, end), None, value, y)
        yield replace(row, ordinates=_three(curves, start, end)) if by_stretch else replace(row, tabled="areas")


def _three(curves: list[tuple[Curve, float]], start: float, end: float) -> tuple[float, ...]:
    ends = np.array(start), np.array(end)
    return tuple(np.sum([weight * own.three(*ends) for own, weight in curves], axis=0).tolist())
