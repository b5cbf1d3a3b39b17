"""A bridge that capsizes: the hulls that are the cause, and no figures for heel or torque."""

from markupsafe import Markup

from reportgen.checks.design.criterion import hulls_named
from reportgen.model.dimensions import LENGTH
from reportgen.report.chapters.action_sums import hull_name
from reportgen.report.chapters.heel.section import drawing
from reportgen.report.chapters.heel.states import State, states
from reportgen.report.page import Page
from reportgen.report.tables import Column


def write(page: Page) -> None:
    _ = page.words
    capsized = [state for damaged in (False, True) for state in states(page, damaged) if state.capsizes]
    if not capsized:
        return
    first = capsized[0]
    page.section(_("Capsizing"), "capsizing")
    page.text(
        cause(page, first),
        _("The stability check fails. There is no stable position, so no heel and no torque are given."),
        _("Widen the hulls, lower the weights, or stiffen the deck in torsion and hold it at the banks.")
        if first.tender
        else "",
        style="warning",
    )
    if len(capsized) > 1:
        columns = [
            Column(_("Combination"), [state.name(page) for state in capsized], style="text"),
            Column(_("Cause"), [_(hulls_named(s.tender)) if s.tender else "–" for s in capsized], style="text"),
            Column(_("Least `GM`"), [s.least_GM if s.afloat else None for s in capsized], page.unit(LENGTH)),
        ]
        page.table(_("Combinations in which the bridge capsizes"), columns)
    if first.tender and first.least_GM <= 0:
        righting = first.least_stable
        caption = _(
            "Cross-section of {hull} in {state}: `G` lies above `M`",
            hull=hull_name(page, righting.hull),
            state=first.name(page),
        )
        page.figure(caption, drawing(page, righting))


def cause(page: Page, state: State) -> Markup:
    _ = page.words
    if not state.tender:
        return _("Nothing holds the deck against twist in {state}.", state=state.name(page))
    return _(
        "The bridge capsizes in {state}. The cause is the negative metacentric height of {hulls}.",
        state=state.name(page),
        hulls=hulls_named(state.tender),
    )
