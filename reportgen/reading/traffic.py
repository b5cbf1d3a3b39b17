"""Traffic entries: the user's own vehicles and lane loads, or a standard's load model."""

from dataclasses import replace
from math import inf

from reportgen.model.bridge import Bridge
from reportgen.model.message import Message
from reportgen.model.traffic import Alternative, Layout, ModelFigure, Track, Traffic, Vehicle
from reportgen.model.units import Units
from reportgen.reading.load_models import layouts
from reportgen.reading.load_models.build import build_model
from reportgen.reading.load_models.catalogue import family_of, military_classes
from reportgen.reading.positions import position
from reportgen.reading.problems import Problems
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.traffic import TrafficEntry
from reportgen.reading.schema.values import as_pair
from reportgen.reading.wording import Refused, listed
from reportgen.reading.workload import refuse_long_search

_LANE_KEYS = ["udl", "pressure", "width", "offset"]
_VEHICLE_KEYS = [*_LANE_KEYS, "impact", "convoy_gap", "relieving_axles"]
_DIRECTIONS = {"both": 0, "right": 1, "left": -1}


class _NoRoom(Refused):
    """A vehicle is longer than the stretch that it must keep to."""


def build_traffic(file: ProjectFile, bridge: Bridge | None, units: Units, problems: Problems) -> tuple[Traffic, ...]:
    """Without a bridge, `from` and `to` are not judged."""
    traffic = []
    rated = file.rating.traffic if file.rating else []
    for index, entry in enumerate(file.traffic or ()):
        if entry is None:
            continue
        try:
            for refusal in _foreign_keys(entry):
                problems.add_refusal(("traffic", index), refusal)
            built = _traffic(entry, bridge, units, file.heel is not None)
            if entry.name in rated:
                built = replace(built, classes=_classes(entry, bridge, units, file.heel is not None))
            traffic.append(built)
        except Refused as refusal:
            problems.add_refusal(("traffic", index), refusal)
    return tuple(traffic)


def _foreign_keys(entry: TrafficEntry) -> list[Refused]:
    """A key that would have no effect is a misunderstanding, and is never passed over."""
    given = entry.model_fields_set - {"name", "model", "start", "end", "distribution"}
    if entry.model:
        kind, keys = f"the model {entry.model}", family_of(entry.model)["keys"]
    elif entry.axles is not None and entry.track:
        raise Refused("the vehicle is given two ways: by axles, and as a track", "Keep one.", key="track")
    elif entry.axles is not None:
        kind, keys = "a vehicle on axles", ["axles", "spacings", *_VEHICLE_KEYS]
    elif entry.track:
        kind, keys = "a tracked vehicle", ["track", *_VEHICLE_KEYS]
    elif entry.udl or entry.pressure:
        kind, keys = "a udl without a vehicle", [*_LANE_KEYS, "impact", "relieving_axles"]
        if entry.convoy_gap is False:
            given.remove("convoy_gap")
    else:
        raise Refused("the traffic has no load", "Give axles, track, udl, pressure or model.")
    has_vehicle = entry.model != "footway" if entry.model else entry.axles is not None or entry.track is not None
    keys = [*keys, "from", "to", *["direction"] * has_vehicle, "distribution"]
    fix = f"It takes {listed(keys, 'and')}."
    return [Refused(f"{kind} takes no {key}", fix, key) for key in sorted(given - set(keys))]


def _traffic(entry: TrafficEntry, bridge: Bridge | None, units: Units, heel: bool) -> Traffic:
    traffic = build_model(entry, entry.model, units) if entry.model else _own_traffic(entry, units)
    start, end = _reach(entry, bridge) if bridge else (-inf, inf)
    alternatives = []
    for each in traffic.alternatives:
        if bridge and each.vehicle and each.vehicle.length > end - start + bridge.tolerance:
            if each.hogging_only:  # two trucks that find no room are absent, and one truck counts
                continue
            text = f"a vehicle {each.vehicle.length:g} long cannot fit between from ({start:g}) and to ({end:g})"
            raise _NoRoom(text, "A vehicle stands wholly between them. Move them apart.", key="to")
        if bridge and each.vehicle:
            refuse_long_search(each.vehicle, bridge)
        alternatives.append(
            replace(
                each,
                factor=each.factor * (entry.distribution or 1.0),
                start=start,
                end=end,
                direction=_DIRECTIONS[entry.direction],
                layouts=_layouts(entry, each) if heel else (),
            )
        )
    share = (ModelFigure(Message("Distribution factor"), entry.distribution),) if entry.distribution else ()
    return replace(traffic, alternatives=tuple(alternatives), figures=traffic.figures + share)


def _classes(entry: TrafficEntry, bridge: Bridge | None, units: Units, heel: bool) -> tuple[tuple[int, Traffic], ...]:
    """The same entry in each military class, up to the last whose vehicle fits between `from` and `to`."""
    classes = []
    for number, model in military_classes(entry.model) if entry.model else ():
        try:
            classes.append((number, _traffic(entry.model_copy(update={"model": model}), bridge, units, heel)))
        except _NoRoom:
            break
    return tuple(classes)


def _reach(entry: TrafficEntry, bridge: Bridge) -> tuple[float, float]:
    start = -inf if entry.start is None else position(bridge, entry.start, key="from")
    end = inf if entry.end is None else position(bridge, entry.end, key="to")
    first, last = max(start, 0.0), min(end, bridge.length)
    if last - first <= bridge.tolerance:
        text = f"from ({first:.12g}) must be less than to ({last:.12g})"
        raise Refused(text, "The way that it travels is set by direction.", key="to" if entry.start is None else "from")
    return start, end


def _layouts(entry: TrafficEntry, alternative: Alternative) -> tuple[Layout, ...]:
    if entry.width:
        return (layouts.crowd(alternative.udl, entry.width, entry.offset or 0.0),)
    return (layouts.in_one_lane(alternative.udl, entry.offset),) if entry.offset else alternative.layouts


def _own_traffic(entry: TrafficEntry, units: Units) -> Traffic:
    gap = entry.convoy_gap or None
    vehicle = None
    if entry.track:
        vehicle = Vehicle(track=Track(entry.track.weight, entry.track.length), convoy_gap=gap)
    elif entry.axles is not None:
        vehicle = Vehicle(tuple(entry.axles), _spacings(entry, len(entry.axles)), convoy_gap=gap)
    udl, figures = _crowd(entry, units) if entry.pressure or entry.width else (entry.udl, ())
    alternative = Alternative(vehicle, udl, entry.impact or 1.0, relieving_axles=entry.relieving_axles)
    return Traffic(entry.name, (alternative,), figures=figures)


def _crowd(entry: TrafficEntry, units: Units) -> tuple[float, tuple[ModelFigure, ...]]:
    """Its force per length, and the figures behind that."""
    if "udl" in entry.model_fields_set:
        key = "pressure" if entry.pressure else "width"
        raise Refused("the lane load is given two ways: by udl, and by pressure and width", "Keep one.", key=key)
    if entry.pressure is None or entry.width is None:
        lacking = "width" if entry.pressure else "pressure"
        raise Refused("a crowd needs both its pressure and its width", f"Add {lacking}.", key=lacking)
    return entry.pressure * entry.width, (
        ModelFigure(Message("Distributed load"), entry.pressure, units.label(1, -2)),
        ModelFigure(Message("Loaded width"), entry.width, units.label(length=1)),
    )


def _spacings(entry: TrafficEntry, axles: int) -> tuple[tuple[float, float], ...]:
    spacings = tuple(map(as_pair, entry.spacings or ()))
    if not axles:
        raise Refused("wanted at least one axle, but the list is empty", key="axles")
    if len(spacings) != axles - 1:
        raise Refused(
            f"wanted one spacing fewer than axles, so {axles - 1}, but got {len(spacings)}",
            "In a list, decimals take a point: a comma starts the next number.",
            key="spacings",
        )
    for least, greatest in spacings:
        if least > greatest:
            raise Refused(f"wanted a range [least, greatest], but got [{least:g}, {greatest:g}]", key="spacings")
    return spacings
