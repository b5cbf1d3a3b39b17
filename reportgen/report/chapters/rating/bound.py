"""`Y_[lim]`: the value of a check's effect at which the check reaches its limit."""

from reportgen.checks.design import Demand
from reportgen.engine.hulls import Afloat
from reportgen.model.dimensions import LENGTH
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.action_sums import flexibility, own_draught_of
from reportgen.report.chapters.sums.measure import Measure
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.terms import Term, sqrt
from reportgen.report.words import DIGITS as GIVEN_DIGITS
from reportgen.report.words import SPACE

DIGITS = 5


def bound(page: Page, topic: str, demand: Demand, measure: Measure) -> Term:
    """Worked, or just stated where it is the check's own limit."""
    _, criterion, unit, name = page.words, demand.criterion, measure.unit(page), symbol(measure.symbol)
    if topic == "metacentric-height":
        assert criterion.hull is not None
        page.lead(_("`GM` falls to its limit at the draught `T`, which {symbol} = `Y_[lim]` gives:", symbol=name))
        term = _sinking(criterion.hull, _tender_draught(page, criterion.hull, demand.limit), at_edge=False)
        return page.step("Y_[lim]", term, unit, expected=INTERMEDIATE, digits=DIGITS)
    limit = measure.factor * (criterion.limit - criterion.at_rest) / criterion.factor
    if (worked := _limit(page, topic, demand)) is None:
        figure = _.number(limit, GIVEN_DIGITS) + ("" if unit in ("", "°") else SPACE) + unit
        page.lead(_("The limit of {symbol} is `Y_[lim]` = {limit}.", symbol=name, limit=figure))
        page.use_symbols("Y_[lim]")
        return Term("Y_[lim]", limit)
    page.lead(_("The check reaches its limit when {symbol} is", symbol=name))
    return page.step("Y_[lim]", worked, unit, expected=limit, digits=DIGITS)


def _limit(page: Page, topic: str, demand: Demand) -> Term | None:
    """None where it is the check's own limit."""
    criterion, hull = demand.criterion, demand.criterion.hull
    if topic == "gradient" and criterion.at_rest:
        span, allowed = page.bridge.spans[demand.peak.section.span], Term("w′_[lim]", abs(criterion.limit))
        return (allowed if criterion.sense > 0 else -allowed) - Term("Δz", span.drop) / Term("l", span.length)
    if hull is None or topic == "heel":
        return None
    if topic == "grounding":
        assert hull.water_depth is not None
        level = Term(f"T_[0,{hull.index}]" if hull.fitted_reaction else "T_[G]", hull.level_draught)
        return Term("D_[w]", hull.water_depth) - Term("d_[K,lim]", criterion.limit) - level
    depth = Term("D", hull.depth or 0.0)
    draught = {"freeboard": depth - Term("f_[lim]", criterion.limit), "submergence": depth, "lift-out": None}[topic]
    return _sinking(hull, draught, at_edge=len(criterion.blend) > 1)


def _sinking(hull: Afloat, draught: Term | None, at_edge: bool) -> Term:
    """The `Y` that gives this draught, or none at all: a force on a pontoon's centre line, and otherwise a length."""
    if at_edge or not hull.is_pontoon:
        own = own_draught_of(hull)
    else:
        own, draught = Term("G", hull.own_weight), draught and draught / flexibility(hull)
    return draught - own if draught else -own


def _tender_draught(page: Page, hull: Afloat, least: float) -> Term:
    """KM − KG = GM is a quadratic in the draught, and a growing load comes to its smaller root first."""
    assert page.project.heel is not None
    lever = Term("h_[D]", hull.deck_height) + Term("z_[q]", page.project.heel.load_height)
    if hull.is_pontoon:
        own = Term("G", hull.own_weight) * flexibility(hull)
    else:
        own = Term("q_[h]", hull.own_weight) / Term("k′" if hull.flooded else "k", hull.k)
    height = page.step("h_[M]", lever + Term("GM_[lim]", least), LENGTH, expected=INTERMEDIATE, digits=DIGITS)
    rest = height**2 - Term("B_[h]", hull.breadth) ** 2 / 6 - 2 * own * (lever - Term("h_[G]", hull.centre_height))
    return page.step("T", height - sqrt(rest), LENGTH, expected=INTERMEDIATE, digits=DIGITS)
