"""The PDF as an archive: its metadata, attachments and bytes."""

import io
import json
import subprocess
import sys

import pytest
from pypdf import PdfReader

from reportgen.publish import pdf
from tests.report.test_notes import png
from tests.reports import files_of, write_project

TITLE = 'Łódź "Şığ" </title><b>{{ 7*7 }} $x$ & \\ Мост αβ 𝔐'
PROJECT = f"""
[document]
title = '{TITLE}'
company = "Büro & Co"
number = 'N"; }} 1'
revision = "C"
date = 2026-03-04
language = "de"
paper = "Letter"
logo = "logo.png"
[beam]
EI = 5e4
[tables]
spans = "spans.csv"
[[supports]]
type = "pontoon"
area = 40
count = 3
[[cases]]
name = "<i>$a_1$</i>"
loads = [{{ type = "udl", value = 2 }}]
[report]
influence_lines = []
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    extras = {"logo_png": png(), "site_png": png(), "spans_csv": "length\n8\n9\n", "notes_md": "![Site](site.png)"}
    return write_project(tmp_path_factory.mktemp("pdf") / "bridge", PROJECT, **extras)


@pytest.fixture(scope="module")
def files(folder):
    return files_of(folder, pdf=True)


@pytest.fixture(scope="module")
def reader(files):
    return PdfReader(io.BytesIO(files["report.pdf"]))


def test_it_declares_pdf_a_3b_with_title_author_and_language(reader):
    root = reader.trailer["/Root"]
    xmp = root["/Metadata"].get_data().decode()
    assert 'pdfaid:part="3"' in xmp and 'pdfaid:conformance="B"' in xmp
    assert "/OutputIntents" in root and "/AF" in root
    assert (reader.metadata.title, reader.metadata.author, root["/Lang"]) == (TITLE, "Büro & Co", "de")
    assert [float(size) for size in reader.pages[0].mediabox[2:]] == [612, 792]


def test_only_our_own_fonts_are_used_and_all_are_embedded(reader):
    fonts = [font.get_object() for page in reader.pages for font in page["/Resources"]["/Font"].values()]
    descriptors = [font["/DescendantFonts"][0].get_object()["/FontDescriptor"] for font in fonts]
    assert descriptors and all("/FontFile2" in descriptor for descriptor in descriptors)
    assert all(d["/FontName"].partition("+")[2].startswith(("text-", "spare-")) for d in descriptors)


def test_every_page_has_its_title_block_and_text_stays_text(reader, files):
    for number, page in enumerate(reader.pages, start=1):
        text = "".join(page.extract_text().split())
        for wanted in TITLE, 'N"; } 1', "4. März 2026", "reportgen", f"{number} von {len(reader.pages)}":
            assert "".join(wanted.split()) in text
    html = files["index.html"].decode()
    assert "&lt;i&gt;$a_1$&lt;/i&gt;" in html and "<i>$a_1$" not in html and "</title><b>" not in html


def test_bookmarks_and_links_lead_to_the_chapters(reader):
    assert "Kurzfassung" in [entry.title for entry in reader.outline if not isinstance(entry, list)][1]
    targets = [link.get_object()["/Dest"] for link in reader.pages[1]["/Annots"]]
    assert "verification" in targets and set(targets) <= set(reader.named_destinations)


def test_the_calculation_can_be_run_again_from_the_attachments(reader, files, tmp_path):
    attached = {name: contents[0] for name, contents in reader.attachments.items()}
    assert set(attached) == {"project.toml", "spans.csv", "notes.md", "logo.png", "site.png", "results.json"}
    for name, data in attached.items():
        (tmp_path / name).write_bytes(data)
    again = files_of(tmp_path)
    assert json.loads(again["results.json"]) == json.loads(attached["results.json"])


def test_another_process_writes_the_same_bytes(folder, files, tmp_path):
    subprocess.run(
        [sys.executable, "-m", "reportgen", "build", folder, "-o", tmp_path], check=True, capture_output=True
    )
    for name in "report.pdf", "index.html", "results.json":
        assert (tmp_path / "bridge" / name).read_bytes() == files[name], name


def test_layout_can_reach_no_file_but_the_reports_own(folder):
    picture = (folder / "logo.png").as_uri()
    html = f'<img src="{picture}"><a rel="attachment" href="{picture}">x</a>'
    page = PdfReader(io.BytesIO(pdf.write_pdf(html, {}, {}, None)))
    assert not page.pages[0].images and not page.attachments
    assert "/FileAttachment" not in str([note.get_object() for note in page.pages[0].get("/Annots", [])])


def test_without_pango_the_page_is_written_and_one_message_says_what_to_install(folder, tmp_path):
    stand_in = tmp_path / "weasyprint.py"
    stand_in.write_text("print('a banner')\nraise OSError('cannot load library libgobject')\n")
    command = [sys.executable, "-m", "reportgen", "build", folder, "-o", "out"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0 and "banner" not in run.stdout + run.stderr
    assert (run.stdout + run.stderr).count("Pango") == 1
    assert "report.pdf" not in (tmp_path / "out/bridge/index.html").read_text(encoding="utf-8")
