"""Rating factors and classes, against statics."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from reportgen.checks import parallel
from reportgen.checks.rating import factor
from reportgen.engine.traffic.ceiling import Ceiling
from reportgen.engine.traffic.envelope import Envelopes
from tests.checks.projects import NONE, PINNED, PONTOON, SERVICE, ULTIMATE, check, results
from tests.checks.test_heel_and_plan import HEEL, KERB, righting

RATED = {"traffic": ["Axle"]}


def rating(supports, **tables):
    return results(supports, rating=RATED, **tables)["rating"]["Axle"]


@pytest.mark.parametrize("resistance", [300, 5000])
def test_the_factor_uses_up_the_resistance(resistance):
    found = rating([PINNED, PINNED], beam={"moment_resistance": resistance})
    assert found == {
        "factor": pytest.approx((resistance - 1.35 * 125) / 375, rel=1e-6),
        "topic": "moment",
        "class": None,
    }


def test_a_scenario_can_govern():
    flooded = [{"name": "Holed", "each_pontoon": {"flooded": 0.25}}]
    found = rating([PINNED, PONTOON], combinations=[SERVICE], limits={"freeboard": 0.4}, scenarios=flooded)
    assert (found["factor"], found["topic"]) == (pytest.approx((1.6 * 150 - 110) / 100, rel=1e-6), "freeboard")


def test_it_is_zero_if_a_check_fails_anyway_and_null_if_none_limits_it():
    assert rating([PINNED, PINNED], beam={"moment_resistance": 100})["factor"] == 0
    lost = [{"name": "Lost", "supports": {"1": NONE}}]
    assert rating([PINNED, PONTOON], scenarios=lost) == {"factor": 0, "topic": "stability", "class": None}
    assert rating([PINNED, PINNED]) == {"factor": None, "topic": None, "class": None}


def test_a_heavier_vehicle_changes_the_righting_stiffness():
    def edge_freeboard(multiplier):
        draught = (110 + 100 * multiplier) / 200
        return 2 - draught - 2.5 * 50 * multiplier / (righting(draught) + 1000)

    tables = {"beam": {"GJ": 1e4}, "heel": HEEL, "traffic": [KERB], "combinations": [SERVICE]}
    found = rating([PINNED, PONTOON], limits={"freeboard": 0.3}, **tables)
    assert found["factor"] == pytest.approx(brentq(lambda f: edge_freeboard(f) - 0.3, 1, 2), rel=1e-4)


def test_capsizing_can_limit_it():
    found = rating([PINNED, PONTOON], beam={"GJ": 100}, heel=HEEL, combinations=[SERVICE])
    wanted = brentq(lambda f: righting((110 + 100 * f) / 200) + 10, 1, 2.9)
    assert (found["factor"], found["topic"]) == (pytest.approx(wanted, rel=1e-4), "stability")


@pytest.mark.parametrize(("resistance", "wanted"), [(200, None), (1700, 50), (1e5, 150)])
def test_the_class(resistance, wanted):
    """A track of weight P and length c gives P·(2·l − c)/8. So class 50 needs 1507 kN·m, and class 60 needs 1743."""
    tank, beam = {"name": "Axle", "model": "MLC 30 tracked"}, {"moment_resistance": resistance}
    assert rating([PINNED, PINNED], beam=beam, traffic=[tank], combinations=[ULTIMATE])["class"] == wanted


@pytest.mark.parametrize("slip", [1.001, 0.999])
def test_a_wrong_factor_fails_its_control(monkeypatch, slip):
    limit = factor._limit
    monkeypatch.setattr(factor, "_limit", lambda *given: slip * limit(*given))
    with pytest.raises(AssertionError, match="just below the rating factor"):
        rating([PINNED, PINNED], beam={"moment_resistance": 1000})


def plant_low_ceiling(monkeypatch):
    monkeypatch.setattr(Ceiling, "__init__", lambda self, _, lines, __: vars(self).update(values=np.zeros(len(lines))))


def plant_light_classes(monkeypatch):
    """The engine halves every vehicle but that of the project's own class."""
    trials = Envelopes._trials

    def halved(self, traffic, *more):
        lighter = tuple(replace(own, factor=own.factor / 2) for own in traffic.alternatives)
        return trials(self, traffic if traffic.classes else replace(traffic, alternatives=lighter), *more)

    monkeypatch.setattr(Envelopes, "_trials", halved)


@pytest.mark.parametrize("plant", [plant_low_ceiling, plant_light_classes])
def test_too_high_a_class_fails_its_control(monkeypatch, plant):
    plant(monkeypatch)
    tank, beam = {"name": "Axle", "model": "MLC 30 tracked"}, {"moment_resistance": 1700}
    with pytest.raises(AssertionError, match="rated class passes by both routes"):
        rating([PINNED, PINNED], beam=beam, traffic=[tank], combinations=[ULTIMATE])


def test_scenarios_give_the_same_results_on_one_core_as_on_two(monkeypatch):
    def analysed(cores):
        monkeypatch.setattr(parallel, "_cores", lambda: cores)
        lost = [{"name": "Lost", "each_pontoon": {"type": "none"}}]
        return results([PINNED, PONTOON, PONTOON, PINNED], scenarios=lost, rating=RATED)

    monkeypatch.setattr("reportgen.checks.scenarios.PARALLEL_FROM", 0)
    both = analysed(2)
    assert both == analysed(1) and check(both, "submergence", "Lost 1")["value"] > 1
