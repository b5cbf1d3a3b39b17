"""The tutorial and the other pages' examples run as written, and every link and path in the manual leads somewhere."""

import re
import shlex
from pathlib import Path

import pytest
from typer.testing import CliRunner

import reportgen
from reportgen.analysis import analyse
from reportgen.cli import app
from reportgen.report.compose import compose
from tests.report.test_notes import png
from tests.reports import EXAMPLES, ROOT, SMALL, files_of, write_project

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def blocks(name):
    return re.findall(r"```(\w+)\n(.*?)```", text_of(name), re.DOTALL)


def apply(diff, path):
    old, new = ("".join(line[1:] for line in diff.splitlines(True) if line[0] in marks) for marks in (" -", " +"))
    text = path.read_text(encoding="utf-8")
    assert text.count(old) == 1, old
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_the_tutorial(tmp_path, monkeypatch):
    monkeypatch.setattr("reportgen.publish.pdf.write_pdf", lambda *_: b"%PDF")  # slow, and tested by itself
    monkeypatch.chdir(tmp_path)
    for language, block in blocks("docs/tutorial.md"):
        if language == "diff":
            apply(block, Path("ferry/project.toml"))
        elif language == "sh":
            for line in block.splitlines():
                run = CliRunner().invoke(app, shlex.split(line, comments=True)[1:])
                assert run.exit_code == ("exit status 1" in line), (line, run.output)
        else:
            assert [line for line in block.splitlines() if line not in run.output] == []
    assert Path("site/ferry/report.pdf").exists()
    assert re.search(r"depth +1\.6 +1\.9", run.output)


def test_the_example_of_notes(tmp_path):
    ((_, notes),) = blocks("docs/notes.md")
    html = files_of(write_project(tmp_path, notes_md=notes, site_png=png()))["index.html"].decode()
    for wanted in "Table 2.1</b> Water levels", "Figure 2.1</b> The site", "(2.1)", "As surveyed.":
        assert wanted in html


def test_the_example_of_a_chapter(tmp_path):
    ((_, code),) = blocks("docs/architecture.md")
    page, module = compose(analyse(reportgen.load(write_project(tmp_path)))).page, {}
    exec(code, module)
    module["write"](page)
    assert page.chapters[-1].blocks[0].working.value == 8


def test_the_example_of_the_methods(tmp_path):
    ((_, table),) = blocks("docs/methods.md")
    project = SMALL.partition("[report]")[0].replace("count = 3", "count = 4").replace("count = 2", "count = 3") + table
    results = analyse(reportgen.load(write_project(tmp_path, project))).to_dict()
    assert set(results["methods"]) == {"ritter", "manger", "beyer"}


def test_the_limits_are_what_a_report_can_list_as_not_covered():
    tables = text_of("docs/limits.md").partition("## The model")[0]
    cells = set(re.findall(r"^\| (.+?) \|", tables, re.MULTILINE)) - {"not covered"}
    listed = set(re.findall(r'Message\(\s*"(.+?)(?: \(support \{supports\}\))?"', text_of("reportgen/checks/scope.py")))
    assert {item for cell in cells for item in cell.split("; ")} == listed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_paths_lead_somewhere(page):
    text = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in headings]
    for path in re.findall(r"`((?:reportgen|templates|tests|projects|benchmarks)/[\w./-]*)`", text):
        assert (ROOT / path).exists(), path


def test_the_readme_lists_every_page_and_example():
    wanted = [f"docs/{page.name}" for page in PAGES[1:]] + [f"projects/{name}" for name in EXAMPLES]
    assert [path for path in wanted if f"]({path})" not in text_of("README.md")] == []
