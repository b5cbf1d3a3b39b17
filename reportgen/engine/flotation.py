"""How each hull lies in the water in a combination."""

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.blends import Blend, Sections, alone
from reportgen.engine.effects import Effects
from reportgen.engine.hulls import Afloat, HullState
from reportgen.engine.structure import Structure
from reportgen.model.design import Combination


def hull_states(structure: Structure, combination: Combination) -> dict[Afloat, HullState]:
    """Found once for each combination. The plan has no part in them."""
    if combination.name not in structure.hull_states:
        structure.hull_states[combination.name] = _hull_states(structure, combination)
    return structure.hull_states[combination.name]


def _hull_states(structure: Structure, combination: Combination) -> dict[Afloat, HullState]:
    states, effects = {hull: HullState() for hull in structure.hulls}, structure.effects(combination)
    for hull, (greatest, least) in structure.draughts(combination).items():
        states[hull] = HullState(greatest, least, None if hull.depth is None else hull.depth - greatest)
    aground = [hull for hull in structure.hulls if hull.water_depth is not None and hull.weight is not None]
    for hull, sunk in _greatest(effects, combination, {hull: [(alone("w"), 1)] for hull in aground}).items():
        states[hull].min_clearance = (hull.water_depth or 0.0) - hull.level_draught - sunk
    twist = structure.twist(combination)
    for righting in twist.rightings if twist else ():
        states[righting.hull].GM = righting.GM
    if twist and twist.effects:
        heels = _greatest(effects, combination, {hull: [(alone("heel"), 1), (alone("heel"), -1)] for hull in states})
        down, up = (
            _greatest(effects, combination, {hull: [(edge, sense) for edge in _edges(hull)] for hull in states})
            for sense in (1, -1)
        )
        for hull, state in states.items():
            state.max_heel, state.min_edge_draught = np.degrees(heels[hull]), hull.own_draught - up[hull]
            state.min_edge_freeboard = (hull.depth or 0.0) - hull.own_draught - down[hull]
    return states


def _edges(hull: Afloat) -> list[Blend]:
    return [((hull.sinking[0][0], hull.per_unit), ("heel", side * hull.breadth / 2)) for side in (1, -1)]


def _greatest(
    effects: Effects, combination: Combination, wanted: dict[Afloat, list[tuple[Blend, int]]]
) -> dict[Afloat, Floats]:
    """For each hull, the greatest sense · blend of those listed, over its support or at each of its stations."""
    beam, parts = effects.beam, []
    for hull, own in wanted.items():
        blends, senses = zip(*own, strict=True)
        section = beam.bridge.beside(hull.index)
        at = (section.span, section.offset, section.side) if hull.is_pontoon else ()
        stations = at or (hull.index, beam.offsets[hull.index], beam.station_sides)
        parts.append(Sections.of(blends, np.arange(len(own))[:, None], np.array(senses)[:, None], *stations))
    if not parts:
        return {}
    values = effects.total(effects.groups(combination), Sections.joined(parts))
    by_hull = np.split(values, np.cumsum([len(part) for part in parts[:-1]], dtype=np.intp))
    return {h: own.reshape(len(wanted[h]), -1).max(axis=0).squeeze() for h, own in zip(wanted, by_hull, strict=True)}
