"""The pages on the commands and on publishing say what the program does."""

import re
import shlex
from pathlib import Path

import pytest
from typer.main import get_command
from typer.testing import CliRunner

from reportgen.checks.design import TOPICS
from reportgen.cli import app
from tests.publish.samples import everything, project

DOCS = Path(__file__).parents[2] / "docs"
COMMANDS, PUBLISHING = ((DOCS / name).read_text(encoding="utf-8") for name in ("commands.md", "publishing.md"))
BY_NAME = {"cases", "traffic", "combinations", "scenarios", "rating", "influence_lines", "pontoons", "hulls", "joints"}


def examples(language):
    return re.findall(rf"```{language}\n(.*?)```", COMMANDS, re.DOTALL)


def section(title):
    return COMMANDS.partition(f"\n## {title}\n")[2].partition("\n## ")[0]


def first_column(title):
    return set(re.findall(r"^\| `(\w+)", section(title), re.MULTILINE))


def test_the_examples_run_in_their_order(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for line in "".join(examples("sh")).splitlines():
        program, *arguments = shlex.split(line)
        run = CliRunner().invoke(app, arguments)
        assert (program, run.exit_code) == ("reportgen", 0), (line, run.output, run.exception)
    assert Path("changes.html").exists()


def test_every_option_is_described():
    for name, command in get_command(app).commands.items():
        for option in (word for parameter in command.params for word in parameter.opts if word.startswith("-")):
            assert option in section(name), (name, option)


def keys(found, are_names=False):
    """At any depth, but for the user's names and the numbers of supports."""
    for key, value in found.items() if isinstance(found, dict) else enumerate(found if isinstance(found, list) else ()):
        if isinstance(key, str) and not are_names:
            yield key
        if key not in ("input", "files"):
            yield from keys(value, key in BY_NAME and not are_names)


def test_the_keys_of_the_results_are_all_there():
    assert first_column("results.json") == set(everything())
    described = set(re.findall(r"`([\w-]+)`", COMMANDS.partition("\n## results.json\n")[2]))
    assert {*keys(everything()), *TOPICS} - described == set()


@pytest.mark.parametrize("arguments", sorted(set(re.findall(r"reportgen (build projects -o \w+)", PUBLISHING))))
def test_the_build_lines_for_ci_write_the_files_listed(tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    project(tmp_path / "projects/NAME")
    assert CliRunner().invoke(app, [*arguments.split(), "--no-pdf"]).exit_code == 0
    listed = set(re.findall(r"^\| `(.+?)`", PUBLISHING, re.MULTILINE))
    assert {name for name in listed if not (tmp_path / arguments.split()[-1] / name).exists()} == {"NAME/report.pdf"}
