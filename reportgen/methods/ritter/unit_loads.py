"""One span under Ritter's two special loads: imagined loads, the closing line, and inflection points beside it."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import inf

from reportgen.engine.arrays import Floats
from reportgen.methods.limits import ONE, SMALL, limit, limits, precise
from reportgen.methods.ritter import formulas
from reportgen.methods.ritter.abutments import Abutment, Pair, decay
from reportgen.methods.ritter.held_spans import FARTHEST, End, HeldSpan, HeldSpans
from reportgen.methods.simple_beams import SimpleBeams
from reportgen.model.bridge import Bridge
from reportgen.model.loads import DistributedLoad, PointLoad

FORCE_AT = 0.3  # off the middle, where both ends would look alike
NEIGHBOURS = 3
Construction = tuple[Decimal | None, Decimal | None, Decimal | None]  # imagined load, crossing line, fixed-point moment


@dataclass(frozen=True)
class Inflection:
    """Where an unloaded span's moment line crosses zero, measured from its end away from the load."""

    span: int
    near_moment: float
    near_sinking: float
    distance: float


@dataclass(frozen=True)
class UnitLoad:
    """Pairs are (left, right), and ∞ where a value grows without bound."""

    load: DistributedLoad | PointLoad
    offset: float | None  # of a point load in its span
    load_terms: Floats  # A₀, B₀, α₀, β₀
    imagined: tuple[float, float]
    crossings: tuple[float, float]  # what each crossing line cuts off over the other support
    fixed_point_moments: tuple[float, float]
    end_moments: Floats  # of every span
    inflections: list[Inflection]


def unit_loads(bridge: Bridge, held: HeldSpans, index: int) -> list[UnitLoad]:
    start, end = bridge.positions[index : index + 2]
    offset = FORCE_AT * bridge.spans[index].length
    return [
        _unit_load(bridge, held, index, DistributedLoad(start, end, 1.0, 1.0), None),
        _unit_load(bridge, held, index, PointLoad(start + offset, 1.0), offset),
    ]


def _unit_load(
    bridge: Bridge, held: HeldSpans, index: int, load: DistributedLoad | PointLoad, offset: float | None
) -> UnitLoad:
    span, terms = held.spans[index], SimpleBeams(bridge, [load]).precise_terms()
    x = None if offset is None else precise(offset)
    angles = span.load_angles(terms[index])
    if bridge.spans[index].haunched:
        left, right = _by_general_formula(span.left, angles[0]), _by_general_formula(span.right, angles[1])
    else:
        left = _construct(span, span.left, span.right, x, angles[0])
        right = _construct(span, span.right, span.left, None if x is None else span.bar.l - x, angles[1])
    own = held.own_moments(terms)
    if left[2] is not None and right[2] is not None:
        own[index] = span.closing_line(left[2], right[2])

    last, (on_left, on_right) = len(terms) - 1, held.pressing(terms, own)
    inflections = [Inflection(*row) for row in _inflections(held.from_left, on_left, index)][::-1]
    inflections += [
        Inflection(last - row[0], *row[1:]) for row in _inflections(held.from_right, on_right, last - index)
    ]
    imagined, crossings, moments = ((_finite(one), _finite(other)) for one, other in zip(left, right, strict=True))
    end_moments = limits(held.all_moments(terms, own))
    return UnitLoad(load, offset, limits([terms[index]])[0], imagined, crossings, moments, end_moments, inflections)


def _finite(value: Decimal | None) -> float:
    return inf if value is None else limit(value)


def _by_general_formula(end: End, angle: Decimal) -> Construction:
    """(9), which needs no imagined load."""
    return None, None, None if end.distance is None else formulas.fixed_point_moment(angle, end.both)


def _construct(span: HeldSpan, end: End, far_end: End, x: Decimal | None, angle: Decimal) -> Construction:
    bar, own, far, a = span.bar, end.abutment.measures, far_end.abutment.measures, end.distance
    if abs(end.cross) * FARTHEST < bar.alpha2:  # both fixed points stand on the supports, where only (9) has a limit
        return None, None, formulas.fixed_point_moment(angle, end.both)
    if x is None:
        imagined = formulas.imagined_udl(ONE, bar, own, far)
        crossing = formulas.udl_moment(imagined, bar.l, bar.l)
    else:
        imagined = formulas.imagined_force(ONE, x, bar.l - x, bar, own, far)
        crossing = formulas.force_moment(imagined, x, bar.l - x, bar.l, bar.l)
    return imagined, crossing, None if a is None else crossing * a / bar.l  # (15), (16)


def _inflections(
    chain: Sequence[Abutment], pressing: Sequence[Pair], loaded: int
) -> list[tuple[int, float, float, float]]:
    """From the loaded span outward, while there is a moment line."""
    moments, (moment, force), found = decay(chain, pressing), pressing[loaded], []
    for index in range(loaded - 1, max(loaded - NEIGHBOURS, 0) - 1, -1):
        (far, near), abutment = moments[index], chain[index]
        if abs(far) + abs(near) < SMALL:
            break
        sinking = chain[index + 1].sinking(moment, force)
        level = abs(far - near) * FARTHEST < abs(near)
        term = formulas.inflection_term(abutment.bar, abutment.measures, near, sinking)
        distance = None if level else formulas.inflection(abutment.bar, abutment.measures, near, term)
        found.append((index, limit(near), limit(sinking), _finite(distance)))
        moment, force = far, (near - far) / abutment.bar.l
    return found
