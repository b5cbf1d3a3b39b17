"""One bridge, intact or damaged, as three systems that share their loads: elevation, plan and twist."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.engine.across import Push, needs_draughts, pushes_of
from reportgen.engine.arrays import Floats
from reportgen.engine.blends import Blend, alone, twists
from reportgen.engine.concavity import TrafficBounds
from reportgen.engine.effects import Effects
from reportgen.engine.hulls import Afloat, HullState, hulls_of, on_rigid_pontoons, permanent_case
from reportgen.engine.loading import scaled
from reportgen.engine.spans import LONGEST
from reportgen.engine.system import System, bounds_of
from reportgen.engine.twist.chain import Chain, decay_rates
from reportgen.engine.twist.righting import Righting, stiffnesses
from reportgen.engine.twist.solution import Torque, Twisting, TwistSolution, torques_of
from reportgen.model.bridge import Bridge
from reportgen.model.design import Combination, Scenario
from reportgen.model.loads import LoadCase
from reportgen.model.mechanism import Mechanism, find_mechanism
from reportgen.model.plan import in_plan
from reportgen.model.project import Project

KEPT_CHAINS = 8  # the latest ones; this bounds the memory of a rating
MOST_TWIST_ELEMENTS = 2000  # in one span; only a hull that lies many times its depth under water would ask for more


@dataclass(frozen=True)
class Twist:
    """The chain in one combination. `effects` is None if it capsizes."""

    rightings: list[Righting]
    chain: Chain
    effects: Effects | None


class Structure:
    """`like` is a bridge that is the same in elevation and has the same cases. What it has found is used again."""

    def __init__(self, project: Project, scenario: Scenario | None = None, like: "Structure | None" = None) -> None:
        self.project, self.scenario = project, scenario
        self.twists_by_draughts: dict[tuple[Righting, ...], Twist] = like.twists_by_draughts if like else {}
        self.bridge: Bridge = (scenario or project).bridge
        self.combinations: tuple[Combination, ...] = (scenario or project).combinations
        self._twists: dict[str, Twist] = {}
        self._draughts: dict[str, dict[Afloat, tuple[Floats, Floats]]] = {}
        self.known_bounds: dict[tuple[str, Blend], dict[int, Floats]] = {}
        self.hull_states: dict[str, dict[Afloat, HullState]] = {}  # kept by `flotation.hull_states`
        if like:
            self.hulls: list[Afloat] = like.hulls
            self.elevation: System = like.elevation
            if like.project is project:
                self._twists, self._draughts, self.hull_states = like._twists, like._draughts, like.hull_states
                self.known_bounds = like.known_bounds
            else:
                self.elevation = like.elevation.under(project.traffic, self.combinations)
            return
        rigid = on_rigid_pontoons(project)
        fitted = dict(enumerate(rigid.fields["R"].tolist())) if rigid else {}
        kept = {r: reaction for r, reaction in fitted.items() if not scenario or r not in scenario.replaced}
        self.hulls = hulls_of(self.bridge, kept)
        self.elevation = self._system()

    def _system(self, rates: Sequence[float] | None = None) -> System:
        project, permanent = self.project, permanent_case(self.bridge, self.hulls)
        return System(self.bridge, project.cases, project.traffic, self.combinations, permanent, rates)

    def bounds(self, combination: Combination, blend: Blend) -> dict[int, Floats]:
        """As `bounds_of`, in elevation and twist. They are kept, so the report shows those that were verified."""
        if (key := (combination.name, blend)) not in self.known_bounds:
            effects = self.effects(combination) if twists(blend) else self.elevation.effects
            self.known_bounds[key] = bounds_of(effects, combination, blend)
        return self.known_bounds[key]

    def draughts(self, combination: Combination) -> dict[Afloat, tuple[Floats, Floats]]:
        """Greatest and least on the centre line, of each hull with a weight: one value, or one for each station."""
        if combination.name not in self._draughts:
            weighed = [hull for hull in self.hulls if hull.weight is not None]
            self._draughts[combination.name] = {
                hull: (
                    hull.own_draught + hull.per_unit * self.bounds(combination, hull.sinking)[1][hull.index],
                    hull.own_draught + hull.per_unit * self.bounds(combination, hull.sinking)[-1][hull.index],
                )
                for hull in weighed
            }
        return self._draughts[combination.name]

    @cached_property
    def pushes(self) -> dict[str, list[Push]]:
        """By name, for the cases with loads across."""
        cases, deepest = self.project.cases, dict[Afloat, float]()
        for combination in self.project.combinations if needs_draughts(cases) else ():
            for hull, (greatest, _) in (
                self.draughts(combination).items() if combination.limit_state == "service" else ()
            ):
                deepest[hull] = max(deepest.get(hull, -np.inf), float(greatest.max()))
        return {case.name: pushes_of(case, self.bridge, self.hulls, deepest) for case in cases if case.across}

    @cached_property
    def plan_mechanism(self) -> Mechanism | None:
        return find_mechanism(in_plan(self.bridge)) if self.project.has_plan else None

    @cached_property
    def plan(self) -> System | None:
        """None without loads across, and for a mechanism. Its cases are those with loads across."""
        if not self.project.has_plan or self.plan_mechanism:
            return None
        cases = [LoadCase(name, tuple(push.load for push in own)) for name, own in self.pushes.items()]
        return System(in_plan(self.bridge), cases, (), self.combinations)

    @cached_property
    def torques(self) -> dict[str, tuple[Torque, ...]]:
        """By name, for the cases that twist the deck."""
        found = {case.name: torques_of(case.loads) for case in self.project.cases}
        for name, pushes in self.pushes.items():
            found[name] += tuple(scaled(push.load, push.height) for push in pushes if push.height)
        return {name: own for name, own in found.items() if own}

    def twist(self, combination: Combination) -> Twist | None:
        """None without `[heel]`."""
        if self.project.heel is None:
            return None
        if combination.name not in self._twists:
            self._twists[combination.name] = self._solve_twist(combination, self.project.heel.load_height)
        return self._twists[combination.name]

    @property
    def capsized(self) -> list[Combination]:
        return [c for c in self.combinations if (twist := self.twist(c)) and twist.effects is None]

    def _solve_twist(self, combination: Combination, load_height: float) -> Twist:
        draughts = self.draughts(combination)
        rightings = [Righting(hull, float(draughts[hull][0].max()), load_height) for hull in self.hulls]
        # Combinations and ratings often have the same greatest draughts, and so share a chain and its envelopes.
        twist = self.twists_by_draughts.pop(tuple(rightings), None) or self._chain(rightings)
        self.twists_by_draughts[tuple(rightings)] = twist
        if len(self.twists_by_draughts) > KEPT_CHAINS:
            del self.twists_by_draughts[next(iter(self.twists_by_draughts))]
        if twist.effects is None:
            return twist
        twisted = {name: TwistSolution(Twisting(twist.chain, own)) for name, own in self.torques.items()}
        return replace(twist, effects=replace(twist.effects, traffic=self.elevation.effects.traffic, twisted=twisted))

    def _chain(self, rightings: list[Righting]) -> Twist:
        GJ, per_length, at_supports = stiffnesses(self.bridge, rightings)
        system, elements = self.elevation, self.elevation.beam.elements
        rates = np.array(decay_rates(GJ, per_length))
        if (rates[elements.span] * elements.length > LONGEST).any():
            system = self._system(np.minimum(rates, MOST_TWIST_ELEMENTS * LONGEST / system.beam.lengths).tolist())
        chain = Chain(system.beam, GJ, per_length, at_supports)
        if not chain.stable:
            return Twist(rightings, chain, None)
        envelopes = system.effects.envelopes.twisted(chain)
        bounds = TrafficBounds(envelopes.makers[1], system.effects.bounds)
        return Twist(rightings, chain, replace(system.effects, envelopes=envelopes, bounds=bounds, chain=chain))

    def effects(self, combination: Combination) -> Effects:
        """All that can be had in that combination: bending, and twist and bending in plan where they exist."""
        twist = self.twist(combination)
        found = twist.effects if twist and twist.effects else self.elevation.effects
        return replace(found, in_plan=self.plan.cases) if self.plan else found

    def at_rest(self) -> dict[Afloat, Floats]:
        """Each weighed hull's draught under the `level_under` cases, or else under its own weight alone."""
        solutions = [self.elevation.cases[name] for name in self.project.water.level_under]
        solutions += [self.elevation.permanent] if self.elevation.permanent else []
        shape = self.elevation.beam.offsets.shape
        sinking = {
            alone("R"): sum((own.fields["R"] for own in solutions), np.zeros(shape[0] + 1)),
            alone("immersion"): sum((own.grids("immersion")["immersion"] for own in solutions), np.zeros(shape)),
        }
        weighed = (hull for hull in self.hulls if hull.weight is not None)
        return {hull: hull.own_draught + hull.per_unit * sinking[hull.sinking][hull.index] for hull in weighed}
