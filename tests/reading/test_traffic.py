"""The user's own traffic, and the standards' load models."""

from math import inf

import pytest

from reportgen.model.traffic import Alternative, Track, Vehicle
from tests.reading.samples import bridge, traffic

KIPS_AND_FEET = 'units = { force = "kip", length = "ft" }\n'
TONNES = 'units = { force = "t" }\n'
CLASSES = (4, 8, 12, 16, 20, 24, 30, 40, 50, 60, 70, 80, 90, 100, 120, 150)


@pytest.fixture
def moving(read):
    return lambda *keys, units="": read(bridge() + units + traffic(*keys)).traffic[0]


@pytest.mark.parametrize(
    ("keys", "alternative"),
    [
        (["axles = [50]", "convoy_gap = false"], Alternative(Vehicle((50,)))),
        (["udl = 9"], Alternative(udl=9)),
        (
            ["track = { weight = 534, length = 4 }", "convoy_gap = 30"],
            Alternative(Vehicle(track=Track(534, 4), convoy_gap=30)),
        ),
        (
            ["axles = [1, 2, 3]", "spacings = [4, [5, 9]]", "impact = 1.3", "udl = 7", "relieving_axles = false"],
            Alternative(Vehicle((1, 2, 3), ((4, 4), (5, 9))), udl=7, impact=1.3, relieving_axles=False),
        ),
    ],
)
def test_own_traffic(moving, keys, alternative):
    assert moving(*keys).alternatives == (alternative,)


@pytest.mark.parametrize(
    ("keys", "axle", "udl"),
    [
        (["carriageway = 2.5"], 300, 27),
        (["carriageway = 5"], 300, 27 + 2 * 2.5),
        (["carriageway = 5.4"], 500, 2.7 * 9 + 2.7 * 2.5),
        (["carriageway = 7.5"], 500, 27 + 4.5 * 2.5),
        (['carriageway = "29.527559055118 ft"'], 600, 27 + 6 * 2.5),
        (["carriageway = 13", "alpha_Q = [0.9, 0.8]"], 270 + 160 + 80, 27 + 10 * 2.5),
        (["carriageway = 7", "alpha_q = [1.5, 2.4, 1.2]"], 500, 1.5 * 27 + 2.4 * 7.5 + 1.2 * 2.5),
    ],
)
def test_lm1(moving, keys, axle, udl):
    (tandems,) = moving('model = "lm1"', *keys).alternatives
    assert (*tandems.vehicle.axles, tandems.vehicle.length, tandems.udl) == pytest.approx((axle, axle, 1.2, udl))


def test_lm1_states_its_figures_in_the_projects_units(moving):
    road = moving('model = "LM1"', "carriageway = 7500", units='units = { force = "N", length = "mm" }\n')
    figures = {str(figure.label): (pytest.approx(figure.value), figure.unit) for figure in road.figures}
    assert (road.model, road.standard) == ("LM1", "EN 1991-2")
    assert figures["Axle load in lane 2"] == (200_000, "N")
    assert figures["Distributed load in lane 1"] == (0.009, "N/mm²")
    assert figures["Width of the remaining area"] == (1500, "mm")
    assert road.alternatives[0].udl == pytest.approx(38.25)


def test_lm2_and_footway(moving):
    assert moving('model = "LM2"', "beta_Q = 0.5").alternatives == (Alternative(Vehicle((200,))),)
    assert moving('model = "footway"', "width = 3").alternatives == (Alternative(udl=15),)


def test_hl93(moving):
    truck, tandem, two = alternatives = moving('model = "hl93"', units=KIPS_AND_FEET).alternatives
    assert truck.vehicle == Vehicle((8, 32, 32), ((14, 14), (14, 30)))
    assert tandem.vehicle == Vehicle((25, 25), ((4, 4),))
    assert two.vehicle == Vehicle((8, 32, 32) * 2, ((14, 14), (14, 14), (50, inf), (14, 14), (14, 14)))
    assert [each.hogging_only for each in alternatives] == [False, False, True]
    assert {(each.udl, each.impact, each.relieving_axles) for each in alternatives} == {(0.64, 1.33, False)}


@pytest.mark.parametrize(
    ("keys", "factor"),
    [([], 1.2), (["lanes = 2"], 2), (["lanes = 3"], 2.55), (["lanes = 4"], 2.6), (["lanes = 6"], 3.9),
     (["lanes = 3", "multiple_presence = false"], 3)],
)  # fmt: skip
def test_hl93_lanes(moving, keys, factor):
    factors = [each.factor for each in moving('model = "HL-93"', *keys).alternatives]
    assert factors == pytest.approx([factor, factor, 0.9 * factor])


def test_mlc_60(moving):
    convoy, single = moving('model = "mlc 60 Wheeled"', "impact = 1.15", units=TONNES).alternatives
    assert convoy.vehicle.axles == (7.26, 16.33, 16.33, 11.79, 11.79)
    assert (convoy.vehicle.length, convoy.vehicle.convoy_gap) == pytest.approx((10.97, 30.5))
    assert (single.vehicle, single.impact, convoy.impact) == (Vehicle((20.87,)), 1.15, 1.15)
    (tank,) = moving('model = "MLC 60 tracked"', "convoy_gap = false", units=TONNES).alternatives
    assert tank.vehicle == Vehicle(track=Track(54.43, 4.27))


@pytest.mark.parametrize("number", CLASSES)
def test_a_tracked_class_is_its_weight_in_short_tons(moving, number):
    (tank,) = moving(f'model = "MLC {number} tracked"', units=KIPS_AND_FEET).alternatives
    wheeled = moving(f'model = "MLC {number} wheeled"', units=KIPS_AND_FEET).alternatives[0].vehicle
    assert tank.vehicle.weight == pytest.approx(2 * number, rel=1e-3)
    assert tank.vehicle.convoy_gap == pytest.approx(100, rel=1e-3)
    assert 1.1 < wheeled.weight / tank.vehicle.weight < 1.3
    assert len(wheeled.spacings) == len(wheeled.axles) - 1


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ([], "has no load"),
        (["axles = []"], "at least one axle"),
        (["axles = [1, -2]", "spacings = [3]"], "axles[2]: wanted a value above zero"),
        (["axles = [3,5, 4]", "spacings = [3]"], "so 2, but got 1"),
        (["axles = [1, 2]", "spacings = [[9, 4]]"], "[least, greatest], but got [9, 4]"),
        (["axles = [1]", "track = { weight = 1, length = 1 }"], "two ways"),
        (["axles = [1]", "convoy_gap = true"], "but got true"),
        (["axles = [1]", "lanes = 2"], "takes no lanes"),
        (["track = { weight = 1, length = 1 }", "spacings = [1]"], "takes no spacings"),
        (["udl = 5", "convoy_gap = 30"], "takes no convoy_gap"),
        (['model = "LM1"'], "carriageway"),
        (['model = "LM1"', "carriageway = 7500"], "limit of 100"),
        (['model = "LM1"', "carriageway = 7", "impact = 1.2"], "the model LM1 takes no impact"),
        (['model = "footway"'], "width"),
        (['model = "HL-93"', "axles = [1]"], "takes no axles"),
        (['model = "MLC 65 tracked"'], "classes 4, 8, 12"),
    ],
)
def test_refused_traffic(refused, keys, words):
    assert words in refused(bridge() + traffic(*keys))
