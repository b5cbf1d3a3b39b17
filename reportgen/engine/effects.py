"""Load cases and traffic side by side at any sections, and their sums in a combination."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Any

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.beam import Beam
from reportgen.engine.blends import AT_SUPPORTS, OF_TWIST, Sections
from reportgen.engine.concavity import TrafficBounds
from reportgen.engine.hulls import PERMANENT
from reportgen.engine.pieces import Piecewise
from reportgen.engine.solution import Solution
from reportgen.engine.traffic.envelope import Envelopes
from reportgen.engine.twist.chain import Chain
from reportgen.engine.twist.solution import TwistSolution
from reportgen.model.design import Combination, FactoredAction
from reportgen.model.project import Effect
from reportgen.model.traffic import Traffic

Named = dict[str, Floats]


@dataclass(frozen=True)
class Effects:
    """`cases` holds the permanent state too. `twisted` and `in_plan` hold only the cases that have such loads."""

    beam: Beam
    cases: Mapping[str, Solution]
    traffic: Mapping[str, Traffic]
    envelopes: Envelopes
    bounds: TrafficBounds
    chain: Chain | None = None
    twisted: Mapping[str, TwistSolution] = field(default_factory=dict)
    in_plan: Mapping[str, Solution] = field(default_factory=dict)
    positions: dict[Hashable, Any] = field(default_factory=dict)  # kept by `governing.positions`

    def groups(self, combination: Combination) -> tuple[tuple[FactoredAction, ...], ...]:
        """With the permanent state first, which takes no factor."""
        return (
            ((FactoredAction(PERMANENT, (1.0, 1.0)),), *combination.groups)
            if PERMANENT in self.cases
            else combination.groups
        )

    def source(self, name: str, effect: Effect) -> tuple[Piecewise | None, Effect]:
        """The solution in which a case has that effect, and its name there."""
        if effect == "M_plan":
            return self.in_plan.get(name), "M"
        return (self.twisted if effect in OF_TWIST else self.cases).get(name), effect

    def at(self, names: Iterable[str], sections: Sections, ceiling: bool = False) -> list[Named]:
        """By name: sense · effect of a case, or the largest of a traffic entry; with `ceiling`, a bound above that.

        Bending in plan is at its own worst in a combination, so where it occurs it comes as a second part.
        """
        terms = list(sections.by_effect())
        parts: list[Named] = [{} for _ in range(1 + any(effect == "M_plan" for effect, *_ in terms))]
        for name in names:
            for part in parts:
                part[name] = np.zeros(len(sections))
            if name in self.traffic:
                parts[0][name] = self.envelopes.worst(self.traffic[name], sections, ceiling)
                continue
            for effect, chosen, weights in terms:
                solution, known_as = self.source(name, effect)
                if solution is not None:
                    parts[effect == "M_plan"][name][chosen] += weights * values_of(solution, known_as, sections[chosen])
        return parts

    def total(self, groups: Sequence[Sequence[FactoredAction]], sections: Sections, ceiling: bool = False) -> Floats:
        """The largest sense · effect of a combination's groups at each section, or a quick bound above it."""
        idle = {term.name: np.zeros(len(sections)) for group in groups for term in group if not any(term.factors)}
        parts = self.at((name for name in names_in(groups) if name not in idle), sections, ceiling)
        return sum(combine(groups, part | idle) for part in parts)  # type: ignore[return-value]


def values_of(solution: Piecewise, effect: Effect, sections: Sections) -> Floats:
    if effect in AT_SUPPORTS:
        return solution.at_supports(effect)[sections.support]
    return solution.values(effect, sections.span, sections.offset, sections.side)


def names_in(groups: Sequence[Sequence[FactoredAction]]) -> list[str]:
    return [term.name for group in groups for term in group]


def combine(groups: Sequence[Sequence[FactoredAction]], *alternatives: Mapping[str, Floats]) -> Floats:
    """The largest sum of one term and factor from each group. Each term may take its value from any alternative."""
    total = np.zeros_like(next(iter(alternatives[0].values())))
    for group in groups:
        choices = [
            factor * values[term.name] for term in group for factor in set(term.factors) for values in alternatives
        ]
        total = total + reduce(np.maximum, choices)
    return total
