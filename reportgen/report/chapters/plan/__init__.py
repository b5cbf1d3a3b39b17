"""The chapter on the bridge in plan: wind, current and moorings."""

from reportgen.report.chapters.plan import effects, loads, moorings, system
from reportgen.report.page import Page


def write(page: Page) -> None:
    if not page.project.has_plan:
        return
    _, plan = page.words, page.results.intact.structure.plan
    assert plan is not None, "the reader refuses a mechanism in plan"
    page.chapter(_("The bridge in plan"), "plan")
    page.use_symbols("v", "M_[z]", "R_[y]")
    page.text(
        _(
            "Under loads across it, the bridge is a second beam, solved by the same recursion. Loads and the drift `v` "
            "(the lateral movement) are positive towards positive `y`. A support's force `R_[y]` is positive against "
            "them. Shear deformation in plan is neglected."
        ),
        _("Waves are not covered, nor is the rise in drag in shallow water.") if page.bridge.floats else "",
    )
    if any(support.lateral_stiffness is not None for support in page.bridge.supports):
        page.text(
            _(
                "A mooring or pile is a linear spring at deck level that acts both ways. A line that goes slack is not "
                "covered, so a mooring must be a pile, a bearing, or a pair of lines that both stay taut."
            )
        )
    system.write(page)
    loads.write(page)
    effects.cases(page, plan)
    effects.envelopes(page, plan)
    moorings.write(page)
