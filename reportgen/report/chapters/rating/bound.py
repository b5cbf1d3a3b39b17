"""The effect `Y` that limits a rating, and the value of it at which the check reaches its limit."""

from markupsafe import Markup

from reportgen.checks.design import Demand
from reportgen.engine.hulls import Afloat
from reportgen.model.dimensions import LENGTH, Dimension
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.action_sums import flexibility
from reportgen.report.notation import symbol
from reportgen.report.page import DIMENSIONS, Page
from reportgen.report.terms import PI, Term, sqrt

DIGITS = 5


def dimension(demand: Demand) -> Dimension:
    blend = dict(demand.criterion.blend)
    return LENGTH if "heel" in blend and len(blend) > 1 else DIMENSIONS[next(iter(blend))]


def meaning(page: Page, demand: Demand) -> Markup:
    _, criterion = page.words, demand.criterion
    (effect, __), *others = criterion.blend
    if criterion.in_plan:
        return _("the lateral force `R_[y]`") if effect == "R" else _("the drift `v`")
    if not others:
        return {
            "M": _("the bending moment `M`"),
            "V": _("the shear force `V`"),
            "T": _("the torque `M_[T]`"),
            "R": _("the reaction `R`"),
            "w": _("the movement `w`"),
            "immersion": _("the sinking `w_[h]` of the hull"),
            "slope": _("the slope `w′`"),
            "sag": _("the span deflection"),
            "kink": _("the kink, in radians"),
            "heel": _("the heel `θ`, in radians"),
        }[effect]
    (second, weight), sign = others[0], "+" if others[0][1] > 0 else "−"
    if second == "torque":
        return _("the force on one bearing, `R/2` {sign} `M_[T,c]/b_[R]`", sign=sign)
    if second == "M_plan":
        ratio = _.number(abs(weight), DIGITS)
        return _("`M` {sign} {ratio}·`M_[z]`, whose factor is the ratio of the two resistances", sign=sign, ratio=ratio)
    assert criterion.hull is not None
    centre = {"R": f"R·{flexibility(criterion.hull).name}", "immersion": "w_[h]", "w": "w"}[effect]
    return _("the sinking of the hull's edge, {formula}", formula=symbol(f"{centre} {sign} θ·B_[h]/2"))


def bound(page: Page, topic: str, demand: Demand) -> Term:
    """Says what `Y` is, and works or states `Y_[lim]`."""
    _, criterion, unit = page.words, demand.criterion, dimension(demand)
    subject = _("Let `Y` be {meaning}.", meaning=meaning(page, demand))
    if topic == "metacentric-height":
        assert criterion.hull is not None
        page.lead(subject, _("`GM` falls to its limit at this draught:"))
        term = _sinking(criterion.hull, _tender_draught(page, criterion.hull, demand.limit), at_edge=False)
        return page.step("Y_[lim]", term, unit, expected=INTERMEDIATE, digits=DIGITS)
    limit = (criterion.limit - criterion.at_rest) / criterion.factor
    if (worked := _limit(page, topic, demand)) is None:
        page.lead(subject, _("Its limit is `Y_[lim]` = {limit}.", limit=page.quantity(limit, unit, 6)))
        return Term("Y_[lim]", limit)
    page.lead(subject, _("The check reaches its limit at"))
    return page.step("Y_[lim]", worked, unit, expected=limit, digits=DIGITS)


def _limit(page: Page, topic: str, demand: Demand) -> Term | None:
    """None where it is the check's own limit."""
    criterion, hull = demand.criterion, demand.criterion.hull
    if topic in ("heel", "rotation"):
        return PI * criterion.limit / 180
    if topic == "gradient" and criterion.at_rest:
        span, allowed = page.bridge.spans[demand.peak.section.span], Term("w′_[lim]", abs(criterion.limit))
        return (allowed if criterion.sense > 0 else -allowed) - Term("Δz", span.drop) / Term("l", span.length)
    if hull is None:
        return None
    if topic == "grounding":
        assert hull.water_depth is not None
        level = Term(f"T_[0,{hull.index}]" if hull.fitted_reaction else "T_[G]", hull.level_draught)
        return Term("D_[w]", hull.water_depth) - Term("d_[keel,lim]", criterion.limit) - level
    depth = Term("D", hull.depth or 0.0)
    draught = {"freeboard": depth - Term("f_[lim]", criterion.limit), "submergence": depth, "lift-out": None}[topic]
    return _sinking(hull, draught, at_edge=len(criterion.blend) > 1)


def _sinking(hull: Afloat, draught: Term | None, at_edge: bool) -> Term:
    """The `Y` that gives this draught, or none at all: a force on a pontoon's centre line, and otherwise a length."""
    if not hull.is_pontoon:
        own = Term("q_[h]", hull.own_weight) / Term("k", hull.intact_k)
    elif at_edge:
        own = Term("G", hull.own_weight) * flexibility(hull)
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
