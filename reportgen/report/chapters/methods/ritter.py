"""Ritter's section: measures and fixed points of every span, one span under unit loads, and the load cases."""

from math import isfinite

import numpy as np

from reportgen.methods.ritter import Ritter, formulas
from reportgen.methods.ritter.formulas import Bar, Measures
from reportgen.report.chapters.methods import ritter_measures
from reportgen.report.chapters.methods.end_moments import cases_to_list, further_cases, side_by_side
from reportgen.report.chapters.methods.ritter_measures import LEFT_NAMES, RIGHT_NAMES
from reportgen.report.chapters.methods.ritter_span import WorkedSpan
from reportgen.report.figures.ritter import closing_line, inflection_plot
from reportgen.report.naming import x_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import FORCE, LENGTH, LINE_LOAD, MOMENT, PLAIN, Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term

SOFTEST = 1e8  # λ·EI/l³


def write(page: Page, ritter: Ritter) -> None:
    _ = page.words
    page.text(
        _(
            "Ritter takes one span, with the end moments `M_[1]` and `M_[2]`, and treats all of the bridge on either "
            "side as an elastic abutment. The left one sinks by `v_[11]` and turns by `ε_[11]` under `M_[1] = −1`, "
            "and by `v_[12]` and `ε_[12]` under `M_[2] = 1`; for the right one the indices change places. These "
            "measures place two fixed points, `J` at `a` from the left end and `K` at `b` from the right one. In each "
            "of them the moment follows from a single equation."
        )
    )
    beam = page.system.beam
    flexibilities = beam.from_left.flexibilities
    by_hand = flexibilities[np.isfinite(flexibilities)].max() * (beam.EI / beam.lengths**3).max() < SOFTEST
    if not by_hand:
        page.text(
            _("No step is worked: on supports this soft, the formulas cancel beyond the digits that can be printed.")
        )
    ritter_measures.write(page, ritter, by_hand)
    page.subsection(_("Fixed points"))
    worked = None
    if ritter.worked is None:
        page.text(_("No span is worked in full, because none has an abutment that resists sinking at both ends."))
    elif by_hand:
        page.lead(
            _(
                "For span {r}, `ψ_[1]` and `ψ_[2]` are the turns of its chord under the two end moments. In the two "
                "equations (5), `C` is the factor of the far moment, and `N_[1]`, `N_[2]` are the sums of both "
                "factors.",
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
    for name, point, distances in zip("ab", "JK", ritter.fixed_points.T, strict=True):
        places = [_place(page, distance, l) for distance, l in zip(distances, lengths, strict=True)]
        columns.append(Column(symbol(name), distances, page.unit(LENGTH), decimals=decimals))
        columns.append(Column(_("{point} lies", point=symbol(point)), places, style="text"))
    undefined = np.isnan(ritter.fixed_points).any()
    page.table(
        _("The fixed points of every span"),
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
    page.subsection(_("Span {r} under unit loads", r=r))
    page.lead(
        _(
            "With imagined loads in place of the real one, the fixed-point moments `M′_[1]` and `M′_[2]` take the form "
            "that they have on rigid supports. For `g` = {g} along the span:",
            g=page.quantity(1.0, LINE_LOAD),
        )
    )
    worked.unit_load(spread)
    caption = _(
        "The closing line of span {r} under `g`. A crossing line (dashed) runs from a support to the ordinate that its "
        "imagined load gives over the other one, and cuts the vertical of its fixed point in `M′`. The closing line "
        "joins the two cuts, and the simple beam's moments hang from it.",
        r=r,
    )
    page.figure(caption, closing_line(page, ritter, worked.index, spread))
    offset = point.offset or 0.0
    page.lead(
        _(
            "For `P` = {P} at `x` = {x} from the left end and `x′` = {rest} from the right one:",
            P=page.quantity(1.0, FORCE),
            x=page.quantity(offset, LENGTH, 7),
            rest=page.quantity(worked.bar.l.value - offset, LENGTH, 7),
        )
    )
    worked.unit_load(point)
    page.figure(_("The closing line of span {r} under `P`", r=r), closing_line(page, ritter, worked.index, point))


def _inflections(page: Page, ritter: Ritter, index: int) -> None:
    _, spread = page.words, ritter.unit_loads[0]
    page.subsection(_("Inflection points of the unloaded spans"))
    page.lead(
        _(
            "The moment line of an unloaded span is straight, and is zero at `r` from the end away from the load. "
            "Unlike a fixed point, that place depends on the load: on the moment `M` and the sinking `v` at the near "
            "end."
        )
    )
    _worked_inflection(page, ritter, index)
    found = [{point.span: point for point in unit.inflections} for unit in ritter.unit_loads]
    spans = sorted(found[0].keys() | found[1].keys())
    columns = [Column(_("Span"), [span + 1 for span in spans], style="index")]
    for load, points in zip("gP", found, strict=True):
        for name, field, unit in ("M", "near_moment", MOMENT), ("v", "near_sinking", LENGTH), ("r", "distance", LENGTH):
            values = [getattr(points[span], field) if span in points else None for span in spans]
            columns.append(Column(symbol(f"{name}_[{load}]"), values, page.unit(unit)))
    caption = _(
        "Inflection points under `g` and under `P` in span {r}. Where `r` lies outside the span, the moment keeps its "
        "sign.",
        r=index + 1,
    )
    page.table(caption, columns)
    if spread.inflections:
        caption = _("Moments under `g` in span {r}, with the inflection points (rings) from (18)", r=index + 1)
        page.figure(caption, inflection_plot(page, spread, index))


def _worked_inflection(page: Page, ritter: Ritter, index: int) -> None:
    _ = page.words
    for point in sorted(ritter.unit_loads[0].inflections, key=lambda point: abs(point.span - index)):
        names, measures = (LEFT_NAMES, ritter.left) if point.span < index else (RIGHT_NAMES, ritter.right)
        span = page.bridge.spans[point.span]
        if np.isfinite(measures[point.span]).all() and abs(point.distance) < 1e4 * span.length:
            l, EI = Term("l", span.length), Term("EI", span.EI)
            held = Measures(*map(Term, names, measures[point.span]))
            bar, moment = Bar(l, l / (3 * EI), l / (6 * EI)), Term("M", point.near_moment)
            page.lead(_("For span {r} under `g`:", r=point.span + 1))
            term = page.step("t", formulas.inflection_term(bar, held, moment, Term("v", point.near_sinking)))
            page.step("r", formulas.inflection(bar, held, moment, term), LENGTH, "Ritter (18)", point.distance)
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
                    "As a simple beam under its share of “{name}”, span {r} has `A_[0]` = {A}, `B_[0]` = {B}, `α_[0]` "
                    "= {alpha} and `β_[0]` = {beta}; a settlement counts as a turn of the chord. That share alone "
                    "gives:",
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
            "Every loaded span is solved so, its moments are passed outward by (20) and (24), and the results are "
            "added."
        ),
        further_cases(page, listed),
    )
    for case in listed:
        caption, moments = _("End moments under “{name}”", name=case.name), ritter.cases[case.name].end_moments
        side_by_side(page, caption, case, moments, (_("Ritter"), _("recursion")), [ritter.worked or 0])
