"""The methods against the engine: no sound result fails, and every spoilt one does."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest

from reportgen.analysis import analyse
from reportgen.checks.methods import method_checks
from reportgen.engine.system import System
from reportgen.methods import solve_methods
from reportgen.model.loads import PointLoad
from tests.bridges import FREE, PINNED, bridge, pontoon, spring
from tests.methods.samples import BEYER, MANGER, MIDDLE_LOAD, any_asking, asking, case, udl

SLIP = 1e-6


def failures(project, methods):
    checks = method_checks(methods, System(project.bridge, project.cases), project.cases)
    assert checks
    return {str(check.title) for check in checks if not check.passed}


@pytest.mark.parametrize("seed", range(80))
def test_every_method_agrees_with_the_engine_on_a_random_bridge(seed):
    project = any_asking(seed)
    assert failures(project, solve_methods(project)) == set()


def test_they_agree_on_a_long_bridge():
    supports = [PINNED, *[pontoon(0.01)] * 150, FREE, *[pontoon(0.01)] * 148, PINNED]
    project = asking(bridge([12] * 300, supports, EI=270_900), case(udl(0, 3600), PointLoad(1807.0, 50.0)))
    assert failures(project, solve_methods(project)) == set()


def spoil_entry(array, index):
    array[index] += SLIP


def spoil_fixed_point_moment(methods):
    unit = methods.ritter.unit_loads[0]
    first, second = unit.fixed_point_moments
    methods.ritter.unit_loads[0] = replace(unit, fixed_point_moments=(first, second + SLIP))


def spoil_inflection(methods):
    points = methods.ritter.unit_loads[1].inflections
    points[0] = replace(points[0], distance=points[0].distance + 100 * SLIP)


def spoil_symmetry(methods):
    methods.manger.c[:2, 1] += SLIP, -SLIP


SPOILT = [
    ("Ritter's elasticity measures against δ, κ, μ", lambda m: spoil_entry(m.ritter.left, (1, 3))),
    ("Ritter's elasticity measures against δ, κ, μ", lambda m: m.ritter.right.put(2, float("nan"))),
    ("Ritter's end moments against the recursion", lambda m: spoil_entry(m.ritter.cases["A"].end_moments, (2, 0))),
    ("Ritter's closing line against the recursion", spoil_fixed_point_moment),
    ("Ritter's closing line against the recursion", lambda m: spoil_entry(m.ritter.unit_loads[1].end_moments, (0, 1))),
    ("No moment at Ritter's inflection points", spoil_inflection),
    ("Manger's control Σc = 1", lambda m: spoil_entry(m.manger.c, (1, 0))),
    ("Manger's control of the symmetry of c", spoil_symmetry),
    ("Manger's control Σλ = 0", lambda m: spoil_entry(m.manger.conversion.factors, (1, 0))),
    ("Manger's control ΣΔc = 0", lambda m: spoil_entry(m.manger.conversion.changes, (3, 2))),
    ("Manger's reactions and moments against the recursion", lambda m: spoil_entry(m.manger.cases["A"].reactions, 1)),
    (
        "Manger's reactions and moments against the recursion",
        lambda m: spoil_entry(m.manger.cases["A"].added_moments, (1, 4)),
    ),
    ("Manger's converted line against the recursion", lambda m: spoil_entry(m.manger.conversion.lines[-1].change, 0)),
    ("Beyer's residuals ΔT", lambda m: spoil_entry(m.beyer.cases["A"].X, 1)),
    (
        "Beyer's moments against the recursion on rigid supports",
        lambda m: spoil_entry(m.beyer.cases["A"].end_moments, (0, 1)),
    ),
]


@pytest.mark.parametrize(("title", "spoil"), SPOILT, ids=[title for title, _ in SPOILT])
def test_a_spoilt_result_fails_its_own_check(title, spoil):
    project = asking(MANGER, MIDDLE_LOAD)
    methods = solve_methods(project)
    spoil(methods)
    assert failures(project, methods) == {title}


def test_the_results_hold_the_methods_asked_for_and_null_for_one_that_does_not_apply():
    results = analyse(asking(BEYER, case(udl(0, 50)), methods=("manger", "beyer")))
    found = results.to_dict()["methods"]
    assert results.passed and list(found) == ["manger", "beyer"] and found["manger"] is None
    assert found["beyer"]["cases"]["A"]["end_moments"][0] == pytest.approx([0, -8.5729783])
    assert any(check.name.startswith("Beyer's") for check in results.verifications)


def test_fixed_points_that_do_not_exist_are_null():
    found = analyse(asking(bridge([2, 8], [FREE, spring(1.0), PINNED]))).to_dict()["methods"]
    assert json.loads(json.dumps(found, allow_nan=False))["ritter"] == {"a": [None, 0], "b": [None, 0], "cases": {}}


def test_the_methods_are_not_imported_unless_asked_for():
    program = "import sys, reportgen.analysis, reportgen.export; sys.exit('reportgen.methods' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
