"""The printed numbers give the printed results, and those are the analysis's own."""

import re
from dataclasses import replace
from random import Random

import pytest

from reportgen.analysis import analyse
from reportgen.model.design import Combination, FactoredAction, Limits
from reportgen.model.loads import DistributedLoad, LoadCase
from reportgen.model.project import Project, ReportOptions
from reportgen.report.blocks import Drawing, Step
from reportgen.report.compose import compose
from reportgen.report.steps import work
from reportgen.report.terms import Term
from reportgen.report.words import Words
from tests.bridges import any_project, any_traffic, stable_bridge
from tests.reports import EXAMPLES, calculate, check_labels, example, html_of, last_digit, printed_steps


def blocks(report, kind):
    return [block for chapter in report.page.chapters for block in chapter.blocks if isinstance(block, kind)]


def check_steps(report):
    steps = printed_steps(html_of(report))
    asked = {step.id[5:]: step.working.digits for step in blocks(report, Step)}
    for number, numbers, result in steps:
        uncancelled = abs(calculate(numbers.replace("−\u00a0", "+").replace("(−", "(").lstrip("−")))
        if calculate(result):
            digits = (
                2 if abs(calculate(result)) < 1e-10 * uncancelled else asked[number]
            )  # all that such a remainder has
            unit = last_digit(result, digits)
            assert abs(calculate(numbers) - calculate(result)) <= 2 * unit, (number, numbers, result)
        else:
            assert abs(calculate(numbers)) <= 1e-5 * uncancelled
    assert [f"{check.name}: {check.remark}" for check in report.page.audit.failures] == []
    return steps


def check_figures(report):
    for drawing in blocks(report, Drawing):
        check_labels(drawing.canvas)


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples(name):
    report = example(name)
    steps = check_steps(report)
    assert len(steps) >= 25
    assert not [number for number, numbers, _ in steps if re.search(r"10<sup>−1[3-9]</sup>\)", numbers)], "rounding"
    check_figures(report)
    assert report.verdict.passed
    text = re.sub(r"<[^>]*>", " ", html_of(report).partition('id="input"')[0].replace('class="digest">', ""))
    assert not re.search(r"−0[.,]0*\s|\de[-+]\d\d|\bnan\b|\binf\b|\bNone\b", text)


@pytest.mark.parametrize("seed", range(12))
def test_random_bridges(seed):
    project = any_project(seed, decades=3)
    if seed % 4 == 0:
        combination = Combination(
            "C",
            ((FactoredAction("A", (1.35, 1.0)),), (FactoredAction("T", (1.5, 1.5)), FactoredAction("B", (1.0, 0.0)))),
        )
        moving = (any_traffic(Random(seed)),)
        project = replace(
            project, traffic=moving, combinations=(combination,), limits=Limits(gradient=0.1, deflection=0.2)
        )
    report = compose(analyse(project))
    assert check_steps(report)
    check_figures(report)


@pytest.mark.parametrize("seed", range(8))
def test_the_worked_span_and_its_decay_give_the_moments_of_the_case(seed):
    random = Random(seed)
    bridge = stable_bridge(random, decades=2)
    span = random.randrange(len(bridge.spans))
    start, length = bridge.positions[span], bridge.spans[span].length
    case = LoadCase("A", (DistributedLoad(start + 0.1 * length, start + 0.7 * length, 3.0, random.uniform(-9, 9)),))
    report = compose(analyse(Project(bridge, cases=(case,), report=ReportOptions((), span))))
    moments = report.page.system.cases["A"].fields["M"]
    chapter = next(chapter for chapter in report.page.chapters if chapter.id == "load-cases")
    worked = [block.working for block in chapter.blocks if isinstance(block, Step)]
    assert len(worked) >= 6
    for working in worked:
        if found := re.fullmatch(r"<i>M</i><sub>(\d+)</sub>", working.symbol):
            r = int(found[1])
            wanted = moments[r, 0] if r <= span else moments[r - 1, -1]
            assert working.value == pytest.approx(wanted, abs=1e-8 * abs(moments).max())


def test_more_digits_are_printed_where_numbers_cancel():
    working = work(Words(), "d", Term("a", 1.23456789012) - Term("b", 1.23456))
    assert working.result == "7.89012·10<sup>−6</sup>"
    assert working.numbers.startswith("1.23456789012 ")


def test_rounding_is_printed_as_zero_even_if_the_analysis_has_the_same():
    term = Term("a", 0.1) + Term("b", 0.2) - Term("c", 0.3)
    assert term.value != 0
    assert work(Words(), "d", term, expected=term.value).result == "0"


def test_a_power_of_ten_is_bracketed_before_it_is_squared_or_divides():
    a = Term("a", 2e-5)
    assert calculate(work(Words(), "y", 3 / (1 / a + a**2)).numbers) == pytest.approx(3 / (5e4 + 4e-10))
