"""Moment and drift in plan: each load case with its equilibrium, and the envelopes."""

from dataclasses import replace

from reportgen.checks.design.criterion import SIGNS
from reportgen.checks.equilibrium import case_balance
from reportgen.engine.solution import Solution
from reportgen.engine.system import System
from reportgen.model.design import Combination
from reportgen.model.dimensions import FORCE, MOMENT
from reportgen.model.loads import LoadCase
from reportgen.model.project import Effect
from reportgen.report.chapters.case_tables import support_values, zeros
from reportgen.report.chapters.floating_keys import MOST_CASES, plan_values_key, worst_check
from reportgen.report.figures.along import Plot
from reportgen.report.figures.diagrams import case_diagrams, envelope_diagrams
from reportgen.report.figures.series import Diagram, Limit
from reportgen.report.page import Page
from reportgen.report.terms import Term
from reportgen.report.words import SPACE

NAMES = {"M": "M_[z]", "V": "V_[y]", "w": "v", "R": "R_[y]"}
DIGITS = 5


def cases(page: Page, plan: System) -> None:
    _ = page.words
    page.section(_("Load cases and equilibrium"))
    page.use_symbols(*NAMES.values())
    for case in plan.load_cases[:MOST_CASES]:
        solution, caption = plan.cases[case.name], _("Values in plan under “{name}”", name=case.name)
        support_values(page, case, solution, zeros(case, solution), plan_values_key(page, case.name), caption, NAMES)
        _equilibrium(page, case, solution)
    if len(plan.load_cases) > MOST_CASES:
        page.text(_("The values of the other load cases are in the data files."))
    page.text(
        _(
            "{chapter} checks the equilibrium of every case in plan, and compares the results with an independent "
            "solution.",
            chapter=page.ref("verification"),
        )
    )


def _equilibrium(page: Page, case: LoadCase, solution: Solution) -> None:
    _, balance, rounding = page.words, case_balance(case, solution), zeros(case, solution)["R"]

    def term(name: str, value: float, length: float = 1.0) -> Term:
        return Term(name, value * (abs(value) > rounding * length))

    page.lead(
        _(
            "Equilibrium of “{name}” with the loads of {table}, and of their moments about support 0:",
            name=case.name,
            table=page.ref("pushes"),
        )
    )
    forces, length = term("ΣR_[y]", balance.support_force) - term("ΣF", balance.load), page.bridge.length
    page.step("ΣV_[y]", forces, FORCE, expected=0.0, digits=DIGITS, scale=balance.force_scale)
    moments = term("ΣR_[y]·x", balance.support_moment, length)
    if any(support.restrains for support in solution.beam.bridge.supports):
        moments += term("ΣM_[c]", balance.clamping_moment, length)
    moments -= term("ΣM_[F]", balance.load_moment, length)
    page.step("ΣM_[z]", moments, MOMENT, expected=0.0, digits=DIGITS, scale=balance.moment_scale)


def envelopes(page: Page, plan: System) -> None:
    """Without combinations, the diagrams of the first load case."""
    _, case = page.words, plan.load_cases[0]
    page.section(_("Moment and drift"))
    rounding, limit = zeros(case, plan.cases[case.name]), None
    if not page.project.combinations:
        moment, drift = case_diagrams(page, plan.cases[case.name], rounding, ("M", "w")).diagrams
        largest = max(abs(plan.cases[case.name].peaks["w", sense].value) for sense in SIGNS)
        name, caption = case.name, _("Moment in plan and drift under “{name}”", name=case.name)
    else:
        bent, drifted = _governing(page, plan, "biaxial", "M"), _governing(page, plan, "drift", "w")
        (moment,) = envelope_diagrams(page, plan.beam, plan.combinations[bent.name], None, ("M",), rounding).diagrams
        (drift,) = envelope_diagrams(page, plan.beam, plan.combinations[drifted.name], None, ("w",), rounding).diagrams
        name, largest = drifted.name, _largest(plan, drifted, "w")
        if (limit := page.results.intact.design.setting.limits(drifted).drift) is not None:
            limits = [Limit.level(plan.bridge, sense * limit, _("limit")) for sense in SIGNS]
            drift = replace(drift, series=[*drift.series, *limits])
        names = {"first": bent.name, "second": drifted.name}
        caption = (
            _("Envelopes of the moment in plan and of the drift in “{name}”", name=bent.name)
            if bent.name == drifted.name
            else _("Envelopes of the moment in plan in “{first}” and of the drift in “{second}”", **names)
        )
    factor, unit = page.movement_unit(largest)
    page.lead(
        _(
            "In “{name}”, the bridge drifts by up to {drift} ({figure}).",
            name=name,
            drift=_.number(factor * largest * (largest > rounding["w"]), 3) + SPACE + unit,
            figure=page.ref("plan-envelopes"),
        )
    )
    page.figure(caption, Plot(page, plan.bridge, _retitled(page, moment, drift, largest, limit)), "plan-envelopes")


def _retitled(page: Page, moment: Diagram, drift: Diagram, largest: float, limit: float | None) -> list[Diagram]:
    _, (factor, unit) = page.words, page.movement_unit(largest)
    title = _("Moment in plan `M_[z]` in {unit}", unit=page.unit(MOMENT))
    drifting = _("Drift `v` in {unit}", unit=unit)
    if limit is not None:
        drifting = _("{title} (limit {limit})", title=drifting, limit=float(factor * limit))
    return [
        replace(moment, title=title, positive=_("tension on the side of positive `y`")),
        replace(drift, title=drifting, positive=_("towards positive `y`"), factor=factor),
    ]


def _largest(plan: System, combination: Combination, effect: Effect) -> float:
    return max(abs(plan.combinations[combination.name].peaks[effect, sense].value) for sense in SIGNS)


def _governing(page: Page, plan: System, topic: str, effect: Effect) -> Combination:
    """That of the check, or else the one with the greatest value, which for the drift is a service one."""
    if (check := worst_check(page, topic)) and check.demand:
        return check.demand.combination
    service = [c for c in page.project.combinations if c.limit_state == "service" and effect == "w"]
    wanted = [own for own in service if _largest(plan, own, effect)] or page.project.combinations
    return max(wanted, key=lambda own: _largest(plan, own, effect))
