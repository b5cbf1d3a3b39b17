"""What lies behind a peak: where the traffic stands, and the terms of a combination's sum."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.engine.beam import Beam
from reportgen.engine.blends import AT_SUPPORTS, OF_TWIST, Sections, twists
from reportgen.engine.effects import Effects, names_in
from reportgen.engine.influence import InfluenceLine, line_of
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Peak, Solution
from reportgen.engine.traffic.placement import Placement
from reportgen.engine.twist.solution import Twisting, TwistSolution, torques_of
from reportgen.model.design import Combination
from reportgen.model.project import Effect
from reportgen.model.traffic import Traffic


@dataclass(frozen=True)
class Position:
    """Traffic at its worst for one effect and section; `peak.value` is the envelope's value there."""

    beam: Beam
    traffic: Traffic
    peak: Peak
    placement: Placement
    solution: Solution  # the placement as a load case
    twist: TwistSolution | None = None  # and its torques, where the effect holds heel or torque

    @cached_property
    def line(self) -> InfluenceLine:
        """For loads on the centre line."""
        return line_of(self.beam, self.peak)

    @cached_property
    def support(self) -> int:
        """The support whose reaction goes with this position: the nearest one that carries load."""
        distances = np.abs(self.beam.positions - self.peak.x)
        return int(np.where(self.beam.from_left.flexibilities < np.inf, distances, np.inf).argmin())

    @property
    def solved_value(self) -> float:
        """The peak's effect, from the position solved as a load case."""
        return sum(weight * self.coincident(effect) for effect, weight in self.peak.weights if effect != "M_plan")

    def coincident(self, effect: Effect) -> float:
        """From the position solved as a load case."""
        solution, section = self.twist if effect in OF_TWIST else self.solution, self.peak.section
        assert solution is not None
        if effect in AT_SUPPORTS:
            return float(solution.at_supports(effect)[self.support if self.peak.support is None else self.peak.support])
        # A case has a load that is on the section on the side away from the cut; this one may be on the other.
        crossed = [axle for axle in self.placement.axles if axle.counted and axle.side == section.side]
        per_force = {"V": 1.0, "slope": 1 / self.beam.bridge.spans[section.span].GA}.get(effect, 0.0)
        step = sum(axle.weight * (axle.offset if effect == "T" else per_force) for axle in crossed)
        return solution.at(effect, section) + section.side * self.placement.vehicle_factor * step


@dataclass(frozen=True)
class Contribution:
    name: str  # of a case or of traffic, or PERMANENT
    factor: float
    value: float
    in_plan: bool = False  # the part of a biaxial sum that comes from bending in plan


@dataclass(frozen=True)
class Sum:
    """A combination's value at one section, term by term, with the positions of the traffic in it."""

    peak: Peak
    terms: list[Contribution]
    positions: list[Position]


def sections_of(peaks: Sequence[Peak]) -> Sections:
    return Sections.listed([(peak.weights, peak.sense, peak.section) for peak in peaks])


def positions(effects: Effects, traffic: Traffic, peaks: Sequence[Peak]) -> list[Position]:
    """Each is found once, since checks, controls and scenarios ask for the same ones."""
    keys = [(traffic, peak, effects.chain if twists(peak.weights) else None) for peak in peaks]
    if new := list(dict.fromkeys(key for key in keys if key not in effects.positions)):
        effects.positions.update(zip(new, _positions(effects, traffic, [key[1] for key in new]), strict=True))
    return [effects.positions[key] for key in keys]


def _positions(effects: Effects, traffic: Traffic, peaks: Sequence[Peak]) -> list[Position]:
    placements = effects.envelopes.placements(traffic, sections_of(peaks))
    loadings = [placement.loads() for placement in placements]
    # One position often governs several effects, such as a pontoon's w and R.
    solved = {loads: Solution(Loading(effects.beam, loads)) for loads in set(loadings)}
    found = []
    for peak, placement, loads in zip(peaks, placements, loadings, strict=True):
        chain = effects.chain if twists(peak.weights) else None
        twist = TwistSolution(Twisting(chain, torques_of(loads))) if chain else None
        found.append(Position(effects.beam, traffic, peak, placement, solved[loads], twist))
    return found


def contributions(effects: Effects, combination: Combination, peaks: Sequence[Peak]) -> list[list[Contribution]]:
    """For each peak, the term and factor that count in each group."""
    groups = effects.groups(combination)
    parts = effects.at(names_in(groups), sections_of(peaks))
    sums = []
    for index, peak in enumerate(peaks):
        chosen = []
        for in_plan, values in enumerate(parts[: 1 + ("M_plan" in dict(peak.weights))]):
            for group in groups:
                options = [
                    Contribution(term.name, factor, peak.sense * float(values[term.name][index]) + 0.0, bool(in_plan))
                    for term in group
                    for factor in term.factors
                ]
                chosen.append(max(options, key=lambda option: peak.sense * option.factor * option.value))
        sums.append([term for term in chosen if not term.in_plan or term.name in effects.in_plan])
    return sums


def sums(effects: Effects, combination: Combination, peaks: Sequence[Peak]) -> list[Sum]:
    found = [Sum(p, own, []) for p, own in zip(peaks, contributions(effects, combination, peaks), strict=True)]
    for entry in effects.traffic.values():
        acting = [(s, t) for s in found for t in s.terms if t.name == entry.name and t.factor and t.value]
        standing = positions(effects, entry, [replace(s.peak, value=t.value) for s, t in acting])
        for (total, _), position in zip(acting, standing, strict=True):
            total.positions.append(position)
    return found
