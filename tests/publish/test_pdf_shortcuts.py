"""What makes the PDF quicker to write changes nothing in it."""

import inspect
import io
import os
import re
import subprocess
import sys
import tempfile
from contextlib import nullcontext

import pytest
from pypdf import PdfReader
from weasyprint.layout import inline
from weasyprint.text import fonts, line_break

import reportgen
from reportgen.analysis import analyse
from reportgen.publish import pages, pdf, pdf_objects, pdf_text, typesetter
from reportgen.report.compose import compose
from reportgen.report.fonts import FACES
from tests.publish.test_pages import LONG_NAMES, WIDE_NOTES
from tests.reports import example, write_project

LISTS = "\n9. nine\n10. ten\n    - <u>within</u> <s>it</s>\n\nA soft\u00adhyphen and a note.[^1]\n\n[^1]: Its text.\n"
SHORT = ("<p>One <a href='#two'>link</a></p><p id='two'>Two</p>", {}, {"results.json": b"{}"}, None)


def printed(report):
    html, figures = pages.print_page(report)
    return html, figures | pages.font_assets(FACES.values()) | pages.screen_assets() | report.page.pictures, {}, None


def test_remembered_texts_and_the_shorter_style_sheet_change_no_byte(tmp_path, monkeypatch):
    folder = write_project(tmp_path, LONG_NAMES, notes_md=WIDE_NOTES + LISTS)
    arguments = printed(compose(analyse(reportgen.load(folder))))
    quick = pdf.write_pdf(*arguments)
    monkeypatch.setattr(pdf_text, "remembered_text", nullcontext)
    monkeypatch.setattr(pdf, "_without_unused_rules", lambda sheet: sheet)
    assert pdf.write_pdf(*arguments) == quick


def test_texts_are_told_apart_by_all_that_weasyprint_reads_of_their_style():
    read = re.findall(r"style\['(\w+)'\]", inspect.getsource(line_break) + inspect.getsource(fonts))
    assert set(read) == set(pdf_text.PROPERTIES.split())


def test_a_text_is_set_once_and_weasyprint_is_left_as_it_was(monkeypatch):
    usual, texts = line_break.split_first_line, []
    monkeypatch.setattr(pdf_text, "split_first_line", lambda text, *rest: texts.append(text) or usual(text, *rest))
    pdf.write_pdf("<p>0.125</p>" * 20, {}, {}, None)
    assert texts == ["0.125"] and inline.split_first_line is line_break.split_first_line is usual


def test_objects_that_are_written_once_hold_the_same(monkeypatch):
    def contents():
        reader = PdfReader(io.BytesIO(pdf.write_pdf(*SHORT)), strict=True)
        objects = [reader.get_object(number) for number in range(1, reader.trailer["/Size"] - 2)]
        return [own.get_data() if "/Filter" in own else re.sub(r", \d+\)", ")", repr(own)) for own in objects]

    once = contents()
    monkeypatch.setattr(pdf_objects, "write_objects", lambda _: None)
    assert contents() == once and b"{}" in once


def test_the_printed_page_has_one_target_for_each_numbered_block():
    report = example("kulka-1940")
    targets = re.findall(r' id="(.*?)"', printed(report)[0])
    blocks = [block for chapter in report.page.chapters for block in (chapter, *chapter.blocks)]
    assert {block.id for block in blocks if hasattr(block, "id")} <= set(targets) and len(set(targets)) == len(targets)


def test_a_second_process_writes_the_same_bytes_and_leaves_nothing(tmp_path, monkeypatch):
    here = pdf.write_pdf(*SHORT)
    monkeypatch.setattr(pdf, "write_pdf", None)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with typesetter.second_process() as second:
        assert second.write_pdf(*SHORT) == here
    assert second._process.returncode is not None and not list(tmp_path.iterdir())


@pytest.mark.parametrize(("owner", "name", "value"), [(typesetter, "_START", "1 / 0"), (sys, "executable", "nowhere")])
def test_if_the_second_process_fails_the_first_does_the_work(owner, name, value, monkeypatch):
    monkeypatch.setattr(owner, name, value)
    with typesetter.second_process() as second:
        second.require_pango()
        assert second.write_pdf(*SHORT) == pdf.write_pdf(*SHORT)


def test_a_command_that_sets_the_pdf_itself_leaves_no_temporary_file(tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    script = (
        "from reportgen import cli; from reportgen.publish.site import workers; workers._cores = lambda: 1; cli.main()"
    )
    command = [sys.executable, "-c", script, "build", write_project(tmp_path / "bridge"), "-o", tmp_path / "site"]
    subprocess.run(command, env=os.environ | {"TMPDIR": str(scratch)}, check=True, capture_output=True)
    assert (tmp_path / "site/bridge/report.pdf").exists() and not list(scratch.iterdir())
