"""A method's end moments beside the recursion's."""

from collections.abc import Callable, Collection
from itertools import islice

import numpy as np
from markupsafe import Markup

from reportgen.engine.arrays import Floats
from reportgen.model.dimensions import MOMENT
from reportgen.model.loads import LoadCase
from reportgen.report.chapters.case_tables import zeros
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.words import exponent

MOST_CASES = 2


def moment_zero(page: Page, case: LoadCase) -> float:
    return zeros(case, page.system.cases[case.name])["M"]


def shared_decimals(values: Floats, zero: float, digits: int = 6) -> int | None:
    """For columns that are to be compared digit by digit; None where they need a power of ten."""
    largest = float(np.abs(values).max())
    lead = exponent(largest, digits) if largest > zero else digits - 1
    return max(digits - 1 - lead, 0) if -3 <= lead <= 7 else None


def cases_to_list(page: Page, first: LoadCase, moments: Callable[[LoadCase], Floats]) -> list[LoadCase]:
    """`first`, then those that bend the beam, by the method's own `moments` or by the recursion's."""

    def bends(case: LoadCase) -> bool:
        sizes = np.abs(moments(case)).max(), np.abs(page.system.cases[case.name].fields["M"]).max()
        return bool(max(sizes) > moment_zero(page, case))

    return [first, *islice(filter(bends, (case for case in page.project.cases if case is not first)), MOST_CASES - 1)]


def further_cases(page: Page, listed: list[LoadCase]) -> Markup:
    _ = page.words
    if len(page.project.cases) == len(listed):
        return Markup()
    return _("The other load cases are solved and checked in the same way; their values are in results.json.")


def side_by_side(
    page: Page, caption: Markup, case: LoadCase, own: Floats, heads: tuple[Markup, Markup], focus: Collection[int]
) -> None:
    _, zero = page.words, moment_zero(page, case)
    recursion = page.system.cases[case.name].fields["M"][:, [0, -1]]
    decimals = shared_decimals(np.array([own, recursion]), zero)
    columns = [Column(_("Span"), range(1, len(own) + 1), style="index")]
    for end, name in enumerate((_("Left end"), _("Right end"))):
        for head, moments in zip(heads, (own, recursion), strict=True):
            columns.append(Column(name + ", " + head, moments[:, end], page.unit(MOMENT), decimals=decimals, zero=zero))
    page.table(caption, columns, focus=focus)
