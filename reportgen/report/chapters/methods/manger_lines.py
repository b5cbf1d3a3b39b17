"""Manger's conversion of the influence lines."""

import numpy as np

from reportgen.engine.arrays import Floats, first_max
from reportgen.methods.manger import Manger, formulas
from reportgen.methods.manger.lines import Conversion
from reportgen.model.dimensions import LENGTH, PLAIN
from reportgen.report.audit import INTERMEDIATE
from reportgen.report.figures.manger import converted_lines
from reportgen.report.naming import at_x
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.terms import Term, total

MOST_COLUMNS = 4
DECIMALS = 6


def write(page: Page, manger: Manger, conversion: Conversion, constants: list[Term]) -> None:
    _, differing = page.words, manger.differing
    page.subsection(_("Influence lines"))
    page.lead(
        _(
            "A unit load at `x` gives the reactions `c_[a,x]` in the basic system. Through the forces `X` it "
            "changes the reaction at `z` by `Δc_[z,x] = Σ Λ_[z,a]·c_[a,x]`. The factors `Λ` are the same for "
            "every load. At a differing support, `c_[a,a] − 1` replaces `c_[a,a]`."
        )
    )
    _worked(page, manger, conversion, constants)
    index = Column(_("Support `z`"), [*range(len(manger.c)), "Σ"], style="index")
    columns = [index]
    for letter, matrix in ("c", manger.c), ("Λ", conversion.factors):
        for a, values in zip(differing[:MOST_COLUMNS], matrix.T, strict=False):
            columns.append(_summed(symbol(f"{letter}_[z,{a}]"), values))
    note = _("Only the first {count} differing supports are listed.", count=MOST_COLUMNS)
    caption = _("Reactions `c` of the basic system, and the factors `Λ` of (29)")
    page.table(caption, columns, foot=1, focus=differing[:4], note=note if len(differing) > MOST_COLUMNS else "")

    heads = [symbol("x") + " = " + _.number(x, 5) for x in conversion.places.tolist()]
    columns = [index, *map(_summed, heads, conversion.changes.T)]
    caption = _("Changes `Δc_[z,x]` of the reaction lines by (28), with `x` in {unit}", unit=page.unit(LENGTH))
    page.table(caption, columns, foot=1, focus=[differing[conversion.foremost]])
    page.figure(
        _(
            "Influence lines of the real bridge by (27) to (33), and of the basic system (dashed). A ring marks a"
            " differing support."
        ),
        converted_lines(page, manger, conversion),
    )
    page.text(_("Manger's own checks on these tables are listed in {chapter}.", chapter=page.ref("verification")))


def _summed(head: str, values: Floats) -> Column:
    return Column(head, np.append(values, values.sum()), decimals=DECIMALS)


def _worked(page: Page, manger: Manger, conversion: Conversion, constants: list[Term]) -> None:
    _, differing = page.words, manger.differing
    z = differing[conversion.foremost]
    factors = [Term(f"Λ_[{z},{a}]", value) for a, value in zip(differing, conversion.factors[z], strict=True)]
    c = [Term(f"c_[{z},{a}]", value) for a, value in zip(differing, manger.c[z], strict=True)]
    c[conversion.foremost] -= 1
    if len(differing) == 1:
        term = -c[0] / Term(f"c*_[{z},{z}]", manger.starred[0, 0])
        page.step(factors[0].name, term, PLAIN, "Manger (29)", expected=factors[0].value)
    elif constants:
        for near, far in (0, 1), (1, 0):
            term = formulas.line_factor(c[near], c[far], constants[far], constants[2])
            page.step(factors[near].name, term, PLAIN, "Manger (29)", expected=factors[near].value)
    if len(differing) > MOST_COLUMNS:
        return
    place = 1 + 2 * first_max(np.abs(conversion.changes[z, 1::2]))  # a midspan
    page.lead(_("For the load at {x}:", x=at_x(page, float(conversion.places[place]))))
    ordinates = [Term(f"c_[{a},x]", value) for a, value in zip(differing, conversion.ordinates[:, place], strict=True)]
    term = total(factor * ordinate for factor, ordinate in zip(factors, ordinates, strict=True))
    page.step(f"Δc_[{z},x]", term, PLAIN, "Manger (28)", expected=conversion.changes[z, place])
    _moments(page, conversion, place, min(max(z + 1, 2), len(page.bridge.spans)))


def _moments(page: Page, conversion: Conversion, place: int, r: int) -> None:
    """(32) and (33) for span r."""
    _, supports = page.words, page.bridge.supports
    if supports[r].restrains:
        page.text(
            _("The changes to the moment lines follow by statics from `Δc` and the restraint moments, (32) and (33).")
        )
        return
    page.lead(
        _("The changes to the moment lines follow by statics from `Δc`, at the next support and then at midspan:")
    )
    changes, moments = conversion.changes[:r, place], conversion.moment_changes[:, place]
    shear = (
        total(Term(f"Δc_[{z},x]", value) for z, value in enumerate(changes)) if r <= 4 else Term("ΣΔc", changes.sum())
    )
    left = Term(f"Δη_[{r - 1},x]", moments[r - 1])
    term = left + Term(f"l_[{r}]", page.bridge.spans[r - 1].length) * shear
    right = page.step(f"Δη_[{r},x]", term, LENGTH, "Manger (32)", expected=moments[r])
    page.step("Δη", (left + right) / 2, LENGTH, "Manger (33)", expected=INTERMEDIATE)
