"""Manger's conversion of the influence lines, and his four controls."""

import numpy as np

from reportgen.checks.methods import manger_controls
from reportgen.engine.arrays import Floats, first_max
from reportgen.methods.manger import Manger, formulas
from reportgen.methods.manger.lines import Conversion
from reportgen.report.figures.manger import converted_lines
from reportgen.report.naming import at_x, check_title, verdict
from reportgen.report.notation import symbol
from reportgen.report.page import LENGTH, PLAIN, Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term, total

MOST_COLUMNS = 4
DECIMALS = 6


def write(page: Page, manger: Manger, conversion: Conversion, constants: list[Term]) -> None:
    _, differing = page.words, manger.differing
    page.subsection(_("Influence lines"))
    page.lead(
        _(
            "A unit load at `x` gives the basic reactions `c_[a,x]`, and through the forces `X` it changes the "
            "reaction at `z` by `Δc_[z,x] = Σ λ_[z,a]·c_[a,x]`. The factors `λ` do not depend on the load, and are no "
            "flexibilities. At a differing support, `c_[a,a] − 1` takes the place of `c_[a,a]`."
        )
    )
    _worked(page, manger, conversion, constants)
    index = Column(_("Support `z`"), [*range(len(manger.c)), "Σ"], style="index")
    columns = [index]
    for letter, matrix in ("c", manger.c), ("λ", conversion.factors):
        for a, values in zip(differing[:MOST_COLUMNS], matrix.T, strict=False):
            columns.append(_summed(symbol(f"{letter}_[z,{a}]"), values))
    note = _("Only the first {count} differing supports are listed.", count=MOST_COLUMNS)
    caption = _("Reactions `c` of the basic system, and the factors `λ` of (29)")
    page.table(caption, columns, foot=1, focus=differing[:4], note=note if len(differing) > MOST_COLUMNS else "")

    heads = [symbol("x") + " = " + _.number(x, 5) for x in conversion.places.tolist()]
    columns = [index, *map(_summed, heads, conversion.changes.T)]
    caption = _("Changes `Δc_[z,x]` of the reaction lines by (28), with `x` in {unit}", unit=page.unit(LENGTH))
    page.table(caption, columns, foot=1, focus=[differing[conversion.foremost]])
    page.figure(
        _(
            "Influence lines of the real bridge, converted by (27) to (33), over those of the basic system (dashed). "
            "Positive is upward, and a ring marks a differing support."
        ),
        converted_lines(page, manger, conversion),
    )
    _controls(page, manger, conversion)


def _summed(head: str, values: Floats) -> Column:
    return Column(head, np.append(values, values.sum()), decimals=DECIMALS)


def _worked(page: Page, manger: Manger, conversion: Conversion, constants: list[Term]) -> None:
    _, differing = page.words, manger.differing
    z = differing[conversion.foremost]
    factors = [Term(f"λ_[{z},{a}]", value) for a, value in zip(differing, conversion.factors[z], strict=True)]
    c = [Term(f"c_[{z},{a}]", value) for a, value in zip(differing, manger.c[z], strict=True)]
    c[conversion.foremost] -= 1
    if len(differing) == 1:
        term = -c[0] / Term(f"c*_[{z},{z}]", manger.starred[0, 0])
        page.step(factors[0].name, term, PLAIN, "Manger (29)", factors[0].value)
    elif constants:
        for near, far in (0, 1), (1, 0):
            term = formulas.line_factor(c[near], c[far], constants[far], constants[2])
            page.step(factors[near].name, term, PLAIN, "Manger (29)", factors[near].value)
    if len(differing) > MOST_COLUMNS:
        return
    place = 1 + 2 * first_max(np.abs(conversion.changes[z, 1::2]))  # a midspan
    page.lead(_("For the load at {x}:", x=at_x(page, float(conversion.places[place]))))
    ordinates = [Term(f"c_[{a},x]", value) for a, value in zip(differing, conversion.ordinates[:, place], strict=True)]
    term = total(factor * ordinate for factor, ordinate in zip(factors, ordinates, strict=True))
    page.step(f"Δc_[{z},x]", term, PLAIN, "Manger (28)", conversion.changes[z, place])
    _moments(page, conversion, place, min(max(z + 1, 2), len(page.bridge.spans)))


def _moments(page: Page, conversion: Conversion, place: int, r: int) -> None:
    """(32) and (33) for span r."""
    _, supports = page.words, page.bridge.supports
    if supports[r].restrains:
        page.text(
            _("The moment lines change by the statics of the `Δc` and of the restraints' moments, (32) and (33).")
        )
        return
    page.lead(_("The moment lines change by the statics of the `Δc`, from support to support and at midspan:"))
    changes, moments = conversion.changes[:r, place], conversion.moment_changes[:, place]
    shear = (
        total(Term(f"Δc_[{z},x]", value) for z, value in enumerate(changes)) if r <= 4 else Term("ΣΔc", changes.sum())
    )
    left = Term(f"Δμ_[{r - 1},x]", moments[r - 1])
    term = left + Term(f"l_[{r}]", page.bridge.spans[r - 1].length) * shear
    right = page.step(f"Δμ_[{r},x]", term, LENGTH, "Manger (32)", moments[r])
    page.step("Δμ_[m,x]", (left + right) / 2, LENGTH, "Manger (33)")


def _controls(page: Page, manger: Manger, conversion: Conversion) -> None:
    _, checks = page.words, manger_controls(manger, conversion)
    columns = [
        Column(_("Control"), [check_title(_, check) for check in checks], style="text"),
        Column(_("Residual"), [check.value for check in checks], style="each", digits=2),
        Column(_("Tolerance"), [check.limit for check in checks], style="each", digits=2),
        Column(_("Verdict"), [verdict(_, check) for check in checks], style="text"),
    ]
    note = (
        _("With one differing support there is no pair for `c_[a,b] = c_[b,a]`.") if len(manger.differing) == 1 else ""
    )
    page.table(_("Manger's controls"), columns, note=note)
