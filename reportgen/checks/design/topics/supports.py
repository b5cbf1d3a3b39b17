"""Bearings and moorings."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, product

import numpy as np

from reportgen.checks.design.criterion import (
    NO_COMBINATION,
    NO_ULTIMATE,
    SIGNS,
    Criterion,
    Demand,
    Setting,
    Topic,
    ratio,
)
from reportgen.engine.blends import Blend, alone
from reportgen.engine.governing import contributions
from reportgen.engine.structure import Structure
from reportgen.model.bridge import Support
from reportgen.model.dimensions import FORCE
from reportgen.model.message import Message

NOISE = 1e-11  # of the forces at play: a reaction below it is zero


def bearings(support: Support) -> list[Blend]:
    """The force on each bearing: R, or with two bearings R/2 ± torque/spacing."""
    spacing = support.bearing_spacing
    return [(("R", 0.5), ("torque", side / spacing)) for side in SIGNS] if spacing else [alone("R")]


def force_noise(structure: Structure) -> float:
    """What rounding leaves of a reaction that is truly zero, as under a ramp that merely follows the tide."""
    system = structure.elevation
    stiffness = 1 / system.beam.elements.softness.min()
    fields = [solution.fields for solution in system.effects.cases.values()]
    return NOISE * max(
        (np.abs(own["V"]).max() + 0.01 * stiffness * np.abs(own["w"]).max() for own in fields), default=0.0
    )


def _uplift(setting: Setting) -> Iterator[Criterion]:
    loose = [r for r, holds_down in setting.supports_with("holds_down") if not holds_down]
    for combination, r in product(setting.combinations, loose):
        for blend in bearings(setting.bridge.supports[r]):
            yield Criterion(combination, blend, -1, setting.beside(r), 0.0)


def _lifting_over_holding(setting: Setting, demands: list[Demand]) -> list[Demand]:
    """The limit is zero, so the utilisation sets the terms that lift against those that press down."""
    found, noise = [], force_noise(setting.structure)
    for combination, group in groupby(demands, key=lambda demand: demand.combination):
        own = list(group)
        sums = contributions(setting.structure.effects(combination), combination, [demand.peak for demand in own])
        for demand, terms in zip(own, sums, strict=True):
            forces = [force for term in terms if abs(force := term.factor * term.value) > noise]
            lifting, holding = (sum(max(sign * force, 0.0) for force in forces) for sign in (-1, 1))
            found.append(replace(demand, utilisation=ratio(lifting, holding)))
    return found


def _reaction(setting: Setting) -> Iterator[Criterion]:
    for combination, (r, resistance) in product(setting.ultimate, setting.supports_with("resistance")):
        for blend in bearings(setting.bridge.supports[r]):
            yield Criterion(combination, blend, 1, setting.beside(r), resistance)


def _mooring(setting: Setting) -> Iterator[Criterion]:
    for combination, sense, (r, own) in product(setting.ultimate, SIGNS, setting.supports_with("lateral_resistance")):
        yield Criterion(combination, alone("R"), sense, setting.beside(r), sense * own, in_plan=True)


TOPICS = (
    Topic(
        "uplift",
        Message("Uplift"),
        FORCE,
        "least",
        _uplift,
        listed=lambda setting: any(not holds_down for _, holds_down in setting.supports_with("holds_down")),
        lacking=lambda setting: None if setting.combinations else NO_COMBINATION,
        restate=_lifting_over_holding,
    ),
    Topic(
        "reaction",
        Message("Support reaction"),
        FORCE,
        "greatest",
        _reaction,
        listed=lambda setting: any(setting.supports_with("resistance")),
        lacking=lambda setting: None if setting.ultimate else NO_ULTIMATE,
    ),
    Topic(
        "mooring",
        Message("Mooring force"),
        FORCE,
        "magnitude",
        _mooring,
        listed=lambda setting: any(setting.supports_with("lateral_resistance")),
        lacking=lambda setting: None if setting.ultimate else NO_ULTIMATE,
    ),
)
