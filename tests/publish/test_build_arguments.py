"""What `build` takes from Python: paths, mappings and loaded projects."""

import json
import tomllib

import pytest

import reportgen
from reportgen.publish.site import workers
from tests.publish.samples import FAILING, MISSPELT, SMALL, project


def mapping(text=SMALL, title="Ferry landing"):
    return tomllib.loads(text.replace("Ferry landing", title))


def test_paths_mappings_and_projects_mix(tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "_cores", lambda: 2)
    given = [project(tmp_path / "a"), reportgen.load(project(tmp_path / "b")), mapping(FAILING, "../Fähre: 2")]
    reports = reportgen.build(iter(given), tmp_path / "site", pdf=False)
    assert [(report.name, report.passed) for report in reports] == [("a", True), ("b", True), ("fähre-2", False)]
    a, b = (json.loads((tmp_path / "site" / name / "results.json").read_bytes()) for name in "ab")
    assert a == b


def test_a_changed_mapping_is_built_again_and_a_refused_one_outdates_its_report(tmp_path):
    assert [reportgen.build(mapping(text), tmp_path, pdf=False)[0].passed for text in (SMALL, FAILING)] == [True, False]
    with pytest.raises(reportgen.ProjectError, match=r"(?s)aera.*out of date"):
        reportgen.build(mapping(MISSPELT), tmp_path, pdf=False)


def test_mappings_with_one_title_are_refused(tmp_path):
    with pytest.raises(reportgen.ProjectError, match="a title of its own"):
        reportgen.build([mapping(), mapping(FAILING)], tmp_path / "site")
    assert not (tmp_path / "site").exists()


@pytest.mark.parametrize("wrong", [None, 3, b"ferry", ["ferry", 3]])
def test_a_wrong_argument_is_told_what_is_accepted(tmp_path, wrong):
    with pytest.raises(TypeError, match=r"path.*mapping.*load\(\)"):
        reportgen.build(wrong, tmp_path)
    with pytest.raises(TypeError, match="path of a folder"):
        reportgen.build("ferry", wrong)
