"""The stiffnesses of the spans and supports in plan."""

from markupsafe import Markup

from reportgen.checks.design.criterion import listed
from reportgen.model.bridge import Support
from reportgen.model.dimensions import FORCE, LINE_LOAD, MOMENT, RIGIDITY
from reportgen.model.plan import in_plan
from reportgen.report.chapters.data_tables import data_table, given
from reportgen.report.page import Page
from reportgen.report.tables import Column


def write(page: Page) -> None:
    _, spans, supports = page.words, page.bridge.spans, page.bridge.supports
    page.section(_("System in plan"), "plan-system")
    page.lead(_("{figure} shows the plan.", figure=page.ref("plan-view")))
    page.use_symbols("EI_[z]", *["I_[z]"] * any(span.I_plan for span in spans))
    columns = [
        given(page, "I_[z]", (span.I_plan for span in spans), (0, 4)),
        given(page, "EI_[z]", (span.EI_plan for span in spans), RIGIDITY),
        given(page, _("Resistance"), (span.moment_resistance_plan for span in spans), MOMENT),
    ]
    data_table(page, _("Spans in plan"), (_("Span"), range(1, len(spans) + 1)), columns, fold=True)
    if any(support.lateral_stiffness for support in supports):
        page.use_symbols("k_[y]")
    kinds = [_kind(page, support) for support in in_plan(page.bridge).supports]
    columns = [
        Column(_("In plan"), kinds, style="text"),
        given(page, "k_[y]", (support.lateral_stiffness for support in supports), LINE_LOAD),
        given(page, _("Resistance"), (support.lateral_resistance for support in supports), FORCE),
    ]
    rigid = [r for r, support in enumerate(supports) if support.joint_flexibility and not support.plan_hinge]
    notes = [
        "" if all(kinds) else _("At the other supports, the beam is free to drift."),
        _("The hinges and joints at support {supports} are rigid in plan.", supports=listed(rigid)) if rigid else "",
    ]
    note = Markup(" ").join(filter(None, notes))
    data_table(page, _("Supports in plan"), (_("Support"), range(len(supports))), columns, note=note, fold=True)


def _kind(page: Page, support: Support) -> Markup:
    _ = page.words
    kinds = {"spring": _("spring"), "fixed": _("fixed"), "pinned": _("held rigidly")}
    return Markup(", ").join(filter(None, [kinds.get(support.kind), _("hinge") if support.hinged else None]))
