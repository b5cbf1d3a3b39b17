"""The checks made again just below and just above a rating factor, and how near the other checks come."""

from math import inf

from markupsafe import Markup

from reportgen.checks.design import DesignChecks
from reportgen.checks.design.topics import TOPICS
from reportgen.checks.rating import Rating
from reportgen.checks.rating.factor import MARGIN, SMALLEST
from reportgen.report.check_names import topic_name, wording_of
from reportgen.report.figures.rating import Utilised, utilisation_chart
from reportgen.report.naming import verdict
from reportgen.report.page import Page
from reportgen.report.tables import Column

DECIMALS = 4  # of a utilisation in per cent, which MARGIN changes in the third


def write(page: Page, rating: Rating) -> None:
    factor = rating.factor
    if factor.value is None or factor.below is None or factor.above is None or factor.limiting is None:
        return
    _, check, sides = page.words, factor.limiting, (factor.below, factor.above)
    multipliers = [factor.value * (1 - MARGIN), max(factor.value * (1 + MARGIN), SMALLEST)]
    columns = [
        Column("", [_("Just below"), _("Just above")], style="text"),
        Column(_("Multiplier"), multipliers, style="each", digits=7),
        Column(_("All checks"), [_("pass") if own.passed else _("do not pass") for own in sides], style="text"),
    ]
    used = [own.worst[check.topic].utilisation if check.topic in own.worst else inf for own in sides]
    if check.demand:
        page.use_symbols("u")
        head = _("{check}: `u`", check=topic_name(_, check))
        columns.insert(2, Column(head, [100 * u if u < inf else None for u in used], "%", decimals=DECIMALS))
    (control,) = factor.controls
    notes = [] if control.passed else [_(control.title) + ": " + verdict(_, control) + "."]
    if page.project.scenarios:
        notes.append(_("The table is for the state that governs. Every other state passes just below the factor."))
    caption = _("Verification: the design checks made again, on either side of the factor")
    page.table(caption, columns, complete=True, note=Markup(" ").join(notes))
    if factor.value:
        _chart(page, rating, factor.below, check.scenario)


def _chart(page: Page, rating: Rating, rated: DesignChecks, scenario: str | None) -> None:
    _, checks = page.words, page.results.design_checks
    given = {check.topic: check.utilisation for check in checks if check.scenario == scenario and check.demand}
    rows = [
        Utilised(_(wording_of(topic).name or TOPICS[topic].title), given.get(topic), max(demand.utilisation, 0.0))
        for topic, demand in rated.worst.items()
    ]
    if len(rows) < 2:
        return
    name = rating.traffic.name
    caption = (
        _("Utilisations in scenario “{scenario}”, with “{name}” at its rating factor", scenario=scenario, name=name)
        if scenario
        else _("Utilisations of the intact bridge, with “{name}” at its rating factor", name=name)
    )
    page.figure(caption, utilisation_chart(page, sorted(rows, key=lambda row: -row.rated)))
