"""What the design is measured against: its limits with their sources, and the factors of its combinations."""

from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup, escape

from reportgen.model.design import Combination, FactoredAction, Limits
from reportgen.model.dimensions import LENGTH
from reportgen.report.chapters import permanent
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column

MOST_SIDE_BY_SIDE = 5  # combinations that fit across a page


class _Limit(NamedTuple):
    name: Markup
    value: Markup
    scope: Markup
    source: str | None


def limits(page: Page) -> None:
    _, project = page.words, page.project
    scopes = [(_("service combinations"), project.limits)]
    scopes += [(_("combination “{name}”", name=own.name), own.limits) for own in project.combinations]
    families = {scenario.family or scenario.name: scenario.limits for scenario in project.scenarios}
    scopes += [(_("scenario “{name}”", name=name), own) for name, own in families.items()]
    rows = [_Limit(name, value, scope, own.source) for scope, own in scopes for name, value in _given(page, own)]
    if not rows:
        return
    page.section(_("Limits"))
    columns = [
        Column(_("Quantity"), [row.name for row in rows], style="text"),
        Column(_("Limit"), [row.value for row in rows], style="text"),
        Column(_("Applies to"), [row.scope for row in rows], style="text"),
        Column(_("Source"), [row.source or _("not stated") for row in rows], style="text"),
    ]
    note = _("The limit of a combination or scenario replaces the general one.")
    overridden = any(row.scope != scopes[0][0] for row in rows)
    page.table(_("Limits and their sources"), columns, "limits", complete=True, note=note if overridden else "")


def _given(page: Page, own: Limits) -> Iterator[tuple[Markup, Markup]]:
    _, length = page.words, "\u00a0" + page.unit(LENGTH)
    for name, value, before, after in (
        (_("Freeboard"), own.freeboard, "≥ ", length),
        (_("Keel clearance"), own.keel_clearance, "≥ ", length),
        (_("Gradient"), own.gradient, "≤ ", ""),
        (_("Vertical movement"), own.deflection, "≤ ", length),
        (_("Span deflection"), own.span_deflection, "≤ " + symbol("l/"), ""),
        (_("Heel of the hulls"), own.heel, "≤ ", "°"),
        (_("Metacentric height"), own.metacentric_height, "≥ ", length),
        (_("Lateral movement"), own.drift, "≤ ", length),
    ):
        if value is not None:
            yield name, before + _.number(value) + after


def factors(page: Page) -> None:
    _, combinations = page.words, page.project.combinations
    if not combinations:
        return
    page.section(_("Combinations"))
    terms = [term for own in combinations for group in own.groups for term in group]
    grouped = any(len(group) > 1 for own in combinations for group in own.groups)
    page.lead(
        _("Ultimate combinations are checked against the resistances, and service combinations against the limits."),
        _("Where two factors are given, the more adverse is used for each result.")
        if any(len(set(term.factors)) > 1 for term in terms)
        else "",
        _("Actions marked with the same letter form a group. Only one action of each group is applied.")
        if grouped
        else "",
        _("The hulls' own weight takes no factor.") if page.bridge.floats else "",
        _("The permanent state ({section}) takes no factor.", section=page.ref("permanent"))
        if permanent.exists(page)
        else "",
    )
    cells = [_cells(page, own) for own in combinations]
    states = [_("ultimate") if own.limit_state == "ultimate" else _("service") for own in combinations]
    if len(combinations) <= MOST_SIDE_BY_SIDE:
        names = list(dict.fromkeys(term.name for term in terms))
        columns = [Column(_("Action"), names, style="text")]
        for own, state, cell in zip(combinations, states, cells, strict=True):
            columns.append(Column(own.name, [cell.get(name, "–") for name in names], state, "text"))
    else:
        sums = [Markup("; ").join(escape(name) + ": " + text for name, text in cell.items()) for cell in cells]
        columns = [
            Column(_("Combination"), [own.name for own in combinations], style="text"),
            Column(_("Limit state"), states, style="text"),
            Column(_("Factors"), sums, style="text"),
        ]
    page.use_symbols("γ")
    page.table(_("Partial factors `γ`"), columns, "factors", complete=True)


def _cells(page: Page, combination: Combination) -> dict[str, Markup]:
    """By action: its factors, and the letter of its group."""

    def written(term: FactoredAction) -> Markup:
        return Markup(" / ").join(map(page.words.number, sorted(set(term.factors), reverse=True)))

    cells, groups = dict[str, Markup](), 0
    for group in combination.groups:
        mark = f"\u00a0({chr(ord('a') + groups % 26) * (1 + groups // 26)})" if len(group) > 1 else ""
        groups += len(group) > 1
        cells |= {term.name: written(term) + mark for term in group}
    return cells
