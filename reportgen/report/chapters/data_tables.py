"""Tables of the bridge's data, in which rows that are alike become one."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby
from math import isfinite

from markupsafe import Markup

from reportgen.model.dimensions import Dimension
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.tables import Column
from reportgen.report.words import DIGITS, exponent

MOST_RUNS = 4  # in the label of one row
WIDEST_RANGE = 100  # with one number of decimals in a column, its smallest value would lose too many digits


def given(page: Page, head: str, values: Iterable[float | str | None], dimension: Dimension) -> Column:
    """A column of input values. A head that is not markup yet is a symbol."""
    return Column(head if isinstance(head, Markup) else symbol(head), list(values), page.unit(dimension), "given")


def derived(page: Page, head: str, values: Iterable[float | None], dimension: Dimension) -> Column:
    """A column of values that steps go on to use, each with at least six digits."""
    listed = list(values)
    sizes = [abs(value) for value in listed if value and isfinite(value)] or [1.0]
    if min(sizes) < max(sizes) / WIDEST_RANGE:
        return Column(symbol(head), listed, page.unit(dimension), "each", DIGITS)
    return Column(
        symbol(head), listed, page.unit(dimension), digits=DIGITS + exponent(max(sizes)) - exponent(min(sizes))
    )


def either_way(page: Page, resistances: tuple[float, float] | None) -> float | Markup | None:
    """One figure, or the positive and the negative one where they differ."""
    if resistances is None or resistances[0] == resistances[1]:
        return resistances[0] if resistances else None
    return "+" + page.words.number(resistances[0]) + " / " + page.words.number(-resistances[1])


def data_table(
    page: Page,
    caption: Markup,
    numbered: tuple[Markup, Sequence[int]],
    columns: Sequence[Column],
    key: str = "",
    note: str = "",
    fold: bool = False,
) -> None:
    """`numbered` is the first column's head and the rows' numbers. Empty columns are left out, and an empty table."""
    (head, numbers), kept = numbered, [c for c in columns if any(value not in (None, "") for value in c.values)]
    if not kept:
        return

    def content(row: int) -> tuple[object, ...]:
        values = (column.values[row] for column in kept)
        return tuple(f"{value:.9g}" if isinstance(value, float) else value for value in values)

    runs = [list(run) for __, run in groupby(range(len(numbers)), key=lambda row: (numbers[row] - row, content(row)))]
    runs = [run for run in runs if any(value not in (None, "") for value in content(run[0]))]
    alike: dict[tuple[object, ...], list[list[int]]] = {}
    for run in runs:
        alike.setdefault(content(run[0]), []).append(run)
    groups = list(alike.values()) if max(map(len, alike.values())) <= MOST_RUNS else [[run] for run in runs]

    def label(run: list[int]) -> str:
        return f"{numbers[run[0]]}–{numbers[run[-1]]}" if len(run) > 1 else str(numbers[run[0]])

    labels = [page.words.listed(map(label, group)) for group in groups]
    merged = [replace(column, values=[column.values[group[0][0]] for group in groups]) for column in kept]
    page.table(caption, [Column(head, labels, style="index"), *merged], key, complete=not fold, note=note)
