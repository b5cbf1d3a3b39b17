import re
from dataclasses import replace

import pytest

from reportgen.report.blocks import Step
from reportgen.report.compose import compose
from tests.floating.samples import AXLE, DECK, FLOAT, HEEL, RATED, Written, moored, project, raft, results_of

FREEBOARD = project(limits={"freeboard": 1}, **RATED)
GIRDER = {"spans": [{"length": 20}], "supports": [{"type": "pinned"}] * 2}
FLOODED = [{"name": "Holed", "supports": {"1": {"flooded": 0.5}}}]
HEELED = HEEL | RATED
LIMITED = {
    "shear": project({"shear_resistance": 300}, **RATED),
    "joint-shear": project(pontoon={"joint_shear_resistance": 300}, **RATED),
    "torsion": project({"torsion_resistance": 200}, **HEELED),
    "biaxial": moored(beam={"moment_resistance": 900, "moment_resistance_plan": 200}, **RATED),
    "deflection": project(limits={"deflection": 0.5}, **RATED),
    "span-deflection": project(limits={"span_deflection": 2000}, **RATED),
    "gradient": project(spans=[{"length": 10, "drop": 0.2}, {"length": 10}], limits={"gradient": 0.07}, **RATED),
    "rotation": project(pontoon={"rotation_limit": 6}, **RATED),
    "reaction": project(bank={"resistance": 200, "bearing_spacing": 4}, **HEELED),
    "uplift": project(bank={"holds_down": False, "bearing_spacing": 1.5}, **HEELED),
    "mooring": moored({"lateral_resistance": 36}, **RATED),
    "drift": moored(limits={"drift": 0.048}, **RATED),
    "freeboard": raft(supports=[{"type": "pinned"}, {"type": "none"}], limits={"freeboard": 0.5}, **HEELED),
    "submergence": project(scenarios=FLOODED, **HEELED),
    "lift-out": raft(spans=[FLOAT | {"hull_depth": 4}], **RATED),
    "grounding": project(water={"depth": 1.6, "level_under": ["Deck"]}, limits={"keel_clearance": 0.7}, **HEELED),
    "heel": project(limits={"heel": 1.5}, **HEELED),
    "metacentric-height": project(limits={"metacentric_height": 8}, **HEELED),
    "stability": raft(
        spans=[FLOAT | {"hull_width": 4, "hull_depth": 3}],
        heel={"load_height": 1},
        **RATED,
        traffic=[{"name": "Axle", "udl": 1}],
        cases=[],
    ),
}
BY_TRIAL = {"mooring": ("R_y", 36), "drift": ("v", 48), "stability": ("GM", 0)}


def test_the_factor_on_freeboard_follows_from_statics():
    """The hull may displace 10·4·10·1 = 400, of which its weight takes 80 and the deck 50."""
    report = Written(FREEBOARD)
    assert report.steps("rating") == pytest.approx({"Y_lim": 320, "Y_G": 50, "RF": 2.7})
    assert report.rows("rating", "Rating factors")[0][:2] == ["Axle", "2.700"]
    assert [row[-1] for row in report.rows("rating", "Verification")] == ["pass", "do not pass"]
    assert "Bending moment, Shear force (no resistance given)" in report.text("rating")


@pytest.mark.parametrize("topic", LIMITED)
def test_a_factor_is_worked_whichever_check_limits_it(topic):
    report = Written(LIMITED[topic])
    (factor,) = (rating.factor for rating in report.results.ratings)
    assert factor.limiting.topic == topic and factor.value
    steps = report.steps("rating")
    if topic in BY_TRIAL:
        name, limit = BY_TRIAL[topic]
        assert steps[name] == pytest.approx(limit, rel=1e-4, abs=1e-3)
    else:
        assert steps["RF"] == pytest.approx(factor.value, rel=1e-4)


def test_a_wrong_factor_fails_the_control_of_the_steps():
    results = results_of(FREEBOARD)
    (rating,) = results.ratings
    results.ratings = [replace(rating, factor=replace(rating.factor, value=1.001 * rating.factor.value))]
    assert results.passed
    compose(results)
    assert ["RF" in check.name for check in results.checks if check.passed is False] == [True]


def test_a_bridge_that_fails_unloaded_has_the_factor_zero_and_no_working():
    report = Written(project(limits={"freeboard": 1.8}, **RATED))
    assert "fails even without the traffic: Freeboard" in report.text("rating")
    assert "It gives 1.675 m, and the limit is 1.8 m." in report.text("rating").replace("\u00a0", " ")
    assert not report.blocks("rating", Step)


def test_a_mechanism_gives_the_factor_zero_and_is_named():
    report = Written(project(scenarios=[{"name": "Lost", "supports": {"1": {"type": "none", "hinge": True}}}], **RATED))
    assert "Stability (scenario “Lost”)" in report.text("rating") and "mechanism" in report.text("rating")


def test_no_limit_is_not_called_safe():
    report = Written(project(**GIRDER, **RATED))
    assert report.rows("rating", "Rating factors")[0][1] == "no limit"
    assert "does not mean that any load is safe" in report.text("rating")


def test_a_factor_below_one_is_rounded_down_and_said_to_fail():
    report = Written(project(limits={"freeboard": 1.5}, traffic=[AXLE | {"axles": [105]}], **RATED))
    assert report.rows("rating", "Rating factors")[0][1] == "0.666"
    assert "does not carry this traffic" in report.text("rating")


def test_the_first_class_to_fail_is_named_with_its_figure():
    """Class 70 tracked is 63.5 t on 4.57 m, which gives P·(l/4 − c/8) at midspan."""
    tank = [{"name": "Axle", "model": "MLC 30 tracked"}]
    text = Written(project({"moment_resistance": 4400}, **GIRDER, **RATED, traffic=tank, cases=[DECK])).text("rating")
    assert "carries class 60 and all lighter ones. Class 70 fails" in text
    moment = 63.5 * 9.80665 * (20 / 4 - 4.57 / 8) + 5 * 20**2 / 8
    assert float(re.search(r"It gives (\d+)", text)[1]) == pytest.approx(1.5 * moment, rel=1e-3)


def test_checks_that_only_a_scenario_lacks_are_told_apart():
    holed = [FLOODED[0] | {"combinations": ["Service"]}]
    text = Written(project({"moment_resistance": 5000}, scenarios=holed, **RATED)).text("rating")
    assert re.search(r"Checks not made: Shear force .*; in “Holed”: Bending moment, Shear force \(no ultimate", text)
