"""Combinations with the sums behind their peaks; then the design checks and the scenarios."""

from markupsafe import Markup

from reportgen.engine.governing import Sum
from reportgen.model.design import Combination
from reportgen.report.chapters import design_checks, scenarios
from reportgen.report.chapters.standing import whereabouts
from reportgen.report.figures.diagrams import envelope_diagrams
from reportgen.report.naming import limit_state, peak_notation, place
from reportgen.report.notation import symbol
from reportgen.report.page import DIMENSIONS, Page
from reportgen.report.tables import Column

MOST_DRAWN = 8


def write(page: Page) -> None:
    _, project = page.words, page.project
    if not project.combinations and not project.scenarios:
        return
    page.chapter(_("Combinations and design checks"), "design")
    if project.combinations:
        page.text(
            _(
                "Of two factors, and of actions that exclude each other, the worse counts, for each result separately. "
                "A combination's peak is the peak of the sum, wherever that lies, and not the sum of the actions' "
                "peaks."
            )
        )
    for index, combination in enumerate(project.combinations):
        page.section(_("Combination “{name}”", name=combination.name), f"combination-{index}")
        _factors(page, combination)
        if index < MOST_DRAWN:
            figure = envelope_diagrams(page, page.system.beam, page.system.combinations[combination.name])
            page.figure(_("Envelopes of “{name}”", name=combination.name), figure)
        _sums(page, combination, page.results.intact.sums[combination.name], f"sums-{index}")
    if project.combinations:
        design_checks.write(page)
    for index, (scenario, outcome) in enumerate(page.results.scenarios):
        scenarios.write(page, index, scenario, outcome)


def _factors(page: Page, combination: Combination) -> None:
    _ = page.words
    terms = [(term, group) for group in combination.groups for term in group]
    columns = [
        Column(_("Action"), [term.name for term, __ in terms], style="text"),
        Column(_("Greater factor"), [max(term.factors) for term, __ in terms], style="given"),
        Column(_("Lesser factor"), [min(term.factors) for term, __ in terms], style="given"),
    ]
    if any(len(group) > 1 for group in combination.groups):
        others = [_.listed(other.name for other in group if other is not term) for term, group in terms]
        columns.append(Column(_("Not together with"), others, style="text"))
    caption = _("Factors of “{name}” ({state})", name=combination.name, state=limit_state(_, combination))
    page.table(caption, columns, complete=True)


def _sums(page: Page, combination: Combination, sums: list[Sum], key: str) -> None:
    _ = page.words
    columns = [
        Column(_("Effect"), [symbol(peak_notation(total.peak)) for total in sums], style="text"),
        Column(_("at"), [place(page, total.peak) for total in sums], style="text"),
        Column(_("Sum of factor · value"), [_written_out(page, total, sums) for total in sums], style="text"),
        Column(_("Value"), [total.peak.value for total in sums], style="each", zero=_zero(sums)),
        Column(_("Unit"), [page.unit(DIMENSIONS[total.peak.effect]) for total in sums], style="text"),
    ]
    page.table(_("The sums behind the peaks of “{name}”", name=combination.name), columns, key)


def _zero(sums: list[Sum]) -> float:
    """Rounding, in whichever of these effects it is least."""
    sizes = [max(abs(one.peak.value), abs(other.peak.value)) for one, other in zip(sums[::2], sums[1::2], strict=True)]
    return 1e-7 * min((size for size in sizes if size), default=0.0)


def _written_out(page: Page, total: Sum, sums: list[Sum]) -> Markup:
    _, lines = page.words, list[Markup]()
    size = max(abs(t.factor * t.value) for s in sums if s.peak.effect == total.peak.effect for t in s.terms)
    stands = {position.traffic.name: whereabouts(page, position) for position in total.positions}
    for term in total.terms:
        if abs(term.factor * term.value) > 1e-9 * size:
            factor, value = (f"({n})" if v < 0 else n for v in (term.factor, term.value) for n in [_.number(v)])
            product = Markup(f"{'+ ' if lines else ''}{factor} · {value}")
            remark = ": " + stands[term.name] if term.name in stands else ""
            lines.append(Markup('{} <span class="aside">{}{}</span>').format(product, term.name, remark))
    return Markup("<br>").join(lines)
