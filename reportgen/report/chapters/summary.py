"""One page: the verdict, a row for each topic and each kind of damage, the rating, and every warning."""

from markupsafe import Markup, escape

from reportgen.checks.design import DesignCheck
from reportgen.report.chapters import governing_values
from reportgen.report.chapters.design_checks.readings import figure_columns, under, where
from reportgen.report.chapters.floating_keys import rating_key
from reportgen.report.chapters.rating.wording import carried_class, limited_by, rated_factor
from reportgen.report.check_names import all_not_made, check_name
from reportgen.report.check_selection import Selection
from reportgen.report.naming import check_title
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.verdict import verdict_of

MOST_DAMAGE_ROWS = 6  # of failed checks in one scenario or family


def write(page: Page) -> None:
    _, results, selection = page.words, page.results, page.selection
    page.chapter(_("Summary"), "summary")
    verdict = verdict_of(_, results)
    page.text(verdict.headline + ".", verdict.detail, style="verdict" if results.passed else "verdict failed")
    if selection.intact:
        caption = _("Design checks of the intact bridge") if page.project.scenarios else _("Design checks")
        _checks(page, caption, selection, selection.intact, list(map(under, selection.intact)))
    _damage(page, selection)
    if page.project.combinations and (missing := all_not_made(_, results)):
        page.text(_("Checks not made: {checks}.", checks=missing))
    governing_values.write(page)
    _ratings(page)
    _verification(page)
    page.text(_("{section} lists what this calculation does not cover.", section=page.ref("not-covered")))
    for notice in results.notices:
        page.text(_("Warning: {text}", text=notice), style="warning")


def _checks(page: Page, caption: Markup, selection: Selection, checks: list[DesignCheck], causes: list[Markup]) -> None:
    _ = page.words
    columns = [
        Column(_("Check"), [check_name(_, check) for check in checks], style="text"),
        *figure_columns(page, checks),
        Column(_("at"), [where(page, check) for check in checks], style="text"),
        Column(_("under"), causes, style="text"),
        Column(_("Working"), [page.ref(selection.key(check)) for check in checks], style="text"),
    ]
    dashed = any(check.utilisation is not None and check.utilisation <= 1e-9 for check in checks)
    notes = [
        _("`u` is the utilisation.") if checks is selection.intact else "",
        _("For freeboard and keel clearance it compares draughts, as their sections explain.")
        if any(check.topic in ("freeboard", "grounding") for check in checks)
        else "",
        _("Checks that the damage does not change are left out.") if checks is not selection.intact else "",
        _("A dash: the loads use up none of the reserve.") if dashed else "",
    ]
    page.table(caption, columns, complete=True, note=Markup(" ").join(filter(None, notes)), style="verdicts")


def _damage(page: Page, selection: Selection) -> None:
    """Each scenario or family by its worst check, and by any other that fails."""
    _, checks = page.words, list[DesignCheck]()
    for damage in selection.damages:
        failed = [check for check in damage.by_topic if not check.passed and check is not damage.worst]
        worst = damage.worst if damage.worst and not damage.worst.passed else selection.deciding(damage) or damage.worst
        checks += [worst, *([] if damage.is_family else failed[: MOST_DAMAGE_ROWS - 1])] if worst else []
    if checks:
        causes = [Markup("; ").join(filter(None, (escape(check.scenario or ""), under(check)))) for check in checks]
        _checks(page, _("The damaged bridge: the worst check for each kind of damage"), selection, checks, causes)
    if (strength := selection.damaged_strength) and not any(check is strength for check in checks):
        page.text(
            _(
                "With damage, the highest utilisation of a resistance is {share}: {check} in “{name}” ({section}).",
                share=_.percent(strength.utilisation or 0.0),
                check=check_name(_, strength),
                name=strength.scenario,
                section=page.ref(selection.key(strength)),
            )
        )


def _ratings(page: Page) -> None:
    _ = page.words
    for rating in page.results.ratings:
        name, limiting = rating.traffic.name, rating.factor.limiting
        page.text(
            _("Rating of “{name}” ({section}):", name=name, section=page.ref(rating_key(page, name))),
            _("factor {factor}, limited by: {check}.", factor=rated_factor(_, rating), check=limited_by(page, limiting))
            if limiting
            else _("no check that was made limits it."),
            _("Military load class: {number}.", number=carried_class(_, rating)) if rating.military else "",
            _("The checks that were not made may lower it.")
            if any(check.passed is None for check in page.results.design_checks)
            else "",
        )


def _verification(page: Page) -> None:
    _, checks = page.words, page.results.verifications
    if failed := [check for check in checks if check.passed is False]:
        names = dict.fromkeys(check_title(_, c) + (", " + c.scenario if c.scenario else "") for c in failed)
        listed = Markup("; ").join([*names][:4] + ["…"] * (len(names) > 4))
        text = _("These checks in {chapter} FAILED: {names}.", chapter=page.ref("verification"), names=listed)
        page.text(text, style="warning failed")
    elif checks:
        page.text(
            _(
                "{chapter} verifies the figures by equilibrium and by an independent solution.",
                chapter=page.ref("verification"),
            )
        )
