"""One bridge under all of a project's cases, traffic and combinations."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.engine import governing
from reportgen.engine.beam import Beam
from reportgen.engine.bounding import Envelope, Goal, PeakSearch
from reportgen.engine.effects import Effects
from reportgen.engine.governing import Contribution, Position
from reportgen.engine.loading import Loading
from reportgen.engine.solution import PEAKED, SENSES, Peak, Solution
from reportgen.model.bridge import Bridge
from reportgen.model.design import Combination, Term
from reportgen.model.loads import LoadCase
from reportgen.model.project import Effect
from reportgen.model.traffic import Traffic


@dataclass(frozen=True)
class Draught:
    """None where the hull's weight or depth is not given."""

    greatest: float | None
    least: float | None
    freeboard: float | None


@dataclass(frozen=True)
class Sum:
    """A combination's value at one section, term by term, with the positions of the traffic in it."""

    peak: Peak
    terms: list[Contribution]
    positions: list[Position]


class System:
    def __init__(
        self,
        bridge: Bridge,
        cases: Sequence[LoadCase] = (),
        traffic: Sequence[Traffic] = (),
        combinations: Sequence[Combination] = (),
    ) -> None:
        self.bridge, self.beam = bridge, Beam(bridge)
        self.cases = {case.name: Solution(Loading(self.beam, case.loads)) for case in cases}
        combined = {term.name for combination in combinations for group in combination.groups for term in group}
        self.effects = Effects(self.beam, {name: s for name, s in self.cases.items() if name in combined}, traffic)

        resisted = any(span.moment_resistance or span.shear_resistance for span in bridge.spans)
        goals = [Goal(Combination(entry.name, ((Term(entry.name, (1.0, 1.0)),),))) for entry in traffic]
        goals += [Goal(c, with_slope=True, by_span=resisted and c.limit_state == "ultimate") for c in combinations]
        envelopes = list(map(PeakSearch(self.effects, goals).envelope, range(len(goals)))) if goals else []
        self.traffic: dict[str, Envelope] = {entry.name: envelopes[i] for i, entry in enumerate(traffic)}
        self.combinations = {c.name: envelopes[i] for i, c in enumerate(combinations, start=len(traffic))}

        self.positions: dict[str, dict[tuple[Effect, int], Position]] = {}
        keys = [(effect, sense) for effect in PEAKED for sense in SENSES.values()]
        for entry in traffic:
            peaks = [self.traffic[entry.name].peaks[key] for key in keys]
            self.positions[entry.name] = dict(zip(keys, governing.positions(self.effects, entry, peaks), strict=True))

    def sums(self, combination: Combination, peaks: Sequence[Peak]) -> list[Sum]:
        terms = governing.contributions(self.effects, combination, peaks)
        sums = [Sum(peak, own, []) for peak, own in zip(peaks, terms, strict=True)]
        for entry in self.effects.traffic:
            acting = [(s, t) for s in sums for t in s.terms if t.name == entry.name and t.factor and t.value]
            found = governing.positions(self.effects, entry, [replace(s.peak, value=t.value) for s, t in acting])
            for (total, _), position in zip(acting, found, strict=True):
                total.positions.append(position)
        return sums

    def draughts(self, combination: str) -> dict[int, Draught]:
        """By pontoon. The beam is straight when each floats at its own weight."""
        bounds, found = self.combinations[combination].bounds, {}
        for r, support in enumerate(self.bridge.supports):
            if hull := support.hull:
                found[r] = Draught(None, None, None)
                if hull.weight is not None:
                    greatest, least = ((hull.weight + float(bounds[s]["R"][r])) * support.flexibility for s in (1, -1))
                    found[r] = Draught(greatest, least, None if hull.depth is None else hull.depth - greatest)
        return found
