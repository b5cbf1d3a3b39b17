"""Encodings, the folder's bounds, and the record of what was read."""

import codecs
import datetime
import json
import os
import subprocess
import sys

import pytest

from reportgen.model.project import Conversion, Revision
from reportgen.reading.files import Unreadable, project_file, read_inside
from reportgen.reading.project import load
from tests.reading.samples import EVERYTHING, bridge, refusal

PNG = b"\x89PNG\r\n\x1a\n"
NOTES = "# Größe\n\n„Übersicht“ – 5 €, 84 m²\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_line_ends(read, encoding, line_end):
    clean = read(EVERYTHING)
    text, notes = (each.replace("\n", line_end).encode(encoding) for each in (EVERYTHING, NOTES))
    source = read(text, {"notes.md": notes}).source
    assert (source.text, source.notes, source.data) == (EVERYTHING, NOTES, clean.source.data)
    assert source.files == {"project.toml": text, "notes.md": notes}


@pytest.mark.parametrize(
    "comment",
    [
        "Мост через реку".encode("cp1251"),
        "浮桥计算".encode("gbk"),
        "Łódź".encode("cp1250"),
        "Süd".encode() + "Süd".encode("cp1252"),
    ],
)
def test_other_code_pages_are_not_guessed(refused, comment):
    message = refused(bridge().encode() + b"# " + comment)
    assert "line 3" in message
    assert "save the file as UTF-8" in message


def test_a_mark_that_the_bytes_contradict(refused):
    assert "UTF-8" in refused(codecs.BOM_UTF8 + b"# \xfc\n" + bridge().encode())


def test_pasted_spaces_are_spaces(read):
    assert read(EVERYTHING.replace(" ", "\u00a0")).source.data == read(EVERYTHING).source.data


def test_a_file_of_any_name_takes_its_title_from_the_folder(tmp_path):
    folder = tmp_path / "Brücke am Fluß"
    folder.mkdir()
    (folder / "variant b.txt").write_text(bridge())
    (folder / "Notes.MD").write_text("Hello")
    project = load(str(folder / "variant b.txt"))
    assert project.document.title == "Brücke am Fluß"
    assert (project.source.file_name, project.source.notes) == ("variant b.txt", "Hello")
    assert project_file(folder) == folder / "project.toml"
    assert "project.toml: there is no such file" in str(refusal(load, folder))


def test_the_document(read):
    text = r"""
        revisions = [{ revision = 0, date = "14.03.2025", author = "AB" }]
        [document]
        revision = 1.10
        number = 4711
        paper = "letter"
        language = "DE"
        logo = 'img\a.png'
        font = "f.otf"
    """
    project = read(bridge() + text, {"img/a.png": PNG, "f.otf": b"OTTO"})
    document = project.document
    assert (document.revision, document.number, document.paper, document.language) == ("1.10", "4711", "Letter", "de")
    assert (project.source.files[document.logo], project.source.files[document.font]) == (PNG, b"OTTO")
    assert document.revisions == (Revision("0", datetime.date(2025, 3, 14), author="AB"),)


@pytest.mark.parametrize(
    ("keys", "words"),
    [('logo = "gone.png"', "no such file"), ('logo = "project.toml"', "picture"), ('font = "project.toml"', "TTF")],
)
def test_refused_attachments(refused, keys, words):
    assert words in refused(bridge() + f"document = {{ {keys} }}")


@pytest.mark.skipif(sys.platform == "win32", reason="needs links and pipes")
def test_only_regular_files_inside_the_folder_are_read(tmp_path):
    folder = tmp_path / "project"
    (folder / "sub").mkdir(parents=True)
    (tmp_path / "outside").write_text("x")
    (folder / "sub" / "inside").write_text("abc")
    for name, target in {"out": "../outside", "up": "..", "in": "sub/inside", "loop": "loop"}.items():
        (folder / name).symlink_to(target)
    os.mkfifo(folder / "pipe")
    assert read_inside(folder, "./in", 3) == read_inside(folder, "Sub\\Inside", 3) == b"abc"
    reasons = dict.fromkeys(
        ["../outside", "..\\outside", str(tmp_path / "outside"), "C:\\x", "out", "up/outside"], "inside"
    )
    reasons |= {"sub": "regular", "pipe": "regular", "in": "limit", "gone": "no such", "loop": "file", "a\0": "no file"}
    for name, reason in reasons.items():
        with pytest.raises(Unreadable, match=reason):
            read_inside(folder, name, 2)


def test_the_record_is_json_in_the_projects_units(read):
    source = read(EVERYTHING).source
    data = json.loads(json.dumps(source.data, allow_nan=False))
    assert data == source.data
    assert data["beam"] == {"E": 2.1e8, "I": 0.0126, "moment_resistance": [900, 700]}
    assert data["cases"][0]["loads"][0] == {"type": "udl", "value": [1, 2.5], "from": 3, "to": 30}
    assert data["document"]["date"] == "2025-03-14"
    assert source.conversions == (
        Conversion("beam.E", "210 GPa", 2.1e8, "kN/m²"),
        Conversion("supports[1].area", "84 m²", 84, "m²"),
        Conversion("combinations[1].limits.gradient", "8 %", 0.08, ""),
    )


def test_loading_imports_nothing_heavy(read, tmp_path):
    text = EVERYTHING.replace("[[spans]]\nlength = 12.5\ncount = 3", '[tables]\nspans = "spans.csv"')
    read(text, {"spans.csv": "length [cm];count\n1250;3"})
    script = "import sys; from reportgen.reading.project import load; load(sys.argv[1]); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", script, tmp_path], capture_output=True, text=True, check=True
    ).stdout
    assert not {"pint", "openpyxl", "numpy", "babel"} & set(modules.split())
