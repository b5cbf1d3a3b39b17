"""Loads across the bridge as forces in plan, each with its height above deck level."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reportgen.engine.hulls import Afloat
from reportgen.model.bridge import Bridge
from reportgen.model.loads import Current, DistributedLoad, LoadCase, PointLoad


@dataclass(frozen=True)
class Push:
    """`height` is None for the current on a hull whose depth is not given."""

    load: PointLoad | DistributedLoad
    height: float | None
    hull: Afloat | None = None  # of the current, with the draught that it acts on
    draught: float | None = None


def needs_draughts(cases: Sequence[LoadCase]) -> bool:
    return any(isinstance(load, Current) and load.draught is None for case in cases for load in case.across)


def pushes_of(case: LoadCase, bridge: Bridge, hulls: Sequence[Afloat], draughts: Mapping[Afloat, float]) -> list[Push]:
    """`draughts` are the hulls' greatest in the service combinations."""
    found = []
    for load in case.across:
        if not isinstance(load, Current):
            found.append(Push(load.load, load.height))
            continue
        for hull in hulls:
            draught = max(draughts[hull], 0.0) if load.draught is None else load.draught
            per_length, (start, *end) = load.pressure * draught, bridge.positions[hull.index : hull.index + 2]
            drag = PointLoad(start, per_length * hull.along) if hull.along else None
            known = hull.depth is not None or hull.given_heights[1] is not None
            height = draught / 2 - hull.deck_height if known else None
            found.append(Push(drag or DistributedLoad(start, end[0], per_length, per_length), height, hull, draught))
    return found
