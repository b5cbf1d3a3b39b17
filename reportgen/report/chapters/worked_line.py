"""One influence line worked in full: its end moments, their carry-over, and some ordinates."""

from dataclasses import replace
from math import inf

from reportgen.engine import classical
from reportgen.engine.arrays import Floats
from reportgen.engine.beam import Beam
from reportgen.engine.influence import InfluenceLine
from reportgen.model.bridge import Support
from reportgen.model.project import LineRequest
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.spanwork import SpanWork, moment_name
from reportgen.report.figures.lines import ordinate_dimension
from reportgen.report.naming import x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import DELTA, KAPPA, LENGTH, MU, PLAIN, Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term

MIDDLE = 5  # the station at midspan


def governing_line(page: Page) -> InfluenceLine | None:
    """That of the intact bridge's check of bending: one of the listed lines if it is among them."""
    results, bridge = page.results, page.bridge
    if results.governing_line is not None:
        return results.lines[results.governing_line]
    demand = next((c.demand for c in results.design_checks if c.topic == "moment" and c.scenario is None), None)
    if demand is None or not results.lines:
        return None
    x, r = demand.peak.x, bridge.support_at(demand.peak.x)
    two_sided = r is not None and bridge.supports[r].restrains
    section = demand.peak.section if r is None or two_sided else bridge.beside(r)
    for line in results.lines:
        own = line.request.section
        if (
            line.request.effect == "M"
            and abs(bridge.x_of(own) - x) <= bridge.tolerance
            and (own == section or not two_sided)
        ):
            return line
    name = f"M@{x:.{x_decimals(bridge)}f}" if r is None else f"M{r}{'LR'[section.side > 0] * two_sided}"
    return InfluenceLine(page.system.beam, LineRequest(name, "M", section, r))


def line_to_work(page: Page, governing: InfluenceLine | None) -> InfluenceLine | None:
    """The governing one, or else the first that can be worked."""
    lines = filter(None, (governing, *page.results.lines))
    return next((line for line in lines if _by_equations(page, line) or _at_cut(page, line)), None)


def _by_equations(page: Page, line: InfluenceLine) -> bool:
    return line.request.effect in ("M", "V") and SpanWork(page, line.request.section.span).is_classical


def write(page: Page, line: InfluenceLine) -> None:
    if not _by_equations(page, line):
        _work_cut(page, line)
        return
    _, section, moments = page.words, line.request.section, -line.shape.fields["M"]
    work = SpanWork(page, section.span, "𝔐")
    at_support = line.request.effect == "M" and section.offset == 0 and not work.pins
    M_i, M_k, Q = (_kink_at_support if at_support else _jump_in_span)(page, line, work, moments)
    if work.passes_moments_on and work.pins < 2:
        page.lead(_("The moments are carried outward:"))
        work.decay(-1, M_i, Q, moments)
        work.decay(1, M_k, -Q, moments)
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
    M_i, Q, __ = _close_cut(page, line, terms, work.names[0], f"𝔔_[{i}]")
    return M_i, page.step(work.names[1], M_i + Q * span.l, PLAIN, expected=moments[i, -1]), Q


def _close_cut(
    page: Page, line: InfluenceLine, terms: tuple[Term, Term, Term], moment: str, shear: str
) -> tuple[Term, Term, Term]:
    """𝔐 and 𝔔 at the cut from the formulas for φ_mm, δ_qq and δ_qm, and their determinant."""
    _, section = page.words, line.request.section
    phi, qq, qm = (
        page.step(name, term, unit, expected=INTERMEDIATE)
        for name, term, unit in zip(("φ_[mm]", "δ_[qq]", "δ_[qm]"), terms, (MU, DELTA, KAPPA), strict=True)
    )
    N = page.step("N_[m]", phi * qq - qm**2, (-2, 0), expected=INTERMEDIATE)
    page.lead(_("The moment and shear force that give a kink of 1 and no slip are:"))
    M = page.step(moment, qq / N, PLAIN, expected=-line.shape.at("M", section))
    scale = M.value / page.bridge.spans[section.span].length
    return M, page.step(shear, -(qm / N), PLAIN, expected=-line.shape.at("V", section), scale=scale), N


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
    return Term(moment_name(page.bridge, "𝔐", span + end, 1 - 2 * end), moments[span, -end], origin=abs(moments).max())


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
    page.step(f"y_[{r}]", term, ordinate_dimension(line.request.effect), expected=line.support_ordinates[r])


def _midspan_ordinate(page: Page, line: InfluenceLine, moments: Floats, index: int) -> None:
    _, span, r = page.words, page.bridge.spans[index], index + 1
    if not span.is_plain:
        return
    unit, y = ordinate_dimension(line.request.effect), line.ordinates[index]
    page.lead(_("Each span bends under its end moments. In the middle of span {r}:", r=r))
    ends = _moment(page, moments, index, 0), _moment(page, moments, index, 1)
    term = classical.midspan_bending(Term(f"S_[{r}]", span.EI / span.length), Term(f"l_[{r}]", span.length), *ends)
    scale = float(abs(line.ordinates).max())
    bending = page.step(f"η_[B,{r}]", term, unit, expected=y[MIDDLE] - (y[0] + y[-1]) / 2, scale=scale)
    chord = (Term(f"y_[{index}]", y[0]) + Term(f"y_[{r}]", y[-1])) / 2
    page.step("η", chord + bending, unit, expected=y[MIDDLE], scale=scale)


def _own_ordinate(page: Page, line: InfluenceLine, work: SpanWork, M_i: Term, M_k: Term) -> None:
    """Under the kink of a moment line."""
    _, section, l, S, y = page.words, line.request.section, work.l, work.span.S, line.ordinates[work.i]
    if work.pins < 2 and not isinstance(S, Term):
        return
    page.lead(_("The ordinate at the section itself is:"))
    a, b = Term("a", section.offset), Term("b", l.value - section.offset)
    term = a * b / l
    if work.pins < 2 and isinstance(S, Term):
        term = term * (1 - (M_i * (l + b) + M_k * (l + a)) / (6 * S * l))
        term = term + (Term(f"y_[{work.i}]", y[0]) * b + Term(f"y_[{work.k}]", y[-1]) * a) / l
    page.step("η", term, LENGTH, expected=line.shape.at("w", section))


def _at_cut(page: Page, line: InfluenceLine) -> list[list[float]] | None:
    """δ, κ and μ of the beam left and right of a moment line's section, if both parts stand on their own."""
    section, bridge, beam = line.request.section, page.bridge, page.system.beam
    index, span = section.span, bridge.spans[section.span]
    inside = 0 < section.offset < span.length
    if line.request.effect != "M" or (inside and span.haunched):
        return None
    if inside:
        halves = replace(span, length=section.offset), replace(span, length=span.length - section.offset)
        spans = (*bridge.spans[:index], *halves, *bridge.spans[index + 1 :])
        supports = (*bridge.supports[: index + 1], Support("none", inf), *bridge.supports[index + 1 :])
        beam = Beam(replace(bridge, spans=spans, supports=supports))
    if section.offset == 0:
        parts = beam.from_left.leaving[:4, index], beam.from_right.arriving[:4, -1 - index]
    else:
        parts = beam.from_left.arriving[:4, index + 1], beam.from_right.leaving[:4, -2 - index]
    return [(part[1:] / part[0]).tolist() for part in parts] if all(part[0] > 0 for part in parts) else None


def _work_cut(page: Page, line: InfluenceLine) -> None:
    _, parts = page.words, _at_cut(page, line)
    assert parts is not None
    page.lead(
        _(
            "A unit kink is imposed at the section. Both sweeps of {chapter} are carried up to it, and give the unit "
            "quantities of the parts on its left (L) and right (R):",
            chapter=page.ref("unit-quantities"),
        )
    )
    left, right = (
        [Term(f"{letter}_[{side}]", value) for letter, value in zip("δκμ", values, strict=True)]
        for side, values in zip("LR", parts, strict=True)
    )
    columns = [Column(_("Part"), ["L", "R"], style="index")]
    for letter, values, unit in zip("δκμ", zip(*parts, strict=True), (DELTA, KAPPA, MU), strict=True):
        columns.append(Column(symbol(letter), values, page.unit(unit), digits=7))
    page.table(_("Unit quantities at the section"), columns)
    *__, N = _close_cut(page, line, (left[2] + right[2], left[0] + right[0], right[1] - left[1]), "𝔐", "𝔔")
    page.lead(_("The ordinate at the section itself is:"))
    term = (left[0] * right[1] + left[1] * right[0]) / N
    page.step("η", term, LENGTH, expected=line.shape.at("w", line.request.section))
