"""The second route against closed forms, and against a sound engine, of which it must not complain."""

import pickle
from math import cos, exp, inf, log, pi, sin, sqrt, tanh

import numpy as np
import pytest

from reportgen.analysis import analyse
from reportgen.independent.effects import Effect
from reportgen.independent.route import Route
from reportgen.independent.stepping import DISTANCE
from reportgen.independent.stiffness import StiffnessModel
from reportgen.independent.twist import TwistModel
from reportgen.model.bridge import Bridge, Span
from reportgen.model.loads import LoadCase, PointLoad
from reportgen.model.project import Project, ReportOptions
from reportgen.model.traffic import Track, Vehicle
from tests.bridges import FIXED, FREE, PINNED, bridge, pontoon, traffic, vehicle
from tests.independent.projects import full_project


@pytest.mark.parametrize("beta_l", [100.0, 500.0])
def test_a_long_beam_on_a_foundation(beta_l):
    """Hetényi: w = P·β/2k · e^(−βx)·(cos βx + sin βx), and M = P/4β under the load."""
    k, beta = 4.0, 1.0
    model = StiffnessModel(bridge([beta_l], [FREE, FREE], foundation=k))
    fields = model.solve((PointLoad(beta_l / 2 + 0.7, 1.0),))
    wanted = beta / (2 * k) * exp(-0.7) * (cos(0.7) + sin(0.7))
    assert (fields["w"][0, 5], fields["p"][0, 5]) == pytest.approx((wanted, k * wanted), rel=1e-11)
    assert model.solve((PointLoad(beta_l / 2, 1.0),))["M"][0, 5] == pytest.approx(1 / (4 * beta), rel=1e-11)


def test_a_cantilever_that_shears():
    fields = StiffnessModel(bridge([3], [FIXED, FREE], EI=7, GA=5.0)).solve((PointLoad(3.0, 1.0),))
    assert (fields["w"][0, -1], fields["slope"][0, 0]) == pytest.approx((27 / 21 + 3 / 5, 1 / 5), rel=1e-12)


@pytest.mark.parametrize(
    ("haunch", "root", "wanted"),
    [("straight", 1000.0, (log(10) + 2 / 10 - 1 / 200 - 3 / 2) / 9**3), ("parabolic", 8.0, pi / 32)],
)
def test_a_haunched_cantilever(haunch, root, wanted):
    """∫x²/EI from the tip, with EI = (1 + 9x)³ or (1 + x²)³."""
    on = Bridge((Span(1.0, root, EI_end=1.0, haunch=haunch),), (FIXED, FREE))
    assert StiffnessModel(on).solve((PointLoad(1.0, 1.0),))["w"][0, -1] == pytest.approx(wanted, rel=1e-10)


def test_a_floating_span_twisted_at_its_end():
    model = TwistModel(bridge([30], [FREE, FREE], GJ=50.0), np.zeros(2), np.array([8.0]))
    assert model.respond([PointLoad(0.0, 1.0, 1.0)], []).states[0, 0] == pytest.approx(1 / (20 * tanh(12)), rel=1e-11)


@pytest.mark.parametrize(("share", "stable"), [(0.999, True), (1.001, False), (40.0, False)])
def test_a_top_heavy_span_capsizes_at_a_quarter_wave(share, stable):
    c = -50.0 * (share * pi / 60) ** 2
    assert TwistModel(bridge([30], [PINNED, FREE], GJ=50.0), np.zeros(2), np.array([c])).stable is stable


def test_an_ill_conditioned_twist_is_in_doubt_rather_than_unstable():
    assert TwistModel(bridge([9, 7], [FREE] * 3, GJ=1e22), np.ones(3), np.zeros(2)).stable is None


def stepped(on, entry, quantity):
    route, effect = Route(Project(on, traffic=(entry,)), StiffnessModel(on)), Effect(quantity)
    return route.alone("T", effect, route.places(effect))[1]


@pytest.mark.parametrize(
    ("entry", "wanted"),
    [
        (traffic(vehicle([10, 30], [2.0])), 30 * 5 + 10 * 4),
        (traffic(Vehicle(track=Track(40.0, 4.0))), 40 * (20 - 2) / 4),
        (traffic(udl=3.0, start=10.0), 3 * 25),
        (traffic(vehicle([10], gap=4.0)), 10 * (5 + 2 * 3 + 2 * 1)),
        (traffic(vehicle([10, 30], [2.0]), direction=1, end=10.0), 10 * 5 + 30 * 4),
    ],
    ids=["axles", "track", "half a lane", "convoy", "one way up to a stop"],
)
def test_the_middle_of_a_simple_beam(entry, wanted):
    assert wanted * (1 - DISTANCE) <= stepped(bridge([20], [PINNED] * 2), entry, "M")[0, 5] <= wanted * (1 + 1e-9)


@pytest.mark.parametrize("most", [inf, 14.0])
def test_two_axles_spread_over_two_spans(most):
    """The moment over the middle support is a·(l² − a²)/4l², greatest at a = l/√3 from either end."""
    a = max(20 / sqrt(3), 20 - most / 2)
    found = stepped(bridge([20, 20], [PINNED] * 3), traffic(vehicle([1, 1], [(12.0, most)])), "M")[1, 10]
    assert 1 - DISTANCE <= found / (2 * a * (400 - a * a) / 1600) <= 1 + 1e-9


def test_a_long_bridge_is_stepped_like_a_short_one():
    entry = traffic(udl=2.0)
    short, long = (stepped(bridge([12] * n, [pontoon(0.01)] * (n + 1), EI=270900), entry, "R") for n in (60, 400))
    assert long[:, [0, 200, 400]] == pytest.approx(short[:, [0, 30, 60]], rel=DISTANCE)


def test_a_load_that_dies_away_before_any_station_raises_no_alarm():
    rail, case = bridge([400], [FREE, FREE], EI=6400, foundation=6e4), LoadCase("A", (PointLoad(378.3, 120.0),))
    assert analyse(Project(rail, cases=(case,), report=ReportOptions(()))).passed


@pytest.mark.parametrize("seed", [2, 5, 11, 23, 56, 123])
def test_no_false_alarm(seed):
    results = analyse(full_project(seed))
    assert [check.name for check in results.verifications if not check.passed] == []
    assert pickle.loads(pickle.dumps(results.intact.opinion)).rechecks
