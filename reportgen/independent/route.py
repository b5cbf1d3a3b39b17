"""One bridge under a project's cases, traffic and combinations, solved a second time."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce

import numpy as np

from reportgen.independent.arrays import Array
from reportgen.independent.effects import Effect, Request
from reportgen.independent.envelopes import Envelopes
from reportgen.independent.gauges import Gauges, Places
from reportgen.independent.hulls import Hulls, fitted_reactions
from reportgen.independent.response import Response
from reportgen.independent.sections import sections_to_search
from reportgen.independent.stiffness import StiffnessModel, water_rise
from reportgen.independent.twist import TwistModel
from reportgen.model.design import Combination
from reportgen.model.loads import ForceAcross, LoadCase
from reportgen.model.plan import in_plan
from reportgen.model.project import Project

PEAK_ACCURACY = 2e-6  # of a load case's peak: twice what the search for a peak between the stations may miss
BOTH_SENSES = np.array([[1.0], [-1.0]])
BOUNDS = np.array([-1.0, 0.0, 1.0])[:, None, None]
ROUNDING = 1e-12  # of a hull's own draught
LOW, FOUND, HIGH = range(3)
PERMANENT = ""  # the case of fitting and flooding
_UNTOLD = np.array(np.nan), np.array(np.nan)


@dataclass(frozen=True)
class Hints:
    """What the first route says, to be tested. None of it is taken on trust.

    `x` are more sections to look at. `draughts` are the greatest in each combination, by support and by span. One is
    used for the righting stiffness and the current only if the steps confirm it, since near capsizing even their small
    shortfall would change the heel a lot.
    """

    x: Sequence[float] = ()
    draughts: Mapping[str, tuple[Array, Array]] = field(default_factory=dict)


class Route:
    """Its results are brackets, as arrays (bound, sense, place).

    The bounds are LOW, FOUND and HIGH: the truth lies between the outer two. The senses are the largest effect, and the
    largest of its negative.
    """

    def __init__(
        self,
        project: Project,
        beam: StiffnessModel,
        replaced: Sequence[int] = (),
        hints: Hints | None = None,
        fineness: float = 1,
    ) -> None:
        self._replaced = replaced
        self.project, self.beam, self.bridge = project, beam, beam.bridge
        self.hints = hints or Hints()
        self.sections = sections_to_search(project, beam, self.hints.x)
        self.traffic = {entry.name: entry for entry in project.traffic}
        self._cases = {case.name: case for case in project.cases}
        self._twists: dict[bytes, TwistModel] = {}
        self._responses: dict[tuple[str, object], Response] = {}
        self._readings: dict[tuple[object, ...], Array] = {}
        self._terms: dict[tuple[object, ...], Array] = {}
        self._gauges: dict[tuple[object, ...], Gauges] = {}
        self._envelopes = Envelopes(beam, fineness)
        self.known_draughts: dict[str, tuple[Array, Array]] = {}

    @cached_property
    def hulls(self) -> tuple[Hulls, Hulls]:
        """The pontoons and the floating spans. A support that a scenario replaced has lost its fitting."""
        fitting = fitted_reactions(self.project)
        fitting[list(self._replaced)] = 0.0
        return Hulls(self.bridge, False, fitting), Hulls(self.bridge, True)

    @cached_property
    def plan(self) -> StiffnessModel:
        return StiffnessModel(in_plan(self.bridge))

    @cached_property
    def _left_of_supports(self) -> Places:
        return Places.of([self.bridge.beside(r, -1) for r in range(len(self.bridge.supports))])

    @property
    def conclusive(self) -> bool:
        return self.beam.conclusive and not (self.project.water.level_under and np.isnan(self.hulls[0].fitting).any())

    def case(self, name: str) -> LoadCase:
        if name == PERMANENT and name not in self._cases:
            self._cases[name] = LoadCase(name, tuple(load for hulls in self.hulls for load in hulls.permanent_loads()))
        return self._cases[name]

    def places(self, effect: Effect) -> Places:
        """Every support, or the stations followed by the other sections that are always looked at."""
        if effect.side < 0:
            return self._left_of_supports
        return self.beam.supports if effect.at_supports else self.sections

    def step(self, requests: Sequence[Request], names: Iterable[str], combination: Combination | None = None) -> None:
        """Move the traffic among these names for all these effects at once, ahead of the questions about each."""
        twist = self.twist(combination) if combination and any(effect.twisted for effect, _ in requests) else None
        self._envelopes.step([self.traffic[name] for name in names if name in self.traffic], requests, twist)

    def alone(self, name: str, effect: Effect, places: Places, combination: Combination | None = None) -> Array:
        """The bracket of one case or traffic entry. The twist is that of the combination."""
        if name in self.traffic:
            twist = self.twist(combination) if combination and effect.twisted else None
            return self._envelopes.bracket(self.traffic[name], effect, places, twist)
        value, error = self._standing(name, effect, places, combination)
        return BOTH_SENSES * value + BOUNDS * (error + PEAK_ACCURACY * np.abs(value).max())  # type: ignore[no-any-return]

    def everywhere(self, name: str, effect: Effect) -> Array:
        return self.alone(name, effect, self.places(effect))

    def _standing(self, name: str, effect: Effect, places: Places, combination: Combination | None) -> Array:
        """A case's value and the rounding in it."""
        found, case = np.zeros((2, len(places))), self.case(name)
        if effect.upright and (case.across if effect.in_plan else case.loads):
            found += self._read(case, self.plan if effect.in_plan else self.beam, effect.upright, places)
            found[0] += water_rise(case.loads) if effect.upright == "immersion" else 0.0
        if effect.twisted:
            assert combination is not None
            value, error = self._read(case, self.twist(combination), effect.twisted, places)
            found[0] += effect.levers(places) * value
            found[1] += np.abs(effect.levers(places)) * error
        return found

    def _read(self, case: LoadCase, model: StiffnessModel | TwistModel, quantity: str, places: Places) -> Array:
        """Each case is solved once, and each gauge made and read once."""
        if (key := (case.name, model, quantity, places)) not in self._readings:
            if key[:2] not in self._responses:
                self._responses[key[:2]] = self._respond(case, model)
            if key[1:] not in self._gauges:
                self._gauges[key[1:]] = model.gauges(quantity, places)
            response, gauges = self._responses[key[:2]], self._gauges[key[1:]]
            self._readings[key] = np.array([response.read(gauges), response.error(gauges)])
        return self._readings[key]

    def _respond(self, case: LoadCase, model: StiffnessModel | TwistModel) -> Response:
        if isinstance(model, TwistModel):
            return model.respond(case.loads, self.forces_across(case))
        return model.respond(case.loads if model is self.beam else [force.load for force in self.forces_across(case)])

    def terms(self, combination: Combination, effect: Effect, places: Places) -> Array:
        """One bracket for the permanent case, then one for the worst of each group."""
        if (key := (combination.name, *effect.key, places)) not in self._terms:
            self._terms[key] = self._worst_terms(combination, effect, places)
        return self._terms[key]

    def _worst_terms(self, combination: Combination, effect: Effect, places: Places) -> Array:
        found = [self.alone(PERMANENT, effect, places, combination)]
        for group in combination.groups:
            choices = []
            for term in group:
                own = self.alone(term.name, effect, places, combination)
                choices += [factor * own if factor >= 0 else -factor * own[:, ::-1] for factor in set(term.factors)]
            found.append(reduce(_worse, choices))
        return np.array(found)

    def total(self, combination: Combination, effect: Effect, places: Places | None = None) -> Array:
        return self.terms(combination, effect, self.places(effect) if places is None else places).sum(axis=0)  # type: ignore[no-any-return]

    def draughts(self, combination: Combination, hulls: Hulls) -> Array:
        """The bracket of the centre-line draught: by support, or by station. It is NaN where there is no hull."""
        stations = len(self.beam.stations)
        if not hulls.present.any():
            return np.full((3, 2, stations if hulls.along else len(hulls.k)), np.nan)
        at = self.beam.stations.span if hulls.along else np.arange(len(hulls.k))
        sinking = self.total(combination, hulls.effects("draught", at_edges=False)[0])[..., : len(at)]
        return sinking * hulls.per_unit[at] + (BOTH_SENSES + ROUNDING * BOUNDS) * hulls.unladen[at]  # type: ignore[no-any-return]

    def pressures(self, combination: Combination) -> Array:
        """The bracket of p at the stations. The flooded share of a span no longer carries its share of the hull."""
        beam, span, hulls = self.beam, self.beam.stations.span, self.hulls[1]
        afloat, aground = (self.total(combination, Effect(own))[..., : len(span)] for own in ("immersion", "w"))
        lost = np.nan_to_num(hulls.weight * hulls.flooded)[span]
        return beam.bedding[span] * np.where(beam.afloat[span], afloat, aground) - BOTH_SENSES * lost  # type: ignore[no-any-return]

    def greatest_draughts(self, combination: Combination) -> tuple[Array, Array]:
        """On the centre line, by support and by span; see `Hints`."""
        if combination.name not in self.known_draughts:
            found = []
            for hulls, told in zip(self.hulls, self.hints.draughts.get(combination.name, _UNTOLD), strict=True):
                low, own, high = self.draughts(combination, hulls)[:, 0].reshape(3, len(hulls.k), -1).max(axis=2)
                found.append(np.where((low <= told) & (told <= high), told, own))
            self.known_draughts[combination.name] = found[0], found[1]
        return self.known_draughts[combination.name]

    def twist(self, combination: Combination) -> TwistModel:
        """Combinations with the same greatest draughts share one."""
        draughts = self.greatest_draughts(combination)
        if (key := b"".join(own.tobytes() for own in draughts)) not in self._twists:
            assert self.project.heel is not None
            pairs = zip(self.hulls, draughts, strict=True)
            righting = (np.nan_to_num(hulls.righting(t, self.project.heel.load_height)) for hulls, t in pairs)
            self._twists[key] = TwistModel(self.bridge, *righting)
        return self._twists[key]

    def forces_across(self, case: LoadCase) -> list[ForceAcross]:
        """A case's loads across, with each current turned into its force on every hull."""
        found = []
        for load in case.across:
            if isinstance(load, ForceAcross):
                found.append(load)
                continue
            service = [c for c in self.project.combinations if c.limit_state == "service" and load.draught is None]
            for index, hulls in enumerate(self.hulls):
                draughts = [np.zeros(len(hulls.k)), *(self.greatest_draughts(c)[index] for c in service)]
                found += hulls.drag(load, np.max(draughts, axis=0))
        return found


def _worse(one: Array, other: Array) -> Array:
    """The bracket of the greater of two. It keeps the winner's own LOW, so that a near tie leaves it no narrower."""
    found: Array = np.maximum(one, other)
    found[LOW] = np.where(one[FOUND] >= other[FOUND], one[LOW], other[LOW])
    return found
