"""Tables of the bridge's data, in which consecutive rows that are alike become one."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from markupsafe import Markup

from reportgen.report.notation import symbol
from reportgen.report.page import Dimension, Page
from reportgen.report.tables import Column


def given(page: Page, head: str, values: Iterable[float | str | None], dimension: Dimension) -> Column:
    """A column of input values. A head that is not markup yet is a symbol."""
    return Column(head if isinstance(head, Markup) else symbol(head), list(values), page.unit(dimension), "given")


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
        return numbers[row] - row, *(f"{value:.9g}" if isinstance(value, float) else value for value in values)

    runs = [list(run) for __, run in groupby(range(len(numbers)), key=content)]
    runs = [run for run in runs if any(column.values[run[0]] not in (None, "") for column in kept)]
    labels = [f"{numbers[run[0]]}–{numbers[run[-1]]}" if len(run) > 1 else numbers[run[0]] for run in runs]
    merged = [replace(column, values=[column.values[run[0]] for run in runs]) for column in kept]
    page.table(caption, [Column(head, labels, style="index"), *merged], key, complete=not fold, note=note)
