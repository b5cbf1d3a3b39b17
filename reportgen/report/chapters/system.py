"""The bridge: its elevation, plan and cross-section, and its spans, supports and hulls."""

import re

from reportgen.model.dimensions import LENGTH
from reportgen.report.chapters import flotation, span_data, support_data
from reportgen.report.chapters.action_sums import hull_name
from reportgen.report.chapters.heel.section import drawing
from reportgen.report.chapters.heel.states import states
from reportgen.report.figures.elevation import elevation
from reportgen.report.figures.plan_view import plan_view
from reportgen.report.page import Page

# The input does not tell a pile from a line but by its name, which decides only how it is drawn.
PILE = re.compile(r"\bpiles?\b|dolphin|pfahl|pfähle|dalbe", re.IGNORECASE)


def write(page: Page) -> None:
    _, bridge = page.words, page.bridge
    page.chapter(_("System"), "system")
    page.lead(
        _(
            "The beam is {length} long. Supports are numbered 0 to {n} from the left, and span `r` lies between "
            "supports `r − 1` and `r`.",
            length=page.quantity(bridge.length, LENGTH, 7),
            n=len(bridge.spans),
        )
    )
    caption = _("Elevation. Lengths in {unit}, to scale; supports are schematic.", unit=page.unit(LENGTH))
    page.figure(caption, elevation(page, bridge, draughts=flotation.draughts(page)))
    if page.project.has_plan:
        piles = [r for r, support in enumerate(bridge.supports) if PILE.search(support.name)]
        plan = plan_view(page, bridge, page.project.cases, piles)
        page.figure(_("Plan, with the loads across the bridge"), plan, "plan-view")
    if page.project.heel:
        _cross_section(page)
    span_data.write(page)
    support_data.write(page)
    flotation.write(page)


def _cross_section(page: Page) -> None:
    """Of the least stable hull, in a service combination if there is one."""
    _, afloat = page.words, [state for state in states(page, damaged=False) if state.afloat]
    if not afloat:
        return
    state = min(afloat, key=lambda own: (own.combination.limit_state != "service", own.least_GM))
    righting = state.least_stable
    caption = _(
        "Cross-section of {hull} at its greatest draught in “{name}”",
        hull=hull_name(page, righting.hull),
        name=state.combination.name,
    )
    page.figure(caption, drawing(page, righting), "cross-section")
