"""A rating in words: its factor and class, the check that limits it, and the checks that it leaves out."""

from math import floor, isfinite

from markupsafe import Markup

from reportgen.checks.design import DesignCheck
from reportgen.checks.design.topics import TOPICS
from reportgen.checks.rating import Rating
from reportgen.report import check_names
from reportgen.report.naming import place
from reportgen.report.page import Page
from reportgen.report.words import DESIGN_DIGITS, NOTHING, Words, exponent


def rated_factor(words: Words, rating: Rating) -> str:
    """Rounded down, to three decimals or else to its first two figures."""
    _, value = words, rating.factor.value
    if value is None:
        return _("no limit")
    decimals = max(3, 1 - exponent(value)) if value else 0
    return _.fixed(floor(round(value * 10**decimals, 6)) / 10**decimals, decimals)


def carried_class(words: Words, rating: Rating) -> str:
    _ = words
    if rating.military is None:
        return NOTHING
    return _("no class") if rating.military.number is None else str(rating.military.number)


def limited_by(page: Page, check: DesignCheck | None) -> Markup:
    """The check with its place, combination and scenario."""
    if check is None:
        return Markup(NOTHING)
    _, demand, name = page.words, check.demand, check_names.topic_name(page.words, check)
    parts = [place(page, demand.peak), _("combination “{name}”", name=demand.combination.name)] if demand else []
    if check.scenario:
        parts.append(_("scenario “{name}”", name=check.scenario))
    return Markup("{} ({})").format(name, _.listed(parts)) if parts else name


def failure(page: Page, check: DesignCheck | None) -> Markup:
    """A sentence on why it fails."""
    _, demand = page.words, check and check.demand
    if check and demand and isfinite(demand.value):
        return _(
            "It gives {value}, and the limit is {limit}.", **_figures(page, check.topic, demand.value, demand.limit)
        )
    return _(check.remark) if check and check.remark and check.topic == "stability" else Markup()


def _figures(page: Page, topic: str, value: float, limit: float) -> dict[str, Markup]:
    """With as many digits as it takes to tell them apart."""
    _, unit = page.words, TOPICS[topic].unit
    digits = next((n for n in range(DESIGN_DIGITS, 12) if _.number(value, n) != _.number(limit, n)), DESIGN_DIGITS)
    return {
        name: _.number(own, digits) + unit if unit == "°" else page.quantity(own, unit, digits)
        for name, own in (("value", value), ("limit", limit))
    }


def class_sentences(page: Page, rating: Rating) -> list[Markup]:
    _, military = page.words, rating.military
    if military is None:
        return []
    check = limited_by(page, military.limiting)
    return [
        _("The bridge carries no class of this kind.")
        if military.number is None
        else _("The bridge carries class {number} and all lighter ones.", number=military.number),
        _("Class {number} fails this check: {check}.", number=military.next_class, check=check)
        if military.next_class is not None
        else _("There is no heavier class.")
        if military.number is not None
        else Markup(),
        failure(page, military.limiting),
    ]


def not_made(page: Page) -> Markup:
    """Empty if every check was made."""
    _, checks = page.words, check_names.all_not_made(page.words, page.results)
    if not checks:
        return Markup()
    sentence = _("Checks not made: {checks}.", checks=checks)
    rated = any(rating.factor.value != 0 for rating in page.results.ratings)
    return sentence + " " + _("Any of them might give a lower rating.") if rated else sentence
