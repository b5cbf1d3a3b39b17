"""The steps from a check's effect to its utilisation. A topic that compares the effect with its limit needs none."""

from collections.abc import Callable
from dataclasses import dataclass

from reportgen.checks.design import Demand
from reportgen.engine.blends import twists
from reportgen.engine.hulls import Afloat
from reportgen.engine.structure import Structure
from reportgen.model.dimensions import LENGTH, PLAIN, STRESS, Dimension
from reportgen.report.audit import INTERMEDIATE, Expected
from reportgen.report.chapters.action_sums import flexibility, own_draught_of
from reportgen.report.chapters.heel import righting
from reportgen.report.chapters.sums import WorkedSum
from reportgen.report.chapters.sums.measure import Measure
from reportgen.report.page import Page
from reportgen.report.terms import Term, total
from reportgen.report.words import DESIGN_DIGITS

RESISTANCES = {"M": "M_[Rd]", "V": "V_[Rd]", "M_[T]": "M_[T,Rd]", "R": "R_[Rd]", "R_[B]": "R_[Rd]", "R_[y]": "R_[y,Rd]"}


@dataclass(frozen=True)
class Working:
    """A check whose effect has been summed."""

    page: Page
    structure: Structure
    demand: Demand
    measure: Measure
    summed: WorkedSum

    @property
    def effect(self) -> Term:
        return self.summed.result

    @property
    def hull(self) -> Afloat:
        assert self.demand.criterion.hull is not None
        return self.demand.criterion.hull

    def step(self, name: str, term: Term, unit: Dimension = LENGTH, expected: Expected = INTERMEDIATE) -> Term:
        scale = max(abs(self.demand.criterion.at_rest), abs(self.demand.limit))
        return self.page.step(name, term, unit, expected=expected, digits=DESIGN_DIGITS, scale=scale)


Share = tuple[Term, Term]  # what is used, and what may be used


def adverse(value: Term, direction: int) -> Term:
    """Positive if it acts in this direction."""
    if direction > 0:
        return value
    return abs(value) if value.value < 0 else -value


def against_limit(work: Working, value: Term | None = None, limit: Term | None = None) -> Share:
    """The effect itself, in the direction in which it is adverse."""
    value, name, demand = value or work.effect, work.measure.symbol, work.demand
    limit_name = RESISTANCES.get(name) or (name.replace("]", ",lim]") if "_" in name else f"{name}_[lim]")
    factor = 1.0 if work.measure.label == "°" else work.measure.factor
    return adverse(value, demand.criterion.direction), limit or Term(limit_name, factor * abs(demand.limit))


def _moment(work: Working) -> Share:
    span = work.structure.bridge.spans[work.demand.peak.section.span]
    if span.W:
        work.step("σ", abs(work.effect) / Term("W", span.W), STRESS, abs(work.demand.value) / span.W)
    return against_limit(work)


def _gradient(work: Working) -> Share:
    span, demand = work.structure.bridge.spans[work.demand.peak.section.span], work.demand
    if not span.drop:
        return against_limit(work)
    term = work.effect + Term("Δz", span.drop) / Term("l", span.length)
    return against_limit(work, work.step("w′_[tot]", term, PLAIN, demand.criterion.direction * demand.value))


def _span_deflection(work: Working) -> Share:
    demand, measure = work.demand, work.measure
    length = work.structure.bridge.free_length(demand.peak.section.span)
    term = Term("l", measure.factor * length) / float(f"{length / abs(demand.limit):.12g}")
    expected = measure.factor * abs(demand.limit)
    limit = work.page.step("w_[rel,lim]", term, measure.unit(work.page), expected=expected, digits=DESIGN_DIGITS)
    return against_limit(work, limit=limit)


def _own_draught(work: Working) -> Term:
    return work.step("T_[G]", own_draught_of(work.hull), expected=work.hull.own_draught)


def _draught(work: Working, expected: float) -> tuple[Term, Term]:
    """That under the hull's own weight, and that in the combination: at the edge, if heel plays a part."""
    own, hull = _own_draught(work), work.hull
    if twists(work.demand.criterion.blend):
        return own, work.step("T_[e]", own + work.effect, expected=expected)
    sunk = work.effect * flexibility(hull) if hull.is_pontoon else work.effect
    return own, work.step("T", own + sunk, expected=expected)


def _freeboard(work: Working) -> Share:
    depth = Term("D", work.hull.depth or 0.0)
    _, draught = _draught(work, depth.value - work.demand.value)
    work.step("f", depth - draught, expected=work.demand.value)
    return draught, depth - Term("f_[lim]", work.demand.limit)


def _submergence(work: Working) -> Share:
    return _draught(work, work.demand.value)[1], Term("D", work.demand.limit)


def _lift_out(work: Working) -> Share:
    own, draught = _draught(work, work.demand.value)
    return own - draught, own


def _grounding(work: Working) -> Share:
    hull, demand = work.hull, work.demand
    if hull.is_pontoon:
        weight = Term("G", hull.own_weight)
        carried = weight + Term(f"R_[0,{hull.index}]", hull.fitted_reaction) if hull.fitted_reaction else weight
        name, term = f"T_[0,{hull.index}]", carried * Term("λ", 1 / hull.intact_k)
        level = work.step(name, term, expected=hull.level_draught)
    else:
        level = _own_draught(work)
    water = Term("D_[w]", hull.water_depth or 0.0)
    work.step("d_[K]", water - level - work.effect, expected=demand.value)
    return level + work.effect, water - Term("d_[K,lim]", demand.limit) if demand.limit else water


def _metacentric_height(work: Working) -> Share:
    twist = work.structure.twist(work.demand.combination)
    assert twist is not None
    own = next(own for own in twist.rightings if own.hull == work.hull)
    _, draught = work.page.words, _draught(work, own.draught)[1]
    if work.structure.scenario is None and not work.structure.capsized and own.draught > 0:
        height, section = work.page.quantity(own.GM, LENGTH), work.page.ref("righting")
        work.page.lead(_("At this draught, {section} finds `GM` = {height}.", section=section, height=height))
    else:
        righting.work(work.page, own, draught)
    return Term("GM_[lim]", work.demand.limit), Term("GM", own.GM)


def _uplift(work: Working) -> Share:
    lifting, holding = ([term for term in work.summed.terms if sign * term.value > 0] for sign in (-1, 1))
    return abs(total(lifting)) if lifting else Term("", 0.0), total(holding) if holding else Term("", 0.0)


SHARES: dict[str, Callable[[Working], Share]] = {
    "moment": _moment,
    "gradient": _gradient,
    "span-deflection": _span_deflection,
    "freeboard": _freeboard,
    "submergence": _submergence,
    "lift-out": _lift_out,
    "grounding": _grounding,
    "metacentric-height": _metacentric_height,
    "uplift": _uplift,
}
