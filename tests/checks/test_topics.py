"""Levels, bearings, joints and damage, against statics."""

from math import degrees

import pytest

import reportgen
from tests.checks.projects import DECK, NONE, PINNED, PONTOON, SERVICE, WATER, check, failed, figures, results

approx = pytest.approx
HULL = {"hull_width": 5, "hull_depth": 2, "hull_weight": 15}  # k = 50, and T = 0.3 unloaded


def test_the_fitting_levels_the_deck_and_takes_no_factor():
    """Two spans on three rigid supports give R₀ = 125 in the middle, and 48·EI/20³ = 600 is the beam's stiffness."""
    factored = {"name": "U", "limit_state": "ultimate", "factors": {"Deck": 1.35}}
    combinations = [{"name": "Dead", "factors": {"Deck": 1}}, factored]
    found = results([PINNED, PONTOON, PINNED], water=WATER | {"level_under": ["Deck"]}, combinations=combinations)
    dead, ultimate = (found["combinations"][name] for name in ("Dead", "U"))
    assert dead["max"]["w"][1][0] == approx(0, abs=1e-12)
    assert dead["pontoons"]["1"]["max_draught"] == approx((60 + 125) / 200)
    assert ultimate["max"]["R"][1] == approx(125 + 0.35 * 125 * 200 / 800)
    assert found["cases"]["Deck"]["R"][1] == approx(125 * 200 / 800)


def test_a_flooded_pontoon_keeps_its_weight_and_runs_aground():
    scenario = {"name": "Holed", "each_pontoon": {"flooded": 0.25}}
    found = results([PINNED, PONTOON], water=WATER | {"depth": 1.5}, scenarios=[scenario], combinations=[SERVICE])
    assert figures(found, "grounding") == approx((1.5 - 210 / 200, 0, 210 / 200 / 1.5))
    assert figures(found, "submergence", "Holed 1") == approx((210 / 150, 2, 0.7))
    assert figures(found, "grounding", "Holed 1")[0] == approx(1.5 - 210 / 150)


def test_a_flooded_raft_sinks_until_the_rest_of_it_carries_the_weight():
    scenario = {"name": "Holed", "spans": {"1": {"flooded": 0.5}}}
    dead = {"name": "S", "factors": {"Deck": 1}}
    found = results([NONE, NONE], [HULL], scenarios=[scenario], combinations=[dead], traffic=[])
    flooded = found["scenarios"]["Holed"]["combinations"]["S"]
    assert flooded["hulls"]["1"]["max_draught"] == approx([25 / 25] * 11)
    assert flooded["max"]["p"][0] == approx([10] * 11)
    assert any("compartment" in warning for warning in found["warnings"])


def test_freeboard_is_checked_at_the_end_of_a_float():
    """A rigid float under a load on its end sinks there by 4·P/(k·l), and lifts its other end by half of that."""
    found = results([NONE, NONE], [HULL], {"EI": 1e13}, combinations=[SERVICE], limits={"freeboard": 0.8})
    assert figures(found, "freeboard")[:2] == approx((2 - 0.5 - 0.8, 0.8))
    assert figures(found, "lift-out") == approx((0.5 - 0.4, 0, 1 - 0.1 / 0.3))
    assert failed(found) == ["freeboard"]


def test_a_bearing_behind_an_overhang_lifts():
    spans = [{}, {"length": 4}]
    found = results([PINNED | {"holds_down": False}, PINNED | {"resistance": 400}, NONE], spans)
    assert figures(found, "uplift") == approx((0.9 * 42 - 1.5 * 40, 0, 60 / 37.8))
    assert figures(found, "reaction") == approx((1.35 * 98 + 1.5 * 140, 400, 342.3 / 400))
    assert any("uplift at support 0" in warning for warning in results([PINNED, PINNED, NONE], spans)["warnings"])
    assert results([PINNED | {"holds_down": True}, PINNED, NONE], spans)["warnings"] == []


def test_a_bearing_that_carries_nothing_does_not_lift():
    tide = {"name": "Deck", "loads": [{"type": "water_level", "value": 0.7}]}
    only = {"name": "S", "factors": {"Deck": [1, -1]}}
    found = results([PINNED | {"holds_down": False}, PONTOON], cases=[tide], traffic=[], combinations=[only])
    assert check(found, "uplift")["passed"] is True


def test_the_kink_and_the_shear_at_a_hinge():
    hinge = PONTOON | {"hinge": True, "rotation_limit": 10, "joint_shear_resistance": [400, 200]}
    found = results([PINNED, hinge, PINNED], beam={"EI": 1e14})
    assert figures(found, "rotation")[:2] == approx((degrees(2 * (200 / 200) / 10), 10))
    assert found["combinations"]["S"]["joints"]["1"] == approx({"max_kink": degrees(0.2), "min_kink": degrees(0.1)})
    assert figures(found, "joint-shear")[:2] == approx((-(1.35 * 50 + 150), -200))
    assert failed(found) == ["joint-shear", "rotation"]


def test_the_moment_at_a_splice():
    splice = NONE | {"joint_stiffness": 1e5, "joint_moment_resistance": 1500}
    assert figures(results([PINNED, splice, PINNED]), "joint-moment")[:2] == approx((1.35 * 500 + 1.5 * 500, 1500))


def test_span_deflection_leaves_out_how_far_the_supports_sink():
    found = results([PONTOON, NONE, PONTOON], [{"length": 8}, {"length": 12}], limits={"span_deflection": "l/400"})
    assert figures(found, "span-deflection")[:2] == approx((5 * 10 * 20**4 / 384e5 + 100 * 20**3 / 48e5, 20 / 400))


def test_span_deflection_of_an_overhang_counts_from_its_support():
    found = results([{"type": "fixed"}, NONE], limits={"span_deflection": 50})
    assert figures(found, "span-deflection")[:2] == approx((10 * 10**4 / 8e5 + 100 * 10**3 / 3e5, 20 / 50))


def test_the_gradient_counts_the_built_slope():
    found = results([PINNED, PONTOON], [{"drop": 0.5}], {"EI": 1e14}, limits={"gradient": 0.12})
    assert figures(found, "gradient")[:2] == approx((0.05 + 150 / 200 / 10, 0.12))


def test_a_new_check_is_listed_only_where_one_of_its_keys_is_given():
    topics = {own["topic"] for own in results([PINNED, PONTOON])["checks"] if own["kind"] == "design"}
    assert topics == {"moment", "shear", "deflection", "gradient", "freeboard", "submergence", "lift-out"}


def test_ground_that_pulls_is_warned_of():
    found = results([NONE, NONE], [{"foundation": 4e5}], cases=[DECK | {"loads": [{"type": "udl", "value": 0.1}]}])
    assert any("foundation of span 1" in warning for warning in found["warnings"])


def test_what_is_not_covered_follows_the_project():
    dry, afloat = (" ".join(results(own)["not_covered"]) for own in ([PINNED, PINNED], [PINNED, PONTOON]))
    assert "waves" not in dry and "waves" in afloat and "heel and stability" in afloat
    heeled = results([PINNED, PONTOON], beam={"GJ": 1e5}, heel={"load_height": 1})
    assert not any("heel" in item for item in heeled["not_covered"])


@pytest.mark.parametrize(
    ("topic", "given", "reason"),
    [
        ("heel", {"limits": {"heel": 5}}, "[heel]"),
        ("metacentric-height", {"limits": {"metacentric_height": 1}}, "[heel]"),
        ("torsion", {"beam": {"torsion_resistance": 90}}, "[heel]"),
        ("drift", {"limits": {"drift": 0.1}}, "no load acts across"),
        ("biaxial", {"beam": {"moment_resistance": 900, "moment_resistance_plan": 90}}, "no load acts across"),
    ],
)
@pytest.mark.parametrize("hulls", [{}, {"hull_width": 5, "hull_weight": 10, "hull_depth": 2}])
def test_a_limit_whose_feature_is_off_warns_and_is_not_made(topic, given, reason, hulls):
    found = results([PONTOON, PONTOON], spans=[hulls], **given)
    assert check(found, topic)["passed"] is None and any(reason in warning for warning in found["warnings"])


def test_a_replaced_bearing_that_loses_its_checks_gets_a_warning():
    bearing = PINNED | {"resistance": 400, "holds_down": False}
    found = results([bearing, PINNED], scenarios=[{"name": "Seized", "supports": {"0": {"type": "fixed"}}}])
    assert any("Seized" in warning and "resistance, holds_down" in warning for warning in found["warnings"])
    lost = [{"name": "Lost", "supports": {"0": NONE}}]
    assert not any("Lost" in own and "new" in own for own in results([bearing, PINNED], scenarios=lost)["warnings"])


def test_a_long_pontoon_in_a_scenario_gets_a_warning():
    longer = [{"name": "Other", "supports": {"1": PONTOON | {"along": 9}}}]
    assert any("hull_width" in warning for warning in results([PINNED, PONTOON], scenarios=longer)["warnings"])


@pytest.mark.parametrize("key", ["I_plan", "J"])
def test_a_section_in_the_wrong_unit_gets_a_warning(key):
    def warned(value):
        span = {"length": 10, "E": 2e8, "G": 8e7, "I": 0.01, "I_plan": 0.2, "J": 0.02, key: value}
        wind = {"name": "Wind", "loads": [{"type": "udl", "value": 1, "direction": "across"}]}
        given = {"spans": [span], "supports": [PINNED, PINNED], "cases": [wind], "heel": {"load_height": 1}}
        return any(f"{key} =" in str(warning) and "unit" in str(warning) for warning in reportgen.load(given).warnings)

    assert warned(2e6) and not warned(0.02)
