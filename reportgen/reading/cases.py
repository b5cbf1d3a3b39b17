"""Load cases, with every load placed on the bridge."""

from reportgen.model.bridge import Bridge
from reportgen.model.loads import (
    Couple,
    DistributedLoad,
    Load,
    LoadCase,
    PointLoad,
    Settlement,
    Temperature,
    WaterLevel,
)
from reportgen.reading.positions import extent, position, span_index, support_index
from reportgen.reading.problems import Problems
from reportgen.reading.schema import loads as entries
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.values import as_pair
from reportgen.reading.wording import Refused


def build_cases(file: ProjectFile, bridge: Bridge, problems: Problems) -> tuple[LoadCase, ...]:
    cases = []
    for index, case in enumerate(file.cases or ()):
        if case is None:
            continue
        loads = []
        for number, entry in enumerate(case.loads):
            try:
                if entry is not None:
                    loads.append(_load(entry, bridge))
            except Refused as refusal:
                problems.add_refusal(("cases", index, "loads", number), refusal)
        cases.append(LoadCase(case.name, tuple(loads)))
    return tuple(cases)


def joint_under(couple: Couple, bridge: Bridge) -> int | None:
    support = bridge.support_at(couple.x)
    return support if support is not None and bridge.supports[support].joint_flexibility else None


def _load(entry: entries.LoadEntry, bridge: Bridge) -> Load:
    match entry:
        case entries.UdlEntry():
            return _distributed(entry, bridge)
        case entries.PointEntry():
            return PointLoad(_place(entry, bridge), entry.value)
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


def _distributed(entry: entries.UdlEntry, bridge: Bridge) -> DistributedLoad:
    origin, last = extent(bridge, entry.span)
    start = origin if entry.start is None else position(bridge, entry.start, entry.span, "from")
    end = last if entry.end is None else position(bridge, entry.end, entry.span, "to")
    if end - start <= bridge.tolerance:
        raise Refused(
            f"from ({start - origin:.12g}) must be less than to ({end - origin:.12g})",
            "A load runs from left to right.",
            key="to" if entry.start is None else "from",
        )
    return DistributedLoad(start, end, *as_pair(entry.value))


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
