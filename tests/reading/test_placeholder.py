"""The starter's notes give a warning."""

from reportgen.reading.placeholder import placeholder_warnings
from reportgen.resources import TEMPLATES
from tests.reports import files_of, write_project

STARTER = (TEMPLATES / "starter" / "notes.md").read_text(encoding="utf-8")


def test_they_are_recognised_when_rewrapped_or_added_to():
    assert placeholder_warnings("# Ferry\n\n" + STARTER.replace(" ", "\n"))
    assert not placeholder_warnings("These notes are my own.") and not placeholder_warnings("")


def test_the_warning_is_in_the_results_and_the_report(tmp_path):
    files = files_of(write_project(tmp_path, notes_md=STARTER))
    assert b"placeholder text" in files["results.json"] and b"placeholder text" in files["index.html"]
