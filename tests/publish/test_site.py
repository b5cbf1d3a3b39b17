"""Building: which projects, what is skipped, and what the index says."""

import json
import re
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

import reportgen
from reportgen import resources
from reportgen.analysis import analyse
from reportgen.model.errors import ProjectError
from reportgen.publish.site import cache, job, workers
from reportgen.publish.site.builder import build_site
from reportgen.publish.site.discovery import Location
from reportgen.publish.site.memory import Memory
from tests.publish.samples import FAILING, MISSPELT, SMALL, project, snapshot


@pytest.fixture
def site(tmp_path):
    return tmp_path / "site"


@pytest.fixture
def in_process(monkeypatch):
    monkeypatch.setattr(workers, "_cores", lambda: 1)


def build(paths, site):
    return reportgen.build(paths, site, pdf=False)


def index(site: Path) -> str:
    return (site / "index.html").read_text(encoding="utf-8")


def test_one_project_starts_no_process(tmp_path, site, monkeypatch):
    monkeypatch.setattr(workers, "Workers", None)
    (report,) = build(str(project(tmp_path / "ferry")), site)
    assert (report.name, report.page, report.pdf, report.passed) == ("ferry", site / "ferry/index.html", None, True)
    results = json.loads((site / "ferry/results.json").read_bytes())
    highest = max(check.get("utilisation") or 0 for check in results["checks"])
    for wanted in ("Ferry landing", "F-7", "<svg", f"{100 * highest:.1f}", report.verdict, 'href="ferry/index.html"'):
        assert wanted in index(site)
    assert "report.pdf" not in index(site)


def test_workers_write_what_one_process_would_and_go_on_past_a_bad_project(tmp_path, site, monkeypatch):
    monkeypatch.setattr(workers, "_cores", lambda: 2)
    for name, text in (("a", MISSPELT), ("b", SMALL), ("c", FAILING)):
        project(tmp_path / "all" / name, text)
    seen = []
    built = build_site([tmp_path / "all"], site, False, lambda what, done, total: seen.append((done, total)))
    assert [(report.name, report.passed) for report in built.reports] == [("b", True), ("c", False)]
    assert "aera" in str(built.problems[0])
    assert seen == [(0, 3), (1, 3), (2, 3), (3, 3)]
    build(tmp_path / "all/b", tmp_path / "alone")
    assert snapshot(site / "b") == snapshot(tmp_path / "alone/b")


def test_a_worker_that_dies_is_reported(tmp_path, site, monkeypatch):
    monkeypatch.setattr(workers, "_cores", lambda: 2)
    monkeypatch.setattr(workers, "_START", "pass")
    built = build_site([project(tmp_path / name) for name in "abc"], site, False)
    assert ["ended unexpectedly" in problem.text for problem in built.problems] == [True] * 3


def test_workers_do_not_run_the_callers_script_again(tmp_path, site):
    """ProcessPoolExecutor would, wherever it does not fork."""
    folders = [str(project(tmp_path / name, MISSPELT)) for name in "ab"]
    script = tmp_path / "study.py"
    script.write_text(
        "import reportgen, reportgen.publish.site.workers as workers\n"
        "workers._cores = lambda: 2\n"
        "print('started')\n"
        f"reportgen.build({folders!r}, {str(site)!r})\n"
    )
    run = subprocess.run([sys.executable, script], capture_output=True, text=True)
    assert (run.stdout + run.stderr).count("started") == 1
    assert all(f"{folder}" in run.stderr for folder in folders) and "aera" in run.stderr


def test_a_fault_in_the_program_stops_only_its_project(tmp_path, site, monkeypatch, in_process):
    usual = job._make
    monkeypatch.setattr(job, "_make", lambda own, *rest: 1 / 0 if own.location.name == "a" else usual(own, *rest))
    with pytest.raises(ProjectError, match="ZeroDivisionError"):
        build([project(tmp_path / "a"), project(tmp_path / "b")], site)
    assert (site / "b/index.html").exists()


def test_only_an_unchanged_project_is_skipped(tmp_path, site, monkeypatch):
    from PIL import Image

    folder = project(tmp_path / "ferry")

    def is_rebuilt_once() -> bool:
        return [build(folder, site)[0].skipped for _ in range(2)] == [False, True]

    assert is_rebuilt_once()
    project(folder, FAILING)
    assert is_rebuilt_once()
    Image.new("RGB", (4, 4), "red").save(folder / "plan.png")
    assert build(folder, site)[0].skipped
    (folder / "notes.md").write_text("![Plan](plan.png)")
    assert is_rebuilt_once()
    Image.new("RGB", (4, 4), "blue").save(folder / "plan.png")
    assert is_rebuilt_once()
    (site / "ferry/results.json").unlink()
    assert is_rebuilt_once()
    monkeypatch.setattr(cache, "_code_key", lambda: "another version")
    assert is_rebuilt_once()


def test_the_analysis_is_reused_only_if_nothing_but_the_notes_changed(tmp_path, monkeypatch):
    modelled = SMALL.replace("axles = [20, 40]\nspacings = [3]", 'model = "LM2"')
    folder, memory, analysed = project(tmp_path / "ferry", modelled), Memory(), []
    usual, own = analyse, job.Job(Location("ferry", folder / "project.toml", False), "", False)
    monkeypatch.setattr("reportgen.analysis.analyse", lambda given, **_: analysed.append(given) or usual(given))
    shutil.copy(resources.TEMPLATES / "starter/notes.md", folder)
    assert "placeholder" in str(job.make(own, memory).manifest.entry.warnings)
    (folder / "notes.md").write_text("Second thoughts.")
    reused = job.make(own, memory)
    assert len(analysed) == 1 and reused == job.make(own, Memory())
    project(folder, FAILING)
    assert not memory.analysis_of(reportgen.load(folder)).passed


def test_a_kept_worker_serves_one_build_after_another(tmp_path, site):
    with closing(workers.Workers()) as kept:
        for text in (MISSPELT, SMALL.replace("length", "lenght")):
            assert build_site([project(tmp_path / "ferry", text)], site, False, kept=kept).problems[0].excerpt in text
        (process,) = kept._started
        assert process.poll() is None
    assert process.poll() is not None


def test_the_index_follows_the_language_of_the_reports(tmp_path, site):
    build(project(tmp_path / "faehre", SMALL.replace("[document]", '[document]\nlanguage = "de"')), site)
    assert '<html lang="de">' in index(site) and ">Bericht<" in index(site) and "Report" not in index(site)
    assert re.search(r"\d,\d\s%", index(site)) and not re.search(r"\d\.\d\s%", index(site))
    build(project(tmp_path / "ferry"), site)
    assert '<html lang="en">' in index(site) and ">Bericht<" in index(site) and ">Report<" in index(site)


def test_a_skipped_project_keeps_its_verdict_and_touches_nothing(tmp_path, site):
    (first,) = build(project(tmp_path / "ferry", FAILING), site)
    times = {path: path.stat().st_mtime_ns for path in site.rglob("*")}
    (second,) = build(tmp_path / "ferry", site)
    assert second.skipped and not second.passed and second.verdict == first.verdict
    assert times == {path: path.stat().st_mtime_ns for path in site.rglob("*")}


def test_a_report_without_its_pdf_is_not_current_when_one_is_wanted(tmp_path, site, monkeypatch):
    build(project(tmp_path / "ferry"), site)
    jobs = []
    monkeypatch.setattr(
        workers, "make", lambda own, *_: jobs.append(own) or job.make(job.Job(own.location, "", False), Memory())
    )
    reportgen.build(tmp_path / "ferry", site)
    assert [own.pdf for own in jobs] == [True]


def test_a_changed_template_changes_the_key(tmp_path, monkeypatch):
    monkeypatch.setattr(resources, "TEMPLATES", shutil.copytree(resources.TEMPLATES, tmp_path / "templates"))
    before = cache.program_key()
    (tmp_path / "templates/screen.css").write_text("")
    assert cache.program_key() != before


def test_a_refused_project_keeps_its_report_but_not_its_verdict(tmp_path, site):
    folder = project(tmp_path / "ferry")
    (report,) = build(folder, site)
    before = snapshot(site / "ferry")
    with pytest.raises(ProjectError, match=r"(?s)aera.*out of date"):
        build(project(folder, MISSPELT), site)
    assert snapshot(site / "ferry") == before
    assert "Out of date" in index(site) and report.verdict not in index(site)

    build(project(tmp_path / "other"), site)
    assert "Out of date" in index(site)
    assert build(project(folder), site)[0].skipped
    assert "Out of date" not in index(site) and "Not part of the latest build" in index(site)


def test_a_mistyped_path_leaves_the_site_alone(tmp_path, site):
    build(project(tmp_path / "ferry"), site)
    before = snapshot(site)
    with pytest.raises(ProjectError, match="no such file"):
        build(tmp_path / "fery", site)
    assert snapshot(site) == before


def test_nothing_is_written_for_a_refused_project(tmp_path, site):
    with pytest.raises(ProjectError):
        build(project(tmp_path / "ferry", MISSPELT), site)
    assert not site.exists()


@pytest.mark.parametrize("second", ["ferry", "FERRY"])
def test_namesakes_are_refused(tmp_path, site, second):
    with pytest.raises(ProjectError, match="same folder name"):
        build([project(tmp_path / "a/ferry"), project(tmp_path / "b" / second)], site)
    assert not site.exists()


def test_a_project_named_twice_is_built_once(tmp_path, site):
    folder = project(tmp_path / "all/ferry")
    assert len(build([folder, folder / "project.toml", tmp_path / "all"], site)) == 1


@pytest.mark.parametrize(
    ("path", "words"), [("absent", "no such file"), ("empty", "no project.toml"), ("index-assets", "needs that name")]
)
def test_paths_that_give_no_report(tmp_path, site, path, words):
    (tmp_path / "empty").mkdir()
    project(tmp_path / "index-assets")
    with pytest.raises(ProjectError, match=words):
        build(tmp_path / path, site)


def test_the_index_keeps_names_as_text(tmp_path, site):
    build(project(tmp_path / "Brücke #1 & 2", SMALL.replace("Ferry landing", "<b>{{ 1 }}</b>")), site)
    assert "&lt;b&gt;{{ 1 }}&lt;/b&gt;" in index(site) and "<b>{{" not in index(site)
    assert 'href="Br%C3%BCcke%20%231%20%26%202/index.html"' in index(site)


def test_an_output_over_the_project_is_refused(tmp_path):
    folder = project(tmp_path / "ferry")
    with pytest.raises(ProjectError, match="project's own folder"):
        build(folder, tmp_path)
    assert list(snapshot(tmp_path)) == ["ferry/project.toml"]


def test_files_of_the_user_in_the_site_survive(tmp_path, site):
    folder = project(tmp_path / "ferry")
    build(folder, site)
    own = {".gitignore": b"*", "ferry/comments.txt": b"seen", "ferry/tables/mine.csv": b"1", "index-assets/x": b"x"}
    for name, content in own.items():
        (site / name).write_bytes(content)
    assert not build(project(folder, FAILING), site)[0].passed
    assert own.items() <= snapshot(site).items()


def test_an_index_of_the_user_stops_the_build(tmp_path, site):
    site.mkdir()
    (site / "index.html").write_text("mine")
    with pytest.raises(ProjectError, match="did not write this"):
        build(project(tmp_path / "ferry"), site)
    assert snapshot(site) == {"index.html": b"mine"}
