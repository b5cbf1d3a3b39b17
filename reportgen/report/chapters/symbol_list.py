"""The list of the symbols that this report uses."""

from collections.abc import Iterator
from itertools import zip_longest

from markupsafe import Markup

from reportgen.report.blocks import Table
from reportgen.report.notation import symbol
from reportgen.report.page import Page
from reportgen.report.symbols.registry import Symbol, look_up, notations_in
from reportgen.report.tables import Column

Row = tuple[Markup, Markup, Markup]


def write(page: Page) -> None:
    _ = page.words
    caption = _("Symbols. A numeric subscript names a support, span or load; L and R mean left and right.")
    page.table_at_end(caption, lambda: _columns(page), "symbols", "symbols")


def in_use(page: Page) -> list[Symbol]:
    """Latin letters first, then Greek, each in alphabetical order."""
    found = {look_up(notation) for html in set(_formulas(page)) for notation in notations_in(html)}
    return sorted(filter(None, found), key=lambda entry: (entry.notation.casefold(), entry.notation))


def _formulas(page: Page) -> Iterator[str]:
    """Every symbol that the steps have noted, and every table head that holds a symbol."""
    for chapter in page.chapters:
        for block in chapter.blocks:
            if isinstance(block, Table):
                yield from (column.head for column in block.columns if "<i>" in column.head)
    yield from map(symbol, page.symbols)


def _columns(page: Page) -> list[Column]:
    """In two halves side by side, to save a page."""
    _, rows = page.words, [_row(page, entry) for entry in in_use(page)]
    half = (len(rows) + 1) // 2
    pairs = [(*left, *right) for left, right in zip_longest(rows[:half], rows[half:], fillvalue=(Markup(),) * 3)]
    heads = (_("Symbol"), _("Meaning"), _("Unit")) * 2
    return [
        Column(head, [pair[index] for pair in pairs], style="index" if index % 3 == 2 else "text")
        for index, head in enumerate(heads)
    ]


def _row(page: Page, entry: Symbol) -> Row:
    unit = page.unit(entry.unit) if isinstance(entry.unit, tuple) else Markup(entry.unit or "")
    return symbol(entry.notation), page.words(entry.meaning), unit
