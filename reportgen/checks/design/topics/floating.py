"""Whether the hulls float, and how upright. With `[heel]`, draughts are those at the hulls' edges."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product
from math import degrees, inf

import numpy as np

from reportgen.checks.design.criterion import (
    NO_COMBINATION,
    NO_HEEL,
    SIGNS,
    Criterion,
    Demand,
    Setting,
    Topic,
    hulls_named,
)
from reportgen.engine.blends import Blend, alone
from reportgen.engine.hulls import Afloat
from reportgen.engine.solution import Peak
from reportgen.model.bridge import Section
from reportgen.model.design import Combination
from reportgen.model.dimensions import LENGTH
from reportgen.model.message import Message


def _place(setting: Setting, hull: Afloat) -> int | tuple[int, Section]:
    return setting.beside(hull.index) if hull.is_pontoon else hull.index


def _at_edges(setting: Setting, centre: Criterion) -> Iterator[Criterion]:
    """The criterion itself without `[heel]`, or else one for each edge, whose blend is then a length."""
    if setting.structure.project.heel is None:
        yield centre
        return
    assert centre.hull is not None
    for side in SIGNS:
        blend: Blend = (centre.blend[0][0], abs(centre.factor)), ("heel", side * centre.hull.breadth / 2)
        yield replace(centre, blend=blend, factor=1.0 if centre.factor > 0 else -1.0)


def _draught(setting: Setting, combination: Combination, hull: Afloat, sense: int, limit: float) -> Criterion:
    place = _place(setting, hull)
    return Criterion(combination, hull.sinking, sense, place, limit, hull.per_unit, hull.own_draught, hull=hull)


def _freeboard(setting: Setting) -> Iterator[Criterion]:
    for (combination, least), hull in product(setting.limited("freeboard"), setting.structure.hulls):
        if hull.depth is not None:
            draught = _draught(setting, combination, hull, 1, least)
            own = replace(draught, factor=-draught.factor, at_rest=hull.depth - draught.at_rest, origin=hull.depth)
            yield from _at_edges(setting, own)


def _submergence(setting: Setting) -> Iterator[Criterion]:
    for combination, hull in product(setting.combinations, setting.structure.hulls):
        if hull.depth is not None:
            yield from _at_edges(setting, _draught(setting, combination, hull, 1, hull.depth))


def _lift_out(setting: Setting) -> Iterator[Criterion]:
    for combination, hull in product(setting.combinations, setting.structure.hulls):
        if hull.weight is not None:
            yield from _at_edges(
                setting, replace(_draught(setting, combination, hull, -1, 0.0), origin=hull.own_draught)
            )


def _grounding(setting: Setting) -> Iterator[Criterion]:
    for combination in setting.combinations:
        least = setting.limits(combination).keel_clearance or 0.0
        for hull in setting.structure.hulls:
            if (bed := hull.water_depth) is not None and hull.weight is not None:
                place, at_rest = _place(setting, hull), bed - hull.level_draught
                yield from _at_edges(
                    setting, Criterion(combination, alone("w"), 1, place, least, -1.0, at_rest, bed, hull)
                )


def _heel(setting: Setting) -> Iterator[Criterion]:
    for (combination, limit), sense, hull in product(setting.limited("heel"), SIGNS, setting.structure.hulls):
        yield Criterion(combination, alone("heel"), sense, _place(setting, hull), sense * limit, degrees(1), hull=hull)


def _metacentric_heights(setting: Setting, _: list[Demand]) -> list[Demand]:
    """Each rests on the hull's greatest draught, and has the peak and the criterion of that draught."""
    found, bridge, structure = [], setting.bridge, setting.structure
    for combination, least in setting.limited("metacentric_height"):
        twist = structure.twist(combination)
        for righting in twist.rightings if twist else ():
            hull, GM = righting.hull, righting.GM
            station = int(np.argmax(structure.draughts(combination)[hull][0]))
            support, section = setting.beside(hull.index)
            if not hull.is_pontoon:
                beam = structure.elevation.beam
                section = Section(
                    hull.index, float(beam.offsets[hull.index, station]), int(beam.station_sides[station])
                )
            sinking = (righting.draught - hull.own_draught) / hull.per_unit
            peak = Peak(
                hull.sinking[0][0], 1, sinking, bridge.x_of(section), section, support if hull.is_pontoon else None
            )
            draught = _draught(setting, combination, hull, 1, inf)
            found.append(Demand(combination, peak, GM, least, least / GM if GM > 0 else inf, draught))
    return found


def _lacking(limit: str | None, size: str | None, setting: Setting) -> Message | None:
    """What keeps a check of the hulls from being made: its limit, the hulls, or one of their sizes."""
    if limit and (reason := setting.lacks_limit(limit)):
        return reason
    if not setting.structure.hulls:
        return Message("no pontoon")
    if not setting.combinations:
        return NO_COMBINATION
    bare = [hull for hull in setting.structure.hulls if size and getattr(hull, size) is None]
    if not size or not bare:
        return None
    which = hulls_named(bare)
    return {
        "weight": Message("no weight given for {hulls}", hulls=which),
        "depth": Message("no depth given for {hulls}", hulls=which),
        "water_depth": Message("no depth of water given for {hulls}", hulls=which),
    }[size]


def _floats(setting: Setting) -> bool:
    return bool(setting.structure.hulls)


TOPICS = (
    Topic(
        "freeboard",
        Message("Freeboard"),
        LENGTH,
        "least",
        _freeboard,
        listed=lambda setting: _floats(setting) or setting.asks("freeboard"),
        lacking=partial(_lacking, "freeboard", "depth"),
    ),
    Topic(
        "submergence",
        Message("Submergence"),
        LENGTH,
        "greatest",
        _submergence,
        _floats,
        partial(_lacking, None, "depth"),
    ),
    Topic("lift-out", Message("Lift-out"), LENGTH, "least", _lift_out, _floats, partial(_lacking, None, "weight")),
    Topic(
        "grounding",
        Message("Grounding"),
        LENGTH,
        "least",
        _grounding,
        listed=lambda own: own.asks("keel_clearance") or any(h.water_depth is not None for h in own.structure.hulls),
        lacking=lambda own: _lacking(None, "water_depth", own) or _lacking(None, "weight", own),
    ),
    Topic(
        "heel", Message("Heel"), "°", "magnitude", _heel, lambda own: own.asks("heel"), partial(_lacking, "heel", None)
    ),
    Topic(
        "metacentric-height",
        Message("Metacentric height"),
        LENGTH,
        "least",
        criteria=lambda _: (),
        listed=lambda setting: setting.asks("metacentric_height"),
        lacking=lambda own: _lacking("metacentric_height", None, own) if own.structure.project.heel else NO_HEEL,
        restate=_metacentric_heights,
    ),
)
