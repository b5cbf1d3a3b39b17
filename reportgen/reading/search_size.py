"""An estimate of the work in the search for the worst traffic, so that hours of it are refused at once.

The search makes an influence line for each place, and moves each vehicle over all the pieces that the line reaches.
The weights below are fitted to timings: a size of a million takes a few seconds.
"""

from math import inf, log

from reportgen.model.bridge import Bridge, Span, Support
from reportgen.model.project import Project
from reportgen.model.traffic import Alternative, Vehicle
from reportgen.reading.problems import Problems
from reportgen.reading.size_limits import SEARCH_LIMIT

_PIECES_PER_HAUNCH = 2  # for each unit of ln(ratio of EI at its ends)
_SHORTEST_REACH = 32  # pieces: the engine solves this many elements together
_DECAYS_REACHED = 60  # a line is followed for 30 decay lengths to either side, where it has fallen to 10⁻¹³
_RIGID_DECAY = 1.3  # per span on rigid supports: −ln(2 − √3)
_MOST_DISTANCES = 4096  # between two loads, as far as the engine tries them
_DISTANCES_PER_PLACE = 10  # a place stands for its stations; each distance adds a section on either side of a corner
_MAKING_COST = 2  # of one piece
_NEAR_SUMMIT = 0.15  # the share of a line over which a single vehicle is moved
_SERIES_COST = 3  # of a piece that is no cubic
_CONVOY_COST, _DENSITY_COST = 10, 5  # against one vehicle; and more for each vehicle that fits on a span


def refuse_long_searches(project: Project, problems: Problems) -> None:
    if (size := search_size(project)) > SEARCH_LIMIT:
        problems.add(
            ("traffic",),
            f"the search for the worst traffic would take too long: its size is {size:,.0f}, "
            f"more than the limit of {SEARCH_LIMIT:,}",
            "Calculate a shorter length, use fewer axles or ranges, or divide the traffic among several projects.",
        )


def search_size(project: Project) -> float:
    """For the intact bridge. Each scenario takes as long again, and shows its progress."""
    bridge, heels = project.bridge, project.heel is not None
    if not project.traffic:
        return 0.0
    pieces = sum(1 + _bedded_decay(span) + _PIECES_PER_HAUNCH * log(span.haunch_ratio) for span in bridge.spans)
    decay = sum(map(_decay, bridge.spans, bridge.supports[1:]))
    reach = min(pieces, _SHORTEST_REACH + _DECAYS_REACHED * pieces / decay if decay else inf)
    corners = 2 + sum(support.joint_flexibility > 0 for support in bridge.supports)
    corners += sum(inf > span.GA for span in bridge.spans) + heels * len(bridge.spans) // 2
    size = 0.0
    for alternative in (choice for entry in project.traffic for choice in entry.alternatives):
        places = pieces + corners * _distances(alternative.vehicle, bridge) / _DISTANCES_PER_PLACE
        size += places * _cost(alternative, bridge, reach)
    # Each combination refines peaks of its own. With heel it has its own influence lines too.
    size *= 1 + len(project.combinations) * (1.0 if heels else 0.25)
    return size if all(span.is_plain for span in bridge.spans) else _SERIES_COST * size


def _bedded_decay(span: Span) -> float:
    return span.length * float((span.k / (4 * span.least_EI)) ** 0.25)


def _decay(span: Span, support: Support) -> float:
    """By how many factors of e an influence line falls over a span, with its support taken as a bedding."""
    if support.hinged or not support.flexibility:
        return _bedded_decay(span) + _RIGID_DECAY
    on_spring = float((span.length**3 / (4 * span.least_EI * support.flexibility)) ** 0.25)
    return _bedded_decay(span) + min(on_spring, _RIGID_DECAY)


def _ranges(vehicle: Vehicle) -> int:
    return sum(least < greatest for least, greatest in vehicle.spacings)


def _per_span(vehicle: Vehicle, bridge: Bridge) -> float:
    """How many vehicles of its convoy fit on the mean span."""
    return bridge.length / len(bridge.spans) / (vehicle.length + (vehicle.convoy_gap or inf))


def _distances(vehicle: Vehicle | None, bridge: Bridge) -> float:
    if vehicle is None:
        return 0.0
    vehicles = 0.5 if vehicle.convoy_gap is None else min(2 + 3 * _per_span(vehicle, bridge), 64)
    return min(max(len(vehicle.axles), 2) ** 2 * vehicles * 2.0 ** _ranges(vehicle), _MOST_DISTANCES)


def _cost(alternative: Alternative, bridge: Bridge, reach: float) -> float:
    """Of one line, in passes of an axle over a piece."""
    cost = reach * (_MAKING_COST + bool(alternative.udl))
    if (vehicle := alternative.vehicle) is None:
        return cost
    passes = max(len(vehicle.axles), 2) * (1 + _ranges(vehicle))
    if vehicle.convoy_gap is None:
        return cost + passes * min(reach, _SHORTEST_REACH + _NEAR_SUMMIT * reach)
    return cost + passes * reach * (_CONVOY_COST + _DENSITY_COST * _per_span(vehicle, bridge))
