"""One design check, worked from its terms to its verdict."""

from dataclasses import replace
from math import isfinite

from markupsafe import Markup

from reportgen.checks.design import Demand, DesignCheck
from reportgen.checks.design.topics.supports import force_noise
from reportgen.checks.outcome import Outcome
from reportgen.engine.blends import alone, twists
from reportgen.engine.governing import Sum
from reportgen.model.dimensions import LENGTH
from reportgen.report.chapters.action_sums import hull_name
from reportgen.report.chapters.design_checks.readings import digits_for, effect_measure, printed_limit, reading_of
from reportgen.report.chapters.design_checks.steps import SHARES, Working, adverse, against_limit
from reportgen.report.chapters.floating_keys import twist_key
from reportgen.report.chapters.line_choice import line_key
from reportgen.report.chapters.sums import work_sum
from reportgen.report.chapters.sums.measure import measure_of
from reportgen.report.check_names import wording_of
from reportgen.report.check_selection import against_resistance
from reportgen.report.naming import at_x, place
from reportgen.report.page import Page
from reportgen.report.terms import Term
from reportgen.report.words import SPACE

PER_CENT = Markup("%")


def write(page: Page, outcome: Outcome, check: DesignCheck) -> None:
    _, demand, behind = page.words, check.demand, check.sum
    assert demand is not None and behind is not None
    page.audit.forget_symbols()
    page.lead(*_introduction(page, check, demand))
    if check.topic == "biaxial":
        share: Term | None = _biaxial(page, outcome, demand, behind)
    else:
        criterion, measure, structure = demand.criterion, effect_measure(page, demand), outcome.structure
        size = abs(criterion.capacity / criterion.factor) if isfinite(criterion.limit) else 0.0
        size = 1e10 * force_noise(structure) if check.topic == "uplift" else size
        summed = work_sum(page, structure, outcome.design.effects(criterion), behind, measure, criterion.in_plan, size)
        used, allowed = SHARES.get(check.topic, against_limit)(Working(page, structure, demand, measure, summed))
        share = (
            used / allowed if allowed.value > 0 and demand.utilisation > 1e-9 and isfinite(demand.utilisation) else None
        )
    if share is not None:
        page.step("u", 100 * share, PER_CENT, expected=100 * demand.utilisation, digits=digits_for([check]), scale=100)
    _conclusion(page, check)


def _introduction(page: Page, check: DesignCheck, demand: Demand) -> list[Markup]:
    _, criterion, source = page.words, demand.criterion, wording_of(check.topic).source
    where, weights = place(page, demand.peak), dict(criterion.blend)
    if hull := criterion.hull:
        where = hull_name(page, hull) + ("" if hull.is_pontoon else ", " + at_x(page, demand.peak.x))
    sentences = [
        _(
            "Governing: {place}, in “{name}” with the factors of {table}.",
            place=where,
            name=demand.combination.name,
            table=page.ref("factors"),
        ),
    ]
    if check.topic == "grounding" and demand.limit:
        source = "limits"
    if against_resistance(check):
        sentences.append(_("The resistance is from {source}.", source=page.ref(source)))
    elif source:
        sentences.append(_("The limit is from {source}.", source=page.ref(source)))
    if worked := line_key(page, check):
        sentences.append(_("{section} derives the influence line.", section=page.ref(worked)))
    if hull and len(weights) > 1:
        y = page.quantity(weights["heel"], LENGTH)
        sentences.append(
            _("The check is at the hull's edge, at `e` = {y}, which moves by `θ·e` more than its centre.", y=y)
        )
    elif "torque" in weights:
        sentences.append(
            _("Each of the two bearings takes half the reaction, plus or minus the torque over their spacing.")
        )
    if twists(criterion.blend):
        key = twist_key(page, check.scenario, demand.combination.name)
        sentences.append(
            _("The hulls' righting stiffnesses are in {table}.", table=page.ref(key))
            if page.bridge.floats
            else Markup()
        )
    return sentences


def _biaxial(page: Page, outcome: Outcome, demand: Demand, behind: Sum) -> Term:
    """Each moment is summed on its own beam. The analysis has the one in plan times the ratio of the resistances."""
    structure, criterion, peak = outcome.structure, demand.criterion, behind.peak
    span, ratio = structure.bridge.spans[peak.section.span], dict(criterion.blend)["M_plan"]
    assert structure.plan is not None and span.moment_resistance_plan is not None
    upright = [term for term in behind.terms if not term.in_plan]
    across = [replace(term, value=term.value / ratio) for term in behind.terms if term.in_plan]
    resistances, moments = (abs(1 / criterion.factor), span.moment_resistance_plan), []
    for terms, system, resistance in zip(
        (upright, across), (structure.elevation, structure.plan), resistances, strict=True
    ):
        in_plan = system is structure.plan
        own = replace(peak, value=sum(term.factor * term.value for term in terms), blend=())
        part = Sum(own, terms, [] if in_plan else behind.positions)
        measure = measure_of(page, alone("M"), in_plan)
        moments.append(work_sum(page, structure, system.effects, part, measure, in_plan, resistance).result)
    first = adverse(moments[0], peak.sense)
    return first / Term("M_[Rd]", resistances[0]) + abs(moments[1]) / Term("M_[z,Rd]", resistances[1])


def _conclusion(page: Page, check: DesignCheck) -> None:
    _, reading, digits = page.words, reading_of(page, check), digits_for([check])
    assert reading.value is not None and reading.limit is not None
    unit = reading.unit if reading.unit in ("", "°") else SPACE + reading.unit
    value, limit = _.number(reading.value, digits) + unit, _.number(printed_limit(reading.limit, digits), 7) + unit
    broken = {"≤": ">", "≥": "<"}[reading.relation]
    comparison = value + f" {reading.relation if check.passed else broken} " + limit
    if check.passed:
        page.text(_("{comparison}: the check is passed.", comparison=comparison), style="conclusion")
    else:
        page.text(_("{comparison}: the check FAILS.", comparison=comparison), style="conclusion failed")
