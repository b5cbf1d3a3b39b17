"""The laid-out pages: nothing crosses a margin, nothing is split or stranded."""

import re
from collections import Counter
from copy import copy
from dataclasses import replace
from unittest.mock import patch

import reportgen
from reportgen.analysis import analyse
from reportgen.publish import pages, pdf
from reportgen.report.compose import compose
from reportgen.report.figures.canvas import Canvas
from reportgen.report.fonts import FACES
from reportgen.report.page import Page
from reportgen.report.tables import Column
from tests.reports import example, write_project

WORD = "Donaudampfschifffahrtsgesellschaftsbrücke" * 3
WORDS = "A very long name that goes on and on " * 6
LONG_NAMES = f"""
[document]
title = "{WORDS}{WORD}"
number = "{WORD[:50]}"
revision = "draft for checking"
client = "{WORD}"
author = "{WORD}"
[[revisions]]
revision = "{WORD}"
description = "{WORDS}"
[beam]
EI = 5e4
moment_resistance = 1e9
[[spans]]
length = 8
count = 2
[[supports]]
name = "{WORD}"
type = "pontoon"
area = 40
weight = 50
depth = 2
count = 3
[[cases]]
name = "{WORD}"
loads = [
  {{ type = "udl", value = [1.234567e-5, 2], from = 1, to = 7 }},
  {{ type = "udl", value = [3, 1] }},
  {{ type = "point", value = 1, x = 3 }},
]
[[traffic]]
name = "{WORDS}"
axles = [10, 20]
spacings = [2]
[[combinations]]
name = "C {WORD}"
limit_state = "ultimate"
factors = {{ "{WORD}" = 1, "{WORDS}" = 1.35 }}
one_of = [["{WORD}", "{WORDS}"]]
[[scenarios]]
name = "S {WORD}"
supports = {{ 1 = {{ type = "none" }} }}
[report]
influence_lines = []
"""
WIDE_TABLE = f"|{' head |' * 16}\n|{'---|' * 16}\n|{' 1234567.89 |' * 16}"
WIDE_NOTES = f"{WORD}\n\n$${'+'.join(['x^2'] * 60)}$$\n\n{WIDE_TABLE}\n\n    {WORD}\n"


def blank_sheet(canvas):
    """Of the figure's size, which is all that the layout needs."""
    _, top, width, bottom = canvas.extent
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {bottom - top}"/>'


def lay_out(report):
    with patch.object(Canvas, "svg", blank_sheet):
        html, files = pages.print_page(report)
    assets = pages.font_assets(FACES.values()) | pages.screen_assets() | report.page.pictures
    with pdf._reproducible_and_quick():
        return [page._page_box for page in pdf.lay_out(html, files | assets).pages]


def leaves(box):
    return [b for b in box.descendants() if type(b).__name__ == "TextBox" or "Replaced" in type(b).__name__]


def check(sheets):
    whole = Counter()
    for number, sheet in enumerate(sheets, start=1):
        body, *margins = sheet.children
        left, bottom = sheet.margin_left, sheet.margin_top + sheet.height
        for box in leaves(body):
            where = (number, getattr(box, "text", box.element_tag))
            assert left - 1 <= box.position_x and box.position_x + box.width <= left + sheet.width + 1, where
            assert box.position_y + box.height / 2 <= bottom + 1, where
        for box in (leaf for margin in margins for leaf in leaves(margin)):
            assert box.position_x + box.width <= left + sheet.width + 1
            assert bottom <= box.position_y and box.position_y + box.height <= sheet.margin_height() - 20
        last = max(leaves(body), key=lambda box: box.position_y)
        for box in body.descendants():
            if box.element_tag in ("h2", "h3", "h4") and type(box).__name__ == "BlockBox":
                assert box.position_y + box.margin_height() <= last.position_y + 1, f"a heading ends page {number}"
        kept = (b.element for b in body.descendants() if b.element_tag in ("tr", "div", "figure"))
        whole.update(
            {
                e
                for e in kept
                if e.get("class", "").split()[:1] in (["step"], ["drawing"])
                or (e.tag == "tr" and e[0].tag == "td" and e[0].get("class") != "caption")
            }
        )
    assert max(whole.values()) == 1


def ids_on(sheet):
    found = (box.element.get("id") for box in sheet.children[0].descendants() if box.element is not None)
    return list(dict.fromkeys(filter(None, found)))


def shown_on(sheet):
    texts = (box for box in leaves(sheet.children[0]) if hasattr(box, "text"))
    return "".join(box.text for box in texts if box.style["visibility"] == "visible")


def check_filled(sheets):
    """But for the last page of the front matter, and that of the report."""
    first = next(index for index, sheet in enumerate(sheets) if "summary" in ids_on(sheet))
    for number, sheet in (page for page in enumerate(sheets[:-1], start=1) if page[0] != first):
        filled = max(box.position_y + box.height for box in leaves(sheet.children[0])) - sheet.margin_top
        assert filled >= 0.75 * sheet.height, f"page {number} is more than a quarter empty"


def blank_report():
    report = example("kulka-1940")
    page = Page(report.page.results, report.page.fonts)
    page.chapter("Title", "summary")
    return replace(report, page=page), page


def add_figure(page, height):
    canvas = Canvas(page.fonts)
    canvas.rectangle((0, 0, 100, height))
    page.figure("Caption", canvas)


def test_a_large_figure_lets_the_text_pass_and_stays_with_its_sum():
    report, page = blank_report()
    add_figure(page, 300)
    with page.together():
        add_figure(page, 340)
        page.table("Sum", [Column("P", [1.0, 2.0])])
    for n in range(40):
        page.text(f"Paragraph {n}.")
    with page.together():
        add_figure(page, 150)
        page.table("Sum", [Column("P", [1.0, 2.0])])
    sheets = lay_out(report)
    check_filled(sheets)
    on = {name: index for index, sheet in enumerate(sheets) for name in ids_on(sheet)}
    assert on["figure-1-1"] + 1 == on["figure-1-2"] == on["table-1-1"] and on["figure-1-3"] == on["table-1-2"]
    assert shown_on(sheets[on["figure-1-2"]]).startswith("Figure 1.2")
    assert re.findall(r"Paragraph (\d+)", "".join(map(shown_on, sheets))) == [str(n) for n in range(40)]


def test_one_sum_that_runs_on_does_not_part_the_later_ones_from_their_figures():
    report, page = blank_report()
    add_figure(page, 250)
    with page.together():
        add_figure(page, 200)
        page.table("Long sum", [Column("P", list(range(30)))])
    for height in range(60, 180, 20):
        with page.together():
            add_figure(page, height)
            page.table("Sum", [Column("P", [1.0, 2.0, 3.0, 4.0])])
    on = {name: index for index, sheet in reversed(list(enumerate(lay_out(report)))) for name in ids_on(sheet)}
    assert [on[f"figure-1-{n + 1}"] for n in range(1, 8)] == [on[f"table-1-{n}"] for n in range(1, 8)]


def test_a_table_that_runs_on_repeats_its_caption_and_head():
    report, page = blank_report()
    page.table("Long", [Column("Head", [float(n) for n in range(120)])], complete=True)
    first, *others = [text for text in map(shown_on, lay_out(report)) if "Head" in text]
    assert "Table 1.1 Long" in first and "continued" not in first
    assert len(others) == 2 and all(text.startswith("Table 1.1 Long (continued)Head") for text in others)


def test_a_whole_report():
    sheets = lay_out(example("viaduct"))
    check(sheets)
    check_filled(sheets)


def test_the_design_checks_of_the_river_crossing_begin_by_page_12():
    report = example("river-crossing")
    page = copy(report.page)
    page.chapters = page.chapters[: [chapter.id for chapter in page.chapters].index("system") + 1]
    assert report.page.chapters[len(page.chapters)].title == "Design checks"
    sheets = lay_out(replace(report, page=page))
    assert len(sheets) <= 11
    check_filled(sheets)


def test_very_long_names_and_wide_notes(tmp_path):
    folder = write_project(tmp_path, LONG_NAMES, notes_md=WIDE_NOTES)
    check(lay_out(compose(analyse(reportgen.load(folder)))))


def test_a_long_table_in_the_notes_repeats_its_head(tmp_path):
    notes = "| Head |\n|---|\n" + "".join(f"| row {n} |\n" for n in range(160))
    sheets = lay_out(compose(analyse(reportgen.load(write_project(tmp_path, notes_md=notes)))))
    check(sheets)
    texts = [[box.text for box in leaves(sheet.children[0]) if hasattr(box, "text")] for sheet in sheets]
    with_rows = [own for own in texts if any(bool(re.match(r"row \d+$", text)) for text in own)]
    assert len(with_rows) >= 3 and all("Head" in own for own in with_rows)
    assert sum(bool(re.match(r"row \d+$", text)) for own in with_rows for text in own) == 160
