"""What lies behind a peak: where the traffic stands, and the terms of a combination's sum."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from reportgen.engine.beam import Beam
from reportgen.engine.effects import Effects
from reportgen.engine.influence import InfluenceLine
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Peak, Solution
from reportgen.engine.traffic.placement import Placement
from reportgen.engine.traffic.sections import Sections
from reportgen.model.design import Combination
from reportgen.model.project import Effect, LineRequest
from reportgen.model.traffic import Traffic


@dataclass(frozen=True)
class Position:
    """Traffic at its worst for one effect and section; `peak.value` is the envelope's value there."""

    beam: Beam
    traffic: Traffic
    peak: Peak
    placement: Placement
    solution: Solution  # the placement as a load case

    @cached_property
    def line(self) -> InfluenceLine:
        return InfluenceLine(self.beam, LineRequest("", self.peak.effect, self.peak.section, self.peak.support))

    @property
    def support(self) -> int:
        """The support whose reaction goes with this position: the nearest one that carries load."""
        bridge = self.beam.bridge
        real = (r for r, support in enumerate(bridge.supports) if support.holds)
        return min(real, key=lambda r: abs(bridge.positions[r] - self.peak.x))

    def coincident(self, effect: Effect) -> float:
        """From the position solved as a load case."""
        if effect == "R":
            return float(self.solution.fields["R"][self.support])
        section = self.peak.section
        value = self.solution.at(effect, section)
        if effect == "V":
            # A case has a load that is on the section on the side away from the cut; this one may be on the other.
            crossed = sum(axle.weight for axle in self.placement.axles if axle.counted and axle.side == section.side)
            value += section.side * self.placement.vehicle_factor * crossed
        return value


@dataclass(frozen=True)
class Contribution:
    name: str
    factor: float
    value: float


def positions(effects: Effects, traffic: Traffic, peaks: Sequence[Peak]) -> list[Position]:
    placements = effects.envelopes.placements(traffic, Sections.at(peaks)) if peaks else []
    loadings = [placement.loads() for placement in placements]
    # One position often governs several effects, such as a pontoon's w and R.
    solved = {loads: Solution(Loading(effects.beam, loads)) for loads in set(loadings)}
    return [
        Position(effects.beam, traffic, peak, placement, solved[loads])
        for peak, placement, loads in zip(peaks, placements, loadings, strict=True)
    ]


def contributions(effects: Effects, combination: Combination, peaks: Sequence[Peak]) -> list[list[Contribution]]:
    """For each peak, the term and factor that count in each group."""
    values = effects.at(Sections.at(peaks))
    sums = []
    for index, peak in enumerate(peaks):
        chosen = []
        for group in combination.groups:
            options = [
                Contribution(term.name, factor, peak.sense * float(values[term.name][index]) + 0.0)
                for term in group
                for factor in term.factors
            ]
            chosen.append(max(options, key=lambda option: peak.sense * option.factor * option.value))
        sums.append(chosen)
    return sums
