"""Ritter's section: measures and fixed points of every span, one span under unit loads, and the load cases."""

from math import isfinite

import numpy as np

from reportgen.methods.ritter import Ritter, formulas
from reportgen.methods.ritter.formulas import Measures
from reportgen.model.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT, PLAIN
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.methods import ritter_measures
from reportgen.report.chapters.methods.end_moments import cases_to_list, further_cases, side_by_side
from reportgen.report.chapters.methods.ritter_measures import LEFT_NAMES, RIGHT_NAMES, bar_of
from reportgen.report.chapters.methods.ritter_span import WorkedSpan
from reportgen.report.figures.ritter import closing_line, inflection_plot
from reportgen.report.naming import x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term

SOFTEST = 1e8  # λ·EI/l³


def write(page: Page, ritter: Ritter) -> None:
    _ = page.words
    page.text(
        _(
            "Ritter isolates one span, with the end moments `M_[L]` and `M_[R]`, and treats the rest of the "
            "bridge on each side as an elastic abutment. The left abutment settles by `v_[11]` and rotates by "
            "`ε_[11]` under `M_[L] = −1`, and by `v_[12]` and `ε_[12]` under `M_[R] = 1`. For the right abutment "
            "the indices are swapped. These values locate the fixed points J, at `a_[J]` from the left end, and "
            "K, at `b_[K]` from the right end. The moment at each follows from a single equation."
        )
    )
    beam = page.system.beam
    flexibilities = beam.from_left.flexibilities
    by_hand = flexibilities[np.isfinite(flexibilities)].max() * (1 / beam.elements.softness).max() < SOFTEST
    if not by_hand:
        page.text(
            _("No step is worked: the supports are so soft that the formulas lose more digits than can be printed.")
        )
    ritter_measures.write(page, ritter, by_hand)
    page.subsection(_("Fixed points"))
    worked = None
    if ritter.worked is None:
        page.text(_("No span is worked in full, because none is supported vertically at both ends."))
    elif by_hand:
        page.lead(
            _(
                "In span {r}, `ψ_[1]` and `ψ_[2]` are the chord rotations under the two end moments. In each of the "
                "equations (5), `K_[12]` is the coefficient of the far moment, and `N_[J]` or `N_[K]` is the sum of "
                "both coefficients.",
                r=ritter.worked + 1,
            )
        )
        worked = WorkedSpan(page, ritter, ritter.worked)
    _fixed_points(page, ritter)
    if worked and not all(worked.pinned):
        _unit_loads(page, ritter, worked)
        if any(unit.inflections for unit in ritter.unit_loads):
            _inflections(page, ritter, worked.index)
    if page.project.cases:
        _cases(page, ritter, worked)


def _fixed_points(page: Page, ritter: Ritter) -> None:
    _, lengths, decimals = page.words, page.system.beam.lengths, x_decimals(page.bridge) + 1
    columns = [Column(_("Span"), range(1, len(lengths) + 1), style="index")]
    columns.append(Column(symbol("l"), lengths, page.unit(LENGTH), "given"))
    for name, point, distances in zip(("a_[J]", "b_[K]"), "JK", ritter.fixed_points.T, strict=True):
        places = [_place(page, distance, l) for distance, l in zip(distances, lengths, strict=True)]
        columns.append(Column(symbol(name), distances, page.unit(LENGTH), decimals=decimals))
        columns.append(Column(_("{point} lies", point=point), places, style="text"))
    undefined = np.isnan(ritter.fixed_points).any()
    page.table(
        _("Fixed points of all spans"),
        columns,
        focus=[ritter.worked or 0],
        note=_("–: the span is part of a cantilever, whose moments follow from statics.") if undefined else "",
    )


def _place(page: Page, distance: float, l: float) -> str:
    _ = page.words
    if not isfinite(distance):
        return "" if np.isnan(distance) else _("at infinity")
    if distance == 0:
        return _("on the support")
    return _("in the span") if 0 < distance <= l else _("outside the span")


def _unit_loads(page: Page, ritter: Ritter, worked: WorkedSpan) -> None:
    _, (spread, point), r = page.words, ritter.unit_loads, worked.index + 1
    haunched = page.bridge.spans[worked.index].haunched
    page.subsection(_("Span {r} under unit loads", r=r))
    page.lead(
        _(
            "With fictitious loads in place of the real one, the fixed-point moments `M′_[L]` and `M′_[R]` take "
            "the same form as on rigid supports.",
        )
        if not haunched
        else _("The fictitious loads (13) to (16) need a constant section, so this haunched span is solved by (9)."),
        _("For `q` = {q} over the whole span:", q=page.quantity(1.0, LINE_LOAD)),
    )
    worked.unit_load(spread)
    caption = _(
        "Closing line of span {r} under `q`. Each crossing line (dashed) runs from one support to the "
        "ordinate of its fictitious load over the other, and gives `M′` at its fixed point. The closing line "
        "joins these two points, and the free moment diagram is hung from it.",
        r=r,
    )
    caption = _("Closing line of span {r} under `q`", r=r) if haunched else caption
    page.figure(caption, closing_line(page, ritter, worked.index, spread))
    offset = point.offset or 0.0
    page.lead(
        _(
            "For `P` = {P} at `a` = {x} from the left end and `b` = {rest} from the right end:",
            P=page.quantity(1.0, FORCE),
            x=page.quantity(offset, LENGTH, 7),
            rest=page.quantity(worked.bar.l.value - offset, LENGTH, 7),
        )
    )
    worked.unit_load(point)
    page.figure(_("Closing line of span {r} under `P`", r=r), closing_line(page, ritter, worked.index, point))


def _inflections(page: Page, ritter: Ritter, index: int) -> None:
    _, spread = page.words, ritter.unit_loads[0]
    page.subsection(_("Points of contraflexure in the unloaded spans"))
    page.lead(
        _(
            "In an unloaded span the moment varies linearly, and is zero at `x_[W]` from the end remote from the "
            "load. Unlike a fixed point, this point moves with the load: it depends on the moment `M` and the "
            "settlement `w` at the near end."
        )
    )
    _worked_inflection(page, ritter, index)
    found = [{point.span: point for point in unit.inflections} for unit in ritter.unit_loads]
    spans = sorted(found[0].keys() | found[1].keys())
    columns = [Column(_("Span"), [span + 1 for span in spans], style="index")]
    for load, points in zip("qP", found, strict=True):
        for name, field, unit in (
            ("M", "near_moment", MOMENT),
            ("w", "near_sinking", LENGTH),
            ("x_[W]", "distance", LENGTH),
        ):
            values = [getattr(points[span], field) if span in points else None for span in spans]
            columns.append(
                Column(
                    _("{symbol} under {load}", symbol=symbol(name), load=symbol(load)),
                    values,
                    page.unit(unit),
                    digits=5,
                )
            )
    caption = _(
        "Points of contraflexure under `q` and under `P` in span {r}. Where `x_[W]` lies outside the span, the "
        "moment does not change sign.",
        r=index + 1,
    )
    page.table(caption, columns)
    if spread.inflections:
        caption = _("Moments under `q` in span {r}, with the points of contraflexure (rings) from (18)", r=index + 1)
        page.figure(caption, inflection_plot(page, spread, index))


def _worked_inflection(page: Page, ritter: Ritter, index: int) -> None:
    _ = page.words
    for point in sorted(ritter.unit_loads[0].inflections, key=lambda point: abs(point.span - index)):
        names, measures = (LEFT_NAMES, ritter.left) if point.span < index else (RIGHT_NAMES, ritter.right)
        span = page.bridge.spans[point.span]
        if np.isfinite(measures[point.span]).all() and abs(point.distance) < 1e4 * span.length:
            held = Measures(*map(Term, names, measures[point.span]))
            bar, moment = bar_of(span), Term("M", point.near_moment)
            bar = bar if point.span < index else bar.mirrored()
            page.lead(_("For span {r} under `q`:", r=point.span + 1))
            term = formulas.inflection_term(bar, held, moment, Term("w", point.near_sinking))
            term = page.step("N_[w]", term, expected=INTERMEDIATE)
            page.step(
                "x_[W]", formulas.inflection(bar, held, moment, term), LENGTH, "Ritter (18)", expected=point.distance
            )
            return


def _cases(page: Page, ritter: Ritter, worked: WorkedSpan | None) -> None:
    _, cases = page.words, page.project.cases
    page.subsection(_("Load cases"))
    first = cases[0]
    if worked and not all(worked.pinned):
        first = next((case for case in cases if ritter.cases[case.name].load_terms[worked.index].any()), first)
        own = ritter.cases[first.name]
        if own.load_terms[worked.index].any():
            units = FORCE, FORCE, PLAIN, PLAIN
            A, B, alpha, beta = (
                page.quantity(v, u, 6) for v, u in zip(own.load_terms[worked.index], units, strict=True)
            )
            page.lead(
                _(
                    "Under its part of “{name}”, span {r} as a simple beam has `A_[0]` = {A}, `B_[0]` = {B}, `α_[0]` = "
                    "{alpha} and `β_[0]` = {beta}, with any settlement taken as a chord rotation. These alone give:",
                    name=first.name,
                    r=worked.index + 1,
                    A=A,
                    B=B,
                    alpha=alpha,
                    beta=beta,
                )
            )
            worked.any_load(own.load_terms[worked.index], own.own_moments[worked.index])
    listed = cases_to_list(page, first, lambda case: ritter.cases[case.name].end_moments)
    page.lead(
        _(
            "Each loaded span is solved in this way. Its moments are carried outward by (20) and (24), and the "
            "results are superposed."
        ),
        further_cases(page, listed),
    )
    for case in listed:
        caption, moments = _("End moments under “{name}”", name=case.name), ritter.cases[case.name].end_moments
        side_by_side(page, caption, case, moments, (_("Ritter"), _("recursion")), [ritter.worked or 0])
