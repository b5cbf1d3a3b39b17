"""Ritter's elasticity measures: one step of his recursion worked in full, and the table of every span."""

import numpy as np

from reportgen.methods.haunches import unit_rotations
from reportgen.methods.ritter import Ritter, formulas
from reportgen.methods.ritter.formulas import Bar, Measures
from reportgen.model.bridge import Span
from reportgen.model.dimensions import DELTA, KAPPA, LENGTH, MU, PLAIN
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.bending import ROTATIONS
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term

LEFT_NAMES = "v_[11]", "v_[12]", "ε_[11]", "ε_[12]"
RIGHT_NAMES = "v_[22]", "v_[21]", "ε_[22]", "ε_[21]"
UNITS = KAPPA, KAPPA, MU, MU


def bar_of(span: Span, prime: str = "") -> Bar:
    """With l/3EI and l/6EI written out, or a haunch's tabulated values."""
    l, EI = Term(f"l{prime}", span.length), Term(f"EI{prime}", span.EI)
    if span.haunched:
        return Bar(l, *map(Term, (f"α{prime}_[1]", f"α{prime}_[2]", f"β{prime}_[2]"), unit_rotations(span)))
    return Bar(l, l / (3 * EI), l / (6 * EI), l / (3 * EI))


def bar_terms(page: Page, index: int, prime: str = "") -> Bar:
    """Works out the span's α₁ and α₂, or says where a haunch's are."""
    _, span = page.words, page.bridge.spans[index]
    bar = bar_of(span, prime)
    if span.haunched:
        page.lead(_("Span {r} is haunched; its end rotations are in {table}.", r=index + 1, table=page.ref(ROTATIONS)))
        return bar
    near = page.step(f"α{prime}_[1]", bar.alpha1, MU, expected=INTERMEDIATE)
    return Bar(bar.l, near, page.step(f"α{prime}_[2]", bar.alpha2, MU, expected=INTERMEDIATE), near)


def write(page: Page, ritter: Ritter, by_hand: bool) -> None:
    _ = page.words
    page.subsection(_("Abutment flexibilities"))
    index = _span_to_work(page, ritter)
    if by_hand and index is not None:
        _recursion_step(page, ritter, index)
    columns = [Column(_("Span"), range(1, len(ritter.left) + 1), style="index")]
    for names, measures in (LEFT_NAMES, ritter.left), (RIGHT_NAMES, ritter.right):
        for name, values, unit in zip(names, measures.T, UNITS, strict=True):
            columns.append(Column(symbol(name), values, page.unit(unit), digits=6))
    free = np.isinf(ritter.left).any() or np.isinf(ritter.right).any()
    page.table(
        _("Flexibilities of the left and right abutment of each span"),
        columns,
        "ritter-measures",
        focus=[ritter.worked or 0],
        note=_("∞: the abutment offers no resistance, as a pin offers none to rotation.") if free else "",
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
    k, l = Term("λ", support.flexibility), Term("l", page.bridge.spans[index].length)
    held = Measures(*(Term(n.replace("_", "′_"), v) for n, v in zip(LEFT_NAMES, ritter.left[index - 1], strict=True)))
    page.lead(
        _(
            "The left abutment of span {r}, with `l` = {l}, follows from that of span {before}, whose values are "
            "primed ({table}). Support {before} has `λ` = {k}.",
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
        M11, M12 = Term("M°_[11]", 0.0), Term("M°_[12]", 0.0)
    else:
        M11 = page.step(
            "M°_[11]", formulas.far_moment_11(before, held, k, l), PLAIN, "Ritter (20)", expected=INTERMEDIATE
        )
        M12 = page.step(
            "M°_[12]", formulas.far_moment_12(before, held, k, l), PLAIN, "Ritter (24)", expected=INTERMEDIATE
        )
    terms = (
        formulas.v11(before, k, l, M11),
        formulas.v12(before, k, l, M12),
        formulas.e11(before, held, k, l, M11),
        formulas.e12(before, held, k, l, M12),
    )
    wanted, amended = ritter.left[index].tolist(), support.restrains or support.joint_flexibility > 0
    found = Measures(
        *(
            page.step(
                name.replace("_", "°_") if amended else name,
                term,
                unit,
                source,
                expected=INTERMEDIATE if amended else value,
            )
            for name, term, unit, source, value in zip(
                LEFT_NAMES, terms, UNITS, (f"Ritter ({n})" for n in (19, 22, 21, 23)), wanted, strict=True
            )
        )
    )
    page.lead(_("Check: Maxwell's theorem must give the same value."))
    page.step(found.e12.name, (found.v11 - found.v12) / l, MU, "Ritter (12)", expected=found.e12.value)
    if support.restrains:
        page.lead(_("The rotational restraint `ρ` at support {r}, which Ritter does not treat, is added:", r=index))
        restrained = formulas.restrained(found, Term("ρ", support.rotational_flexibility))
        for name, term, unit, value in zip(LEFT_NAMES, restrained, UNITS, wanted, strict=True):
            page.step(name, term, unit, expected=value)
    elif amended:
        page.lead(_("The joint at support {r} adds its flexibility `h` to `ε_[11]` only:", r=index))
        page.step(LEFT_NAMES[2], found.e11 + Term("h", support.joint_flexibility), MU, expected=wanted[2])
