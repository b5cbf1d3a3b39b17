"""All the controls that the second route makes on one bridge."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from reportgen.checks.check import Check, control
from reportgen.checks.comparison import Reading, Recheck, SecondOpinion, inconclusive
from reportgen.checks.design import TOPICS, Demand, DesignChecks
from reportgen.checks.second_route import afloat, design, envelopes
from reportgen.checks.second_route.agreement import Agreement
from reportgen.checks.second_route.plan import plan_controls
from reportgen.engine.across import needs_draughts
from reportgen.engine.blends import twists
from reportgen.engine.flotation import hull_states
from reportgen.engine.solution import PEAKED
from reportgen.independent.effects import Effect
from reportgen.independent.route import Hints, Route
from reportgen.independent.stiffness import StiffnessModel
from reportgen.independent.verdict import checked_effects, names_in, tallies
from reportgen.model.bridge import Bridge
from reportgen.model.design import Combination, Limits
from reportgen.model.message import Message

FINENESS = (1, 3, 10)  # where the steps fall short, they are tried this many times finer before the envelope is blamed
BESIDE_PEAK = 1 / 40  # of its span: a traffic entry's peak is also tested this far to either side


def second_route_controls(
    checks: DesignChecks, opinion: SecondOpinion, like: SecondOpinion | None = None
) -> list[Check]:
    """The controls. The figures of both routes are left in `opinion`, for the report to print.

    `like` is the opinion on a bridge that differs only in plan. What it has verified is not verified again.
    """
    structure = checks.structure
    project, scenario = structure.project, structure.scenario
    if not (project.traffic or structure.combinations or project.has_plan or structure.elevation.permanent):
        return []
    hints = _hints(checks)
    for fineness in FINENESS:
        route = Route(project, opinion.model, scenario.replaced if scenario else (), hints, fineness)
        if not route.conclusive:
            return [inconclusive(Message("Second route to the verdict"), None)]
        route.known_draughts.update(like.draughts if like else {})
        trial = _Trial(checks, opinion, route)
        found = list(trial.controls_in_plan() if like else trial.controls())
        if all(own.short <= 1 for own in trial.agreements) or any(1 < own.beaten < np.inf for own in trial.agreements):
            break
    opinion.readings = [reading for own in trial.agreements for reading in own.readings] + trial.readings
    opinion.rechecks = [own for own in (like.rechecks if like else ()) if own.topic in checks.shared] + trial.rechecks
    opinion.draughts = route.known_draughts
    return found


def mechanism_control(bridge: Bridge) -> Check:
    """A bridge that is said to be a mechanism must have a singular stiffness matrix."""
    return control(afloat.STABILITY, None, float(StiffnessModel(bridge).conclusive), 1.0)


def _hints(checks: DesignChecks) -> Hints:
    structure = checks.structure
    system, bridge, project = structure.elevation, structure.bridge, structure.project
    x = []
    for peak in (peak for envelope in system.traffic.values() for peak in envelope.peaks.values()):
        aside = BESIDE_PEAK * bridge.spans[peak.section.span].length
        x += [] if bridge.support_at(peak.x) is not None else [peak.x - aside, peak.x, peak.x + aside]
    for own in filter(None, (system, structure.plan)):
        x += [peak.x for envelope in own.combinations.values() for peak in envelope.peaks.values()]
    x += [demand.peak.x for demand in checks.worst.values()]
    for demands in checks.demands.values():
        worst = {demand.combination.name: demand for demand in sorted(demands, key=lambda demand: demand.utilisation)}
        x += [demand.peak.x for demand in worst.values()]

    draughts, asked = {}, list(structure.combinations if project.heel else ())
    asked += [c for c in project.combinations if c.limit_state == "service" and needs_draughts(project.cases)]
    for combination in asked:
        told = draughts[combination.name] = np.zeros(len(bridge.supports)), np.zeros(len(bridge.spans))
        for hull, (greatest, _) in structure.draughts(combination).items():
            told[not hull.is_pontoon][hull.index] = greatest.max()
    return Hints(x, draughts)


class _Trial:
    """The controls at one fineness of the steps."""

    def __init__(self, checks: DesignChecks, opinion: SecondOpinion, route: Route) -> None:
        self._checks, self._structure, self._opinion, self._route = checks, checks.structure, opinion, route
        self._overriding = checks.structure.scenario.limits if checks.structure.scenario else Limits()
        self.agreements: list[Agreement] = []
        self.readings: list[Reading] = []
        self.rechecks: list[Recheck] = []

    def controls(self) -> Iterator[Check]:
        structure, route = self._structure, self._route
        limits = [self._checks.setting.limits(combination) for combination in structure.combinations]
        further = (quantity for own in limits for quantity in envelopes.further_quantities(structure, own))
        checked = {c.name: checked_effects(route, c, self._overriding) for c in structure.combinations}
        upright = [*map(Effect, dict.fromkeys((*PEAKED, *further)))]
        upright += [effect for own in checked.values() for effect in own if not effect.twisted]
        route.step([(effect, route.places(effect)) for effect in upright], route.traffic)
        yield from afloat.permanent_control(structure, route, self._opinion)
        for name, envelope in structure.elevation.traffic.items():
            agreement = self._agreement(Message("traffic “{name}”", name=name), stepped=True)
            envelopes.compare_envelope(agreement, envelope, route, partial(route.everywhere, name))
            yield from envelopes.envelope_checks(agreement)
        for combination, own in zip(structure.combinations, limits, strict=True):
            yield from self._combination(combination, own, checked[combination.name])
        yield from self._plan()
        yield from afloat.stability_control(self._checks, route)
        yield from self._design(in_plan_only=False)

    def controls_in_plan(self) -> Iterator[Check]:
        yield from self._plan()
        yield from afloat.stability_control(self._checks, self._route)
        yield from self._design(in_plan_only=True)

    def _agreement(self, subject: Message, stepped: bool) -> Agreement:
        self.agreements.append(Agreement(subject, stepped))
        return self.agreements[-1]

    def _has_traffic(self, combination: Combination) -> bool:
        return any(name in self._route.traffic for name in names_in(combination))

    def _combination(self, combination: Combination, limits: Limits, checked: list[Effect]) -> Iterator[Check]:
        structure, route, stepped = self._structure, self._route, self._has_traffic(combination)
        subject, states = Message("combination “{name}”", name=combination.name), hull_states(structure, combination)
        agreement = self._agreement(subject, stepped)
        envelopes.compare_combination(agreement, structure, route, combination, limits)
        yield from envelopes.envelope_checks(agreement)
        if any(hull.weight is not None for hull in structure.hulls):
            afloat.compare_draughts(agreement := self._agreement(subject, stepped), states, route, combination)
            yield agreement.check(Message("Independent draughts"))
        if twist := structure.twist(combination):
            yield from afloat.metacentric_control(subject, states, route, combination, self.readings)
            if twist.effects and route.twist(combination).stable:
                twisting = [Effect(twisted="heel"), Effect(twisted="T"), *(own for own in checked if own.twisted)]
                route.step([(own, route.places(own)) for own in twisting], names_in(combination), combination)
                afloat.compare_twist(
                    agreement := self._agreement(subject, stepped), structure, states, route, combination
                )
                yield agreement.check(Message("Independent heel, torque and edge draughts"))

    def _plan(self) -> Iterator[Check]:
        structure, route = self._structure, self._route
        if route.project.has_plan:
            yield from plan_controls(structure, route, self.readings)
        if structure.plan and route.plan.conclusive:
            for combination in structure.combinations:
                agreement = self._agreement(Message("combination “{name}”", name=combination.name), stepped=False)
                envelope = structure.plan.combinations[combination.name]
                envelopes.compare_envelope(agreement, envelope, route, partial(route.total, combination), in_plan=True)
                yield agreement.check(Message("Independent sum in plan"))

    def _design(self, in_plan_only: bool) -> Iterator[Check]:
        structure, route, shared = self._structure, self._route, self._checks.shared
        second = tallies(route, structure.combinations, self._overriding, in_plan_only)
        made = {check.topic: check for check in self._checks.checks if check.demand and check.topic not in shared}
        stepped = any(map(self._has_traffic, structure.combinations))
        for topic in {**made, **second}:
            subject, demands = TOPICS[topic].title, self._checks.demands.get(topic, [])
            if any(map(self._in_doubt, demands)):
                yield inconclusive(design.TITLE, subject)
                continue
            agreement, near = self._agreement(subject, stepped), 2 * route.bridge.tolerance
            check, record = design.recheck(agreement, made.get(topic), demands, second.get(topic, []), near)
            self.rechecks.append(record)
            yield check

    def _in_doubt(self, demand: Demand) -> bool:
        """It rests on the twist or the plan, and the second route's matrix for that is too ill-conditioned."""
        criterion, route = demand.criterion, self._route
        if criterion.needs_plan:
            return not route.plan.conclusive
        return twists(criterion.blend) and route.twist(demand.combination).stable is None
