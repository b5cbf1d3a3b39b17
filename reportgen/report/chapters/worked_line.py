"""One influence line worked in full: its end moments, their carry-over, and some ordinates."""

from math import inf

from reportgen.engine import classical
from reportgen.engine.arrays import Floats
from reportgen.engine.influence import InfluenceLine
from reportgen.model.dimensions import LENGTH, PLAIN
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters import line_cut, line_of_movement
from reportgen.report.chapters.bending import stiffness
from reportgen.report.chapters.spanwork import SpanWork, moment_name
from reportgen.report.figures.lines import ordinate_dimension
from reportgen.report.page import Page
from reportgen.report.terms import Term

ROUNDING = 1e-12  # of the line's largest value: what rounding leaves in place of zero
MIDDLE = 5  # the station at midspan


def can_be_worked(page: Page, line: InfluenceLine) -> bool:
    if line.request.effect == "w":
        return bool(line_of_movement.flexibilities(page, line))
    return _by_equations(page, line) or line_cut.parts_at_cut(page, line) is not None


def is_within_simple_span(page: Page, line: InfluenceLine) -> bool:
    return _by_equations(page, line) and SpanWork(page, line.request.section.span).pins == 2


def _by_equations(page: Page, line: InfluenceLine) -> bool:
    return line.request.effect in ("M", "V") and SpanWork(page, line.request.section.span).is_classical


def write(page: Page, line: InfluenceLine) -> None:
    if line.request.effect == "w":
        moments, r = -line.shape.fields["M"], line_of_movement.write(page, line)
        inward = r + 1 if 2 * r < len(page.bridge.spans) else r - 1
        if inward < len(page.bridge.spans):
            _support_ordinate(page, line, moments, inward)
        _midspan_ordinate(page, line, moments, min(r, inward))
        return
    if not _by_equations(page, line):
        line_cut.write(page, line)
        return
    _, section, moments = page.words, line.request.section, -line.shape.fields["M"]
    work = SpanWork(page, section.span, "𝔐")
    at_support = line.request.effect == "M" and section.offset == 0 and not work.pins
    M_i, M_k, Q = (_kink_at_support if at_support else _jump_in_span)(page, line, work, moments)
    if work.passes_moments_on and work.pins < 2:
        page.lead(_("The moments are carried outward:"))
        work.carry_outward((M_i, M_k), (Q, -Q), moments)
    if work.pins < 2:
        _support_ordinate(page, line, moments, work.k if work.k < work.count else work.i)
    if line.request.effect == "M" and 0 < section.offset < work.l.value:
        _own_ordinate(page, line, work, M_i, M_k)
    elif work.count > 1:
        _midspan_ordinate(page, line, moments, work.k if work.k < work.count else work.i - 1)


def _kink_at_support(page: Page, line: InfluenceLine, work: SpanWork, moments: Floats) -> tuple[Term, Term, Term]:
    _, span, i, (delta, kappa, mu), right = page.words, work.span, work.i, work.left, work.right
    page.lead(_("A unit kink is imposed just right of support {r}.", r=i), work.given())
    terms = (
        span.formulas.phi_mm(span.S, mu, right[2]),
        span.formulas.delta_qq(span.S, span.l, delta, *right),
        span.formulas.delta_qm(span.S, span.l, kappa, *right[1:]),
    )
    M_i, Q, __ = line_cut.close_cut(page, line, terms, work.names[0], f"𝔔_[{i}]")
    return M_i, page.step(work.names[1], M_i + Q * span.l, PLAIN, expected=moments[i, -1]), Q


def _jump_in_span(page: Page, line: InfluenceLine, work: SpanWork, moments: Floats) -> tuple[Term, Term, Term]:
    _, section, l, i = page.words, line.request.section, work.l, work.i
    if line.request.effect == "M":
        opening = _("A unit kink is imposed at `a` = {a}.", a=page.quantity(section.offset, LENGTH, 6))
        share = Term("a", section.offset) / l
        terms = 1 - share, share
    else:
        opening, terms = _("A unit slip is imposed at the section."), (-(1 / l), 1 / l)
    rotations = _("The end rotations that it causes are the load terms `Z`.") if work.pins < 2 else ""
    page.lead(opening, rotations, work.given())
    Z = [
        None if end.is_pin else page.step(f"Z_[{r}]", term, expected=INTERMEDIATE)
        for end, r, term in zip(work.ends, (i, work.k), terms, strict=True)
    ]
    M_i, M_k = work.end_moments(Z, (moments[i, 0], moments[i, -1]))
    if work.pins == 2:
        return M_i, M_k, Term(f"𝔔_[{i}]", 0.0)
    return M_i, M_k, page.step(f"𝔔_[{i}]", (M_k - M_i) / l, expected=-line.shape.fields["V"][i, 0])


def _moment(page: Page, moments: Floats, span: int, end: int) -> Term:
    """At the left (0) or right (1) end of a span."""
    value, largest = moments[span, -end], abs(moments).max()
    name = moment_name(page.bridge, "𝔐", span + end, 1 - 2 * end)
    return Term(name, value * (abs(value) > ROUNDING * largest), origin=largest)


def _ordinate(line: InfluenceLine, span: int, end: int) -> Term:
    """At the left (0) or right (1) end of a span."""
    value = line.ordinates[span, -end]
    return Term(f"y_[{span + end}]", value * (abs(value) > ROUNDING * abs(line.ordinates).max()))


def _support_ordinate(page: Page, line: InfluenceLine, moments: Floats, r: int) -> None:
    _, support, spans = page.words, page.bridge.supports[r], page.bridge.spans
    if r == 0 or not 0 < support.flexibility < inf or support.restrains or spans[r - 1].k or spans[r].k:
        return
    page.lead(_("Each support settles under its force. For example:"))
    before, own, after = (
        _moment(page, moments, r - 1, 0),
        _moment(page, moments, r - 1, 1),
        _moment(page, moments, r, 1),
    )
    left, right = (Term(f"l_[{span + 1}]", spans[span].length) for span in (r - 1, r))
    term = Term(f"λ_[{r}]", support.flexibility) * ((own - before) / left + (own - after) / right)
    unit, scale = ordinate_dimension(line.request.effect), float(abs(line.ordinates).max())
    page.step(f"y_[{r}]", term, unit, expected=line.support_ordinates[r], scale=scale)


def _midspan_ordinate(page: Page, line: InfluenceLine, moments: Floats, index: int) -> None:
    _, span, r = page.words, page.bridge.spans[index], index + 1
    if not span.is_plain:
        return
    unit, y = ordinate_dimension(line.request.effect), line.ordinates[index]
    page.lead(_("Each span bends under its end moments. In the middle of span {r}:", r=r))
    ends = _moment(page, moments, index, 0), _moment(page, moments, index, 1)
    term = classical.midspan_bending(stiffness(span, r), Term(f"l_[{r}]", span.length), *ends)
    scale = float(abs(line.ordinates).max())
    bending = page.step(f"η_[B,{r}]", term, unit, expected=y[MIDDLE] - (y[0] + y[-1]) / 2, scale=scale)
    chord = (_ordinate(line, index, 0) + _ordinate(line, index, 1)) / 2
    page.step("η", chord + bending, unit, expected=y[MIDDLE], scale=scale)


def _own_ordinate(page: Page, line: InfluenceLine, work: SpanWork, M_i: Term, M_k: Term) -> None:
    """Under the kink of a moment line."""
    _, section, l, S = page.words, line.request.section, work.l, work.span.S
    if work.pins < 2 and not isinstance(S, Term):
        return
    page.lead(_("The ordinate at the section itself is:"))
    a, b = Term("a", section.offset), Term("b", l.value - section.offset)
    term = a * b / l
    if work.pins < 2 and isinstance(S, Term):
        term = term * (1 - (M_i * (l + b) + M_k * (l + a)) / (6 * S * l))
        term = term + (_ordinate(line, work.i, 0) * b + _ordinate(line, work.i, 1) * a) / l
    page.step("η", term, LENGTH, expected=line.shape.at("w", section), scale=l.value)
