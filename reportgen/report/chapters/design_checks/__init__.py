"""The design checks: each topic plotted along the bridge and worked where it governs; then the damaged bridge."""

from reportgen.report.chapters import peaks
from reportgen.report.chapters.design_checks import along, damage, tables, working
from reportgen.report.check_names import topic_name, wording_of
from reportgen.report.page import Page


def write(page: Page) -> None:
    _, project, selection = page.words, page.project, page.selection
    if not project.combinations and not project.scenarios:
        return
    page.chapter(_("Design checks"), "design")
    checks = [check for check in selection.intact if check.topic != "frequency"]
    if any(check.demand for check in page.results.design_checks):
        _how_to_read(page)
    draughts_due = True
    for check in checks:
        page.section(topic_name(_, check), selection.key(check))
        if check.demand is None:
            damage.write_stability(page, check)
            continue
        if rule := wording_of(check.topic).rule:
            page.lead(_(rule))
        along.plot(page, page.results.intact.design, check)
        if check.topic in ("moment", "shear"):
            tables.span_by_span(page, check.topic, page.results.intact.demands[check.topic])
        if draughts_due and check.demand.criterion.hull:
            tables.draughts(page, page.results.intact)
            draughts_due = False
        working.write(page, page.results.intact, check)
    peaks.of_combinations(page)
    for own in selection.damages:
        damage.write(page, own, selection)


def _how_to_read(page: Page) -> None:
    _ = page.words
    page.text(
        _("A check is passed while its utilisation `u` is at most 100 %."),
        _("It is made at the true peak, wherever that lies, and worked here where it is worst."),
        _(
            "Each term of a combination is found on the influence line of the checked effect: a point load gives "
            "`P·η`, and a distributed load `q·Ω`. The area `Ω` of a stretch is its length times "
            "(start + 4 · middle + end)/6 of its three ordinates."
        ),
        _("That rule is exact on a prismatic span without bedding; the printed areas are exact on every span.")
        if not all(span.is_plain for span in page.bridge.spans)
        else "",
        _("A load at the offset `e` has the ordinate `η + e·η_[T]`, where `η_[T]` is the line for a unit torque.")
        if page.project.heel
        else "",
        _("A settlement gives `s·F_[y]`, where `F_[y]` is the line's force at that support.")
        if page.system.permanent or any(own.loading.settlements.any() for own in page.system.cases.values())
        else "",
    )
