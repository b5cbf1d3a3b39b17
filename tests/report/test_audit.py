"""A worked step that disagrees with the analysis, or with an earlier step, is a failed control."""

import math

import pytest

import reportgen
from reportgen.analysis import analyse
from reportgen.report import terms
from reportgen.report.audit import INTERMEDIATE, Estimate
from reportgen.report.compose import compose
from reportgen.report.page import Page
from reportgen.report.steps import work
from reportgen.report.tables import Column
from reportgen.report.terms import PI, Term
from reportgen.report.words import Words
from tests.reports import SMALL, calculate, example, html_of, write_project

LOADED = (
    SMALL.replace("area = 40", "area = 40\nweight = 50\ndepth = 2")
    + """
[[cases]]
name = "Deck"
loads = [{ type = "udl", value = 10 }]
[[combinations]]
name = "Service"
factors = { Deck = 1 }
[limits]
freeboard = 0.3
"""
)


@pytest.fixture
def page():
    written = example("kulka-1940").page
    page = Page(written.results, written.fonts)
    page.chapter("Title", "key")
    return page


def test_a_draught_printed_as_weight_less_reaction_fails_the_report(monkeypatch, tmp_path):
    add = Term.__add__
    planted = lambda a, b: a - b if a.name[:1] == "G" and getattr(b, "name", "")[:1] == "R" else add(a, b)  # noqa: E731
    results = analyse(reportgen.load(write_project(tmp_path, LOADED)))
    assert compose(results).verdict.passed
    monkeypatch.setattr(Term, "__add__", planted)
    report = compose(results)
    failed = [check["name"] for check in results.to_dict()["checks"] if check["passed"] is False]
    assert failed and all(name.startswith("Worked steps, step (") for name in failed)
    assert not results.passed and not report.verdict.passed and "FAILS" in report.verdict.headline
    assert "but the analysis has" in html_of(report)
    count = len(results.checks)
    assert not compose(results).verdict.passed and len(results.checks) == count


@pytest.mark.parametrize(
    ("term", "expected", "passes"),
    [
        (Term("a", 2e-14) * 2, 4e-14, True),
        (Term("a", 2e-14) * 2, 4.0001e-14, False),
        (Term("a", 1e6) - Term("b", 1e6 + 1e-5), 0.0, True),
        (Term("a", 1e6) - Term("b", 1e6 + 1), 1.0, False),
        (Term("a", 1.0) * 2, 0.0, False),
        (Term("a", 1.0) * 2, INTERMEDIATE, True),
        (Term("a", math.nan) * 2, 1.0, False),
        (Term("a", 1.0) / 0, math.inf, True),
        (Term("a", 1.0) / 0, 5.0, False),
        (Term("a", 1.04) * 1, Estimate(1.0, 0.05), True),
        (Term("a", 1.06) * 1, Estimate(1.0, 0.05), False),
    ],
)
def test_the_tolerance(page, term, expected, passes):
    page.step("y", term, expected=expected)
    assert page.audit.control.passed == passes


def test_a_symbol_keeps_its_value_until_the_next_heading(page):
    page.step("M_[3]", Term("a", 2.0) * 3, expected=INTERMEDIATE)
    page.step("y", Term("M_[3]", 6.0) / 2, expected=3.0)
    page.step("z", Term("M_[3]", 5.0) / 2, expected=2.5)
    page.subsection("Another case")
    page.step("z", Term("M_[3]", 5.0) / 2, expected=2.5)
    assert [check.name for check in page.audit.failures] == ["Worked steps, step (1.3), z"]


def test_a_list_of_symbols_has_those_of_later_chapters(page):
    page.table_at_end("Symbols", lambda: [Column("Symbol", list(page.symbols), style="text")])
    page.chapter("Later", "later")
    page.step("f_[lim,2]", Term("δ_[1,0]", 1.0) * PI, expected=INTERMEDIATE)
    page.finish()
    assert page.chapters[0].blocks[0].columns[0].values == ["f_[lim,2]", "δ_[1,0]"]


@pytest.mark.parametrize("name", ["sqrt", "cbrt", "exp", "sin", "cos", "tan", "sinh", "cosh", "tanh"])
def test_functions_are_printed_as_a_calculator_takes_them(name):
    term = abs(Term("b", -2.0)) * getattr(terms, name)(PI / Term("a", 7.0)) ** 2
    wanted = 2 * getattr(math, name)(math.pi / 7) ** 2
    assert term.value == pytest.approx(wanted)
    assert calculate(work(Words(), "y", term).numbers) == pytest.approx(wanted)
