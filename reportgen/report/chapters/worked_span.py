"""One loaded span of a case, worked in full."""

import numpy as np

from reportgen.engine.influence import span_contributions
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.model.dimensions import FORCE, MOMENT, PLAIN
from reportgen.model.loads import LoadCase
from reportgen.report.chapters.simple_span import shares, within
from reportgen.report.chapters.spanwork import SpanWork, load_term_footnote
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term, total

MOST_LOADS_WORKED = 6
MOST_CANDIDATES = 12


def _loaded_spans(solution: Solution) -> list[int]:
    return list(map(int, np.flatnonzero((solution.alpha0 != 0) | (solution.A0 != 0))))


def span_to_work(page: Page) -> tuple[LoadCase, int] | None:
    """The span asked for. Unasked, and if no design check rests on the cases, a loaded one near the middle."""
    spans, asked = page.bridge.spans, page.project.report.span
    if asked is None and page.project.combinations:
        return None
    for case in page.project.cases:
        loaded = [index for index in _loaded_spans(page.system.cases[case.name]) if spans[index].is_plain]
        candidates = [asked] if asked is not None else sorted(loaded, key=lambda s: abs(2 * s + 1 - len(spans)))
        works = [
            SpanWork(page, index) for index in candidates[:MOST_CANDIDATES] if shares(page.bridge, index, case.loads)
        ]
        if works:
            return case, min(works, key=lambda work: (not work.is_classical, work.pins)).index
    return None


def work_span(page: Page, case: LoadCase, solution: Solution, index: int) -> None:
    _ = page.words
    if not page.bridge.spans[index].is_plain:
        page.text(
            _(
                "Span {r} is not worked by hand: the load terms hold only for a dry prismatic span without shear.",
                r=index + 1,
            )
        )
        return
    work, own = SpanWork(page, index), shares(page.bridge, index, case.loads)
    page.subsection(_("Span {r} worked in full", r=index + 1))
    page.lead(
        work.given(),
        _("It is first taken as a simple beam under its own loads; `a` and `b` are measured to each load's centroid."),
    )
    simple = []
    values = solution.A0, solution.B0, solution.alpha0, solution.beta0
    for column, name in enumerate(("A_[0]", "B_[0]", "α_[0]", "β_[0]")):
        terms, value = [term for share in own if (term := share[column]) is not None], float(values[column][index])
        term = total(terms) if 0 < len(terms) <= MOST_LOADS_WORKED else Term(name, value)
        simple.append(page.step(name, term, FORCE if column < 2 else PLAIN, expected=value))
    if not work.is_classical:
        page.text(
            _(
                "On one side of this span the beam has no vertical support of its own (`δ = ∞`), so (7) does not "
                "apply. Its end moments follow from statics, and are included in the values above."
            )
        )
        return
    alone = Solution(Loading(solution.beam, within(page.bridge, index, case.loads))).fields
    moments, shears = alone["M"], alone["V"][index]
    M_i, M_k = work.end_moments(work.load_terms(*simple), (moments[index, 0], moments[index, -1]))
    if work.passes_moments_on:
        page.lead(_("The span bears on the adjoining parts with `A` and `B`, and its moments are carried outward:"))
        A = page.step("A", simple[0] + (M_k - M_i) / work.l, FORCE, expected=shears[0])
        B = page.step("B", simple[1] + (M_i - M_k) / work.l, FORCE, expected=-shears[-1])
        work.carry_outward((M_i, M_k), (A, B), moments)
    if work.pins < 2:
        load_term_footnote(page)
        if all(span.is_plain for span in page.bridge.spans):
            _contributions(page, case, solution, work)


def _contributions(page: Page, case: LoadCase, solution: Solution, work: SpanWork) -> None:
    _, columns, shown = page.words, [], _loaded_spans(solution)
    if len(shown) < 2:
        return
    for r, name, end, side in zip((work.i, work.k), work.names, work.ends, (1, -1), strict=True):
        if not end.is_pin:
            section = page.bridge.beside(r, side)
            parts, whole = span_contributions(solution, section)[shown], solution.at("M", section)
            values = [*parts, whole - parts.sum(), whole]
            columns.append(Column(symbol(name), values, page.unit(MOMENT), digits=6, zero=1e-10 * abs(parts).max()))
    names = [*(_("span {r}", r=span + 1) for span in shown), _("loads and movements at the supports"), "Σ"]
    page.lead(_("The other loaded spans are solved in the same way, and the moments are superposed:"))
    caption = _("Contributions to the end moments of span {r} under “{name}”", r=work.k, name=case.name)
    page.table(
        caption,
        [Column(_("From"), names, style="text", label=True), *columns],
        foot=1,
        focus=[shown.index(work.index)] if work.index in shown else [],
    )
