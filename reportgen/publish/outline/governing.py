"""The greatest and least values of one load case, traffic entry or combination.

Each is named `max …` or `min …`. M, V, w and R are true peaks; the others are read at the stations.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT
from reportgen.model.message import Message
from reportgen.publish.outline.measures import DEGREES, Json, Measure, Measures, Value

DIMENSIONS = {"M": MOMENT, "V": FORCE, "w": LENGTH, "R": FORCE}
EXTREME_OF = {"max": max, "min": min}
_ROUNDING = 1e-10  # a smaller share of an effect's ordinary size is rounding, and is given as 0
_OF_HULLS: dict[str, tuple[str, Message, Measure]] = {
    "max_draught": ("max", Message("draught"), LENGTH),
    "min_draught": ("min", Message("draught"), LENGTH),
    "min_freeboard": ("min", Message("freeboard"), LENGTH),
    "min_clearance": ("min", Message("keel clearance"), LENGTH),
    "min_edge_draught": ("min", Message("edge draught"), LENGTH),
    "min_edge_freeboard": ("min", Message("edge freeboard"), LENGTH),
    "GM": ("min", Message("metacentric height"), LENGTH),
    "max_heel": ("max", Message("pontoon heel"), DEGREES),
}
Points = list[tuple[float, float]]  # value and x


@dataclass(frozen=True)
class _Series:
    sense: str
    name: Message | str
    measure: Measure
    points: Points


def governing_values(measures: Measures, found: Json) -> dict[str, Value]:
    series = [own for own in chain(_along(measures, found), _at_hulls(measures, found)) if own.points]
    sizes: dict[Measure, float] = {}
    for own in series:
        sizes[own.measure] = max(sizes.get(own.measure, 0.0), *(abs(value) for value, _ in own.points))
    # A beam that sinks evenly does not bend, but what is computed for it is rounding and not 0.
    span = measures.stations[0][-1]
    sizes[FORCE] = max(sizes[FORCE], sizes.get(LINE_LOAD, 0.0) * span, sizes[LENGTH] * measures.least_stiffness)
    sizes[MOMENT] = max(sizes[MOMENT], sizes[FORCE] * span)
    sizes[LINE_LOAD] = max(sizes.get(LINE_LOAD, 0.0), sizes[FORCE] / span)
    sizes[DEGREES] = max(sizes.get(DEGREES, 0.0), 1.0)

    values = {}
    for own in series:
        number, x = EXTREME_OF[own.sense](own.points, key=lambda point: point[0])
        is_real = abs(number) > _ROUNDING * sizes[own.measure]
        values[f"{own.sense} {own.name}"] = measures.value(number * is_real + 0.0, own.measure, x if is_real else None)
    return values


def worst_values(members: list[dict[str, Value]]) -> dict[str, Value]:
    """The greatest of each maximum and the least of each minimum, over a family of scenarios."""
    return {
        name: EXTREME_OF[name.partition(" ")[0]](
            (own[name] for own in members if name in own), key=lambda own: own.number
        )
        for name in dict.fromkeys(chain(*members))
    }


def _along(measures: Measures, found: Json) -> Iterator[_Series]:
    for effect, dimension in DIMENSIONS.items():
        for sense in EXTREME_OF:
            if peak := found["extremes"].get(effect, {}).get(sense):
                yield _Series(sense, effect, dimension, [(peak["value"], peak["x"])])

    def bounds(source: Json | None, key: str | None, name: Message | str, measure: Measure) -> Iterator[_Series]:
        for sense in EXTREME_OF if source else ():
            assert source
            fields = source.get(sense, source)  # a load case has one set of fields for both
            values = fields.get(key, []) if key else fields
            places = measures.supports if key == "R" else measures.stations
            yield _Series(sense, name, measure, _points(values, places) if values else [])

    yield from bounds(found, "p", "p", LINE_LOAD)
    yield from bounds(found.get("span_deflection"), None, Message("span deflection"), LENGTH)
    for sense in EXTREME_OF:
        kinks = [(own[f"{sense}_kink"], measures.supports[int(r)]) for r, own in found.get("joints", {}).items()]
        yield _Series(sense, Message("kink"), DEGREES, kinks)
    yield from bounds(found.get("twist"), "heel", Message("heel"), DEGREES)
    yield from bounds(found.get("twist"), "T", "T", MOMENT)
    for effect, dimension in DIMENSIONS.items():
        yield from bounds(found.get("plan"), effect, Message("{effect} in plan", effect=effect), dimension)


def _at_hulls(measures: Measures, found: Json) -> Iterator[_Series]:
    hulls: list[tuple[Json, Any]] = [(own, measures.supports[int(r)]) for r, own in found.get("pontoons", {}).items()]
    hulls += [(own, measures.stations[int(span) - 1]) for span, own in found.get("hulls", {}).items()]
    for key, (sense, name, measure) in _OF_HULLS.items():
        yield _Series(sense, name, measure, [point for own, x in hulls for point in _points(own.get(key), x)])


def _points(values: Any, places: Any) -> Points:
    """Pair a number, a list or a grid with its x. One number for a whole span stands at its middle."""
    if isinstance(values, list):
        return [point for pair in zip(values, places, strict=True) for point in _points(*pair)]
    return [] if values is None else [(values, places[len(places) // 2] if isinstance(places, list) else places)]
