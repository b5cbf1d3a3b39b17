"""The governing freeboard at a hull's edge, from the draught on the centre line and the heel that goes with it."""

from markupsafe import Markup

from reportgen.model.dimensions import FORCE, LENGTH
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.action_sums import action_link, draught_of, hull_name, numbered, split, summed
from reportgen.report.chapters.floating_keys import worst_check
from reportgen.report.page import Page
from reportgen.report.terms import Term
from reportgen.report.words import DESIGN_DIGITS

RADIANS = Markup("rad")


def write(page: Page) -> None:
    """Where the freeboard check governs; without a limit for it, where an edge comes nearest to going under."""
    _, check = page.words, worst_check(page, "freeboard") or worst_check(page, "submergence")
    if check is None or check.demand is None or check.sum is None:
        return
    demand, hull = check.demand, check.demand.criterion.hull
    assert hull is not None and hull.depth is not None
    actions = split(page.results.intact.structure.effects(demand.combination), check.sum)
    if not actions:
        return
    page.section(_("Freeboard at the edge"), "edge-freeboard")
    page.lead(
        _(
            "The draught at an edge is one linear effect, so the worst position of the loads is found for draught and "
            "heel together."
        ),
        _(
            "On the intact bridge, {hull} governs at `x` = {x} in “{name}”, under {actions}.",
            hull=hull_name(page, hull),
            x=page.quantity(demand.peak.x, LENGTH),
            name=demand.combination.name,
            actions=numbered([action_link(page, action.name) for action in actions]),
        ),
        _(
            "{section} makes the check on the influence line. Here the same loads are solved as load cases, which "
            "separates the draught on the centre line from the heel.",
            section=page.ref(page.selection.key(check)),
        ),
    )
    name, unit = ("R", FORCE) if hull.is_pontoon else ("w_[h]", LENGTH)
    centre = draught_of(hull, summed(page, name, actions, hull.sinking[0][0], unit, size=hull.depth / hull.per_unit))
    centre = page.step("T", centre, LENGTH, expected=INTERMEDIATE, digits=DESIGN_DIGITS)
    heel = summed(page, "θ", actions, "heel", RADIANS, size=hull.depth / hull.breadth)
    dip = heel * Term("B_[h]", hull.breadth) / 2
    edge = centre + dip if dict(demand.peak.weights)["heel"] > 0 else centre - dip
    is_freeboard = check.topic == "freeboard"
    edge = page.step(
        "T_[e]", edge, LENGTH, expected=INTERMEDIATE if is_freeboard else demand.value, digits=DESIGN_DIGITS
    )
    freeboard = demand.value if is_freeboard else hull.depth - demand.value
    page.step("f", Term("D", hull.depth) - edge, LENGTH, expected=freeboard, digits=DESIGN_DIGITS)
    if freeboard < 0:
        page.text(_("The edge goes under, so the linear calculation no longer holds."), style="warning")
