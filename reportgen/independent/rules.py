"""What each design check demands, read from the model alone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import degrees, nan

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.effects import Effect
from reportgen.independent.hulls import Hulls
from reportgen.independent.route import Route
from reportgen.model.design import Combination, Limits

SIGNS = (1, -1)
PerPlace = Array | float  # one for each span or support, or one for all


@dataclass(frozen=True, eq=False)
class Rule:
    """demand = base + scale · sense · effect, and utilisation = demand/capacity, wherever none of them is NaN.

    The check's value is zero + sign · demand. Its limit is the value at which the capacity is used up.
    """

    topic: str
    effect: Effect
    sense: int
    capacity: PerPlace
    base: PerPlace = 0.0
    scale: PerPlace = 1.0
    zero: PerPlace = 0.0
    sign: int = 1
    plan_scale: Array | None = None  # the demand also holds this times the moment in plan, either way

    @property
    def needs_plan(self) -> bool:
        return self.effect.in_plan or self.plan_scale is not None


def rules(route: Route, combination: Combination, limits: Limits) -> list[Rule]:
    """Those that apply somewhere. `limits` are the ones in force, and empty in an ultimate combination."""
    found = [*_bearings(route, combination)]
    found += _strength(route) if combination.limit_state == "ultimate" else _service(route, limits)
    for hulls in route.hulls:
        found += _afloat(route, hulls, limits)
    return [rule for rule in found if not np.isnan(rule.capacity + rule.base + rule.scale).all()]


def _column(things: Sequence[object], key: str) -> Array:
    return np.array([getattr(thing, key) for thing in things], dtype=float)


def _pairs(things: Sequence[object], key: str) -> Array:
    """The positive resistances, and the negative ones."""
    return np.array([getattr(thing, key) or (nan, nan) for thing in things], dtype=float).T


def _either_way(topic: str, effect: Effect, limit: PerPlace | None, scale: float = 1.0) -> list[Rule]:
    return [] if limit is None else [Rule(topic, effect, sense, limit, scale=scale) for sense in SIGNS]


def _signed(topic: str, effect: Effect, resistances: Array) -> list[Rule]:
    return [Rule(topic, effect, sense, own, sign=sense) for sense, own in zip(SIGNS, resistances, strict=True)]


def _strength(route: Route) -> Iterator[Rule]:
    spans, supports = route.bridge.spans, route.bridge.supports
    moments = _pairs(spans, "moment_resistance")
    yield from _signed("moment", Effect("M"), moments)
    yield from _signed("shear", Effect("V"), _pairs(spans, "shear_resistance"))
    for side in SIGNS:
        yield from _signed("joint-moment", Effect("M", side=side), _pairs(supports, "joint_moment_resistance"))
        yield from _signed("joint-shear", Effect("V", side=side), _pairs(supports, "joint_shear_resistance"))
    if route.project.heel:
        yield from _either_way("torsion", Effect(twisted="T"), _column(spans, "torsion_resistance"))
    if route.project.has_plan:
        holding = _column(supports, "lateral_resistance")
        yield from _either_way("mooring", Effect("R", in_plan=True), holding)
        plan = 1 / _column(spans, "moment_resistance_plan")
        for sense, own in zip(SIGNS, moments, strict=True):
            yield Rule("biaxial", Effect("M"), sense, 1.0, base=0 * plan, scale=1 / own, plan_scale=plan)


def _service(route: Route, limits: Limits) -> Iterator[Rule]:
    bridge = route.bridge
    yield from _either_way("deflection", Effect("w"), limits.deflection)
    for rule in _either_way("gradient", Effect("slope"), limits.gradient):
        yield replace(rule, base=rule.sense * _column(bridge.spans, "drop") / route.beam.l)
    if limits.span_deflection is not None:
        free = np.array([nan if span.k else bridge.free_length(index) for index, span in enumerate(bridge.spans)])
        yield from _either_way("span-deflection", Effect("sag"), free / limits.span_deflection)
    yield from _either_way("rotation", Effect("kink"), _column(bridge.supports, "rotation_limit"), degrees(1))
    if route.project.has_plan:
        yield from _either_way("drift", Effect("w", in_plan=True), limits.drift)


def _bearings(route: Route, combination: Combination) -> Iterator[Rule]:
    """Of two bearings, each takes half of R ± 2 · torque/spacing."""
    supports = route.bridge.supports
    spacing = _column(supports, "bearing_spacing")
    effects, share = [Effect("R")], np.where(np.isnan(spacing), 1.0, 0.5)
    if route.project.heel and not np.isnan(spacing).all():
        effects = [Effect("R", "torque", side * np.nan_to_num(2 / spacing)) for side in SIGNS]
    for effect in effects:
        if combination.limit_state == "ultimate":
            yield Rule("reaction", effect, 1, _column(supports, "resistance"), scale=share)
        loose = np.array([0.0 if support.holds_down is False else nan for support in supports])
        yield Rule("uplift", effect, -1, loose, scale=share, sign=-1)


def _afloat(route: Route, hulls: Hulls, limits: Limits) -> Iterator[Rule]:
    if not hulls.present.any():
        return
    heels, per_unit = route.project.heel is not None, hulls.per_unit
    if heels and limits.heel is not None:
        allowed = np.where(hulls.present, limits.heel, nan)
        yield from _either_way("heel", Effect(twisted="heel", side=0 if hulls.along else 1), allowed, degrees(1))
    for effect in hulls.effects("draught", heels):
        deepest = Rule("submergence", effect, 1, hulls.depth, base=hulls.unladen, scale=per_unit)
        yield deepest
        if limits.freeboard is not None:
            yield replace(
                deepest, topic="freeboard", capacity=hulls.depth - limits.freeboard, zero=hulls.depth, sign=-1
            )
        yield Rule("lift-out", effect, -1, hulls.unladen, scale=per_unit, zero=hulls.unladen, sign=-1)
    room = hulls.water_depth - (limits.keel_clearance or 0.0)
    for effect in hulls.effects("w", heels):
        yield Rule("grounding", effect, 1, room, base=hulls.at_rest, zero=hulls.water_depth, sign=-1)
