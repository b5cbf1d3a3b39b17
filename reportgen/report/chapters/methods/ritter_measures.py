"""Ritter's elasticity measures: one step of his recursion worked in full, and the table of every span."""

import numpy as np

from reportgen.methods.ritter import Ritter, formulas
from reportgen.methods.ritter.formulas import Bar, Measures
from reportgen.report.notation import symbol
from reportgen.report.page import DELTA, KAPPA, LENGTH, MU, PLAIN, Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term

LEFT_NAMES = "v_[11]", "v_[12]", "ε_[11]", "ε_[12]"
RIGHT_NAMES = "v_[22]", "v_[21]", "ε_[22]", "ε_[21]"
UNITS = KAPPA, KAPPA, MU, MU


def bar_terms(page: Page, index: int, prime: str = "") -> Bar:
    """States the span's α₁ and α₂."""
    span = page.bridge.spans[index]
    l, EI = Term(f"l{prime}", span.length), Term(f"EI{prime}", span.EI)
    return Bar(l, page.step(f"α{prime}_[1]", l / (3 * EI), MU), page.step(f"α{prime}_[2]", l / (6 * EI), MU))


def write(page: Page, ritter: Ritter, by_hand: bool) -> None:
    _ = page.words
    page.subsection(_("Elasticity measures"))
    index = _span_to_work(page, ritter)
    if by_hand and index is not None:
        _recursion_step(page, ritter, index)
    columns = [Column(_("Span"), range(1, len(ritter.left) + 1), style="index")]
    for names, measures in (LEFT_NAMES, ritter.left), (RIGHT_NAMES, ritter.right):
        for name, values, unit in zip(names, measures.T, UNITS, strict=True):
            columns.append(Column(symbol(name), values, page.unit(unit)))
    free = np.isinf(ritter.left).any() or np.isinf(ritter.right).any()
    page.table(
        _("Elasticity measures of the left and the right abutment of each span"),
        columns,
        "ritter-measures",
        focus=[ritter.worked or 0],
        note=_("∞: the abutment gives way freely, as a pin does in turning.") if free else "",
    )


def _span_to_work(page: Page, ritter: Ritter) -> int | None:
    """The nearest to the worked span whose left abutment follows from finite measures, and is no clamp."""
    supports = page.bridge.supports
    regular = [
        index
        for index in range(1, len(ritter.left))
        if np.isfinite([*ritter.left[index], ritter.left[index - 1, 0], supports[index].flexibility]).all()
        and supports[index].rotational_flexibility
    ]
    return min(regular, key=lambda index: abs(index - (ritter.worked or 0)), default=None)


def _recursion_step(page: Page, ritter: Ritter, index: int) -> None:
    _, support = page.words, page.bridge.supports[index]
    k, l = Term("k", support.flexibility), Term("l", page.bridge.spans[index].length)
    held = Measures(*(Term(n.replace("_", "′_"), v) for n, v in zip(LEFT_NAMES, ritter.left[index - 1], strict=True)))
    page.lead(
        _(
            "The left abutment of span {r}, with `l` = {l}, follows from that of span {before}, whose values carry a "
            "prime ({table}). Support {before} has the flexibility `k` = {k}.",
            r=index + 1,
            before=index,
            l=page.quantity(l.value, LENGTH, 7),
            k=page.quantity(k.value, DELTA, 6) if k.value else "0",
            table=page.ref("ritter-measures"),
        )
    )
    before = bar_terms(page, index - 1, "′")
    if np.isinf(held.e11.value):
        page.lead(_("Span {r} is pinned at its far end, so the moments (20) and (24) there are zero.", r=index))
        M11, M12 = Term("M_[11]", 0.0), Term("M_[12]", 0.0)
    else:
        M11 = page.step("M_[11]", formulas.far_moment_11(before, held, k, l), PLAIN, "Ritter (20)")
        M12 = page.step("M_[12]", formulas.far_moment_12(before, held, k, l), PLAIN, "Ritter (24)")
    terms = (
        formulas.v11(before, k, l, M11),
        formulas.v12(before, k, l, M12),
        formulas.e11(before, held, k, l, M11),
        formulas.e12(before, held, k, l, M12),
    )
    wanted, amended = ritter.left[index].tolist(), support.restrains or support.joint_flexibility > 0
    found = Measures(
        *(
            page.step(name.replace("_", "°_") if amended else name, term, unit, source, None if amended else value)
            for name, term, unit, source, value in zip(
                LEFT_NAMES, terms, UNITS, (f"Ritter ({n})" for n in (19, 22, 21, 23)), wanted, strict=True
            )
        )
    )
    page.lead(_("As a control, Maxwell's theorem must give the last value again:"))
    page.step(found.e12.name, (found.v11 - found.v12) / l, MU, "Ritter (12)", found.e12.value)
    if support.restrains:
        page.lead(_("The rotational restraint `ρ` at support {r}, which Ritter does not treat, is added:", r=index))
        restrained = formulas.restrained(found, Term("ρ", support.rotational_flexibility))
        for name, term, unit, value in zip(LEFT_NAMES, restrained, UNITS, wanted, strict=True):
            page.step(name, term, unit, expected=value)
    elif amended:
        page.lead(_("The joint at support {r} adds its flexibility `h` to one measure, and leaves the rest:", r=index))
        page.step(LEFT_NAMES[2], found.e11 + Term("h", support.joint_flexibility), MU, expected=wanted[2])
