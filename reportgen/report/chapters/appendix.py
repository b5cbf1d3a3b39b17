"""The input as it was read."""

import re

from reportgen.report import notation
from reportgen.report.blocks import Listing
from reportgen.report.page import Page
from reportgen.report.tables import Column

MOST_LINES = 400


def write(page: Page) -> None:
    _, source = page.words, page.project.source
    page.chapter(_("Input"), "input", number="A")
    page.section(_("Project file {name}", name=source.file_name))
    lines = source.text.expandtabs(4).rstrip().split("\n")
    page.add(Listing(tuple(lines[:MOST_LINES])))
    if len(lines) > MOST_LINES:
        page.text(_("The file has {count} lines; the complete file is attached to the PDF.", count=len(lines)))
    for name, (head, *rows) in source.tables.items():
        page.section(_("Table {name}", name=name))
        page.add(Listing(tuple("; ".join(row) for row in (head, *rows[:MOST_LINES]))))
        if len(rows) > MOST_LINES:
            page.text(_("The file has {count} lines; the complete file is attached to the PDF.", count=len(rows) + 1))
    if conversions := source.conversions:
        page.section(_("Values given with a unit"))
        columns = [
            Column(_("Key"), [_where(page, conversion.key) for conversion in conversions], style="text", label=True),
            Column(_("As given"), [conversion.given for conversion in conversions], style="text"),
            Column(_("As used"), [conversion.value for conversion in conversions], style="given"),
            Column(_("Unit"), [notation.unit(conversion.unit) for conversion in conversions], style="text"),
        ]
        page.table(_("Values as entered, and as converted to the units of the calculation"), columns, complete=True)


def _where(page: Page, key: str) -> str:
    _, cell = page.words, re.fullmatch(r"(.*), row (\d+), (.*)", key)
    return _("{file}, row {row}, {column}", file=cell[1], row=cell[2], column=cell[3]) if cell else key
