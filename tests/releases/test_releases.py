"""Each archive holds the example projects of one release, with the results.json that it gave for them."""

import json
import tarfile
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

import reportgen
from reportgen.cli import app

ARCHIVES = sorted(Path(__file__).parent.glob("*.tar.xz"))
PROJECTS = ["fjord-crossing", "floating-walkway", "kulka-1940", "manger-1945", "river-crossing", "viaduct"]
EXACT, CONVOY = 1e-6, 2e-4  # of a field's peak; the release searched convoys on a lattice


@pytest.fixture(scope="module", params=ARCHIVES, ids=lambda path: path.name.partition(".")[0])
def release(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    with tarfile.open(request.param) as archive:
        archive.extractall(folder, filter="data")
    return folder


def assert_kept(old, new, tolerance, path=""):
    """Every key is still there, and every figure is the same."""
    if isinstance(old, dict):
        assert set(old) <= set(new), path
        for key in old:
            # Where peaks are equal, as on a symmetric bridge, either place is right.
            if key not in ("positions", "x"):
                assert_kept(old[key], new[key], tolerance, f"{path}/{key}")
    elif isinstance(old, list | float):
        was, now = np.array(old, dtype=float), np.array(new, dtype=float)
        allowed = tolerance * np.abs(np.nan_to_num(was)).max(initial=0.0) + 1e-9
        np.testing.assert_allclose(now, was, rtol=0, atol=allowed, err_msg=path)
    else:
        assert old == new, path


@pytest.mark.parametrize("name", PROJECTS)
def test_a_released_project_gives_the_same_figures_and_verdicts(release, name):
    old = json.loads((release / name / "results.json").read_text())
    new = reportgen.analyse(reportgen.load(release / name)).to_dict()
    assert set(old) <= set(new)
    assert all(old[key] == new[key] for key in ("format", "title", "units", "input", "files", "passed"))
    tolerance = CONVOY if name == "river-crossing" else EXACT
    figures = [
        "stations",
        "unit_quantities",
        "influence_lines",
        "cases",
        "traffic",
        "combinations",
        "scenarios",
        "methods",
    ]
    assert_kept({key: old[key] for key in figures}, new, tolerance)
    for entry, envelope in old["traffic"].items():
        was, now = (own["traffic"][entry]["positions"]["M"]["max"] for own in (old, new))
        assert set(was) <= set(now) and set(was["coincident"]) <= set(now["coincident"])
        assert now["coincident"]["M"] == pytest.approx(envelope["extremes"]["M"]["max"]["value"], rel=tolerance)

    checks = {check["name"]: check for check in new["checks"]}
    for check in old["checks"]:
        same = ["kind", "passed", "scenario"]
        same += [
            key
            for key in ("value", "limit", "utilisation", "combination")
            if check["kind"] == "design" and key in check
        ]
        assert set(check) <= set(checks[check["name"]])
        assert_kept({key: check[key] for key in same}, checks[check["name"]], tolerance, check["name"])


def test_released_results_can_be_compared_with_their_project(release):
    for name in "floating-walkway", "kulka-1940":
        run = CliRunner().invoke(app, ["diff", str(release / name / "results.json"), str(release / name)])
        assert run.exit_code == 0, run.output
