"""Every control passes on a true result, and fails once that result is corrupted."""

from dataclasses import replace

import numpy as np
import pytest

from reportgen import load
from reportgen.analysis import analyse
from reportgen.checks import equilibrium, recursion
from reportgen.checks.comparison import SecondOpinion
from reportgen.checks.positions import position_controls, sum_control
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.independent.stiffness import StiffnessModel
from reportgen.model.design import Combination, FactoredAction
from reportgen.model.loads import DistributedLoad, LoadCase, PointLoad, WaterLevel
from reportgen.model.message import Message
from reportgen.model.project import LineRequest, Project, ReportOptions
from reportgen.report.compose import compose
from tests.bridges import FIXED, FREE, KULKA, PINNED, bridge, pontoon, spring, traffic, vehicle

MIXED = bridge([8, 13, 11], [spring(1e-3, rotational_flexibility=1e-5), spring(4e-3), pontoon(2e-3), PINNED], EI=2e5)
CASE = LoadCase("A", (DistributedLoad(0.0, 30.0, 5.0, 8.0), PointLoad(15.0, 40.0)))
SUBJECT = Message("test")
SLIP = 1 + 1e-6


@pytest.fixture(params=[KULKA, MIXED], ids=["kulka", "mixed"])
def results(request):
    on = request.param
    lines = tuple(LineRequest(f"{effect}2", effect, on.beside(2), 2) for effect in "MVwR")
    combination = Combination("C", ((FactoredAction("A", (1.35, 1.0)),), (FactoredAction("T", (1.5, 1.5)),)))
    moving = traffic(vehicle([6, 12], [3.1]), udl=1.0)
    found = analyse(
        Project(on, cases=(CASE,), traffic=(moving,), combinations=(combination,), report=ReportOptions(lines))
    )
    assert all(check.passed for check in found.verifications)
    return found


def verdicts(checks):
    return [check.passed for check in checks]


@pytest.mark.parametrize("index", range(4))
def test_sums_of_ordinates(results, index):
    line = results.lines[index]
    line.ordinates[1, 0] += 1e-6 * np.abs(line.ordinates).max()
    assert verdicts(equilibrium.line_controls(line)) == [False, False]


def test_the_moment_of_the_ordinates_sees_what_their_sum_cannot(results):
    line, flexibilities = results.lines[0], results.intact.system.beam.from_left.flexibilities
    line.ordinates[1:3, 0] += np.array([1.0, -1.0]) * flexibilities[1:3]
    assert verdicts(equilibrium.line_controls(line)) == [True, False]


@pytest.mark.parametrize("effect", ["R", "w"])
def test_equilibrium(results, effect):
    solution = results.intact.system.cases["A"]
    solution.fields[effect][1] *= SLIP
    assert verdicts(equilibrium.case_controls(CASE, solution)) == [False, False]


def test_equilibrium_misses_no_load(results):
    more = replace(CASE, loads=(*CASE.loads, PointLoad(3.0, 0.001)))
    assert verdicts(equilibrium.case_controls(more, results.intact.system.cases["A"])) == [False, False]


@pytest.mark.parametrize(("column", "wanted"), [("MM", [False, False]), ("MA", [False, False]), ("mu", [True, False])])
def test_maxwell_and_the_next_row(results, column, wanted):
    table = results.intact.from_left
    getattr(table, column)[1] *= SLIP
    assert verdicts(recursion.sweep_controls(results.intact.system.beam.from_left, table, SUBJECT)) == wanted


def test_the_last_row_is_controlled_too(results):
    table = results.intact.from_left
    table.mu[-1] *= SLIP
    assert verdicts(recursion.sweep_controls(results.intact.system.beam.from_left, table, SUBJECT)) == [True, False]


@pytest.mark.parametrize("index", range(4))
def test_one_ordinate_and_the_independent_line(results, index):
    line, outcome = results.lines[index], results.intact
    line.ordinates[2, 5] += 1e-6 * np.abs(line.ordinates).max()
    ordinate = recursion.second_ordinate(line, outcome.from_left, outcome.from_right)
    assert recursion.ordinate_control("", ordinate).passed is False
    assert outcome.opinion.on_lines([line])[0].passed is False


@pytest.mark.parametrize("effect", ["M", "V", "w", "slope", "R"])
@pytest.mark.parametrize("error", [1e-6, np.nan])
def test_the_independent_solution(results, effect, error):
    solution = results.intact.system.cases["A"]
    solution.fields[effect].flat[2] += error * np.abs(solution.fields[effect]).max()
    assert results.intact.opinion.on_case(SUBJECT, CASE.loads, solution).passed is False


def test_governing_positions(results):
    position, opinion = results.intact.system.positions["T"]["M", 1], results.intact.opinion
    wrong_value = replace(position, peak=replace(position.peak, value=position.peak.value * 1.00001))
    moved = tuple(replace(axle, x=axle.x + 0.05) for axle in position.placement.axles)
    placement = replace(position.placement, axles=moved)
    wrong_place = replace(position, placement=placement, solution=Solution(Loading(position.beam, placement.loads())))
    assert [position_controls(SUBJECT, [wrong], opinion)[0].passed for wrong in (wrong_value, wrong_place)] == [
        False
    ] * 2


def test_the_sum_behind_a_peak(results):
    total = results.intact.sums["C"][0]
    assert sum_control(SUBJECT, [replace(total, terms=total.terms[:1])]).passed is False


def test_a_failed_verification_fails_the_project_and_shows_on_the_cover(monkeypatch):
    solve = StiffnessModel.solve
    monkeypatch.setattr(StiffnessModel, "solve", lambda *given: {k: 1.01 * v for k, v in solve(*given).items()})
    results = analyse(Project(KULKA, cases=(CASE,)))
    assert not results.passed and compose(results).verdict.headline == "The verification FAILS"


def test_past_its_cap_the_independent_solution_is_inconclusive():
    pieces = bridge([0.01] * 3000, [FIXED] + [FREE] * 3000, EI=1e4)
    results = analyse(Project(pieces, cases=(LoadCase("A", (PointLoad(30.0, 1.0),)),), report=ReportOptions(())))
    assert [check.passed for check in results.checks if check.title.template == "Independent solution"] == [None]
    assert results.passed and "inconclusive" in compose(results).verdict.detail
    assert results.intact.system.cases["A"].peaks["w", 1].value == pytest.approx(30**3 / 3e4, rel=1e-9)
    assert SecondOpinion(bridge([0.1] * 300, [FIXED] + [FREE] * 300)).conclusive


def test_a_long_bridge_that_just_floats_up_is_in_equilibrium():
    long = bridge([12] * 5000, [pontoon(0.01)] * 5001, EI=270900)
    results = analyse(Project(long, cases=(LoadCase("A", (WaterLevel(0.5),)),), report=ReportOptions(())))
    assert all(check.passed for check in results.verifications)


@pytest.mark.parametrize("decay", [30, 200, 499])
def test_a_long_beam_that_just_sinks_into_the_ground_raises_no_false_alarm(decay):
    """Its moments are truly zero, so both routes give only what their series leave."""
    span = {"length": 100, "EI": 2.7e6, "foundation": 4 * 2.7e6 * (decay / 100) ** 4}
    deck = {"name": "Deck", "loads": [{"type": "udl", "value": 10}]}
    assert analyse(load({"spans": [span], "supports": [{"type": "none", "count": 2}], "cases": [deck]})).passed
