"""A scenario, or a family of them, beside the intact bridge: one table, and the working of what decides."""

from math import inf

from markupsafe import Markup

from reportgen.checks.design import DesignCheck
from reportgen.checks.design.criterion import listed
from reportgen.model.design import Scenario
from reportgen.model.dimensions import DELTA, MOMENT
from reportgen.report.chapters import peaks
from reportgen.report.chapters.design_checks import along, working
from reportgen.report.chapters.design_checks.readings import figure_columns, under, utilisations, where
from reportgen.report.chapters.floating_keys import structures
from reportgen.report.chapters.heel.tables import stiffness_at_supports
from reportgen.report.check_names import check_name, not_made_in_scenarios, topic_name
from reportgen.report.check_selection import Damage, Selection, worst_of
from reportgen.report.figures.along import Plot
from reportgen.report.figures.elevation import elevation
from reportgen.report.figures.series import Bars, Diagram, Limit, Mark, Series
from reportgen.report.naming import support_kind
from reportgen.report.page import Page
from reportgen.report.tables import Column


def write(page: Page, damage: Damage, selection: Selection) -> None:
    _, (first, __) = page.words, damage.members[0]
    page.section(_("Damage: “{name}”", name=damage.name), damage.key)
    if damage.is_family:
        numbers = listed([scenario.member or 0 for scenario, __ in damage.members])
        page.text(
            _("Each of the hulls {numbers} is taken in turn, in a scenario of its own.", numbers=numbers),
            _("In “{name}”:", name=first.name),
            *_changes(page, first),
            _("Each scenario is analysed and verified like the intact bridge."),
        )
    else:
        page.text(*_changes(page, first), _("The scenario is analysed and verified like the intact bridge."))
        page.figure(_("The bridge in “{name}”", name=first.name), elevation(page, first.bridge, dimensioned=False))
    _failures(page, damage)
    checks = selection.changed(damage)
    if checks:
        _table(page, damage, checks, selection)
    if same := [topic_name(_, check) for check in damage.by_topic if selection.as_intact(check)]:
        page.text(_("These checks govern as on the intact bridge: {checks}.", checks=Markup("; ").join(same)))
    if missing := not_made_in_scenarios(_, page.results).get(damage.name):
        page.text(_("Further checks that could not be made here: {checks}.", checks=missing))
    if damage.is_family and len(damage.members) > 1:
        _members(page, damage, selection)
    peaks.beside_intact(page, damage.name, [(scenario, own) for scenario, own in damage.members if own])
    for check in (check for check in checks if selection.is_worked(check)):
        _work(page, damage, check, selection)


def _changes(page: Page, scenario: Scenario) -> list[Markup]:
    _, bridge, found = page.words, scenario.bridge, []
    for r, support in enumerate(bridge.supports):
        intact = page.bridge.supports[r]
        if r in scenario.replaced and not (support.holds or support.restrains) and support.hinged == intact.hinged:
            found.append(
                _("Pontoon {r} has come away, with its weight and its mooring.", r=r)
                if intact.hull
                else _("Support {r} is lost.", r=r)
            )
        elif r in scenario.replaced:
            kind, flexibility = support_kind(_, support), page.quantity(support.flexibility, DELTA)
            found.append(
                _("Support {r} becomes: {kind}, `λ` = {flexibility}.", r=r, kind=kind, flexibility=flexibility)
            )
        if support.hull and support.hull.flooded:
            found.append(
                _("Pontoon {r} is flooded over {share} of its length.", r=r, share=_.percent(support.hull.flooded))
            )
        if support.mooring_lost:
            found.append(_("Support {r} has lost its mooring.", r=r))
    for number, span in enumerate(bridge.spans, start=1):
        if span.hull and span.hull.flooded:
            found.append(_("Span {r} has lost {share} of its buoyancy.", r=number, share=_.percent(span.hull.flooded)))
    return found


def _failures(page: Page, damage: Damage) -> None:
    _ = page.words
    failed = {check.scenario for check in damage.checks if check.passed is False}
    if damage.is_family and failed:
        numbers = listed([scenario.member or 0 for scenario, __ in damage.members if scenario.name in failed])
        page.text(_("The bridge FAILS with the damage at hull {numbers}.", numbers=numbers), style="warning failed")


def _table(page: Page, damage: Damage, checks: list[DesignCheck], selection: Selection) -> None:
    _ = page.words
    intact = [selection.intact_check(check.topic) for check in checks]
    names = [
        page.ref(key, check_name(_, check)) if (key := selection.key(check)) != damage.key else check_name(_, check)
        for check in checks
    ]
    columns = [
        Column(_("Check"), names, style="text"),
        *figure_columns(page, checks),
        utilisations([own.utilisation if own else None for own in intact], _("Intact")),
    ]
    if damage.is_family:
        numbers = {scenario.name: scenario.member for scenario, __ in damage.members}
        members = ["–" if own.demand is None and own.passed else numbers[own.scenario or ""] for own in checks]
        columns.append(Column(_("Damage at"), members, style="index"))
    columns.append(Column(_("at"), [where(page, check) for check in checks], style="text"))
    columns.append(Column(_("under"), list(map(under, checks)), style="text"))
    caption = _("“{name}” beside the intact bridge", name=damage.name)
    note = _("“Intact” is the utilisation of the intact bridge at its own worst place, which may be another.")
    note += " " + _("Each row is the worst of the scenarios, and names the damaged hull.") if damage.is_family else ""
    page.table(caption, columns, complete=True, note=note, style="verdicts")


def _members(page: Page, damage: Damage, selection: Selection) -> None:
    _, bridge = page.words, page.bridge
    by_scenario: dict[str | None, list[DesignCheck]] = {}
    for check in (check for check in damage.checks if not selection.as_intact(check)):
        by_scenario.setdefault(check.scenario, []).append(check)
    x, shares = [], []
    for scenario, __ in damage.members:
        worst, number = worst_of(by_scenario.get(scenario.name, [])), scenario.member or 0
        if worst and worst.utilisation is not None and worst.utilisation < 1e3:
            is_span = number > 0 and scenario.bridge.spans[number - 1] != bridge.spans[number - 1]
            x.append(sum(bridge.positions[number - is_span : number + 1]) / (1 + is_span))
            shares.append(100 * worst.utilisation)
    if len(x) < 2:
        return
    at, highest = max(zip(x, shares, strict=True), key=lambda pair: round(pair[1], 6))
    mark = Mark(at, highest, _.percent(highest / 100), failed=highest > 100, side=-1)
    series: list[Series] = [Bars(x, shares), Limit.level(bridge, 100.0), mark]
    plot = Plot(page, bridge, [Diagram(_("Utilisation `u` in %"), series, height=along.HEIGHT)])
    page.figure(
        _("“{name}”: the highest utilisation that each scenario changes, drawn at its damaged hull", name=damage.name),
        plot,
    )


def _work(page: Page, damage: Damage, check: DesignCheck, selection: Selection) -> None:
    _ = page.words
    title = _("{check} in “{name}”", check=topic_name(_, check), name=check.scenario)
    page.subsection(title, selection.key(check))
    outcome = next(outcome for scenario, outcome in damage.members if scenario.name == check.scenario)
    if outcome is None or check.demand is None:
        write_stability(page, check)
        return
    along.plot(page, outcome.design, check, page.results.intact.design)
    working.write(page, outcome, check)


def write_stability(page: Page, check: DesignCheck) -> None:
    _, structure = page.words, structures(page).get(check.scenario)
    if not check.passed:
        page.text(_(check.remark) if check.remark else "", _("The check FAILS."), style="conclusion failed")
        if structure and structure.capsized:
            page.text(_("{section} gives the cause.", section=page.ref("capsizing")))
        return
    assert structure is not None, "only a mechanism has none, and that fails"
    chains = [(own.name, twist.chain) for own in structure.combinations if (twist := structure.twist(own))]
    stiffnesses = [(K, r, name) for name, chain in chains for r, K in enumerate(stiffness_at_supports(chain))]
    least, r, name = min(stiffnesses, key=lambda own: float(f"{own[0]:.9g}"))
    page.use_symbols("K_[θ]")
    page.text(
        _(
            "The deck is stable against twist if a torque meets a positive stiffness everywhere. The recursion of "
            "{chapter} shows this for every combination.",
            chapter=page.ref("heel"),
        ),
        _(
            "The least stiffness at a support is `K_[θ]` = {value} per radian, at support {r} in “{name}”.",
            value=page.quantity(least, MOMENT),
            r=r,
            name=name,
        )
        if least < inf
        else "",
        _("The check is passed."),
    )
