"""The chapter on the load rating: every factor and class, then each worked by hand and verified."""

from markupsafe import Markup

from reportgen.checks.rating import Rating
from reportgen.report.chapters.floating_keys import rating_key
from reportgen.report.chapters.rating import control, working
from reportgen.report.chapters.rating.wording import (
    carried_class,
    class_sentences,
    failure,
    limited_by,
    not_made,
    rated_factor,
)
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column


def write(page: Page) -> None:
    if not (ratings := page.results.ratings):
        return
    _ = page.words
    page.chapter(_("Load rating"), "rating")
    page.use_symbols("RF")
    page.lead(
        _(
            "The rating factor `RF` is the greatest multiplier on a traffic load up to which every design check "
            "passes. All other loads and all partial factors stay as they are."
        ),
        _("It holds for the intact bridge and for every scenario.") if page.project.scenarios else "",
        _(
            "The class is the heaviest that passes along with all lighter ones. Each class is checked with its own "
            "vehicle, so the class does not follow from the factor."
        )
        if any(rating.military for rating in ratings)
        else "",
    )
    _overview(page, ratings)
    for rating in ratings:
        page.section(_("Rating of “{name}”", name=rating.traffic.name), rating_key(page, rating.traffic.name))
        if rating.military:
            page.text(*class_sentences(page, rating))
        page.text(*_result(page, rating))
        working.write(page, rating)
        control.write(page, rating)


def _overview(page: Page, ratings: list[Rating]) -> None:
    _, names = page.words, [rating.traffic.name for rating in ratings]
    columns = [
        Column(_("Traffic"), [page.ref(rating_key(page, name), name) for name in names], style="text"),
        Column(symbol("RF"), [rated_factor(_, rating) for rating in ratings], style="text"),
        Column(_("Limited by"), [limited_by(page, rating.factor.limiting) for rating in ratings], style="text"),
    ]
    if any(rating.military for rating in ratings):
        columns.append(Column(_("Class"), [carried_class(_, rating) for rating in ratings], style="text"))
    with page.together():
        page.table(_("Rating factors, rounded down"), columns, complete=True)
        if missing := not_made(page):
            page.text(missing, style="warning")


def _result(page: Page, rating: Rating) -> list[Markup]:
    _, factor = page.words, rating.factor
    if factor.value is None:
        return [_("None of the checks that were made limits this traffic. That does not mean that any load is safe.")]
    check = limited_by(page, factor.limiting)
    if not factor.value and factor.above:
        return [_("The factor is 0, because any such traffic at all fails this check: {check}.", check=check)]
    if not factor.value:
        failing = _("The factor is 0, because this check fails even without the traffic: {check}.", check=check)
        return [failing, failure(page, factor.limiting)]
    return [
        _("The factor is `RF` = {factor}. This check limits it: {check}.", factor=rated_factor(_, rating), check=check),
        _("The bridge does not carry this traffic as it is given.") if factor.value < 1 - 1e-9 else Markup(),
    ]
