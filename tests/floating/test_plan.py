from dataclasses import replace

import pytest

from reportgen.model.units import GRAVITY
from reportgen.report.compose import compose
from tests.floating.samples import BANK, CURRENT, HEEL, PONTOON, WIND, Written, moored, project, results_of

LOST = [{"name": "Parted", "each_pontoon": {"mooring_lost": True}}]
DRAG = 10 / (2 * GRAVITY) * 1.2 * 2**2 * 4 * 230 / 400  # on the pontoon at its greatest draught


def chain(count, **keys):
    supports = [BANK, PONTOON | {"lateral_stiffness": 500, "lateral_resistance": 200, "count": count}, BANK]
    return moored(spans=[{"length": 10, "count": count + 1}], supports=supports, scenarios=LOST, **keys)


def test_drag_and_mooring_force_follow_from_statics():
    steps = Written(moored({"lateral_resistance": 100}, **HEEL)).steps("plan")
    wanted = {"F_c": DRAG, "M_T,F": DRAG * (230 / 800 - 2), "q_w": 1.6, "R_y": 1.5 * (DRAG + 16)}
    assert {name: steps[name] for name in wanted} == pytest.approx(wanted)


def test_a_wrong_drag_fails_the_control_of_the_steps():
    results = results_of(moored())
    pushes = results.intact.structure.pushes["Current"]
    pushes[0] = replace(pushes[0], load=replace(pushes[0].load, value=1.0001 * pushes[0].load.value))
    compose(results)
    assert [check.name.endswith("F_c") for check in results.checks if check.passed is False] == [True]


def test_each_mooring_is_listed_intact_and_with_each_one_lost():
    rows = Written(chain(2)).rows("plan", "Lateral force")
    assert [row[0] for row in rows] == ["Intact", "Intact", "Parted 1", "Parted 2", "Resistance"]
    assert rows[2][3] == rows[3][4] == "lost"
    assert sum(map(float, rows[1][2:])) < 1.01 * sum(float(cell) for cell in rows[2][2:] if cell != "lost")


def test_a_long_bridge_lists_the_neighbours_of_each_lost_mooring():
    rows = Written(chain(8, traffic=[])).rows("plan", "Lateral force R_y beside")
    assert [row[2] for row in rows] == list("12345678") and rows[0][3:5] == rows[-1][3:5][::-1]


def test_a_mechanism_in_plan_is_named_and_gets_no_forces():
    report = Written(moored(scenarios=LOST))
    assert "mechanism in “Parted 1”" in report.text("plan")
    assert report.rows("plan", "Lateral force")[-1] == ["Parted 1", "mechanism", "–", "lost", "–"]


def test_without_combinations_the_load_cases_stand_alone():
    current = CURRENT | {"loads": [CURRENT["loads"][0] | {"draught": 230 / 400}]}
    report = Written(moored(cases=[current], traffic=[], combinations=[]))
    assert report.steps("plan")["F_c"] == pytest.approx(DRAG) and "no combination" in report.text("plan")


def test_a_bridge_on_bearings_hears_nothing_of_water():
    report = Written(project({"EI_plan": 1e6}, supports=[BANK] * 3, cases=[WIND]))
    assert report.steps("plan")["R_y"] == pytest.approx(1.5 * 1.25 * 16)
    assert not any(word in report.text("plan") for word in ("mooring", "Waves", "hull"))


def test_shallow_water_is_warned_of_beside_the_drag():
    assert "true drag may be much greater" in Written(moored(water={"depth": 1.1})).text("plan")
    assert "true drag" not in Written(moored(water={"depth": 5})).text("plan")


def test_the_drag_in_us_units_is_the_same_force():
    kilonewtons = 4.4482216152605
    current = CURRENT | {"loads": [{"type": "current", "speed": 2, "drag": 1.2, "draught": "0.575 m"}]}
    units, water = {"force": "kip", "length": "ft"}, {"unit_weight": "10 kN/m3"}
    report = Written(moored({"along": "4 m"}, units=units, water=water, cases=[current], traffic=[]))
    assert report.steps("plan")["F_c"] * kilonewtons == pytest.approx(DRAG)
