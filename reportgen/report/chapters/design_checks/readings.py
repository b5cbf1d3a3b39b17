"""A design check as a checker reads it: demand, ≤ or ≥, limit, utilisation, verdict, where and under what."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

from reportgen.checks.design import TOPICS, Demand, DesignCheck
from reportgen.model.design import percent_decimals
from reportgen.report.chapters.action_sums import hull_name
from reportgen.report.chapters.sums.measure import Measure, measure_of
from reportgen.report.naming import place, verdict
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.words import DESIGN_DIGITS

AT_MOST, AT_LEAST = "≤", "≥"


class Reading(NamedTuple):
    """The relation is the one required. A demand that may act either way is given as a magnitude."""

    value: float | None = None
    relation: str = ""
    limit: float | None = None
    unit: Markup = Markup()


def effect_measure(page: Page, demand: Demand) -> Measure:
    """Of the effect that a demand rests on. Only a movement that is checked as such goes into mm."""
    criterion = demand.criterion
    size = float("inf") if criterion.hull else abs(demand.value) or abs(demand.limit)
    return measure_of(page, criterion.blend, criterion.in_plan, size)


def value_unit(page: Page, topic: str, demand: Demand) -> tuple[float, Markup]:
    """The factor and the unit with which a topic's values and limits are printed."""
    unit, measure = TOPICS[topic].unit, effect_measure(page, demand)
    if unit == "°":
        return 1.0, Markup(unit)
    return (measure.factor, Markup(measure.label)) if measure.label else (1.0, page.unit(unit))


def reading_of(page: Page, check: DesignCheck) -> Reading:
    demand = check.demand
    if demand is None:
        if check.value is None or check.limit is None:
            return Reading()
        below = (check.value <= check.limit) == check.passed
        return Reading(check.value, AT_MOST if below else AT_LEAST, check.limit, Markup("Hz"))
    (factor, unit), bound = value_unit(page, check.topic, demand), TOPICS[check.topic].bound
    factor *= demand.criterion.direction if bound == "signed" else 1
    rounding = 1e-9 * max(abs(demand.limit), abs(demand.criterion.at_rest))
    value = demand.value * (abs(demand.value) > rounding or not check.passed)
    return Reading(factor * value, AT_LEAST if bound == "least" else AT_MOST, factor * demand.limit, unit)


def digits_for(checks: Sequence[DesignCheck]) -> int:
    """Enough for a demand that is slightly too great not to read as its limit."""
    return max((DESIGN_DIGITS - 1 + percent_decimals(check.utilisation or 0.0) for check in checks), default=4)


def printed_limit(limit: float, digits: int) -> float:
    """One that was typed keeps its digits; one that was worked out, such as l/360, is rounded."""
    typed = float(f"{limit:.6g}")
    return typed if abs(typed - limit) <= 1e-12 * abs(limit) else float(f"{limit:.{digits}g}")


def utilisations(shares: Sequence[float | None], head: Markup | None = None) -> Column:
    """A dash stands where nothing of the limit is used up."""
    decimals = max((percent_decimals(share or 0.0) for share in shares), default=1)
    values = [None if share is None or share <= 1e-9 else 100 * share for share in shares]
    return Column(head or symbol("u"), values, "%", decimals=decimals)


def figure_columns(page: Page, checks: Sequence[DesignCheck]) -> list[Column]:
    """From the demand to the verdict."""
    _, readings, digits = page.words, [reading_of(page, check) for check in checks], digits_for(checks)
    limits = [own.limit and printed_limit(own.limit, digits) for own in readings]
    return [
        Column(_("Demand"), ["" if own.value is None else own.value for own in readings], style="each", digits=digits),
        Column("", [own.relation for own in readings], style="text"),
        Column(_("Limit"), ["" if limit is None else limit for limit in limits], style="given"),
        Column(_("Unit"), [own.unit for own in readings], style="text"),
        utilisations([check.utilisation for check in checks]),
        Column(_("Verdict"), [verdict(_, check) for check in checks], style="text"),
    ]


def where(page: Page, check: DesignCheck) -> Markup:
    hull = check.demand.criterion.hull if check.demand else None
    if hull:
        return hull_name(page, hull)
    return place(page, check.demand.peak) if check.demand else Markup()


def under(check: DesignCheck) -> Markup:
    return escape(check.demand.combination.name if check.demand else "")
