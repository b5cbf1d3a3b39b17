"""Manger's section: the basic system, the forces X, and the corrected reactions and moments."""

from math import inf

import numpy as np

from reportgen.engine.arrays import Floats
from reportgen.methods.manger import Manger, formulas
from reportgen.model.dimensions import DELTA, FORCE, MOMENT, PLAIN
from reportgen.model.loads import LoadCase
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.chapters.case_tables import zeros
from reportgen.report.chapters.methods import manger_lines
from reportgen.report.chapters.methods.end_moments import cases_to_list, further_cases, shared_decimals
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term, total

MOST_IN_MATRIX = 6


def write(page: Page, manger: Manger) -> None:
    _, e = page.words, page.quantity(manger.flexibility, DELTA, 6)
    if manger.conversion is None:
        page.text(_("Every support has the flexibility `λ` = {e}, so there is nothing for the method to correct.", e=e))
        return
    page.text(
        _(
            "Manger's basic system gives every support the most common flexibility, here `λ°` = {e}. A support "
            "`a` that differs is treated as a standard support with a spring added or removed. That spring loads "
            "the basic system with a downward force `X_[a]`. The coefficient `c_[z,a]` is the basic system's "
            "reaction at `z` under a unit load over `a`. Manger reads it from charts; here it comes from the "
            "recursion.",
            e=e,
        )
    )
    page.subsection(_("The differing supports"))
    _equations(page, manger)
    constants = _constants(page, manger)
    if cases := page.project.cases:
        first = next((case for case in cases if manger.cases[case.name].X.any()), cases[0])
        page.subsection(_("Load cases"))
        _forces(page, manger, first, constants, manger.conversion.foremost)
        listed = cases_to_list(page, first, lambda case: manger.cases[case.name].basic_moments)
        for case in listed:
            _corrected(page, manger, case)
        if remark := further_cases(page, listed):
            page.text(remark)
    manger_lines.write(page, manger, manger.conversion, constants)


def _equations(page: Page, manger: Manger) -> None:
    _, differing = page.words, manger.differing
    own = [page.bridge.supports[a].flexibility for a in differing]
    kinds = [
        _("rigid") if f == 0 else _("missing") if f == inf else _("softer") if f > manger.flexibility else _("stiffer")
        for f in own
    ]
    columns = [
        Column(_("Support `a`"), differing, style="index"),
        Column(_("Type"), kinds, style="text"),
        Column(symbol("λ_[a]"), own, page.unit(DELTA), digits=6),
        Column(symbol("c_[a,a]"), np.diag(manger.c[differing]), digits=6),
    ]
    if len(differing) <= MOST_IN_MATRIX:
        for b, values in zip(differing, manger.starred.T, strict=True):
            columns.append(
                Column(_("Coefficient of {X}", X=symbol(f"X_[{b}]")), values, decimals=_decimals(manger.starred))
            )
    else:
        columns.append(Column(symbol("c*_[a,a]"), np.diag(manger.starred), digits=6))
    caption = _("Equations (21), one for each differing support: `c*_[a,a]·X_[a] + Σ c_[a,b]·X_[b] = −R°_[a]`")
    page.table(caption, columns)


def _decimals(values: Floats) -> int:
    return min(shared_decimals(values, 0.0, 7) or 0, 6) if np.abs(values).max() > 1 else 6


def _constants(page: Page, manger: Manger) -> list[Term]:
    """Works c* of the first supports. With just two, it also works and returns Manger's v_a, v_b and v′."""
    e, starred, two = Term("λ°", manger.flexibility), [], len(manger.differing) == 2
    for column, a in enumerate(manger.differing[:3]):
        c, own = Term(f"c_[{a},{a}]", manger.c[a, column]), Term(f"λ_[{a}]", page.bridge.supports[a].flexibility)
        term = formulas.starred_if_missing(c) if own.value == inf else formulas.starred(c, e, own) if own.value else c
        source = "Manger (22)" if two else "Manger (20)"
        starred.append(page.step(f"c*_[{a},{a}]", term, PLAIN, source, expected=manger.starred[column, column]))
    if not two:
        return []
    a, b = manger.differing
    cross = Term(f"c_[{a},{b}]", manger.starred[0, 1])
    v = page.step(
        "N_[c]", formulas.determinant(starred[0], starred[1], cross), PLAIN, "Manger (23)", expected=INTERMEDIATE
    )
    names, (wanted_b, minus_cross, __, wanted_a) = (f"U_[{a}]", f"U_[{b}]", "U′"), manger.inverse.ravel().tolist()
    return [
        page.step(name, above / v, PLAIN, "Manger (24)", expected=wanted)
        for name, above, wanted in zip(names, (*starred, cross), (wanted_a, wanted_b, -minus_cross), strict=True)
    ]


def _forces(page: Page, manger: Manger, case: LoadCase, constants: list[Term], index: int) -> None:
    """`index` is the differing support to work for."""
    _, differing, own = page.words, manger.differing, manger.cases[case.name]
    C = [Term(f"R°_[{a}]", own.basic_reactions[a]) for a in differing]
    X = [Term(f"X_[{a}]", own.X[a]) for a in differing]
    opening = _("Under “{name}” the basic system has the reactions `R°`.", name=case.name)
    if len(differing) == 1:
        page.lead(opening)
        main = Term(f"c*_[{differing[0]},{differing[0]}]", manger.starred[0, 0])
        page.step(X[0].name, -C[0] / main, FORCE, "Manger (21)", expected=X[0].value)
    elif constants:
        page.lead(opening)
        for near, far in (0, 1), (1, 0):
            term = formulas.force(C[near], C[far], constants[far], constants[2])
            page.step(X[near].name, term, FORCE, "Manger (25)", expected=X[near].value)
    elif len(differing) <= MOST_IN_MATRIX:
        page.lead(
            opening,
            _("The equations are solved simultaneously. As a check, the forces `X` are put back into one of them:"),
        )
        a = differing[index]
        row = [Term(f"c{'*' * (a == b)}_[{a},{b}]", c) for b, c in zip(differing, manger.starred[index], strict=True)]
        term = -total(c * force for c, force in zip(row, X, strict=True))
        page.step(C[index].name, term, FORCE, "Manger (21)", expected=C[index].value)
    else:
        page.text(opening, _("The {count} equations are solved simultaneously.", count=len(differing)))
    page.lead(
        _("Applied to the basic system, the forces `X` add `ΔR` and `ΔM`, which gives the values of the real bridge."),
    )
    a = differing[index]
    term = C[index] + Term(f"ΔR_[{a}]", own.added_reactions[a]) - X[index]
    page.step(f"R_[{a}]", term, FORCE, "Manger (26)", expected=own.reactions[a])


def _corrected(page: Page, manger: Manger, case: LoadCase) -> None:
    _, own, solution = page.words, manger.cases[case.name], page.system.cases[case.name]
    zero = zeros(case, solution)

    def at_supports(moments: Floats) -> Floats:
        return np.append(moments[:, 0], moments[-1, -1])

    forces = own.basic_reactions, own.added_reactions, own.X, own.reactions, solution.fields["R"]
    moments = [at_supports(M) for M in (own.basic_moments, own.added_moments, own.moments, solution.fields["M"])]
    columns = [Column(_("Support"), range(len(own.X)), style="index")]
    for names, group, unit, least in (
        (("R°", "ΔR", "X", "R"), list(forces), FORCE, zero["R"]),
        (("M°", "ΔM", "M"), moments, MOMENT, zero["M"]),
    ):
        least = max(least, manger.accuracy * float(np.abs(group[0]).max()))
        decimals = shared_decimals(np.array(group), least, 5)
        for head, values in zip([*map(symbol, names), _("recursion")], group, strict=True):
            columns.append(Column(head, values, page.unit(unit), decimals=decimals, zero=least))
    stepped = any(support.restrains for support in page.bridge.supports[1:-1])
    page.table(
        _(
            "Reactions and support moments under “{name}”, by Manger's (26) and by the recursion",
            name=case.name,
        ),
        columns,
        focus=manger.differing[:4],
        note=_("Moments are given just right of each support.") if stepped else "",
    )
