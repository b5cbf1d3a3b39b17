"""Traffic entries: the user's own vehicles and lane loads, or a standard's load model."""

from reportgen.model.traffic import Alternative, Track, Traffic, Vehicle
from reportgen.model.units import Units
from reportgen.reading.load_models.build import build_model
from reportgen.reading.load_models.catalogue import family_of
from reportgen.reading.problems import Problems
from reportgen.reading.schema.loads import TrafficEntry
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.values import as_pair
from reportgen.reading.wording import Refused, listed

_VEHICLE_KEYS = ["udl", "impact", "convoy_gap", "relieving_axles"]


def build_traffic(file: ProjectFile, units: Units, problems: Problems) -> tuple[Traffic, ...]:
    traffic = []
    for index, entry in enumerate(file.traffic or ()):
        if entry is None:
            continue
        try:
            for refusal in _foreign_keys(entry):
                problems.add_refusal(("traffic", index), refusal)
            traffic.append(build_model(entry, entry.model, units) if entry.model else _own_traffic(entry))
        except Refused as refusal:
            problems.add_refusal(("traffic", index), refusal)
    return tuple(traffic)


def _foreign_keys(entry: TrafficEntry) -> list[Refused]:
    """A key that would have no effect is a misunderstanding, and is never passed over."""
    given = entry.model_fields_set - {"name", "model"}
    if entry.model:
        kind, keys = f"the model {entry.model}", family_of(entry.model)["keys"]
    elif entry.axles is not None and entry.track:
        raise Refused("the vehicle is given two ways: by axles, and as a track", "Keep one.", key="track")
    elif entry.axles is not None:
        kind, keys = "a vehicle on axles", ["axles", "spacings", *_VEHICLE_KEYS]
    elif entry.track:
        kind, keys = "a tracked vehicle", ["track", *_VEHICLE_KEYS]
    elif entry.udl:
        kind, keys = "a udl without a vehicle", ["udl", "impact", "relieving_axles"]
        if entry.convoy_gap is False:
            given.remove("convoy_gap")
    else:
        raise Refused("the traffic has no load", "Give axles, track, udl or model.")
    fix = f"It takes {listed(keys, 'and')}."
    return [Refused(f"{kind} takes no {key}", fix, key) for key in sorted(given - set(keys))]


def _own_traffic(entry: TrafficEntry) -> Traffic:
    gap = entry.convoy_gap or None
    vehicle = None
    if entry.track:
        vehicle = Vehicle(track=Track(entry.track.weight, entry.track.length), convoy_gap=gap)
    elif entry.axles is not None:
        vehicle = Vehicle(tuple(entry.axles), _spacings(entry, len(entry.axles)), convoy_gap=gap)
    alternative = Alternative(vehicle, entry.udl, entry.impact or 1.0, relieving_axles=entry.relieving_axles)
    return Traffic(entry.name, (alternative,))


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
