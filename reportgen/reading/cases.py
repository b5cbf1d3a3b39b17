"""Load cases, with every load placed on the bridge."""

from itertools import groupby

from reportgen.model.bridge import Bridge
from reportgen.model.loads import (
    Couple,
    Current,
    DistributedLoad,
    ForceAcross,
    Load,
    LoadAcross,
    LoadCase,
    PointLoad,
    Settlement,
    Temperature,
    WaterLevel,
)
from reportgen.model.project import Water
from reportgen.model.units import GRAVITY, Units
from reportgen.reading.positions import extent, position, span_index, support_index
from reportgen.reading.problems import Problems
from reportgen.reading.schema import loads as entries
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.values import as_pair
from reportgen.reading.wording import Refused
from reportgen.reading.workload import refuse_too_many_loads


def build_cases(
    file: ProjectFile, bridge: Bridge, water: Water, units: Units, problems: Problems
) -> tuple[LoadCase, ...]:
    cases = []
    for index, case in enumerate(file.cases or ()):
        if case is None:
            continue
        loads: list[Load] = []
        across: list[LoadAcross] = []
        for number, entry in enumerate(case.loads):
            try:
                if isinstance(entry, entries.SelfWeightEntry):
                    if any(isinstance(load, DistributedLoad) and load.origin == "self_weight" for load in loads):
                        raise Refused(
                            "self_weight stands in this case twice", "Keep one; a combination gives the factor."
                        )
                    loads += _self_weight(bridge)
                elif isinstance(entry, entries.CurrentEntry):
                    across.append(_current(entry, water, units))
                elif isinstance(entry, entries.WindEntry):
                    across.append(_wind(entry, bridge))
                elif isinstance(entry, entries.UdlEntry | entries.PointEntry) and entry.direction == "across":
                    across.append(ForceAcross(_force(entry, bridge), entry.height or 0.0))
                elif entry is not None:
                    loads.append(_load(entry, bridge))
            except Refused as refusal:
                problems.add_refusal(("cases", index, "loads", number), refusal)
        cases.append(LoadCase(case.name, tuple(loads), tuple(across)))
        try:
            refuse_too_many_loads(cases[-1], bridge)
        except Refused as refusal:
            problems.add_refusal(("cases", index), refusal)
    return tuple(cases)


def joint_under(couple: Couple, bridge: Bridge) -> int | None:
    support = bridge.support_at(couple.x)
    return support if support is not None and bridge.supports[support].joint_flexibility else None


def _load(entry: entries.VerticalEntry, bridge: Bridge) -> Load:
    match entry:
        case entries.UdlEntry() | entries.PointEntry():
            return _force(entry, bridge)
        case entries.MomentEntry():
            return _couple(entry, bridge)
        case entries.SettlementEntry():
            support = support_index(bridge, entry.support, "support")
            if not bridge.supports[support].holds:
                raise Refused(f'support {support} is of type "none", so it can have no settlement', key="support")
            return Settlement(support, entry.value)
        case entries.WaterLevelEntry():
            return WaterLevel(entry.value)
        case entries.TemperatureEntry():
            span = None if entry.span is None else span_index(bridge, entry.span)
            return Temperature(entry.value, entry.depth, entry.expansion, span)


def _force(entry: entries.UdlEntry | entries.PointEntry, bridge: Bridge) -> DistributedLoad | PointLoad:
    if entry.direction == "across" and entry.offset is not None:
        raise Refused("a load across takes no offset", "Its lever is its height above deck level.", key="offset")
    if entry.direction == "down" and entry.height is not None:
        raise Refused("a downward load takes no height", 'Add direction = "across", or leave it out.', key="height")
    offset = entry.offset or 0.0
    if isinstance(entry, entries.PointEntry):
        return PointLoad(_place(entry, bridge), entry.value, offset)
    if entry.value is not None:
        if entry.pressure is not None or entry.width:
            raise Refused("the load is given two ways: by value, and by pressure and width", "Keep one.", key="value")
        return DistributedLoad(*_stretch(entry, bridge), *as_pair(entry.value), offset)
    if entry.pressure is None or entry.width is None:
        key = "width" if entry.pressure is not None else "pressure" if entry.width else "value"
        raise Refused("this key is needed, but is missing", "Give value, or both pressure and width.", key=key)
    value = entry.pressure * entry.width
    return DistributedLoad(*_stretch(entry, bridge), value, value, offset, "pressure", entry.width)


def _self_weight(bridge: Bridge) -> list[DistributedLoad]:
    """One load for each run of spans that weigh the same."""
    loads = []
    for weight, run in groupby(range(len(bridge.spans)), key=lambda index: bridge.spans[index].weight):
        if weight:
            indices = list(run)
            start, end = bridge.positions[indices[0]], bridge.positions[indices[-1] + 1]
            loads.append(DistributedLoad(start, end, weight, weight, origin="self_weight"))
    if not loads:
        raise Refused("self_weight has no effect: no span has a weight", "Give weight, on the spans or under [beam].")
    return loads


def _wind(entry: entries.WindEntry, bridge: Bridge) -> ForceAcross:
    value = entry.pressure * entry.exposed
    load = DistributedLoad(*_stretch(entry, bridge), value, value)
    return ForceAcross(load, entry.height, entry.pressure, entry.exposed)


def _current(entry: entries.CurrentEntry, water: Water, units: Units) -> Current:
    speed = units.from_si(entry.speed, length=1)
    density = water.unit_weight / units.from_si(GRAVITY, length=1)
    return Current(speed, entry.drag, density * entry.drag * speed * abs(speed) / 2, entry.draught)


def _stretch(entry: entries.StretchEntry, bridge: Bridge) -> tuple[float, float]:
    origin, last = extent(bridge, entry.span)
    start = origin if entry.start is None else position(bridge, entry.start, entry.span, "from")
    end = last if entry.end is None else position(bridge, entry.end, entry.span, "to")
    if end - start <= bridge.tolerance:
        raise Refused(
            f"from ({start - origin:.12g}) must be less than to ({end - origin:.12g})",
            "A load runs from left to right.",
            key="to" if entry.start is None else "from",
        )
    return start, end


def _couple(entry: entries.MomentEntry, bridge: Bridge) -> Couple:
    couple = Couple(_place(entry, bridge), entry.value)
    if (support := joint_under(couple, bridge)) is not None:
        raise Refused(
            f"a moment exactly on the hinge or joint at support {support} is ambiguous: it could act on either side",
            "Move it a little into the span that it acts on.",
        )
    return couple


def _place(entry: entries.PlacedEntry, bridge: Bridge) -> float:
    if entry.support is None:
        if entry.x is None:
            raise Refused("the load has no position", "Give x, or span and x, or support.")
        return position(bridge, entry.x, entry.span, "x")
    if entry.x is not None or entry.span is not None:
        raise Refused("the position is given two ways: by support, and by span or x", "Keep one.", key="support")
    return bridge.positions[support_index(bridge, entry.support, "support")]
