"""Load cases and traffic side by side at any sections, and their sums in a combination."""

from collections.abc import Mapping, Sequence

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.engine.beam import Beam
from reportgen.engine.solution import ALONG, Solution
from reportgen.engine.traffic.envelope import Envelopes
from reportgen.engine.traffic.sections import REACTION, Sections
from reportgen.model.design import Combination
from reportgen.model.traffic import Traffic


class Effects:
    def __init__(self, beam: Beam, cases: Mapping[str, Solution], traffic: Sequence[Traffic]) -> None:
        self.beam, self.cases, self.traffic = beam, cases, traffic
        self.envelopes = Envelopes(beam)

    def at(self, sections: Sections) -> dict[str, Floats]:
        """sense · effect of every case, and the largest of every traffic entry, by name."""
        values = self.envelopes.worst(self.traffic, sections)
        kinds = [np.flatnonzero(sections.effect == index) for index in range(REACTION + 1)] if self.cases else []
        for name, solution in self.cases.items():
            own = np.empty(len(sections))
            for effect, chosen in zip(ALONG, kinds, strict=False):
                own[chosen] = solution.values(
                    effect, sections.span[chosen], sections.offset[chosen], sections.side[chosen]
                )
            own[kinds[REACTION]] = solution.fields["R"][sections.support[kinds[REACTION]]]
            values[name] = own * sections.sense
        return values


def combine(combination: Combination, *alternatives: Mapping[str, Floats]) -> Floats:
    """The largest sum. Where a term's value is only known to lie between two, give both."""
    total = np.zeros_like(next(iter(alternatives[0].values())))
    for group in combination.groups:
        choices = [
            factor * values[term.name] for term in group for factor in set(term.factors) for values in alternatives
        ]
        total = total + np.max(choices, axis=0)
    return total
