"""Floating, haunched and shear-flexible spans are worked by their own formulas, and land on the recursion."""

import re
from dataclasses import replace

import pytest

from reportgen.analysis import analyse
from reportgen.model.bridge import Bridge, Section, Span
from reportgen.model.project import LineRequest, Project, ReportOptions
from reportgen.report.blocks import Step, Table, Text
from reportgen.report.chapters import any_span, bedded_step
from reportgen.report.chapters.line_choice import chosen_lines, damaged_lines, line_key
from reportgen.report.compose import compose
from reportgen.report.notation import plain
from reportgen.report.terms import Term
from tests.bridges import FIXED, FREE, PINNED, any_project, spring
from tests.report.test_steps import blocks, check_steps
from tests.report.test_symbols import symbol_faults
from tests.reports import example

RAFT = Span(31.0, 2.4e6, foundation=79.4)


def report_on(spans, supports, lines=()):
    return compose(analyse(Project(Bridge(tuple(spans), tuple(supports)), report=ReportOptions(lines))))


def results(report):
    return {plain(step.working.symbol): step.working.value for step in blocks(report, Step)}


def test_hetenyis_free_span_and_the_elimination():
    page = report_on([RAFT], [FREE, FREE]).page
    before = Term("δ_[0,0]", 3e-3), Term("κ_[0,0]", 2e-4), Term("μ_[0,0]", 5e-5)
    carried = [term.value for term in bedded_step.carried_across(page, 1, before)]
    steps = {plain(b.working.symbol): b.working.value for b in page.chapters[-1].blocks if isinstance(b, Step)}
    assert [steps[name] for name in ("δ_f", "κ_f", "μ_f")] == pytest.approx([1.737491e-3, 9.872277e-5, 9.734633e-6])
    assert carried == pytest.approx([1.506461e-3, 8.126059e-5, 8.356273e-6])


@pytest.mark.parametrize(
    "start", [FREE, PINNED, spring(1e-3, rotational_flexibility=1e-5), replace(FREE, rotational_flexibility=1e-5)]
)
@pytest.mark.parametrize("length", [31.0, 400.0])
def test_a_bedded_span_is_worked_after_any_kind_of_start(start, length):
    report = report_on([replace(RAFT, length=length)], [start, spring(2e-3)])
    check_steps(report)
    assert {"β", "δ°_1,0", "μ_1,0"} <= set(results(report))


def test_a_span_whose_depth_doubles_has_the_textbook_end_rotations():
    """∫ξ²/(1 + ξ)³ dξ = ln 2 − 5/8, and ∫ξ/(1 + ξ)³ dξ = 1/8."""
    found = results(report_on([Span(1.0, 1.0, EI_end=8.0)], [FIXED, spring(1.0)]))
    deep = 0.6931471805599453 - 0.625
    assert [found[name] for name in ("α_1,1", "α_2,1", "β_2,1")] == pytest.approx([0.125 + deep, 0.125 - deep, deep])


@pytest.mark.parametrize("span", [RAFT, Span(9.0, 8e5, EI_end=2e5, haunch="parabolic"), Span(9.0, 8e5, GA=2e5)])
def test_kulkas_plain_formulas_are_not_printed_for_other_spans(span):
    report = report_on([span] * 3, [FIXED, spring(1e-4), spring(1e-4), PINNED], lines=None)
    assert len(check_steps(report)) > 15
    assert not any("<i>S</i>" in step.working.formula for step in blocks(report, Step))


def test_a_wrong_formula_for_a_haunch_fails_the_build(monkeypatch):
    monkeypatch.setattr(any_span, "mu_after_pin", lambda own, d: own.near + d)
    report = report_on([Span(9.0, 8e5, EI_end=2e5)], [PINNED, spring(1e-4)])
    assert ["μ" in check.name for check in report.page.audit.failures] == [True]


def test_a_line_that_reaches_the_water_is_worked_behind_a_gangway():
    chapter = next(own for own in example("marina").page.chapters if own.id == "influence-lines")
    table = [block for block in chapter.blocks if isinstance(block, Table)][-1]
    *water, total = next(column.values for column in table.columns if "∫" in column.head)
    assert len([force for force in water if force]) == 4 and total == pytest.approx(1)  # the floats carry a unit load


@pytest.mark.parametrize(
    ("name", "topics"), [("floating-walkway", ["moment", "joint-moment"]), ("river-crossing", ["moment", "deflection"])]
)
def test_behind_a_simple_span_the_line_of_the_highest_check_is_worked(name, topics):
    assert [own.check.topic for own in chosen_lines(example(name).page)] == topics


def test_the_lines_of_the_scenario_that_governs_are_worked_on_its_bridge():
    page = example("river-crossing").page
    highest = max(check.utilisation or 0.0 for check in page.results.design_checks)
    first = damaged_lines(page)[0]
    assert first.check.scenario and first.check.utilisation == pytest.approx(highest)
    assert first.line.shape.beam is not page.system.beam and line_key(page, first.check) == first.key
    assert not page.audit.failures


def test_two_cantilevers_and_a_spring_share_a_load_at_their_hinge():
    hinge = replace(spring(1e-3), joint_flexibility=float("inf"))
    line = LineRequest("w1", "w", Section(1, 0.0), 1)
    report = report_on([Span(4.0, 2e4), Span(5.0, 2e4)], [FIXED, hinge, FIXED], (line,))
    check_steps(report)
    assert results(report)["y_1"] == pytest.approx(1 / (6e4 / 4**3 + 6e4 / 5**3 + 1e3))


def test_a_free_point_within_a_bay_is_not_called_a_pin():
    supports = [PINNED, FREE, spring(1e-4), spring(1e-4), spring(1e-4), PINNED]
    report = report_on([Span(9.0, 8e5)] * 5, supports, lines=None)
    check_steps(report)
    assert "𝔐_1" in results(report)
    assert not any(re.search(r"pinned at support 1\b", text.html) for text in blocks(report, Text))


@pytest.mark.parametrize("seed", range(6))
def test_random_bridges_of_every_kind_of_span(seed):
    report = compose(analyse(any_project(seed, decades=2, plain=False)))
    assert check_steps(report) and symbol_faults(report.page) == set()
