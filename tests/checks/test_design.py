"""Design checks on a bridge that statics can solve: a beam of 10 m on two pontoons, with one axle."""

from dataclasses import replace

import pytest

from reportgen.analysis import analyse
from reportgen.model.bridge import Bridge, Span
from reportgen.model.design import Combination, FactoredAction, Limits, Scenario
from reportgen.model.loads import DistributedLoad, LoadCase, PointLoad, Settlement, WaterLevel
from reportgen.model.project import Project, ReportOptions
from reportgen.report.compose import compose
from tests.bridges import FREE, PINNED, bridge, pontoon, traffic, vehicle

HULL = pontoon(0.002, weight=100.0, depth=1.5)
BEAM = bridge([10], [HULL] * 2, EI=1e5, moment_resistance=(1000.0, 50.0), shear_resistance=(400.0, 300.0))
CASES = (
    LoadCase("Deck", (DistributedLoad(0.0, 10.0, 20.0, 20.0),)),
    LoadCase("High", (WaterLevel(1.0),)),
    LoadCase("Low", (WaterLevel(-0.3),)),
)
TIDES = (FactoredAction("High", (1.0, 0.0)), FactoredAction("Low", (1.0, 0.0)))
SERVICE = Combination("S", ((FactoredAction("Deck", (1.0, 1.0)),), (FactoredAction("T", (1.0, 1.0)),), TIDES))
ULTIMATE = Combination("U", ((FactoredAction("Deck", (1.35, 0.9)),), (FactoredAction("T", (1.5, 1.5)),)), "ultimate")
PROJECT = Project(
    BEAM,
    cases=CASES,
    traffic=(traffic(vehicle([100])),),
    combinations=(SERVICE, ULTIMATE),
    limits=Limits(freeboard=0.5, gradient=0.05, deflection=1.0),
    report=ReportOptions(()),
)


def checks(project):
    return {check["name"]: check for check in analyse(project).to_dict()["checks"] if check["kind"] == "design"}


def test_values_limits_utilisations_places_and_combinations():
    found = checks(PROJECT)
    wanted = {
        "Bending moment": (1.35 * 250 + 1.5 * 250, 1000, 0.7125, 5, "U"),
        "Shear force": (-285, -300, 0.95, 10, "U"),
        "Freeboard": (1.5 - 0.002 * 300, 0.5, 0.6, 0, "S"),
        "Submergence": (0.002 * 385, 1.5, 0.77 / 1.5, 0, "U"),
        "Lift-out": (0.002 * 190, 0, 0, 0, "U"),
        "Deflection": (1 - 0.002 * 100, 1.0, 0.8, 0, "S"),
    }
    for name, (*numbers, combination) in wanted.items():
        assert [found[name][key] for key in ("value", "limit", "utilisation", "x")] == pytest.approx(numbers), name
        assert (found[name]["combination"], found[name]["passed"]) == (combination, True)


def test_the_gradient_is_the_true_steepest_slope():
    cantilever = bridge([10], [PINNED, HULL], EI=1e5)
    combination = Combination("S", ((FactoredAction("Deck", (1.0, 1.0)),),))
    found = checks(replace(PROJECT, bridge=cantilever, combinations=(combination,)))
    assert found["Gradient"]["value"] == pytest.approx(20 * 10**3 / 24e5 + 0.002 * 100 / 10)


def test_each_span_is_set_against_its_own_resistance():
    weak = Bridge((Span(3.0, 1e5, moment_resistance=(100.0, 1.0)), Span(7.0, 1e5)), (HULL, FREE, HULL))
    combination = Combination("U", ((FactoredAction("Deck", (1.0, 1.0)),),), "ultimate")
    found = checks(replace(PROJECT, bridge=weak, combinations=(combination,)))
    assert (found["Bending moment"]["value"], found["Bending moment"]["passed"]) == (pytest.approx(210), False)
    assert found["Bending moment, the rest"]["passed"] is None


def test_a_pontoon_pulled_out_of_the_water_fails():
    pull = LoadCase("Deck", (PointLoad(0.0, -150.0),))
    project = replace(PROJECT, cases=(pull, *CASES[1:]))
    assert checks(project)["Lift-out"]["utilisation"] == pytest.approx(1.35 * 1.5)
    assert "FAILS" in compose(analyse(project)).verdict.headline


def test_a_check_that_lacks_its_input_is_not_made():
    bare = replace(PROJECT, bridge=bridge([10], [pontoon(0.002)] * 2, EI=1e5), limits=Limits())
    assert {check["passed"] for check in checks(bare).values()} == {None}
    assert {check["passed"] for check in checks(replace(PROJECT, combinations=())).values()} == {None}
    assert analyse(bare).passed


def test_the_scenarios_limits_override_the_combinations_which_override_the_projects():
    own = replace(SERVICE, limits=Limits(freeboard=0.7, gradient=0.2))
    scenario = Scenario("X", BEAM, (), (own,), Limits(freeboard=0.95))
    found = checks(replace(PROJECT, combinations=(own,), scenarios=(scenario,)))
    names = "Freeboard", "Freeboard, X", "Gradient, X", "Deflection, X"
    assert [found[name]["limit"] for name in names] == [0.7, 0.95, 0.2, 1.0]
    assert (found["Freeboard"]["passed"], found["Freeboard, X"]["passed"]) == (True, False)


def test_a_scenario_that_is_a_mechanism_is_a_failed_check():
    lost = Scenario("Lost", replace(BEAM, supports=(HULL, FREE)), (1,), (SERVICE,))
    project = replace(PROJECT, scenarios=(lost,))
    check = checks(project)["Stability, Lost"]
    assert check["passed"] is False and "mechanism" in check["remark"]
    assert "Stability in “Lost”" in compose(analyse(project)).verdict.detail


def test_a_lost_support_takes_its_settlement_with_it():
    three, case = bridge([5, 5], [HULL] * 3, EI=1e5), LoadCase("A", (Settlement(1, 0.1),))
    lost = Scenario("Lost", replace(three, supports=(HULL, FREE, HULL)), (1,), ())
    results = analyse(Project(three, cases=(case,), scenarios=(lost,)))
    assert results.passed and results.to_dict()["scenarios"]["Lost"]["cases"]["A"]["R"] == [0, 0, 0]


def test_a_deflection_of_the_order_of_the_span_is_warned_of():
    slipped = analyse(replace(PROJECT, bridge=bridge([10], [HULL] * 2, EI=100)))
    assert len(slipped.warnings) == 2 and "Check the units" in slipped.warnings[0]
    assert analyse(PROJECT).warnings == []
