"""Influence lines: one worked in full, and for each its table, plot and controls."""

import numpy as np
from markupsafe import Markup

from reportgen.checks.check import ordinary_ordinate
from reportgen.checks.equilibrium import line_balance, support_forces
from reportgen.checks.recursion import Ordinate
from reportgen.engine import classical
from reportgen.engine.influence import InfluenceLine
from reportgen.report.chapters.spanwork import SpanWork, span_terms
from reportgen.report.figures.lines import line_plot, ordinate_dimension
from reportgen.report.naming import at_x, line_symbol, x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import DELTA, FORCE, KAPPA, LENGTH, MOMENT, MU, PLAIN, Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term


def write(page: Page) -> None:
    _, lines = page.words, page.results.lines
    if not lines:
        return
    page.chapter(_("Influence lines"), "influence-lines")
    page.text(
        _(
            "An ordinate `η` is the effect of a unit downward load standing there. Each line is a deflected shape of "
            "the beam: under a unit kink for a moment, a unit slip for a shear force, a unit load for a deflection, "
            "and a unit settlement for a reaction. With the support moments `𝔐_[s]` and support ordinates `y_[s]` of "
            "that shape, `η = ξ·y_[s] + ξ′·y_[s−1] + Z` in span `s`, where `Z` is the span's own bending, `ξ = x/l` "
            "and `ξ′ = 1 − ξ`."
        ),
        _("As in Kulka's paper, `𝔐` and `𝔔` are given as bare numbers, in the units of this report."),
    )
    workable = (
        line for line in lines if line.request.effect in "MV" and SpanWork(page, line.request.section.span).is_classical
    )
    worked = next(workable, None)
    for line, ordinate in zip(lines, page.results.ordinates, strict=True):
        name = line_symbol(_, line.request)
        page.section(_("Influence line of {name}", name=name), f"line-{lines.index(line)}")
        zero = 1e-11 * ordinary_ordinate(page.system.beam, line.request.effect, line.request.section.span)
        if line is worked:
            _work(page, line)
        page.figure(_("Influence line of {name}", name=name), line_plot(page, line, zero))
        _table(page, line, name, zero)
        _second_ordinate(page, line, ordinate, line is worked)


def _work(page: Page, line: InfluenceLine) -> None:
    _, request = page.words, line.request
    work, moments = SpanWork(page, request.section.span, "𝔐"), -line.shape.fields["M"]
    known = [(float(row[0]), float(row[-1])) for row in moments]
    l, S, i, k = work.l, work.S, work.i, work.k
    if request.effect == "M" and request.section.offset == 0 and not work.pins:
        page.lead(
            _("A unit kink is imposed just right of support {r}.", r=i),
            _(
                "At that cut, `φ_[mm]` is the kink under a unit pair of moments, `δ_[qq]` the slip under a unit pair "
                "of shear forces, and `δ_[qm]` the cross term. The moment `𝔐` and shear force `𝔔` there give a kink of "
                "1 and no slip."
            ),
            work.given(),
        )
        (delta_i, kappa_i, mu_i), right = work.left, work.right
        phi = page.step("φ_[mm]", classical.phi_mm(S, mu_i, right[2]), MU)
        qq = page.step("δ_[qq]", classical.delta_qq(S, l, delta_i, *right), DELTA)
        qm = page.step("δ_[qm]", classical.delta_qm(S, l, kappa_i, *right[1:]), KAPPA)
        N = page.step("N", phi * qq - qm**2, (-2, 0))
        M_i = page.step(f"𝔐_[{i}]", qq / N, PLAIN, expected=known[i][0])
        Q = page.step(f"𝔔_[{i}]", -(qm / N), PLAIN)
        M_k = page.step(f"𝔐_[{k}]", M_i + Q * l, PLAIN, expected=known[i][1])
    else:
        if request.effect == "M":
            page.lead(_("The unit kink at `ξ` turns the span's ends, which are the load terms of (7)."), work.given())
            xi = Term("ξ", request.section.offset / l.value)
            terms = 1 - xi, xi
        else:
            page.lead(_("The unit slip turns the span's ends, which are the load terms of (7)."), work.given())
            terms = -(1 / l), 1 / l
        Z = [
            None if end.is_pin else page.step(f"Z_[{r}]", z) for end, r, z in zip(work.ends, (i, k), terms, strict=True)
        ]
        M_i, M_k = work.end_moments(Z, known[i])
        Q = page.step(f"𝔔_[{i}]", (M_k - M_i) / l)
    if work.passes_moments_on:
        page.lead(_("The moments decay outward:"))
        work.decay(-1, M_i, Q, known)
        work.decay(1, M_k, -Q, known)
    _support_ordinate(page, line, known, k if k < len(known) else i)
    if len(known) > 1:
        _midspan_ordinate(page, line, known, k if k < len(known) else i - 1)


def _support_ordinate(page: Page, line: InfluenceLine, moments: list[tuple[float, float]], s: int) -> None:
    _, support = page.words, page.bridge.supports[s]
    if s > 0 and 0 < support.flexibility < np.inf and not support.restrains:
        page.lead(_("Each support sinks under its force, and each span bends under its end moments. For example:"))
        before, own, after = (Term(f"𝔐_[{s + n}]", v) for n, v in enumerate((*moments[s - 1], moments[s][1]), start=-1))
        force = (own - before) / span_terms(page, s - 1)[0] + (own - after) / span_terms(page, s)[0]
        term = Term(f"λ_[{s}]", support.flexibility) * force
        page.step(f"y_[{s}]", term, ordinate_dimension(line.request.effect), expected=line.support_ordinates[s])


def _midspan_ordinate(page: Page, line: InfluenceLine, moments: list[tuple[float, float]], span: int) -> None:
    _, (l, S), s = page.words, span_terms(page, span), span + 1
    unit, y = ordinate_dimension(line.request.effect), line.ordinates[span]
    page.lead(_("In the middle of span {s}:", s=s))
    ends = Term(f"𝔐_[{s - 1}]", moments[span][0]), Term(f"𝔐_[{s}]", moments[span][1])
    Z = page.step(f"Z_[{s}]", classical.midspan_bending(S, l, *ends), unit)
    page.step("η", (Term(f"y_[{s - 1}]", y[0]) + Term(f"y_[{s}]", y[-1])) / 2 + Z, unit, expected=y[5])


def _table(page: Page, line: InfluenceLine, name: Markup, zero: float) -> None:
    _, bridge, effect, balance = page.words, page.bridge, line.request.effect, line_balance(line)
    unit, n = page.unit(ordinate_dimension(effect)), len(bridge.spans)
    moments, y = -line.shape.fields["M"], line.support_ordinates
    forces, middles = support_forces(line.shape, y), line.ordinates[:, 5]
    noise = 1e-10 * balance.force_scale
    uniform = (
        len({support.flexibility for support in bridge.supports}) == 1 and 0 < bridge.supports[0].flexibility < np.inf
    )
    uniform = uniform and effect in "MV"
    left, right = np.append(moments[0, 0], moments[:, -1]), np.append(moments[:, 0], moments[-1, -1])
    heads = [("𝔐_[s]", right)]
    if any(support.restrains for support in bridge.supports[1:-1]):
        heads = [("𝔐_[s,L]", left), ("𝔐_[s,R]", right)]
    columns = [
        Column(symbol("s"), [*range(n + 1), "Σ"], style="index"),
        Column(symbol("x"), [*bridge.positions, ""], page.unit(LENGTH), decimals=x_decimals(bridge), label=True),
        *(Column(symbol(head), [*values, ""], digits=6, zero=noise * bridge.length) for head, values in heads),
        Column(symbol("y_[s]"), [*y, y.sum() if uniform else ""], unit, zero=zero),
    ]
    if not uniform:
        columns.append(Column(symbol("y_[s]/λ_[s]"), [*forces, balance.support_force], zero=noise))
    bending = middles - (y[:-1] + y[1:]) / 2
    columns += [
        Column(_("`Z` in span `s`"), [None, *bending, ""], unit, digits=4, zero=zero),
        Column(_("`η` at its middle"), [None, *middles, ""], unit, zero=zero),
    ]
    notes = [_("The supports are alike and in equilibrium, so `Σy = 0`.") if uniform else _closing_sum(page, line)]
    if not uniform and any(support.flexibility == 0 for support in bridge.supports):
        notes.append(_("A rigid support's force stands in for its `y/λ`."))
    if effect == "V" or (effect != "R" and line.request.support is None):
        notes.append(_("In span {s}, `Z` includes the unit quantity's own shape.", s=line.request.section.span + 1))
    caption = _("Ordinates of the influence line of {name}", name=name)
    page.table(caption, columns, foot=1, focus=[line.request.section.span], note=Markup(" ").join(notes))


def _closing_sum(page: Page, line: InfluenceLine) -> Markup:
    _ = page.words
    if line.request.effect == "w":
        return _("The supports carry the unit load, so `Σy/λ = 1`.")
    if line.request.effect == "R":
        return _("The support forces balance, so `Σy/λ = 0`, with `(y − 1)/λ` for the support that is lowered.")
    return _("The support forces balance, so `Σy/λ = 0`.")


def _second_ordinate(page: Page, line: InfluenceLine, ordinate: Ordinate, in_full: bool) -> None:
    _, request = page.words, line.request
    work, unit = SpanWork(page, request.section.span), ordinate_dimension(request.effect)
    on_line = page.quantity(ordinate.on_line * (abs(ordinate.on_line) > 1e-11 * ordinate.scale), unit, 6)
    opening = _(
        "Control: a unit load stands at {x}, where the line has `η` = {value}.", x=at_x(page, ordinate.x), value=on_line
    )
    if not ordinate.by_classical_formulas:
        found = page.quantity(
            ordinate.by_loaded_span * (abs(ordinate.by_loaded_span) > 1e-11 * ordinate.scale), unit, 6
        )
        page.text(
            opening, _("Solved as a loaded span, with the decay of its end moments, it gives {value}.", value=found)
        )
        return
    l, i, k, offset = work.l, work.i, work.k, request.section.offset
    inside = 0 < offset < l.value
    if in_full:
        page.lead(opening, _("The loaded-span equations must give the same."))
        half = page.step("A_[0] = B_[0]", Term("P", 1.0) / 2, FORCE)
        angle = page.step("α_[0] = β_[0]", Term("P", 1.0) * l / (16 * work.S))
        simple = (
            Term("A_[0]", half.value),
            Term("B_[0]", half.value),
            Term("α_[0]", angle.value),
            Term("β_[0]", angle.value),
        )
        M_i, M_k = work.end_moments(work.load_terms(*simple, note=" *"), expected=ordinate.end_moments)
    else:
        left, right = (page.quantity(value, MOMENT, 6) for value in ordinate.end_moments)
        (page.lead if request.effect == "V" or inside else page.text)(
            opening,
            _(
                "The loaded-span equations give `M_[{i}]` = {left} and `M_[{k}]` = {right}.",
                i=i,
                k=k,
                left=left,
                right=right,
            ),
        )
        M_i, M_k = Term(f"M_[{i}]", ordinate.end_moments[0]), Term(f"M_[{k}]", ordinate.end_moments[1])
    P = Term("P", 1.0)
    if request.effect == "V":
        shear = (M_k - M_i) / l
        term = shear - P / 2 if offset - l.value / 2 >= -page.bridge.tolerance else shear + P / 2
        page.step("V", term, FORCE, expected=ordinate.on_line)
    elif inside:
        a, b = Term("a", offset), Term("b", l.value - offset)
        page.step(
            "M", (M_i * b + M_k * a) / l + P * min(a, b, key=lambda t: t.value) / 2, MOMENT, expected=ordinate.on_line
        )
    if in_full and work.pins < 2:
        load_term_footnote(page)


def load_term_footnote(page: Page) -> None:
    _ = page.words
    page.text(
        _(
            "* Kulka prints the load terms without their last part, `A_[0]·ν` and `B_[0]·ν`: the rotation that the "
            "span's end forces give the outer parts. It is needed. With it, (7) agrees with his own influence lines."
        ),
        style="footnote",
    )
