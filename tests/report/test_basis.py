"""The design basis, the hulls at rest, imposed movements, the permanent state and the verification tables."""

from functools import cache

import pytest

import reportgen
from reportgen.analysis import analyse
from reportgen.report.blocks import Step, Table
from reportgen.report.compose import compose
from reportgen.report.notation import plain
from tests.reports import example

WATER = 9.80665 * 50  # the buoyancy of one pontoon per metre of draught
PONTOON = {"type": "pontoon", "area": 50, "weight": 100, "depth": 2}
PROJECT = {
    "beam": {"EI": 1e5},
    "spans": [{"length": 10, "count": 2}],
    "supports": [{"type": "pinned"}, PONTOON, {"type": "pinned"}],
    "water": {"level_under": ["Deck"]},
    "cases": [
        {"name": "Deck", "loads": [{"type": "udl", "value": 8}]},
        {"name": "Tide", "loads": [{"type": "water_level", "value": 0.3}]},
        {"name": "Sun", "loads": [{"type": "temperature", "value": 10, "depth": 0.5, "expansion": 1e-5}]},
    ],
    "combinations": [{"name": "C", "factors": {"Deck": [1.1, 1], "Tide": 1, "Sun": 0.6}, "one_of": [["Tide", "Sun"]]}],
    "limits": {"freeboard": 0.4, "source": "the client"},
    "scenarios": [{"name": "Leak", "each_pontoon": {"flooded": 0.2}, "limits": {"freeboard": 0.1}}],
    "report": {"influence_lines": ["M1"]},
}
# The force that moves the middle of the 20 m beam by 1 m, and that of the beam and the pontoon in series.
BEAM = 48 * 1e5 / 20**3
IN_SERIES = 1 / (1 / BEAM + 1 / WATER)


@cache
def page():
    return compose(analyse(reportgen.load(PROJECT))).page


def chapter(key):
    return next(own.blocks for own in page().chapters if own.id == key)


def steps(key, name):
    return [b.working.value for b in chapter(key) if isinstance(b, Step) and plain(b.working.symbol) == name]


def rows(key, caption):
    table = next(block for block in chapter(key) if isinstance(block, Table) and block.caption.startswith(caption))
    return [[" ".join(plain(cell.html).split()) for cell in row.cells] for row in table.grid.rows]


def test_every_step_gives_the_figure_of_the_analysis():
    assert page().audit.compared and not page().audit.failures


def test_the_basis_gives_limits_loads_and_factors():
    assert rows("basis", "Limits") == [
        ["Freeboard", "≥ 0.4 m", "service combinations", "the client"],
        ["Freeboard", "≥ 0.1 m", "scenario “Leak”", "not stated"],
    ]
    assert rows("basis", "Loads")[:2] == [
        ["Deck", "distributed load", "8 kN/m", "full length"],
        ["Tide", "rise of water level", "0.3 m", "all hulls"],
    ]
    assert sorted(rows("basis", "Partial factors")) == [["Deck", "1.1 / 1"], ["Sun", "0.6 (a)"], ["Tide", "1 (a)"]]


def test_rows_that_are_alike_become_one():
    assert [row[0] for row in rows("system", "Spans")] == ["1–2"]
    assert [row[:2] for row in rows("system", "Supports")] == [["0, 2", "pinned"], ["1", "pontoon"]]


def test_a_fitted_pontoon_carries_ten_eighths_of_a_spans_load_at_rest():
    assert steps("system", "T_1") == pytest.approx([(100 + 100) / WATER])
    assert steps("system", "f_1") == pytest.approx([2 - 200 / WATER])


def test_tide_and_temperature_are_worked_to_the_closed_forms():
    arching = 2e-4 * 20**2 / 8
    assert steps("load-cases", "M") == pytest.approx([-0.3 * IN_SERIES * 20 / 4, arching * IN_SERIES * 20 / 4])


def test_fitting_and_flooding_are_worked_as_settlements():
    assert steps("load-cases", "s_1") == pytest.approx([-0.3, -100 / WATER, 100 / (0.8 * WATER) - 200 / WATER])


def test_a_family_of_scenarios_takes_one_row_and_every_check_is_counted():
    (family,) = rows("verification", "Verification checks of the scenarios")
    assert family[:2] == ["Leak", str(sum(check.scenario is not None for check in page().results.verifications))]
    assert ["Freeboard", "yes"] in [[row[0], row[-1]] for row in rows("verification", "Design checks by both")]


def test_a_lost_mooring_is_said_to_share_the_checks_in_elevation():
    def notes(on):
        return [str(b.note) for own in on.chapters for b in own.blocks if isinstance(b, Table)]

    assert any("only loses a mooring" in note for note in notes(example("river-crossing").page))
    assert not any("only loses a mooring" in note for note in notes(page()))
