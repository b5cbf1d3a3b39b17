"""The engineer's notes, pictures and characters."""

import io
import re

import pytest
from PIL import Image

from reportgen import ProjectError
from reportgen.report.fonts import font_folder
from tests.reports import SMALL, files_of, write_project

SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink" width="9" height="9">{}</svg>'


def png():
    Image.new("RGB", (4, 3), "blue").save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def notes_html(tmp_path, notes, **files):
    html = files_of(write_project(tmp_path / "p", notes_md=notes, **files))["index.html"].decode()
    return html.partition('<div class="notes">')[2].partition("<h3")[0]


def refusal(folder):
    with pytest.raises(ProjectError) as caught:
        files_of(folder)
    return str(caught.value)


def test_tables_pictures_formulas_and_footnotes_are_numbered_into_the_report(tmp_path):
    notes = (
        "# Site\n\nSee $a_1^2$.[^n] It costs $5 or $6, not \\$7, and `$x$` is code.\n\n$$\\frac{a}{b}$$\n\n![The "
        "bank](bank.png)\n\nTable: Levels\n\n| a | b |\n|---|--:|\n| 1 | 2 |\n\n[^n]: A note.\n"
    )
    html = notes_html(tmp_path, notes, bank_png=png())
    assert "<h4>Site</h4>" in html and "A note." in html
    assert "<b>Figure 2.1</b> The bank" in html and "<b>Table 2.1</b> Levels" in html and "(2.1)" in html
    assert html.count('class="formula"') == 2
    assert "$5 or $6, not $7, and <code>$x$</code>" in html


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("$\\frac{a}{b$", "braces"),
        ("$\\nosuch{x}$", "\\nosuch"),
        ("$$\\frac{a}$$", "cannot be set"),
        ("$x^$", "cannot be set"),
        ("$\\text{橋}$", "U+6A4B"),
        ("![](gone.png)", "no such file"),
        ("![](project.toml)", "not a whole PNG"),
        ("![](../secret.png)", "inside the project folder"),
        ("![](link.png)", "inside the project folder"),
        ("![](https://example.invalid/a.png)", "not a file of the project"),
        ('<img src="file:///secret.png">', "not a file of the project"),
        ("橋", "U+6A4B"),
    ],
)
def test_a_fault_is_refused_with_its_line(tmp_path, line, words):
    (tmp_path / "secret.png").write_bytes(png())
    folder = write_project(tmp_path / "p", notes_md=f"First.\n\n{line}\n")
    (folder / "link.png").symlink_to(tmp_path / "secret.png")
    message = refusal(folder)
    assert "notes.md, line 3" in message and words in message


@pytest.mark.parametrize(
    "content",
    [
        '<image href="../secret.png"/>',
        '<image x:href="https://example.invalid/a.png"/>',
        '<use href="other.svg#a"/>',
        "<style>@import 'a.css';</style>",
        '<rect style="fill: url(../a.svg#b)"/>',
        '<image href="data:image/svg+xml,nested"/>',
        "<script>alert(1)</script>",
        '<rect onload="alert(1)"/>',
    ],
)
def test_an_svg_that_reaches_outside_itself_is_refused_in_notes_and_as_logo(tmp_path, content):
    picture = SVG.format(content)
    assert "an SVG picture may not" in refusal(write_project(tmp_path / "a", notes_md="![](a.svg)", a_svg=picture))
    message = refusal(write_project(tmp_path / "b", '[document]\nlogo = "a.svg"\n' + SMALL, a_svg=picture))
    assert "line 2: document.logo" in message


def test_a_self_contained_svg_is_taken(tmp_path):
    assert "<img src=" in notes_html(
        tmp_path, "![](a.svg)", a_svg=SVG.format('<rect id="r" fill="url(#g)"/><use x:href="#r"/>')
    )


def test_notes_hold_nothing_active(tmp_path):
    notes = (
        '<script>alert(1)</script><style>p{}</style><iframe src="a"></iframe>\n\n'
        '<p onclick="f()" id="summary">text</p>\n\n'
        '<a rel="attachment" href="../x">file</a> [run](javascript:alert(1)) '
        '<a class="ref" href="#none">ref</a> {{ 7*7 }}'
    )
    html = notes_html(tmp_path, notes)
    tags = " ".join(re.findall(r"<(?!link)[^>]*>", html))
    assert not any(word in tags for word in ("script", "<style", "iframe", "onclick", "attachment", "href", "summary"))
    assert "text" in html and "{{ 7*7 }}" in html


def test_the_project_can_bring_a_font_for_a_character_that_no_other_has(tmp_path):
    title = '[document]\ntitle = "Bridge \u239b\ue000"\n'
    assert "line 2" in refusal(write_project(tmp_path / "a", title + SMALL))
    font = (font_folder() / "STIXNonUni.ttf").read_bytes()
    files = files_of(write_project(tmp_path / "b", title + 'font = "own.ttf"\n' + SMALL, own_ttf=font))
    assert files["assets/project-font.ttf"] == font
    assert "not a TrueType" in refusal(
        write_project(tmp_path / "c", title + 'font = "own.ttf"\n' + SMALL, own_ttf=font[:300])
    )
