"""Every control with its residual and tolerance, and the independent solution side by side."""

from markupsafe import Markup

from reportgen.checks.check import Check
from reportgen.checks.comparison import CAP
from reportgen.report.figures.lines import ordinate_dimension
from reportgen.report.naming import verdict, x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import DIMENSIONS, LENGTH, Page
from reportgen.report.tables import Column

MOST_LISTED = 120


def write(page: Page) -> None:
    _ = page.words
    page.chapter(_("Verification"), "verification")
    checks = page.results.verifications
    if not checks:
        page.text(_("The project has no load and no influence line, so there is nothing to verify."))
        return
    page.section(_("Controls"))
    page.lead(_("Each residual is relative: what is left over, as a share of the terms that it is left over from."))
    for scenario in dict.fromkeys(check.scenario for check in checks):
        _controls(page, scenario, [check for check in checks if check.scenario == scenario], len(checks) > MOST_LISTED)
    _side_by_side(page)


def _controls(page: Page, scenario: str | None, checks: list[Check], condensed: bool) -> None:
    _, kinds = page.words, dict[str, list[Check]]()
    for check in checks:
        kinds.setdefault(_(check.title), []).append(check)
    rows: list[tuple[str, Markup, Check]] = []
    for title, own in kinds.items():
        listed = [(_(check.subject) if check.subject else Markup(), check) for check in own]
        if (condensed or scenario) and len(own) > 1:
            subject, worst = max(
                listed, key=lambda pair: (pair[1].passed is None, (pair[1].value or 0.0) / (pair[1].limit or 1.0))
            )
            failed = [pair for pair in listed if pair[1].passed is False]
            listed = failed or [(_("worst of {count}: {subject}", count=len(own), subject=subject), worst)]
        rows += [(title, *pair) for pair in listed]
    columns = [
        Column(_("Control"), [title for title, __, ___ in rows], style="text"),
        Column(_("of"), [subject for __, subject, ___ in rows], style="text"),
        Column(_("Residual"), [check.value for *__, check in rows], style="each", digits=2),
        Column(_("Tolerance"), [check.limit for *__, check in rows], style="each", digits=2),
        Column(_("Verdict"), [verdict(_, check) for *__, check in rows], style="text"),
    ]
    page.table(_("Controls in “{name}”", name=scenario) if scenario else _("Controls"), columns, complete=True)


def _side_by_side(page: Page) -> None:
    _, opinion = page.words, page.results.intact.opinion
    page.section(_("Independent solution"))
    page.lead(
        _(
            "The direct stiffness method solves one banded system for the movements of all supports. It shares no code "
            "with the recursion, and is compared with it at eleven stations in every span. Its tolerance grows with "
            "the condition number of that system, here about {condition}; beyond a tolerance of {cap} it is "
            "inconclusive.",
            condition=_.number(float(f"{opinion.model.condition:.0e}"), 1),
            cap=CAP,
        )
    )
    if not opinion.conclusive:
        page.text(
            _("That is the case here: the independent solution neither confirms nor refutes the results."),
            style="warning",
        )
    if not (pairs := opinion.pairs):
        return
    units = [ordinate_dimension(p.effect) if p.is_line else DIMENSIONS[p.effect] for p in pairs]
    subjects = [
        _(p.subject) if index == 0 or p.subject is not pairs[index - 1].subject else "" for index, p in enumerate(pairs)
    ]
    columns = [
        Column(_("Solution"), subjects, style="text"),
        Column(_("Effect"), [symbol("η" if pair.is_line else pair.effect) for pair in pairs], style="text"),
        Column(symbol("x"), [pair.x for pair in pairs], page.unit(LENGTH), decimals=x_decimals(page.bridge)),
        Column(_("Recursion"), [pair.engine for pair in pairs], style="each", digits=8),
        Column(_("Stiffness method"), [pair.stiffness for pair in pairs], style="each", digits=8),
        Column(_("Largest difference"), [pair.difference for pair in pairs], style="each", digits=2),
        Column(_("Unit"), [page.unit(unit) for unit in units], style="text"),
    ]
    caption = _("Both methods at the station of the largest value, and their largest difference at any station")
    page.table(
        caption,
        columns,
        complete=len(pairs) <= MOST_LISTED,
        note=_("Effects that are zero by both methods are left out."),
    )
