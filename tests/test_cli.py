"""The commands, each in a process of its own: what goes to which stream, and the exit status."""

import errno
import json
import os
import re
import signal
import subprocess
import sys
import tomllib
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

import reportgen
from tests.publish.samples import FAILING, MISSPELT, SMALL, command, project, snapshot

HEAVY = {"numpy", "reportgen.reading.project", "jinja2", "rich", "scipy", "pint", "matplotlib", "weasyprint"}


def imported(*arguments):
    run = command(*arguments, PYTHONPROFILEIMPORTTIME="1")
    return run, {line.rpartition("|")[2].strip() for line in run.stderr.splitlines()}


def test_version():
    assert command("--version").stdout == f"reportgen {reportgen.__version__}\n"


def test_help_lists_the_commands_and_imports_nothing_heavy():
    run, modules = imported("--help")
    assert all(name in run.stdout for name in ("new", "analyse", "build", "serve", "diff"))
    assert "typer" in modules and not modules & HEAVY


def test_the_summary_gives_the_values_and_ends_with_the_verdict(tmp_path):
    run, modules = imported("analyse", project(tmp_path, FAILING))
    peak = reportgen.analyse(reportgen.load(tmp_path)).to_dict()["combinations"]["Strength"]["extremes"]["M"]["max"]
    assert run.returncode == 1 and f"{peak['value']:.1f}" in run.stdout
    assert run.stdout.endswith("FAILS: Bending moment\n")
    assert not modules & {"matplotlib", "weasyprint"} and list(snapshot(tmp_path)) == ["project.toml"]


def test_json_is_the_text_of_results_json_and_warnings_go_elsewhere(tmp_path):
    folder = project(tmp_path / "ferry", SMALL.replace("EI = 2e6", "EI = 20").replace("Ferry", "Fähre Σ"))
    run = command("analyse", folder, "--json")
    (report,) = reportgen.build(folder, tmp_path / "site", pdf=False)
    assert run.stdout == (tmp_path / "site/ferry/results.json").read_text(encoding="utf-8")
    assert report.warnings and run.stderr == "".join(f"warning: {text}\n" for text in report.warnings)
    assert json.loads(run.stdout)["title"] == "Fähre Σ landing"


def test_an_error_is_plain_and_unwrapped(tmp_path):
    folder = project(tmp_path, MISSPELT.replace("aera", '"[bold]aera[/x]"'))
    with pytest.raises(reportgen.ProjectError) as refusal:
        reportgen.load(folder)
    run = command("analyse", folder, "--json", COLUMNS="30")
    assert (run.returncode, run.stdout) == (2, "")
    assert run.stderr == "".join(f"error: {problem}\n" for problem in refusal.value.problems)


def test_a_console_without_unicode(tmp_path):
    run = command("analyse", project(tmp_path, SMALL.replace("Ferry", "桥")), PYTHONIOENCODING="ascii")
    assert run.returncode == 0 and "\\u6865 landing" in run.stdout and "kN*m" in run.stdout


def test_names_cannot_steer_the_terminal(capsys):
    from reportgen.publish.terminal import console

    console.say("a\x1b[2Jb\r")
    assert capsys.readouterr().out == "a\\x1b[2Jb\\r\n"


@pytest.mark.parametrize(
    ("system", "code", "is_closed"),
    [
        ("linux", errno.EPIPE, True),
        ("win32", errno.EINVAL, True),
        ("linux", errno.EINVAL, False),
        ("win32", errno.ENOSPC, False),
    ],
)
def test_only_a_closed_pipe_is_passed_over(tmp_path, monkeypatch, system, code, is_closed):
    from reportgen.publish.terminal import console

    def write(text):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(console, "sys", SimpleNamespace(platform=system))
    with (tmp_path / "pipe").open("w") as file, nullcontext() if is_closed else pytest.raises(OSError):
        console.say("text", SimpleNamespace(encoding="utf-8", write=write, fileno=file.fileno))
        file.write("lost")
    assert (tmp_path / "pipe").read_text() == ""


@pytest.mark.parametrize("is_terminal", [True, False])
def test_long_work_shows_progress_only_in_a_terminal(tmp_path, monkeypatch, capsys, is_terminal):
    from reportgen.cli import app

    lost = '[[scenarios]]\nname = "Lost"\neach_pontoon = { type = "none" }'
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    monkeypatch.setenv("TERM", "xterm")
    app(["analyse", str(project(tmp_path, SMALL + lost)), "--json"], standalone_mode=False)
    output, errors = capsys.readouterr()
    assert list(json.loads(output)["scenarios"]) == ["Lost 1"]
    assert ("scenarios" in errors) == is_terminal


def test_build_ends_with_the_paths_and_a_second_imports_nothing_heavy(tmp_path):
    project(tmp_path / "projects/ferry", FAILING)
    first = command("build", "--no-pdf", cwd=tmp_path)
    assert first.returncode == 1
    assert first.stdout.splitlines()[-2:] == [f"site{os.sep}index.html", f"site{os.sep}ferry{os.sep}index.html"]
    second, modules = imported("build", tmp_path / "projects", "-o", tmp_path / "site", "--no-pdf")
    assert second.returncode == 1 and "(unchanged)" in second.stdout and not modules & HEAVY

    project(tmp_path / "projects/ferry", MISSPELT)
    third = command("build", "--no-pdf", cwd=tmp_path)
    assert (third.returncode, third.stdout) == (2, "") and "out of date" in third.stderr


@pytest.mark.parametrize("output", ["file", "file/site"])
def test_an_output_that_cannot_be_written(tmp_path, output):
    (tmp_path / "file").write_text("mine")
    run = command("build", project(tmp_path / "ferry"), "-o", tmp_path / output, "--no-pdf")
    assert run.returncode == 2 and str(tmp_path / "file") in run.stderr and "fault" not in run.stderr


def test_new_writes_a_project_that_passes_and_never_overwrites(tmp_path):
    folder = tmp_path / "north-ferry"
    folder.mkdir()
    (folder / "notes.md").write_text("Mine.")
    assert command("new", folder).returncode == 0
    text = (folder / "project.toml").read_text(encoding="utf-8")
    assert tomllib.loads(text)["document"]["title"] == "North ferry"
    assert "properties" in json.loads((folder / text.split()[1]).read_bytes())
    (report,) = reportgen.build(folder, tmp_path / "site", pdf=False)
    assert report.passed and not report.warnings  # the notes are the user's own

    before = snapshot(project(folder))
    again = command("new", folder)
    assert again.returncode == 2 and "already" in again.stderr
    assert snapshot(folder) == before and before["notes.md"] == b"Mine."


def test_diff_has_the_status_of_the_new_revision(tmp_path):
    good, bad = project(tmp_path / "good"), project(tmp_path / "bad", FAILING)
    run = command("diff", good, bad)
    assert run.returncode == 1 and "moment_resistance" in run.stdout
    assert command("diff", bad, good, "-o", tmp_path / "diff.html").returncode == 0
    assert (tmp_path / "diff.html").exists()
    assert command("diff", good, tmp_path / "absent.json").returncode == 2


@pytest.mark.skipif(os.name == "nt", reason="Ctrl+C cannot be sent to one process on Windows")
def test_serve_prints_its_address_and_stops_cleanly(tmp_path):
    arguments = [sys.executable, "-m", "reportgen", "serve", project(tmp_path / "a ferry", MISSPELT), "--port", "0"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as server:
        address = server.stdout.readline()
        server.send_signal(signal.SIGTERM)
        _, errors = server.communicate(timeout=120)
    assert re.search(r"http://127.0.0.1:\d+/a%20ferry/ ", address)
    assert "aera" in errors and "Traceback" not in errors
    assert server.returncode == 0
