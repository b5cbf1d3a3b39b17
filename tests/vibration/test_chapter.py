import re
from dataclasses import replace

import pytest

from reportgen.analysis import analyse
from reportgen.checks.vibration import checked
from reportgen.engine.vibration import masses
from reportgen.model.bridge import Bridge, Hull, Support
from reportgen.model.loads import PointLoad
from reportgen.model.project import Document
from reportgen.model.units import GRAVITY
from reportgen.report.blocks import Step, Table
from reportgen.report.chapters import vibration
from reportgen.report.chapters.vibration.rayleigh import worked_mode
from reportgen.report.compose import compose
from reportgen.report.fonts import Fonts
from reportgen.report.page import Page
from tests.bridges import FREE, HINGE, PINNED, bridge
from tests.reports import calculate, html_of, printed_steps
from tests.vibration.samples import any_vibrating, raft, spread, vibrating

AFLOAT = Support("pontoon", 1 / (80 * GRAVITY), hull=Hull(80.0, along=5.0, across=16.0, weight=170.0))
PONTOONS = bridge([12] * 3, [PINNED, AFLOAT, AFLOAT, PINNED], 2e5)
CROSSING = vibrating(PONTOONS, spread(PONTOONS), PointLoad(15.0, 40.0), modes=2, avoid=[(0.1, 0.2), (5.0, 9.0)])


def chapter_of(results):
    page = Page(results, Fonts())
    vibration.write(page)
    assert not page.audit.failures
    return page.chapters[0]


def step(chapter, letters):
    steps = (block for block in chapter.blocks if isinstance(block, Step))
    return next(own.working.value for own in steps if own.working.symbol.striptags() == letters)


@pytest.mark.parametrize(("language", "title"), [("en", "Bands to avoid"), ("de", "Zu meidende Frequenzbereiche")])
def test_the_report_works_a_failed_check_from_printed_numbers(language, title):
    results = analyse(replace(CROSSING, document=Document(language=language)))
    report = compose(results)
    html, number = html_of(report), next(own.number for own in report.page.chapters if own.id == "vibration")
    assert title in html
    (check,) = (check for check in results.to_dict()["checks"] if check["passed"] is False)
    assert check["topic"] == "frequency" and 5 < check["value"] < 9
    assert check["utilisation"] == results.utilisation == pytest.approx(min(check["value"] / 5, 9 / check["value"]))
    steps = [own for own in printed_steps(html) if own[0].startswith(f"{number}-")]
    assert len(steps) == 8
    for _, numbers, result in steps if language == "en" else ():
        assert calculate(numbers) == pytest.approx(calculate(result), rel=1e-3)


def test_the_heave_of_a_free_raft_is_its_first_frequency():
    results = analyse(vibrating(on := raft(), spread(on), modes=3))
    assert step(chapter_of(results), "fh") == pytest.approx(results.vibration.spectrum.frequencies[0])


@pytest.mark.parametrize(("EI", "worked"), [(2e3, False), (2e10, True)])
def test_a_long_bridge_gets_rayleighs_quotient_only_if_the_heave_of_one_hull_is_far_out(EI, worked):
    on = bridge([4] * 13, [PINNED, *[AFLOAT] * 12, PINNED], EI)
    chapter = chapter_of(analyse(vibrating(on, spread(on), modes=1)))
    assert any(isinstance(b, Table) and b.caption.startswith("Mode 1") for b in chapter.blocks) == worked


def test_simpsons_rule_on_the_printed_shape_comes_close_to_the_integrals():
    on = bridge([10], [PINNED] * 2, 1e4, EI_end=3e4, GA=2e4, foundation=50.0)
    chapter = chapter_of(analyse(vibrating(on, spread(on), modes=1)))
    ordinates, spans = (b for b in chapter.blocks if isinstance(b, Table) and b.caption.startswith("Mode 1"))
    sums = [[column.values[-1] for column in table.columns[-4:]] for table in (ordinates, spans)]
    assert sums[0] == pytest.approx(sums[1], rel=2e-3)


def test_a_step_that_does_not_give_the_added_weight_of_the_analysis_fails(monkeypatch):
    results = analyse(CROSSING)
    monkeypatch.setattr("reportgen.report.chapters.vibration.masses.PABST", 1.1 * masses.PABST)
    vibration.write(page := Page(results, Fonts()))
    assert len(page.audit.failures) == 1


def test_a_failed_count_is_said_in_place_of_the_agreement():
    results = analyse(project := vibrating(Bridge(raft().spans * 2, (FREE, HINGE, FREE)), modes=4))
    spectrum = results.vibration.spectrum
    results.vibration = checked(project, replace(spectrum, modes=spectrum.modes[1:]))
    assert re.fullmatch("Count of natural frequencies.*FAILED", chapter_of(results).blocks[-1].html.striptags())


@pytest.mark.parametrize("seed", range(6))
def test_the_steps_hold_on_random_bridges(seed):
    results = analyse(any_vibrating(seed, decades=3))
    spectrum = results.vibration.spectrum
    number = worked_mode(spectrum)
    assert step(chapter_of(results), f"fe,{number}") == pytest.approx(spectrum.frequencies[number - 1])
