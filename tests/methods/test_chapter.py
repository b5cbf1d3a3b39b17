"""The chapter “Other methods”: its steps add up, its drawings are legible, and it says why a method does not apply."""

import re
from dataclasses import replace

import pytest

from reportgen.analysis import analyse
from reportgen.model.loads import PointLoad, WaterLevel
from reportgen.report.blocks import Drawing, Step, Table, Text
from reportgen.report.compose import compose
from tests.bridges import FIXED, FREE, KULKA, PINNED, bridge, pontoon, spring
from tests.methods.samples import BEYER, MANGER, MIDDLE_LOAD, any_asking, asking, case, udl
from tests.report.test_steps import check_figures, check_steps


def composed(project):
    report = compose(analyse(project))
    check_steps(report)
    check_figures(report)
    assert report.verdict.passed
    return next(chapter for chapter in report.page.chapters if chapter.id == "methods").blocks


def only(blocks, kind):
    return [block for block in blocks if isinstance(block, kind)]


def results(blocks, source):
    return [step.working.value for step in only(blocks, Step) if step.source.startswith(source)]


def words_on(figure):
    return "".join(re.findall(r">([^<]+)</text>", figure.canvas.svg())).replace("\u00a0", " ")


@pytest.mark.parametrize("seed", [*range(8), 15, 17, 21])
def test_random_bridges(seed):
    blocks = composed(any_asking(seed, decades=3))
    assert only(blocks, Table)
    assert not any(re.search(r"nan|\binf\b(?!inity)", figure.canvas.svg()) for figure in only(blocks, Drawing))


def test_ritter_works_span_3_of_kulkas_bridge():
    blocks = composed(asking(KULKA, methods=("ritter",), span=2))
    assert results(blocks, "Ritter (8") == pytest.approx([-21.5436307, -30.5878855])
    assert results(blocks, "Ritter (15)") == pytest.approx([32.8166845, 18.715392])
    assert results(blocks, "Ritter (7)") == pytest.approx([28.0796526, 25.4410824, 3.0714995, 1.227129])
    drawn = words_on(only(blocks, Drawing)[0])
    assert all(label in drawn for label in ("J", "K", "M′L = 32.82", "M′R = 18.72", "ML = 28.08", "MR = 25.44"))


def test_a_fixed_point_off_the_sheet_or_at_infinity_is_named_under_the_drawing():
    blocks = composed(asking(KULKA, methods=("ritter",), span=1))
    assert "K lies off the sheet, at x′ = 84.07 m" in words_on(only(blocks, Drawing)[0])
    on = bridge([2.4**0.5, 2], [FIXED, spring(4.0), FIXED])
    blocks = composed(asking(on, case(PointLoad(1.0, 1.0)), methods=("ritter",), span=0))
    assert "J lies at infinity" in words_on(only(blocks, Drawing)[0])


def test_fixed_points_on_both_supports():
    blocks = composed(asking(bridge([6], [spring(18.0, rotational_flexibility=0.0)] * 2), methods=("ritter",)))
    assert results(blocks, "Ritter (7)")[:2] == pytest.approx([-3, -3])


def test_manger_works_two_supports_in_his_own_form():
    blocks = composed(asking(MANGER, MIDDLE_LOAD, methods=("manger",)))
    assert results(blocks, "Manger (22)") == pytest.approx([-1.1545894, 1.4975845])
    assert results(blocks, "Manger (23)") == pytest.approx([-1.7294686])
    assert results(blocks, "Manger (25)") == pytest.approx([0.0649441, -0.286662], abs=1e-7)


def test_beyer_follows_one_equation_through_his_construction():
    blocks = composed(asking(BEYER, case(udl(0, 50)), methods=("beyer",)))
    assert results(blocks, "Beyer (450)") == pytest.approx([0.6666667, -10.3333333])
    a, __, X = results(blocks, "Beyer")[2:]
    assert (a, X) == pytest.approx((2.6982249, -10.6476824))
    drawn = words_on(only(blocks, Drawing)[0])
    assert all(label in drawn for label in ("E′1", "E′2", "E′3", "E′4", "X1 = −8.57", "X2 = −10.65"))


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (asking(BEYER, methods=("manger",)), "no support is elastic"),
        (asking(KULKA, methods=("manger",)), "nothing for the method to correct"),
        (asking(bridge([1, 1], [spring(1e11)] * 3), methods=("ritter",)), "No step is worked"),
        (asking(BEYER, methods=("beyer",)), "the project has none"),
        (asking(KULKA, case(WaterLevel(1.0)), methods=("beyer",)), "nothing to draw"),
        (asking(bridge([5], [FIXED, FREE]), case(udl(0, 5)), methods=("beyer",)), "statically determinate"),
        (asking(bridge([5], [FIXED, FREE]), methods=("ritter",)), "No span is worked in full"),
    ],
)
def test_it_says_why_there_is_nothing_to_work(project, words):
    assert any(words in text.html for text in only(composed(project), Text))


def test_a_long_bridge_gets_a_short_chapter():
    on = bridge([12] * 200, [PINNED, *[pontoon(0.01)] * 199, PINNED], EI=270_900)
    on = replace(on, supports=(*on.supports[:100], FREE, *on.supports[101:]))
    blocks = composed(asking(on, case(udl(0, 2400), PointLoad(1207.0, 50.0))))
    assert max(len(table.grid.rows) for table in only(blocks, Table)) <= 36
    assert len(only(blocks, Step)) < 70
