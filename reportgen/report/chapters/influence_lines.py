"""Influence lines: one worked in full, and for each its plot, table and check."""

from contextlib import nullcontext

from reportgen.checks.recursion import Ordinate
from reportgen.engine.influence import InfluenceLine
from reportgen.model.dimensions import FORCE, MOMENT
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters import line_table, unit_quantities, worked_line
from reportgen.report.chapters.line_choice import ChosenLine, chosen_lines, damaged_lines
from reportgen.report.chapters.spanwork import SpanWork, load_term_footnote, sweep_key
from reportgen.report.chapters.worked_span import span_to_work
from reportgen.report.check_names import topic_name
from reportgen.report.figures.lines import line_plot, ordinate_dimension
from reportgen.report.naming import at_x, line_symbol
from reportgen.report.page import Page
from reportgen.report.terms import Term
from reportgen.report.words import DIGITS

MOST_SPANS_TOGETHER = 10  # with more, a line's plot and table are too high to keep on one page


def write(page: Page) -> None:
    _, lines = page.words, page.results.lines
    if not lines:
        return
    page.chapter(_("Influence lines"), "influence-lines")
    page.text(
        _(
            "An ordinate `η` is the effect of a unit downward load at that point. Each line is a deflected shape of "
            "the beam: under a unit kink for a moment, a unit slip for a shear force, a unit load for a movement, and "
            "a unit settlement for a reaction. This shape has the support moments `𝔐` and the support ordinates `y`. "
            "In span `r`, `η = ξ′·y_[r−1] + ξ·y_[r] + η_[B]`, where `η_[B]` (Kulka's Z) is the span's own bending."
        ),
        _("As in Kulka's paper, `𝔐` and `𝔔` are printed without their units."),
    )
    page.use_symbols("ξ", "η_[B]", "𝔐")
    chosen = chosen_lines(page)
    if others := [line_symbol(_, line.request) for line in lines if all(own.line is not line for own in chosen)]:
        page.text(_("The lines of {names} are in results.json.", names=_.listed(others)))
    for own in chosen:
        _intact_line(page, own)
    damaged = damaged_lines(page)
    for scenario in dict.fromkeys(own.check.scenario for own in damaged if own.check):
        _damaged_lines(page.about(scenario), [own for own in damaged if own.check and own.check.scenario == scenario])


def _work(page: Page, own: ChosenLine) -> None:
    _ = page.words
    if own.check:
        name, section = topic_name(_, own.check), page.ref(page.selection.key(own.check))
        page.lead(_("The check “{name}” ({section}) rests on this line.", name=name, section=section))
    if own.is_worked:
        worked_line.write(page, own.line)


def _intact_line(page: Page, own: ChosenLine) -> None:
    _, line, lines, loaded = page.words, own.line, page.results.lines, span_to_work(page)
    name = line_symbol(_, line.request)
    page.section(_("Influence line of {name}", name=name), own.key)
    _work(page, own)
    if own.check and line.request.effect == "M" and worked_line.is_within_simple_span(page, line):
        return  # a triangle, which the check has drawn and which its one ordinate defines
    plot = line_plot(page, line, line_table.zero_ordinate(line), scaled=True)
    with page.together() if len(page.bridge.spans) <= MOST_SPANS_TOGETHER else nullcontext():
        page.figure(_("Influence line of {name}", name=name), plot)
        line_table.write(page, line, name, f"{own.key}-ordinates")
    if line in lines:
        is_repeat = loaded is not None and loaded[1] == line.request.section.span
        in_full = own.is_worked and line.request.effect != "w" and not page.project.combinations and not is_repeat
        _second_ordinate(page, line, page.results.ordinates[lines.index(line)], in_full)


def _damaged_lines(page: Page, chosen: list[ChosenLine]) -> None:
    """The page is about their scenario. The checks have drawn them."""
    _, scenario = page.words, page.outcome.structure.scenario
    assert scenario is not None
    page.section(_("Scenario “{name}”", name=scenario.name))
    page.lead(_("The recursion is run again for the damaged bridge."))
    unit_quantities.tables(page, sweep_key(page), [own.line.request.section.span for own in chosen])
    for own in chosen:
        name = line_symbol(_, own.line.request)
        page.subsection(_("Influence line of {name}", name=name), own.key)
        _work(page, own)
        line_table.write(page, own.line, name)


def _second_ordinate(page: Page, line: InfluenceLine, ordinate: Ordinate, in_full: bool) -> None:
    """One ordinate again, with the unit load standing there."""
    _, request = page.words, line.request
    work, unit = SpanWork(page, request.section.span), ordinate_dimension(request.effect)
    on_line, found = (
        page.quantity(value * (abs(value) > 1e-11 * ordinate.scale), unit, DIGITS)
        for value in (ordinate.on_line, ordinate.by_loaded_span)
    )
    opening = _("Check: at {x} the line has `η` = {value}.", x=at_x(page, ordinate.x), value=on_line)
    if not (in_full and ordinate.by_classical_formulas and work.is_classical and isinstance(work.span.S, Term)):
        page.text(opening, _("A unit load there, solved as a load case, gives {value}.", value=found))
        return
    page.audit.forget_symbols()
    page.lead(opening, _("The equations of the loaded span must give the same for a unit load there."))
    P, l, offset = Term("P", 1.0), work.l, request.section.offset
    half = page.step("A_[0] = B_[0]", P / 2, FORCE, expected=INTERMEDIATE).value
    angle = page.step("α_[0] = β_[0]", P * l / (16 * work.span.S), expected=INTERMEDIATE).value
    simple = Term("A_[0]", half), Term("B_[0]", half), Term("α_[0]", angle), Term("β_[0]", angle)
    M_i, M_k = work.end_moments(work.load_terms(*simple), ordinate.end_moments)
    if request.effect == "V":
        shear = (M_k - M_i) / l
        term = shear - P / 2 if offset - l.value / 2 >= -page.bridge.tolerance else shear + P / 2
        page.step("V", term, FORCE, expected=ordinate.on_line)
    elif 0 < offset < l.value:
        a, b = Term("a", offset), Term("b", l.value - offset)
        term = (M_i * b + M_k * a) / l + P * min(a, b, key=lambda arm: arm.value) / 2
        page.step("M", term, MOMENT, expected=ordinate.on_line)
    if work.pins < 2:
        load_term_footnote(page)
