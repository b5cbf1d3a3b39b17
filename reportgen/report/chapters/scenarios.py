"""A scenario beside the intact bridge."""

from markupsafe import Markup

from reportgen.engine.solution import PEAKED, SENSES, Peaks
from reportgen.engine.system import System
from reportgen.model.design import Scenario
from reportgen.report.chapters import design_checks, load_cases, unit_quantities
from reportgen.report.figures.diagrams import envelope_diagrams
from reportgen.report.figures.elevation import elevation
from reportgen.report.naming import peak_notation, place, support_kind
from reportgen.report.notation import symbol
from reportgen.report.page import DELTA, DIMENSIONS, Page
from reportgen.report.tables import Column
from reportgen.results import Outcome


def write(page: Page, index: int, scenario: Scenario, outcome: Outcome | None) -> None:
    _ = page.words
    page.section(_("Scenario “{name}”", name=scenario.name), f"scenario-{index}")
    page.lead(
        *(_replacement(page, scenario, r) for r in scenario.replaced),
        _("Everything is analysed again, by the same steps as for the intact bridge."),
    )
    if scenario.limits.source:
        page.lead(_("Source of the limits: {source}.", source=scenario.limits.source))
    page.figure(_("The bridge in “{name}”", name=scenario.name), elevation(page, scenario.bridge, dimensioned=False))
    if outcome is None:
        check = next(check for check in page.results.design_checks if check.scenario == scenario.name)
        assert check.remark is not None
        page.subsection(_(check.title), design_checks.check_key(page, check))
        page.text(_(check.remark), _("The scenario fails."), style="warning")
        return
    system = outcome.system
    if scenario.combinations:
        name = min(scenario.combinations, key=lambda combination: combination.limit_state == "service").name
        figure = envelope_diagrams(page, system.beam, system.combinations[name], page.system.combinations[name])
        page.figure(
            _("Envelopes of “{name}” in “{scenario}”. Dashed: the intact bridge.", name=name, scenario=scenario.name),
            figure,
        )
    _side_by_side(page, scenario, system)
    unit_quantities.tables(page, outcome)
    for case in page.project.cases[: load_cases.MOST_IN_FULL]:
        zero = load_cases.zeros(case, system.cases[case.name])
        if load_cases.strains(system.cases[case.name], zero):
            load_cases.support_values(page, case, system.cases[case.name], zero)
    if scenario.combinations:
        design_checks.report_on(page, outcome, scenario.name)


def _replacement(page: Page, scenario: Scenario, r: int) -> Markup:
    _, support = page.words, scenario.bridge.supports[r]
    if (
        not support.holds
        and not support.restrains
        and support.joint_flexibility == page.bridge.supports[r].joint_flexibility
    ):
        if page.bridge.supports[r].hull:
            return _(
                "Pontoon {r} has come away, and its weight with it; a flooded hull that stays attached is not covered.",
                r=r,
            )
        return _("Support {r} is gone.", r=r)
    flexibility = page.quantity(support.flexibility, DELTA, 6)
    return _(
        "Support {r} becomes: {kind}, `λ` = {flexibility}.", r=r, kind=support_kind(_, support), flexibility=flexibility
    )


def _peaks(system: System, combined: bool) -> dict[str, Peaks]:
    if combined:
        return {name: envelope.peaks for name, envelope in system.combinations.items()}
    return {name: result.peaks for results in (system.cases, system.traffic) for name, result in results.items()}


def _side_by_side(page: Page, scenario: Scenario, system: System) -> None:
    _ = page.words
    intact, changed = (_peaks(own, bool(scenario.combinations)) for own in (page.system, system))
    rows = [(name, (effect, sense)) for name in changed for effect in PEAKED for sense in SENSES.values()]
    if not rows:
        return

    def values(peaks: dict[str, Peaks]) -> list[float]:
        sizes = [
            max(abs(own[name][effect, s].value) for own in (intact, changed) for s in (1, -1))
            for name, (effect, __) in rows
        ]
        found = (peaks[name][key].value for name, key in rows)
        return [value * (abs(value) > 1e-9 * size) for value, size in zip(found, sizes, strict=True)]

    columns = [
        Column(_("under"), [name if key == rows[0][1] else "" for name, key in rows], style="text"),
        Column(_("Effect"), [symbol(peak_notation(changed[name][key])) for name, key in rows], style="text"),
        Column(_("Unit"), [page.unit(DIMENSIONS[effect]) for __, (effect, ___) in rows], style="text"),
        Column(_("Intact"), values(intact), style="each"),
        Column(_("at"), [place(page, intact[name][key]) for name, key in rows], style="text"),
        Column(_("Scenario"), values(changed), style="each"),
        Column(_("at"), [place(page, changed[name][key]) for name, key in rows], style="text"),
    ]
    page.table(_("“{name}” beside the intact bridge", name=scenario.name), columns, complete=True)
