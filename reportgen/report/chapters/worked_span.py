"""One loaded span of a case, worked in full."""

import numpy as np

from reportgen.engine.influence import span_contributions
from reportgen.engine.solution import Solution
from reportgen.model.loads import LoadCase
from reportgen.report.chapters.influence_lines import load_term_footnote
from reportgen.report.chapters.simple_span import shares
from reportgen.report.chapters.spanwork import SpanWork
from reportgen.report.notation import symbol
from reportgen.report.page import FORCE, MOMENT, PLAIN, Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term, total

MOST_LOADS_WORKED = 6


def _loaded_spans(solution: Solution) -> list[int]:
    return list(map(int, np.flatnonzero((solution.alpha0 != 0) | (solution.A0 != 0))))


def span_to_work(page: Page) -> tuple[LoadCase, int] | None:
    """The span asked for, or a loaded one near the middle, if possible with a moment at both ends."""
    count, asked = len(page.bridge.spans), page.project.report.span
    for case in page.project.cases:
        loaded = _loaded_spans(page.system.cases[case.name])
        candidates = [asked] if asked is not None else sorted(loaded, key=lambda s: abs(2 * s + 1 - count))[:12]
        works = [SpanWork(page, index) for index in candidates if shares(page.bridge, index, case.loads)]
        if works:
            return case, min(works, key=lambda work: (not work.is_classical, work.pins)).index
    return None


def work_span(page: Page, case: LoadCase, solution: Solution, index: int) -> None:
    _, work = page.words, SpanWork(page, index)
    page.subsection(_("Span {r} worked in full", r=index + 1))
    own = shares(page.bridge, index, case.loads)
    page.lead(
        work.given(),
        _(
            "As a simple beam under its own loads it has the end forces `A_[0]`, `B_[0]` and end rotations `α_[0]`, "
            "`β_[0]`."
        ),
        _("`a` and `b` run from its ends to a load's centre, and `c` is a loaded length."),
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
                "On one side of this span the beam gives way freely (`δ = ∞`), so (7) does not apply: statics gives "
                "its end moments, which are part of the table above."
            )
        )
        return
    M_i, M_k = work.end_moments(work.load_terms(simple[0], simple[1], simple[2], simple[3], note=" *"))
    if work.passes_moments_on:
        page.lead(_("The span presses on the outer parts with `A` and `B`, and its moments decay outward:"))
        A, B = work.pressures(M_i, M_k, simple[0], simple[1])
        work.decay(-1, M_i, A)
        work.decay(1, M_k, B)
    if work.pins < 2:
        load_term_footnote(page)
        _contributions(page, case, solution, work)


def _contributions(page: Page, case: LoadCase, solution: Solution, work: SpanWork) -> None:
    _, columns, shown = page.words, [], _loaded_spans(solution)
    if len(shown) < 2:
        return
    for r, end, side in zip((work.i, work.k), work.ends, (1, -1), strict=True):
        if not end.is_pin:
            section = page.bridge.beside(r, side)
            parts, whole = span_contributions(solution, section)[shown], solution.at("M", section)
            values = [*parts, whole - parts.sum(), whole]
            columns.append(
                Column(symbol(f"M_[{r}]"), values, page.unit(MOMENT), digits=6, zero=1e-10 * abs(parts).max())
            )
    names = [*(_("span {r}", r=span + 1) for span in shown), _("loads and movements at the supports"), "Σ"]
    page.lead(_("Every other loaded span is solved in the same way, and the moments add up:"))
    caption = _("What each span's loads add to the end moments of span {r} under “{name}”", r=work.k, name=case.name)
    page.table(
        caption,
        [Column(_("From"), names, style="text", label=True), *columns],
        foot=1,
        focus=[shown.index(work.index)] if work.index in shown else [],
    )
