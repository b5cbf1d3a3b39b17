"""The verification checks with their residuals, and the independent solution beside the recursion."""

from collections.abc import Iterable
from typing import NamedTuple

from markupsafe import Markup

from reportgen.checks.check import Check
from reportgen.model.message import Message
from reportgen.report.chapters import second_route
from reportgen.report.naming import subject_name, verdict
from reportgen.report.page import Page
from reportgen.report.tables import Column

MOST_LISTED = 12  # more checks than this are grouped by kind
MOST_FAILURES = 20

# A check's name in the results file never changes, so one that the report words differently is listed here.
_PRINTED_TITLES = {
    "Their moment, Σx·y/λ": Message("Moment of the support ordinates, Σx·y/λ"),
    "The terms add up to the peak": Message("Sum of the terms against the peak value"),
    "Design check made again": Message("Design check repeated independently"),
    "Traffic moved in steps never beats the envelope": Message("No traffic step exceeds the envelope"),
    "Traffic moved in steps comes near the envelope": Message("The worst traffic step reaches the envelope"),
    "Independent fitting and flooding": Message("Independent permanent state"),
    "Manger's control Σc = 1": Message("Manger's check Σc = 1"),
    "Manger's control of the symmetry of c": Message("Manger's check that c is symmetric"),
    "Manger's control Σλ = 0": Message("Manger's check ΣΛ = 0"),
    "Manger's control ΣΔc = 0": Message("Manger's check ΣΔc = 0"),
    "Ritter's elasticity measures against δ, κ, μ": Message("Ritter's abutment flexibilities against δ, κ, μ"),
    "No moment at Ritter's inflection points": Message("Zero moment at Ritter's points of contraflexure"),
}


class _Row(NamedTuple):
    name: str
    detail: Markup
    checks: list[Check]


def write(page: Page) -> None:
    _, checks = page.words, list(page.results.verifications)
    if page.audit.compared and not page.audit.failures:
        checks.append(page.audit.control)
    page.chapter(_("Verification"), "verification")
    if not checks:
        page.text(_("The project has no load and no influence line, so there is nothing to verify."))
        return
    page.section(_("Verification checks"), "verification-checks")
    page.lead(
        _(
            "These checks test the calculation, not the design. Each residual is divided by the size of the terms "
            "that it comes from. A row that covers several checks shows the worst; the attachment results.json lists "
            "every check."
        )
    )
    if failed := [check for check in checks if check.passed is False]:
        rows = [_Row(_title(page, check), _subject(page, check), [check]) for check in failed[:MOST_FAILURES]]
        _table(page, _("Verification checks that FAILED"), (_("Verification check"), _("Applied to")), rows)
    _intact(page, [check for check in checks if check.scenario is None])
    _scenarios(page, [check for check in checks if check.scenario is not None])
    second_route.write(page)


def _title(page: Page, check: Check) -> Markup:
    return page.words(_PRINTED_TITLES.get(check.title.template, check.title))


def _subject(page: Page, check: Check) -> Markup:
    return Markup("; ").join(filter(None, (subject_name(page, check.subject) if check.subject else "", check.scenario)))


def worst(checks: Iterable[Check]) -> Check:
    """A failed one, or else an inconclusive one, or else the nearest to its tolerance."""
    return max(checks, key=lambda c: (c.passed is False, c.passed is None, (c.value or 0.0) / (c.limit or 1.0)))


def _intact(page: Page, checks: list[Check]) -> None:
    _, kinds = page.words, dict[str, list[Check]]()
    for check in checks:
        kinds.setdefault(_title(page, check), []).append(check)
    groups = [
        (title, group)
        for title, own in kinds.items()
        for group in ([own] if len(checks) > MOST_LISTED else [[check] for check in own])
    ]
    rows = [_Row(title, _subject(page, worst(group)), group) for title, group in groups]
    caption = _("Verification checks of the intact bridge") if page.project.scenarios else _("Verification checks")
    _table(
        page, caption, (_("Verification check"), _("Worst for") if len(checks) > MOST_LISTED else _("Applied to")), rows
    )


def _scenarios(page: Page, checks: list[Check]) -> None:
    _, families = page.words, dict[str, list[Check]]()
    family_of = {scenario.name: scenario.family or scenario.name for scenario in page.project.scenarios}
    for check in checks:
        families.setdefault(family_of[check.scenario or ""], []).append(check)
    rows = [
        _Row(name, Markup("; ").join(filter(None, (_title(page, worst(own)), _subject(page, worst(own))))), own)
        for name, own in families.items()
    ]
    shared = any(own and own.system is page.system for __, own in page.results.scenarios)
    note = _("A scenario that only loses a mooring is the intact bridge in elevation, and shares its checks there.")
    _table(page, _("Verification checks of the scenarios"), (_("Scenario"), _("Worst check")), rows, note * shared)


def _table(page: Page, caption: Markup, heads: tuple[Markup, Markup], rows: list[_Row], note: str = "") -> None:
    _, shown = page.words, [worst(row.checks) for row in rows]
    if not rows:
        return
    counts = [len(row.checks) for row in rows]
    columns = [
        Column(heads[0], [row.name for row in rows], style="text"),
        *([Column(_("Number"), counts, decimals=0)] if max(counts) > 1 else []),
        Column(heads[1], [row.detail for row in rows], style="text"),
        Column(_("Residual"), [check.value for check in shown], style="each", digits=2),
        Column(_("Tolerance"), [check.limit for check in shown], style="each", digits=2),
        Column(_("Verdict"), [verdict(_, check) for check in shown], style="text"),
    ]
    page.table(caption, columns, complete=True, note=note)
