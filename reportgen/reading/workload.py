"""Limits on the work that a project asks for, where each of its figures alone is within bounds."""

from bisect import bisect_left, bisect_right
from math import ceil, log, sqrt

from reportgen.model.bridge import Bridge, Span
from reportgen.model.loads import DistributedLoad, ForceAcross, LoadCase
from reportgen.model.traffic import Vehicle
from reportgen.reading.bridge import entry_index
from reportgen.reading.entries import acts_across, load_entries
from reportgen.reading.problems import Problems
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.size_limits import (
    AXLE_RANGE_LIMIT,
    CONVOY_LIMIT,
    DECAY_LIMIT,
    FAMILY_LIMIT,
    HAUNCH_LIMIT,
    LOAD_LIMIT,
    LOADED_SPAN_LIMIT,
    LONGEST_VEHICLE,
    RANGE_LIMIT,
    RESULT_LIMIT,
    SHORTEST_TRACK,
    TOTAL_DECAY_LIMIT,
    past_limit,
)
from reportgen.reading.wording import Refused

# The memory that a span takes for the bridge itself, and for an envelope, against that for one load case (6 kB).
_STATE_WEIGHT = 4
_ENVELOPE_WEIGHT = 3


def refuse_too_much_work(file: ProjectFile, bridge: Bridge, problems: Problems) -> None:
    """Judged before the loads and scenarios are built, which could itself take long."""
    total = 0.0
    for index, span in enumerate(bridge.spans):
        name, decay = max(_decays(span).items(), key=lambda item: item[1])
        total += decay
        ratio = span.haunch_ratio
        if decay > DECAY_LIMIT:
            text = f"{name} of this span is {decay:.4g}, more than the limit of {DECAY_LIMIT:,}"
            key = "hull_width" if span.hull else "foundation"
            fix = "Check the units of its stiffnesses, or cut it into shorter spans."
        elif ratio > HAUNCH_LIMIT * (1 + 1e-9):
            text = (
                f"one end of this span is {ratio:.4g} times as stiff as the other, past the limit of {HAUNCH_LIMIT:,}"
            )
            key, fix = "I_end" if span.I_end else "EI_end", "Check the units."
        else:
            continue
        problems.add(("spans", entry_index(file.spans, index), key), text, fix)
        raise problems.error()
    if total > TOTAL_DECAY_LIMIT:
        text = f"βl adds up to {total:,.0f} over the spans, more than the limit of {TOTAL_DECAY_LIMIT:,}"
        problems.add(("spans",), text, "Check the units of the stiffnesses, or calculate a shorter length.")
        raise problems.error()
    _refuse_too_many_results(file, bridge, total, problems)


def refuse_too_many_loads(case: LoadCase, bridge: Bridge) -> None:
    loads = [*case.loads, *(each.load for each in case.across if isinstance(each, ForceAcross))]
    if len(loads) > LOAD_LIMIT:
        raise Refused(past_limit(len(loads), LOAD_LIMIT, "loads"), "Divide them among several cases.", "loads")
    covered = sum(
        bisect_left(bridge.positions, load.end) - bisect_right(bridge.positions, load.start) + 1
        for load in loads
        if isinstance(load, DistributedLoad)
    )
    if covered > LOADED_SPAN_LIMIT:
        text = past_limit(covered, LOADED_SPAN_LIMIT, "loaded spans, counted anew for each distributed load,")
        raise Refused(text, "Add up the loads that overlap.", "loads")


def refuse_long_search(vehicle: Vehicle, bridge: Bridge) -> None:
    """Limits on the search for a vehicle's worst position."""
    ranges = sum(least < greatest for least, greatest in vehicle.spacings)
    if ranges > RANGE_LIMIT:
        raise Refused(past_limit(ranges, RANGE_LIMIT, "ranges of spacing"), "Fix the others at one value.", "spacings")
    if ranges * len(vehicle.axles) > AXLE_RANGE_LIMIT:
        text = (
            f"{len(vehicle.axles)} axles times {ranges} ranges of spacing are more than the limit of {AXLE_RANGE_LIMIT}"
        )
        raise Refused(text, "Fix some of the ranges at one value.", "spacings")
    if vehicle.length > LONGEST_VEHICLE * bridge.length:
        text = f"the vehicle is {vehicle.length:g} long, past the limit of {LONGEST_VEHICLE:,.0f} times the bridge"
        raise Refused(text, "Check the units.", "track" if vehicle.track else "spacings")
    if vehicle.track and vehicle.length < SHORTEST_TRACK * bridge.length:
        text = f"the track is {vehicle.length:g} long, below the limit of {SHORTEST_TRACK:g} of the bridge"
        raise Refused(text, "Give it as an axle.", "track")
    if vehicle.convoy_gap:
        count = (1 + ranges) ** 2 * bridge.length / (vehicle.length + vehicle.convoy_gap)
        if count > CONVOY_LIMIT:
            things = "vehicles on the bridge at once" + ", each counted (1 + ranges of spacing)² times," * (ranges > 0)
            raise Refused(past_limit(ceil(count), CONVOY_LIMIT, things), "Give it as a lane load, udl.", "convoy_gap")


def _decays(span: Span) -> dict[str, float]:
    """The span's length over each distance in which a disturbance dies away. The analysis takes that many steps."""
    decays = {
        "βl": span.length * (span.k / (4 * span.least_EI)) ** 0.25,
        "l·√(k/GA)": span.length * sqrt(span.k / span.GA),
    }
    if span.hull and span.GJ:
        decays["l·√(k·b²/(12·GJ))"] = span.length * span.hull.width * sqrt(span.k / (12 * span.GJ))
    return decays


def _refuse_too_many_results(file: ProjectFile, bridge: Bridge, decay: float, problems: Problems) -> None:
    pontoons = min(sum(bool(support.hull) for support in bridge.supports), FAMILY_LIMIT)
    floating = min(sum(bool(span.hull) for span in bridge.spans), FAMILY_LIMIT)
    states = 1 + sum(
        pontoons if each.each_pontoon else floating if each.each_floating_span else 1
        for each in file.scenarios or ()
        if each
    )
    directions = 1 + (file.heel is not None) + any(acts_across(entry) for _, entry in load_entries(file))
    envelopes = len(file.traffic or ()) + len(file.combinations or ())
    loadings = _STATE_WEIGHT + len(file.cases or ()) + _ENVELOPE_WEIGHT * envelopes
    size = len(bridge.spans) + round(decay + sum(log(span.haunch_ratio) for span in bridge.spans))
    results = size * states * directions * loadings
    if results > RESULT_LIMIT:
        problems.add(
            ("scenarios",) if states > 1 else ("combinations",) if file.combinations else ("spans",),
            f"the results would not fit in memory: their size is {results:,}, more than the limit of {RESULT_LIMIT:,} "
            f"({size:,} for the spans × {states:,} for the scenarios × {directions * loadings:,} for the loads)",
            "Divide the scenarios or the loads among several projects.",
        )
        raise problems.error()
