"""A₀, B₀, α₀ and β₀ of one span as a simple beam, load by load."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from reportgen.model.bridge import Bridge
from reportgen.model.loads import Couple, DistributedLoad, Load, PointLoad, Temperature
from reportgen.report.terms import Term

Shares = tuple[Term | None, Term | None, Term, Term]


def shares(bridge: Bridge, index: int, loads: tuple[Load, ...]) -> list[Shares]:
    """Of each load within the span. a and b run from its ends to the load's centre, and c is the loaded length."""
    span, origin = bridge.spans[index], bridge.positions[index]
    l, EI = Term("l", span.length), Term("EI", span.EI)
    found: list[Shares] = []

    def named(letter: str, value: float) -> Term:
        number = len(found) + 1
        return Term(letter.replace("]", f",{number}]") if "_" in letter else f"{letter}_[{number}]", value)

    for load in loads:
        if isinstance(load, PointLoad | Couple):
            if bridge.support_at(load.x) is not None or not 0 < load.x - origin < span.length:
                continue
            a, b = named("a", load.x - origin), named("b", origin + span.length - load.x)
            if isinstance(load, PointLoad):
                P = named("P", load.value)
                found.append(
                    (P * b / l, P * a / l, P * a * b * (l + b) / (6 * EI * l), P * a * b * (l + a) / (6 * EI * l))
                )
            else:
                C = named("C", load.value)
                found.append(
                    (-(C / l), C / l, C * (3 * b**2 - l**2) / (6 * EI * l), C * (l**2 - 3 * a**2) / (6 * EI * l))
                )
        elif isinstance(load, Temperature) and load.span in (None, index):
            angle = -(Term("α_[T]", load.expansion) * named("ΔT", load.value) * l / (2 * named("h_[T]", load.depth)))
            found.append((None, None, angle, angle))
        elif isinstance(load, DistributedLoad):
            for intensity, start, end, shape in _blocks(load, origin, span.length, bridge.tolerance):
                q, c = named("q", intensity), named("l_[q]", end - start)
                centre = start + c.value * (0.5 + shape / 6)
                a, b = named("a", centre), named("b", span.length - centre)
                if shape:
                    found.append(_triangle(q * c / 2, a, b, c, l, EI, shape))
                elif c.value > span.length - bridge.tolerance:
                    found.append((q * l / 2, q * l / 2, q * l**3 / (24 * EI), q * l**3 / (24 * EI)))
                else:
                    alpha, beta = (q * c * arm * (l**2 - arm**2 - c**2 / 4) / (6 * EI * l) for arm in (b, a))
                    found.append((q * c * b / l, q * c * a / l, alpha, beta))
    return found


def within(bridge: Bridge, index: int, loads: tuple[Load, ...]) -> list[Load]:
    """The loads, or parts of loads, that `shares` works with."""
    start, end = bridge.positions[index : index + 2]
    found: list[Load] = []
    for load in loads:
        if isinstance(load, PointLoad | Couple) and bridge.support_at(load.x) is None and start < load.x < end:
            found.append(load)
        elif isinstance(load, Temperature) and load.span in (None, index):
            found.append(replace(load, span=index))
        elif isinstance(load, DistributedLoad) and (first := max(load.start, start)) < (last := min(load.end, end)):
            values = np.interp([first, last], [load.start, load.end], [load.start_value, load.end_value])
            found.append(DistributedLoad(first, last, float(values[0]), float(values[1])))
    return found


def _blocks(
    load: DistributedLoad, origin: float, length: float, tolerance: float
) -> Iterator[tuple[float, float, float, int]]:
    """The part in the span as a rectangle (shape 0) and a rising (+1) or falling (−1) triangle."""
    start, end = max(load.start - origin, 0.0), min(load.end - origin, length)
    if end - start <= tolerance:
        return
    gradient = (load.end_value - load.start_value) / (load.end - load.start)
    first, last = (load.start_value + gradient * (origin + u - load.start) for u in (start, end))
    lower = min(first, last, key=abs)
    if lower:
        yield lower, start, end, 0
    if first != last:
        yield (last - first, start, end, 1) if lower == first else (first - last, start, end, -1)


def _triangle(weight: Term, a: Term, b: Term, c: Term, l: Term, EI: Term, shape: int) -> Shares:
    left, right = (arm * (l**2 - arm**2 - c**2 / 6) for arm in (b, a))
    skew = c**3 / 135
    left, right = (left - skew, right + skew) if shape > 0 else (left + skew, right - skew)
    return weight * b / l, weight * a / l, weight * left / (6 * EI * l), weight * right / (6 * EI * l)
