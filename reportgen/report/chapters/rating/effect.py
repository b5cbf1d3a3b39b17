"""The effect behind a check, term by term, with the value of it at which the check reaches its limit."""

from dataclasses import dataclass, replace

from reportgen.checks.design import Demand, DesignCheck, DesignChecks
from reportgen.engine.blends import alone
from reportgen.engine.governing import Contribution, Sum
from reportgen.report.chapters.design_checks.readings import effect_measure
from reportgen.report.chapters.rating.bound import DIGITS, bound
from reportgen.report.chapters.sums import work_sum, work_terms
from reportgen.report.chapters.sums.measure import Measure, measure_of
from reportgen.report.page import Page
from reportgen.report.terms import Term, total


@dataclass(frozen=True)
class WorkedEffect:
    """`value` is the analysis's sum of the terms, each of which comes with its effect as the tables add it up."""

    page: Page
    measure: Measure
    terms: list[tuple[Contribution, Term]]
    value: float
    limit: Term

    def of(self, name: str) -> tuple[int, Contribution, Term] | None:
        """That action's number, term and effect, if it adds anything."""
        return next(((n, *own) for n, own in enumerate(self.terms, start=1) if own[0].name == name), None)

    def summed(self, symbol: str, without: str | None = None) -> Term | None:
        """The step that adds up the terms, or all but one action's. None if there is nothing to add."""
        numbered = enumerate(self.terms, start=1)
        products = [Term(f"γ_[{n}]", term.factor) * effect for n, (term, effect) in numbered if term.name != without]
        if not products:
            return None
        left_out = sum(term.factor * term.value for term, _ in self.terms if term.name == without)
        factor, unit = self.measure.factor, self.measure.unit(self.page)
        expected, scale = factor * (self.value - left_out), factor * abs(self.value)
        return self.page.step(symbol, total(products), unit, expected=expected, digits=DIGITS, scale=scale)


def work_effect(page: Page, design: DesignChecks, check: DesignCheck) -> WorkedEffect:
    """`design` holds the checks of the bridge and the traffic that this one was made for."""
    assert check.demand is not None and check.sum is not None
    demand, behind, structure, criterion = check.demand, check.sum, design.structure, check.demand.criterion
    measure, size = effect_measure(page, demand), abs(demand.peak.value)
    upright = _part(behind, in_plan=False) if check.topic == "biaxial" else behind
    if check.topic == "biaxial":
        limit = _beside_bending_in_plan(page, design, demand, _part(behind, in_plan=True))
    else:
        limit = bound(page, check.topic, demand, measure)
    terms = work_terms(page, structure, design.effects(criterion), upright, measure, criterion.in_plan, size)
    return WorkedEffect(page, measure, terms, upright.peak.value, limit)


def _part(behind: Sum, in_plan: bool) -> Sum:
    """Of a biaxial sum, in which the moments in plan come multiplied by the ratio of the resistances."""
    ratio = dict(behind.peak.weights)["M_plan"] if in_plan else 1.0
    terms = [replace(term, value=term.value / ratio) for term in behind.terms if term.in_plan == in_plan]
    peak = replace(behind.peak, value=sum(term.factor * term.value for term in terms), blend=())
    return Sum(peak, terms, [] if in_plan else behind.positions)


def _beside_bending_in_plan(page: Page, design: DesignChecks, demand: Demand, across: Sum) -> Term:
    _, structure, criterion = page.words, design.structure, demand.criterion
    resistance = structure.bridge.spans[demand.peak.section.span].moment_resistance_plan
    assert structure.plan is not None and resistance is not None
    measure = measure_of(page, alone("M"), in_plan=True)
    moment = work_sum(page, structure, structure.plan.effects, across, measure, True, resistance).result
    page.lead(_("Bending in plan leaves this much of the resistance to `M`:"))
    left = Term("M_[Rd]", abs(1 / criterion.factor)) * (1 - abs(moment) / Term("M_[z,Rd]", resistance))
    expected = 1 / criterion.factor - dict(criterion.blend)["M_plan"] * across.peak.value
    limit = left if criterion.sense > 0 else -left
    return page.step("Y_[lim]", limit, measure.unit(page), expected=expected, digits=DIGITS)
