"""Every design check made a second time: at every place, in every combination, with its worst found by search."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.effects import Effect
from reportgen.independent.gauges import Places
from reportgen.independent.route import FOUND, Route
from reportgen.independent.rules import PerPlace, Rule, rules
from reportgen.independent.sections import closer
from reportgen.model.design import Combination, Limits

GM_ROUNDING = 1e-9  # of the hull's breadth


@dataclass(frozen=True, eq=False)
class Tally:
    """One rule at many places. `value` and `utilisation` are (bound, place), and NaN where it does not apply."""

    topic: str
    combination: str
    at_supports: bool
    x: Array
    limit: Array
    value: Array
    utilisation: Array
    extent: Array | float = 0.0  # how far to either side of x the figures hold

    def highest(self, bound: int = FOUND) -> float:
        return float(np.fmax.reduce(self.utilisation[bound], initial=-np.inf))


def tallies(
    route: Route, combinations: Sequence[Combination], overriding: Limits, in_plan_only: bool = False
) -> dict[str, list[Tally]]:
    """By topic, for just the topics that can be checked. `overriding` are a scenario's limits."""
    found: dict[str, list[Tally]] = {}
    along: list[tuple[Combination, Rule, Tally]] = []
    for combination in combinations:
        limits = _limits(route, combination, overriding)
        own = rules(route, combination, limits)
        if in_plan_only:
            own = [rule for rule in own if rule.needs_plan]
        if not route.project.has_plan or not route.plan.conclusive:
            own = [rule for rule in own if not rule.needs_plan]
        names = names_in(combination)
        route.step([(r.effect, route.places(r.effect)) for r in own if not r.effect.twisted], names)
        if route.project.heel and not route.twist(combination).stable:
            own = [rule for rule in own if not rule.effect.twisted]
        route.step([(rule.effect, route.places(rule.effect)) for rule in own], names, combination)
        for rule in own:
            found.setdefault(rule.topic, []).append(_tally(route, combination, rule, route.places(rule.effect)))
            if not rule.effect.at_supports:
                along.append((combination, rule, found[rule.topic][-1]))
        for tally in () if in_plan_only else _metacentric_heights(route, combination, limits):
            found.setdefault(tally.topic, []).append(tally)

    for combination in combinations:
        best = {topic: highest(own, combination.name) for topic, own in found.items()}
        nearer = [
            (rule, closer(route.sections, tally.utilisation[FOUND], best[rule.topic], route.bridge.tolerance))
            for own, rule, tally in along
            if own is combination
        ]
        nearer = [(rule, places) for rule, places in nearer if len(places)]
        route.step([(rule.effect, places) for rule, places in nearer], names_in(combination), combination)
        for rule, places in nearer:
            found[rule.topic].append(_tally(route, combination, rule, places))
    return found


def checked_effects(route: Route, combination: Combination, overriding: Limits) -> list[Effect]:
    """Those that `tallies` will ask for, so that the traffic can be moved for them along with others."""
    return [rule.effect for rule in rules(route, combination, _limits(route, combination, overriding))]


def _limits(route: Route, combination: Combination, overriding: Limits) -> Limits:
    if combination.limit_state != "service":
        return Limits()
    return route.project.limits.overridden_by(combination.limits).overridden_by(overriding)


def highest(tallies: Sequence[Tally], combination: str, bound: int = FOUND) -> float:
    """The highest utilisation in one combination."""
    return max((tally.highest(bound) for tally in tallies if tally.combination == combination), default=-np.inf)


def names_in(combination: Combination) -> list[str]:
    return [term.name for group in combination.groups for term in group]


def _tally(route: Route, combination: Combination, rule: Rule, places: Places) -> Tally:
    def here(values: PerPlace) -> Array:
        return values[rule.effect.index(places)] if isinstance(values, np.ndarray) else np.full(len(places), values)

    terms = route.terms(combination, rule.effect, places)[:, :, int(rule.sense < 0)]
    demand, capacity = here(rule.base) + here(rule.scale) * terms.sum(axis=0), here(rule.capacity)
    if rule.plan_scale is not None:
        demand += here(rule.plan_scale) * route.total(combination, Effect("M", in_plan=True), places).max(axis=1)
    if rule.topic == "uplift":
        utilisation = _ratio(np.maximum(terms, 0.0).sum(axis=0), np.maximum(-terms, 0.0).sum(axis=0)) + capacity
    else:
        utilisation = _ratio(demand, capacity)
    limit, value = (here(rule.zero) + rule.sign * amount for amount in (capacity, demand))
    return Tally(
        rule.topic, combination.name, rule.effect.at_supports, route.beam.x_of(places), limit, value, utilisation
    )


def _metacentric_heights(route: Route, combination: Combination, limits: Limits) -> Iterator[Tally]:
    """A floating span's is placed at its middle."""
    if route.project.heel is None or limits.metacentric_height is None:
        return
    for hulls, draught in zip(route.hulls, route.greatest_draughts(combination), strict=True):
        if hulls.present.any():
            x, least = route.beam.elements.supports, np.full(len(draught), limits.metacentric_height)
            GM = hulls.metacentric_height(draught, route.project.heel.load_height)
            value = GM + GM_ROUNDING * np.array([[1.0], [0.0], [-1.0]]) * (hulls.breadth + np.abs(GM))
            utilisation = np.where(hulls.present & ~(value > 0), np.inf, _ratio(least, value))
            x = (x[1:] + x[:-1]) / 2 if hulls.along else x
            yield Tally(
                "metacentric-height",
                combination.name,
                not hulls.along,
                x,
                least,
                value,
                utilisation,
                route.beam.l / 2 if hulls.along else 0.0,
            )


def _ratio(demand: Array, capacity: Array) -> Array:
    """Without any capacity, it is infinite for a demand that exceeds it, and otherwise 0."""
    with np.errstate(divide="ignore", invalid="ignore"):
        found = np.where(capacity > 0, demand / capacity, np.where(demand > capacity, np.inf, 0.0))
    return np.where(np.isnan(demand + capacity), np.nan, found)
