"""The force on each mooring, intact and with each one lost, and the governing one by hand."""

import numpy as np

from reportgen.checks.design.criterion import listed
from reportgen.engine.blends import alone
from reportgen.engine.governing import contributions
from reportgen.engine.solution import Peak
from reportgen.engine.system import System, bounds_of
from reportgen.model.design import Combination
from reportgen.model.dimensions import FORCE
from reportgen.model.plan import in_plan
from reportgen.report.chapters.action_sums import numbered, summed, whole
from reportgen.report.chapters.floating_keys import plan_values_key, worst_check
from reportgen.report.chapters.plan import mooring_tables
from reportgen.report.chapters.plan.mooring_tables import Forces
from reportgen.report.page import Page
from reportgen.report.terms import Term
from reportgen.report.words import DESIGN_DIGITS

MOST_WORKED = 3  # of the actions, whose forces are worked from their drifts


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
    mooring_tables.write(page, held, intact, damaged)
    if adrift := [own for own in damaged if own.combination is None]:
        names = _.listed(_("“{name}”", name=own.scenario) for own in adrift)
        page.text(
            _("The bridge is a mechanism in {names}, so the stability check fails.", names=names), style="warning"
        )
    lost = {r for own in damaged for r in own.lost}
    if kept := [r for r in held if plan.bridge.supports[r].flexibility and r not in lost]:
        page.text(_("No scenario examines the loss of the mooring at support {supports}.", supports=listed(kept)))


def _forces(plan: System, scenario: str | None, combination: Combination, lost: tuple[int, ...] = ()) -> Forces:
    bounds = bounds_of(plan.effects, combination, alone("R"))
    values = np.where(bounds[1] * (1 + 1e-9) >= -bounds[-1], bounds[1], bounds[-1])
    return Forces(scenario, combination, np.where([s.holds for s in plan.bridge.supports], values, np.nan), lost)


def _damaged(page: Page, plan: System) -> list[Forces]:
    """The scenarios that lose a support in plan, and that of the worst check, each in its heaviest combination."""
    found, worst = [], worst_check(page, "mooring", damaged=True)
    for scenario, outcome in page.results.scenarios:
        pairs = enumerate(zip(plan.bridge.supports, in_plan(scenario.bridge).supports, strict=True))
        lost = tuple(r for r, (before, after) in pairs if before.holds and not after.holds)
        if not lost and not (worst and worst.scenario == scenario.name):
            continue
        if outcome is None or outcome.structure.plan is None:
            found.append(Forces(scenario.name, None, np.full(len(plan.bridge.supports), np.nan), lost))
        elif own := [_forces(outcome.structure.plan, scenario.name, c, lost) for c in scenario.combinations]:
            found.append(max(own, key=_heaviness))
    return found


def _heaviness(forces: Forces) -> tuple[float, bool]:
    """Of two that are equal, the ultimate combination is the one that is checked."""
    return float(f"{forces.largest:.9g}"), bool(forces.combination and forces.combination.limit_state == "ultimate")


def _work(page: Page, plan: System, intact: list[Forces]) -> None:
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
            _("{section} makes the check.", section=page.ref(page.selection.key(check))),
            _(
                "Of the scenarios, “{name}” governs ({section}).",
                name=damaged.scenario,
                section=page.ref(page.selection.key(damaged)),
            )
            if damaged
            else "",
        )
