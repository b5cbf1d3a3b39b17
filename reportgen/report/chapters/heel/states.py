"""One bridge, intact or damaged, in one combination."""

from dataclasses import dataclass
from math import inf

from markupsafe import Markup

from reportgen.engine.effects import Effects
from reportgen.engine.hulls import Afloat
from reportgen.engine.structure import Structure, Twist
from reportgen.engine.twist.righting import Righting
from reportgen.model.design import Combination
from reportgen.report.chapters.floating_keys import structures
from reportgen.report.page import Page


@dataclass(frozen=True, eq=False)
class State:
    scenario: str | None
    structure: Structure
    combination: Combination
    twist: Twist

    @property
    def capsizes(self) -> bool:
        return self.twist.effects is None

    @property
    def effects(self) -> Effects:
        return self.structure.effects(self.combination)

    @property
    def afloat(self) -> list[Righting]:
        """Of the hulls that reach the water; the others have no GM."""
        return [righting for righting in self.twist.rightings if righting.draught > 0]

    @property
    def least_GM(self) -> float:
        return min((round(righting.GM, 9) for righting in self.afloat), default=inf)

    @property
    def least_stable(self) -> Righting:
        """Of a bridge with hulls: the first with the least GM, or the first of all if none reaches the water."""
        return min(self.afloat, key=lambda own: round(own.GM, 9), default=self.twist.rightings[0])

    @property
    def tender(self) -> list[Afloat]:
        """The hulls that would capsize on their own."""
        return [righting.hull for righting in self.twist.rightings if righting.C <= 0]

    def name(self, page: Page) -> Markup:
        _ = page.words
        if self.scenario is None:
            return _("“{name}”", name=self.combination.name)
        return _("“{name}”, scenario “{scenario}”", name=self.combination.name, scenario=self.scenario)


def states(page: Page, damaged: bool) -> list[State]:
    return [
        State(name, structure, combination, twist)
        for name, structure in structures(page).items()
        for combination in (structure.combinations if (name is not None) == damaged else ())
        if (twist := structure.twist(combination))
    ]
