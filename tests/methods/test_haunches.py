"""Ritter, Manger and Beyer take haunched spans by their own routes, and decline bedding and shear."""

from dataclasses import replace
from math import atan, log
from random import Random

import pytest

from reportgen.analysis import analyse
from reportgen.methods import simple_beams, solve_methods
from reportgen.methods.haunches import unit_rotations
from reportgen.model.bridge import Bridge, Span, SpanHull
from reportgen.report.compose import compose
from tests.bridges import PINNED, spring
from tests.methods.samples import any_asking, asking, case, udl
from tests.report.test_steps import check_steps
from tests.report.test_symbols import symbol_faults


def haunched(seed):
    project, random = any_asking(seed, decades=2), Random(seed)
    spans = tuple(
        replace(span, EI_end=span.EI * 10 ** random.uniform(-2, 2), haunch=random.choice(["straight", "parabolic"]))
        for span in project.bridge.spans
    )
    return replace(project, bridge=replace(project.bridge, spans=spans))


def test_the_end_rotations_are_the_closed_forms():
    assert unit_rotations(Span(1.0, 1.0, EI_end=8.0))[2] == pytest.approx(log(2) - 5 / 8, rel=1e-13)
    assert unit_rotations(Span(1.0, 8.0, EI_end=1.0, haunch="parabolic"))[0] == pytest.approx(atan(1) / 8, rel=1e-13)


@pytest.mark.parametrize("seed", range(8))
def test_they_agree_with_the_recursion_and_their_steps_add_up(seed):
    report = compose(analyse(haunched(seed)))
    checks = report.page.results.checks
    assert any("Ritter's end moments" in check.name for check in checks)
    assert [check.name for check in checks if check.passed is False] == []
    assert check_steps(report) and symbol_faults(report.page) == set()


def test_a_haunch_taken_the_wrong_way_round_is_caught(monkeypatch):
    monkeypatch.setattr(simple_beams, "unit_rotations", lambda span: unit_rotations(span)[::-1])
    on = Bridge((Span(9.0, 1e5, EI_end=4e5), Span(9.0, 1e5)), (PINNED, spring(1e-4), PINNED))
    failed = {
        check.name.split("'")[0] for check in analyse(asking(on, case(udl(0, 9)))).checks if check.passed is False
    }
    assert failed == {"Ritter", "Beyer"}


@pytest.mark.parametrize(
    ("more", "reason"),
    [({"hull": SpanHull(4.0, 39.0)}, "span 2 floats"), ({"foundation": 9.0}, "is bedded"), ({"GA": 1e5}, "in shear")],
)
def test_other_spans_are_declined_with_the_reason(more, reason):
    on = Bridge((Span(9.0, 1e5), Span(9.0, 1e5, **more)), (PINNED, spring(1e-4), PINNED))
    assert [reason in str(method) for method in vars(solve_methods(asking(on))).values()] == [True] * 3
