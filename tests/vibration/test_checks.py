from dataclasses import replace
from math import pi

import pytest

from reportgen.checks.vibration import analyse_vibration, checked
from reportgen.engine.vibration import masses
from reportgen.engine.vibration.spectrum import spectrum_of
from reportgen.model.bridge import Hull, Support
from tests.bridges import PINNED, bridge
from tests.vibration.samples import raft, spread, vibrating

SIMPLE = bridge([10], [PINNED] * 2, 1e4)
LISTED = "Count of natural frequencies, the modes listed"


def simple(*avoid, modes=2):
    """Its frequencies are 1, 4, 9, … Hz."""
    return vibrating(SIMPLE, spread(SIMPLE, pi**2 / 4), modes=modes, avoid=avoid)


def failed(vibration):
    return [control.name for control in vibration.controls if not control.passed]


@pytest.mark.parametrize(
    ("avoid", "value", "limit", "utilisation"),
    [
        ([(1.6, 2.4)], 1, 1.6, 1 / 1.6),
        ([(1.6, 3.6)], 4, 3.6, 0.9),
        ([(1.6, 2.4), (3.2, 6.0)], 4, 3.2, 1.25),
        ([(0.0, 0.5)], 1, 0.5, 0.5),
        ([(0.0, 5.0)], 1, 5, 5),
        ([(95.0, 101.0)], 100, 101, 1.01),
        ([(101.0, 120.0)], 121, 120, 120 / 121),
        ([(2.0, 40.0)], 9, 40, 40 / 9),
    ],
)
def test_the_check_takes_the_frequency_that_intrudes_most_listed_or_not(avoid, value, limit, utilisation):
    vibration = analyse_vibration(simple(*avoid))
    check = vibration.design_check
    assert (check.topic, check.passed, failed(vibration)) == ("frequency", utilisation <= 1, [])
    assert (check.value, check.limit) == pytest.approx((value, limit))
    assert max(band.utilisation for band in vibration.spectrum.bands) == pytest.approx(utilisation)
    assert len(vibration.to_dict()["frequencies"]) == 2


def test_there_is_no_check_without_a_band():
    assert analyse_vibration(simple()).design_check is None


@pytest.mark.parametrize("kept", [[0, 1, 3], [1, 2, 3], [0, 2, 3], [0, 1], [0, 1, 2, 3]])
def test_a_missed_mode_is_caught(kept):
    spectrum = spectrum_of(vibrating(raft(), modes=4))
    planted = replace(spectrum, modes=[spectrum.modes[index] for index in kept])
    assert failed(checked(vibrating(raft(), modes=3), planted)) == [LISTED]


def test_a_doubled_mode_is_caught():
    spectrum = spectrum_of(project := simple(modes=3))
    first, second, _ = spectrum.modes
    assert LISTED in failed(checked(project, replace(spectrum, modes=[first, second, second])))


def test_one_shape_given_twice_for_a_repeated_frequency_is_caught():
    spectrum = spectrum_of(project := vibrating(raft(), modes=2))
    planted = replace(spectrum, modes=[spectrum.modes[0]] * 2)
    assert failed(checked(project, planted)) == ["Orthogonality of the shapes, the modes listed"]


def test_the_shape_of_another_mode_is_caught():
    spectrum = spectrum_of(project := simple())
    first, second = spectrum.modes
    swapped = [replace(second, frequency=first.frequency), replace(first, frequency=second.frequency)]
    assert failed(checked(project, replace(spectrum, modes=swapped))) == ["Rayleigh's quotient, the modes listed"]


def test_a_wrong_added_mass_is_caught(monkeypatch):
    afloat = Support("pontoon", 1e-3, hull=Hull(100.0, along=5.0, across=20.0, weight=170.0))
    project = vibrating(bridge([10, 10], [PINNED, afloat, PINNED], 1e5))
    assert failed(analyse_vibration(project)) == []
    monkeypatch.setattr(masses, "PABST", 0.4251)
    assert failed(analyse_vibration(project)) == [LISTED]


@pytest.mark.parametrize(
    ("band", "fault"),
    [
        ((8.0, 10.0), {"number": 2, "nearest": 4.0}),  # a pass, from overlooking the mode that is not listed
        ((5.0, 8.0), {"nearest": 7.9}),  # a failure without cause
        ((5.0, 8.0), {"below_low": 1}),
        ((5.0, 8.0), {"below_high": 3}),
    ],
)
def test_a_wrong_verdict_or_count_for_a_band_is_caught(band, fault):
    spectrum = spectrum_of(project := simple(band))
    planted = replace(spectrum, bands=[replace(spectrum.bands[0], **fault)])
    assert failed(checked(project, planted)) == [f"Count of natural frequencies, {band[0]:g} to {band[1]:g} Hz"]


@pytest.mark.parametrize(("weight", "warnings"), [(None, 1), (170.0, 0)])
def test_a_verdict_on_a_hull_without_weight_gets_a_warning(weight, warnings):
    afloat = Support("pontoon", 1e-3, hull=Hull(100.0, weight=weight))
    project = vibrating(bridge([10, 10], [PINNED, afloat, PINNED], 1e5), avoid=[(0.1, 0.2)])
    assert len(analyse_vibration(project).warnings) == warnings
