"""The force on each mooring, intact and with each one lost, and the governing one by hand."""

from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from reportgen.checks.design.criterion import listed
from reportgen.engine.arrays import Floats
from reportgen.engine.blends import alone
from reportgen.engine.governing import contributions
from reportgen.engine.solution import Peak
from reportgen.engine.system import System, bounds_of
from reportgen.model.design import Combination
from reportgen.model.dimensions import FORCE
from reportgen.model.plan import in_plan
from reportgen.report.chapters.action_sums import numbered, summed, whole
from reportgen.report.chapters.check_selection import check_key
from reportgen.report.chapters.floating_keys import plan_values_key, worst_check
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term
from reportgen.report.words import DESIGN_DIGITS

MOST_WORKED = 3  # of the actions, whose forces are worked from their drifts
MOST_COLUMNS = 9  # of supports; with more, a scenario gives only the neighbours of the lost mooring and the greatest


@dataclass(frozen=True)
class _Forces:
    """By support, the force of greatest magnitude with its sign; NaN where nothing holds. A mechanism has none."""

    scenario: str | None
    combination: Combination | None
    values: Floats
    lost: tuple[int, ...] = ()

    @property
    def largest(self) -> float:
        return float(np.nan_to_num(np.abs(self.values)).max())


def write(page: Page) -> None:
    _, plan = page.words, page.results.intact.structure.plan
    assert plan is not None
    page.section(_("Forces on moorings and bearings"), "moorings")
    intact = [_forces(plan, None, combination) for combination in page.project.combinations]
    if not intact:
        page.text(_("The project has no combination, so the forces `R_[y]` are those of the load cases alone."))
        return
    _work(page, plan, intact)
    held, damaged = [r for r, support in enumerate(plan.bridge.supports) if support.holds], _damaged(page, plan)
    if len(held) <= MOST_COLUMNS:
        _matrix(page, held, intact + damaged)
    else:
        _by_support(page, held, intact, damaged)
    if adrift := [own for own in damaged if own.combination is None]:
        names = _.listed(_("“{name}”", name=own.scenario) for own in adrift)
        page.text(
            _("The bridge is a mechanism in {names}, so the stability check fails.", names=names), style="warning"
        )
    lost = {r for own in damaged for r in own.lost}
    if kept := [r for r in held if plan.bridge.supports[r].flexibility and r not in lost]:
        page.text(_("No scenario examines the loss of the mooring at support {supports}.", supports=listed(kept)))


def _forces(plan: System, scenario: str | None, combination: Combination, lost: tuple[int, ...] = ()) -> _Forces:
    bounds = bounds_of(plan.effects, combination, alone("R"))
    values = np.where(bounds[1] * (1 + 1e-9) >= -bounds[-1], bounds[1], bounds[-1])
    return _Forces(scenario, combination, np.where([s.holds for s in plan.bridge.supports], values, np.nan), lost)


def _damaged(page: Page, plan: System) -> list[_Forces]:
    """The scenarios that lose a support in plan, and that of the worst check, each in its heaviest combination."""
    found, worst = [], worst_check(page, "mooring", damaged=True)
    for scenario, outcome in page.results.scenarios:
        pairs = enumerate(zip(plan.bridge.supports, in_plan(scenario.bridge).supports, strict=True))
        lost = tuple(r for r, (before, after) in pairs if before.holds and not after.holds)
        if not lost and not (worst and worst.scenario == scenario.name):
            continue
        if outcome is None or outcome.structure.plan is None:
            found.append(_Forces(scenario.name, None, np.full(len(plan.bridge.supports), np.nan), lost))
        elif own := [_forces(outcome.structure.plan, scenario.name, c, lost) for c in scenario.combinations]:
            found.append(max(own, key=lambda forces: forces.largest))
    return found


def _work(page: Page, plan: System, intact: list[_Forces]) -> None:
    """That of the intact check, or else the greatest on a spring, or else the greatest on any support."""
    _, check, supports = page.words, worst_check(page, "mooring"), plan.bridge.supports
    if check and check.demand:
        combination, peak = check.demand.combination, check.demand.peak
    else:
        held = [r for r, support in enumerate(supports) if support.holds]
        options = [(own, r) for own in intact for r in [r for r in held if supports[r].flexibility] or held]
        forces, r = max(options, key=lambda option: float(f"{abs(option[0].values[option[1]]):.9g}"))
        assert forces.combination is not None
        combination, value = forces.combination, float(forces.values[r])
        peak = Peak("R", 1 if value >= 0 else -1, value, plan.bridge.positions[r], plan.bridge.beside(r), r)
    if not (actions := whole(contributions(plan.effects, combination, [peak])[0], "R")):
        return
    assert peak.support is not None
    page.lead(
        _(
            "On the intact bridge, support {r} governs in “{name}”, under {actions}:",
            r=peak.support,
            name=combination.name,
            actions=numbered([page.ref(plan_values_key(page, action.name), action.name) for action in actions]),
        )
    )
    if stiffness := supports[peak.support].stiffness:
        for number, action in enumerate(actions[:MOST_WORKED], start=1):
            force = Term("k_[y]", stiffness) * Term(f"v^[({number})]", plan.cases[action.name].at("w", peak.section))
            page.step(f"R_[y]^[({number})]", force, FORCE, expected=action.values["R"], digits=DESIGN_DIGITS)
    summed(page, "R_[y]", actions, "R", FORCE, peak.value)
    damaged = worst_check(page, "mooring", damaged=True)
    if check:
        page.text(
            _("{section} makes the check.", section=page.ref(check_key(page, check))),
            _(
                "Of the scenarios, “{name}” governs ({section}).",
                name=damaged.scenario,
                section=page.ref(check_key(page, damaged)),
            )
            if damaged
            else "",
        )


def _names(page: Page, rows: list[_Forces], last: list[Markup]) -> list[Column]:
    _ = page.words
    combinations = [own.combination.name if own.combination else _("mechanism") for own in rows]
    return [
        Column(_("Bridge"), [*(own.scenario or _("Intact") for own in rows), *last], style="text", label=True),
        Column(_("Combination"), [*combinations, *[""] * len(last)], style="text"),
    ]


def _decimals(rows: list[_Forces]) -> int:
    return max(DESIGN_DIGITS - 1 - int(np.floor(np.log10(max(own.largest for own in rows) or 1.0))), 0)


def _matrix(page: Page, held: list[int], rows: list[_Forces]) -> None:
    _, supports = page.words, page.bridge.supports
    foot = any(supports[r].lateral_resistance for r in held)
    columns = _names(page, rows, [_("Resistance")] * foot)
    for r in held:
        cells = [_("lost") if r in own.lost else float(own.values[r]) for own in rows]
        values = [*cells, *[supports[r].lateral_resistance] * foot]
        columns.append(Column(str(r), values, page.unit(FORCE), decimals=_decimals(rows)))
    note = _("Each force is the one of greatest magnitude, with its sign.")
    if any(own.scenario for own in rows):
        note += " " + _("A scenario is given in its heaviest combination.")
    caption = _("Lateral force `R_[y]` on each support")
    page.table(caption, columns, foot=int(foot), complete=True, note=note)


def _by_support(page: Page, held: list[int], intact: list[_Forces], damaged: list[_Forces]) -> None:
    """For a long bridge: a row for each support, and a row for each scenario."""
    _, unit, decimals = page.words, page.unit(FORCE), _decimals(intact + damaged)

    def forces(head: Markup, values: list[float]) -> Column:
        return Column(head, values, unit, decimals=decimals)

    def greatest(rows: list[_Forces]) -> list[float]:
        return [max((own.values[r] for own in rows), key=lambda v: np.nan_to_num(abs(v), nan=-1.0)) for r in held]

    columns = [Column(_("Support"), held, style="index"), forces(_("Intact"), greatest(intact))]
    columns += [forces(_("Worst scenario"), greatest(damaged))] if damaged else []
    focus = {int(np.nan_to_num(np.abs(column.values)).argmax()) for column in columns[1:]}
    note = _("Each force is the one of greatest magnitude in all combinations, with its sign.")
    page.table(_("Lateral force `R_[y]` on each support"), columns, focus=focus, note=note)
    if not damaged:
        return
    left = [next((own.values[r] for r in held[::-1] if own.lost and r < own.lost[0]), np.nan) for own in damaged]
    right = [next((own.values[r] for r in held if own.lost and r > own.lost[-1]), np.nan) for own in damaged]
    columns = [
        *_names(page, damaged, []),
        Column(_("Support lost"), [listed(list(own.lost)) for own in damaged], style="index"),
        forces(_("Next on the left"), left),
        forces(_("Next on the right"), right),
        forces(_("Greatest magnitude"), [own.largest if own.combination else np.nan for own in damaged]),
    ]
    focus = {max(range(len(damaged)), key=lambda row: damaged[row].largest)}
    page.table(_("Lateral force `R_[y]` beside a lost mooring"), columns, focus=focus)
