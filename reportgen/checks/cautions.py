"""Results on which the analysis's assumptions fail, or which no check covers."""

from collections.abc import Iterator
from math import degrees

import numpy as np

from reportgen.checks.check import TOLERANCE
from reportgen.checks.design.criterion import hulls_named, listed
from reportgen.checks.design.topics.supports import NOISE, bearings, force_noise
from reportgen.engine.blends import Blend, Sections, alone, twists
from reportgen.engine.bounding import PeakSearch, Target
from reportgen.engine.structure import Structure
from reportgen.model.design import Combination
from reportgen.model.loads import Current
from reportgen.model.message import Message

LINEAR_HEEL = 10.0  # degrees; there sin θ is 0.5 % below θ, and a wall-sided hull rights 1.5 % more stiffly
SHALLOW = 0.5  # draught over the depth of water, beyond which drag grows steeply


def result_warnings(structure: Structure) -> dict[str, Message]:
    """By kind, so that one which the intact bridge has is not repeated for every scenario."""
    found: dict[str, Message] = {}
    for combination in structure.combinations:
        for finder in _uplift, _pulling_ground, _tender_hulls, _steep_heel, _single_bearings, _shallow_water:
            for message in finder(structure, combination):
                found.setdefault(message.template, message)
    return found


def _uplift(structure: Structure, combination: Combination) -> Iterator[Message]:
    bridge, effects = structure.bridge, structure.effects(combination)
    unstated = [(r, s) for r, s in enumerate(bridge.supports) if s.holds and not s.hull and s.holds_down is None]
    forces = [(r, own) for r, support in unstated for own in bearings(support) if effects.chain or not twists(own)]
    if not forces:
        return
    groups = effects.groups(combination)
    rows = [(blend, sense, bridge.beside(r)) for sense in (-1, 1) for r, blend in forces]
    pull, push = effects.total(groups, Sections.listed(rows)).reshape(2, -1)
    noise = force_noise(structure) + NOISE * np.abs(push).max()
    if lifted := sorted({r for (r, _), force in zip(forces, pull, strict=True) if force > noise}):
        yield Message(
            "There is uplift at support {supports} in “{name}”, and the analysis holds the beam down there. "
            "Write holds_down = true if the bearing is anchored, or holds_down = false to have it checked.",
            supports=listed(lifted),
            name=combination.name,
        )


def _pulling_ground(structure: Structure, combination: Combination) -> Iterator[Message]:
    blends: list[Blend] = [alone("w") if span.foundation else () for span in structure.bridge.spans]
    if any(blends):
        effects = structure.elevation.effects
        search = PeakSearch(effects, effects.groups(combination), [Target(blends, -1, enough=0.0)])
        greatest = np.abs(structure.bounds(combination, alone("w"))[1]).max()
        if not search.stays_below(0) and (least := search.peak(0)).value < -TOLERANCE * greatest:
            yield Message(
                "The foundation of span {span} pulls the beam down in “{name}”, which ground or ballast cannot do. "
                "Add weight, or end the foundation where the beam lifts.",
                span=least.section.span + 1,
                name=combination.name,
            )


def _tender_hulls(structure: Structure, combination: Combination) -> Iterator[Message]:
    twist = structure.twist(combination)
    if twist and (tender := [righting.hull for righting in twist.rightings if righting.GM < 0]):
        yield Message(
            "GM is negative for {hulls} in “{name}”: on its own, such a hull capsizes. "
            "Widen the hull, or lower the weights.",
            hulls=hulls_named(tender),
            name=combination.name,
        )


def _steep_heel(structure: Structure, combination: Combination) -> Iterator[Message]:
    effects = structure.effects(combination)
    if effects.chain:
        heel = degrees(np.abs(list(structure.bounds(combination, alone("heel")).values())).max())
        if heel > LINEAR_HEEL:
            yield Message(
                "The heel reaches {heel}° in “{name}”. The calculation is linear in the angle, and is not to be relied "
                "on beyond 10°. Widen the hulls, or keep the load nearer to the centre line.",
                heel=round(heel, 1),
                name=combination.name,
            )


def _single_bearings(structure: Structure, combination: Combination) -> Iterator[Message]:
    effects, supports = structure.effects(combination), structure.bridge.supports
    single = [
        r for r, support in enumerate(supports) if support.holds and not support.hull and not support.bearing_spacing
    ]
    if effects.chain and single:
        torques = np.abs(list(structure.bounds(combination, alone("torque")).values())).max(axis=0)
        inner = np.abs(list(structure.bounds(combination, alone("T")).values())).max()
        if twisted := [r for r in single if torques[r] > TOLERANCE * max(inner, torques.max())]:
            yield Message(
                "Support {supports} takes torque, which may lift one of its bearings. "
                "Give bearing_spacing to have each bearing checked.",
                supports=listed(twisted),
            )


def _shallow_water(structure: Structure, combination: Combination) -> Iterator[Message]:
    currents = {case.name for case in structure.project.cases if any(isinstance(own, Current) for own in case.across)}
    pushes = [
        push for group in combination.groups for t in group if t.name in currents for push in structure.pushes[t.name]
    ]
    hulls = {
        push.hull: None
        for push in pushes
        if push.hull and push.hull.water_depth and (push.draught or 0.0) > SHALLOW * push.hull.water_depth
    }
    if hulls:
        yield Message(
            "The draught of {hulls} is more than half the depth of the water. In such shallow water the current's drag "
            "grows steeply, which is not covered. Allow for it in the drag coefficient.",
            hulls=hulls_named(list(hulls)),
        )
