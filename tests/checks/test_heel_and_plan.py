"""Heel, torque and the plan, against closed forms."""

from math import degrees, sqrt, tanh

import pytest

import reportgen
from tests.checks.projects import (
    AXLE,
    DECK,
    NONE,
    PINNED,
    PONTOON,
    SERVICE,
    ULTIMATE,
    WATER,
    check,
    failed,
    figures,
    results,
)
from tests.independent.test_planted_faults import harbour

approx = pytest.approx
HEEL = {"load_height": 1}
KERB = AXLE | {"offset": 0.5}


def righting(draught, across=5):
    k = 10 * 4 * across
    return k * across**2 / 12 + k * draught**2 / 2 - 60 * 1 - (k * draught - 60) * (2 + 1)


def test_a_pontoon_and_the_deck_share_the_torque():
    """The axle over the pontoon is worst for its draught and for its heel."""
    limits = {"heel": 5, "freeboard": 0.5, "metacentric_height": 0.1}
    found = results(
        [PINNED, PONTOON], beam={"GJ": 1e4}, heel=HEEL, traffic=[KERB], combinations=[SERVICE], limits=limits
    )
    heel = 50 / (righting(1.05) + 1e4 / 10)
    assert figures(found, "heel")[0] == approx(degrees(heel))
    assert figures(found, "freeboard")[0] == approx(2 - 1.05 - 2.5 * heel)
    assert figures(found, "metacentric-height")[0] == approx(righting(1.05) / 210)
    assert found["combinations"]["S"]["pontoons"]["1"]["min_freeboard"] == approx(0.95)
    assert check(found, "stability")["passed"] is True


@pytest.mark.parametrize(("GJ", "stands"), [(900, False), (1000, True)])
def test_the_deck_holds_a_tender_hull_only_if_it_is_stiff_enough(GJ, stands):
    narrow, dead = PONTOON | {"across": 2.5}, {"name": "S", "factors": {"Deck": 1}}
    assert 900 / 10 < -righting(1.1, 2.5) < 1000 / 10
    found = results([PINNED, narrow], beam={"GJ": GJ}, heel=HEEL, traffic=[], combinations=[dead])
    assert check(found, "stability")["passed"] is stands
    assert (found["combinations"]["S"]["twist"] is not None) is stands
    assert any("GM is negative for pontoon 1" in warning for warning in found["warnings"])
    if not stands:
        assert "pontoon 1" in check(found, "stability")["remark"] and check(found, "submergence")["value"] is None


@pytest.mark.parametrize("GJ", [3e5, 300.0])
def test_a_torque_on_the_end_of_a_floating_span(GJ):
    """θ = T/(Z·tanh(l·√(c/GJ))). Two opposite forces leave the draught as it is. The soft span needs finer elements."""
    pair = [{"type": "point", "x": 0, "value": sign, "offset": sign} for sign in (1, -1)]
    hull = {"hull_width": 5, "hull_depth": 2, "hull_weight": 15}
    only = {"name": "S", "factors": {"Deck": 1}}
    found = results(
        [NONE, NONE], [hull], {"GJ": GJ}, heel=HEEL, cases=[DECK | {"loads": pair}], traffic=[], combinations=[only]
    )
    c = 50 * 25 / 12 + 50 * 0.3**2 / 2 - 15
    wanted = degrees(2 / (sqrt(c * GJ) * tanh(10 * sqrt(c / GJ))))
    assert found["combinations"]["S"]["twist"]["max"]["heel"][0][0] == approx(wanted, rel=1e-9)


def test_a_crowd_on_half_the_width_twists_the_deck_most():
    crowd = {"name": "Axle", "pressure": 5, "width": 4}
    bearing = PINNED | {"holds_down": False, "bearing_spacing": 1}
    found = results([bearing, bearing], beam={"GJ": 1e5, "torsion_resistance": 100}, heel=HEEL, traffic=[crowd])
    assert figures(found, "torsion")[0] == approx(1.5 * 5 * 2 * 1 * 10 / 2)
    # A strip at y lifts a bearing by y/1 − ½ of its half load; of the twelve, those at 5/6, 7/6, 9/6 and 11/6 m do.
    assert figures(found, "uplift")[0] == approx(0.9 * 25 - 1.5 * (5 / 3 * 5) * (32 / 6 - 2))


def test_steep_heel_is_warned_of():
    found = results([PINNED, PONTOON], beam={"GJ": 1e3}, heel=HEEL, traffic=[KERB], combinations=[SERVICE])
    assert any("linear in the angle" in warning for warning in found["warnings"])
    assert any("bearing_spacing" in warning for warning in found["warnings"])


def moored(**tables):
    current = {"name": "Current", "loads": [{"type": "current", "speed": 2, "drag": 1.2}]}
    combinations = [
        own | {"factors": own["factors"] | {"Current": factor}} for own, factor in ((SERVICE, 1), (ULTIMATE, 1.5))
    ]
    pontoon = PONTOON | {"lateral_stiffness": 500, "lateral_resistance": 20}
    return results([PINNED, pontoon], beam={"EI_plan": 1e6}, cases=[DECK, current], combinations=combinations, **tables)


def test_the_current_acts_on_the_deepest_draught_in_service():
    drag = 0.5 * 10 / 9.80665 * 1.2 * 2**2 * 4 * 1.05
    found = moored(limits={"drift": 0.1}, water=WATER | {"depth": 2})
    assert figures(found, "mooring")[:2] == approx((1.5 * drag, 20))
    assert figures(found, "drift")[0] == approx(drag / 500)
    assert found["cases"]["Current"]["plan"]["R"] == approx([0, drag])
    assert any("half the depth of the water" in warning for warning in found["warnings"])


def test_a_scenario_that_checks_no_service_combination_still_takes_its_draught_from_them():
    found = moored(scenarios=[{"name": "X", "supports": {"1": {"flooded": 0.25}}, "combinations": ["U"]}])
    assert figures(found, "mooring", "X")[0] == approx(figures(found, "mooring")[0] / 0.75)


def test_losing_the_only_mooring_fails_stability():
    found = moored(scenarios=[{"name": "Parted", "each_pontoon": {"mooring_lost": True}}])
    assert failed(found) == ["stability"] and "plan" in check(found, "stability", "Parted 1")["remark"]


def test_biaxial_bending_adds_both_moments_at_their_own_worst():
    wind = {"name": "Wind", "loads": [{"type": "wind", "pressure": 1, "exposed": 4}]}
    either = ULTIMATE | {"factors": ULTIMATE["factors"] | {"Wind": 1.5}, "one_of": [["Axle", "Wind"]]}
    beam = {"EI_plan": 1e6, "moment_resistance": 1000, "moment_resistance_plan": 150}
    found = results([PINNED, PINNED], beam=beam, cases=[DECK, wind], combinations=[either])
    assert figures(found, "biaxial")[0] == approx((1.35 * 125 + 1.5 * 250) / 1000 + 1.5 * 50 / 150)
    assert failed(found) == ["biaxial"]


def test_a_term_that_may_be_absent_uses_up_little_of_the_tolerance():
    found = reportgen.analyse(harbour(combinations=[{"name": "S", "factors": {"Deck": 1, "T": 1, "Stream": [1, 0]}}]))
    sums = [own for own in found.checks if own.name.startswith("Independent sum in plan")]
    assert sums and all(own.value < own.limit / 100 for own in sums)
