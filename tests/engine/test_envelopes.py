"""Envelopes against a plain search over positions, and peaks against a plain search over sections."""

from random import Random

import numpy as np
import pytest

from reportgen.analysis import analyse
from reportgen.engine.beam import Beam
from reportgen.engine.blends import Sections, alone
from reportgen.engine.effects import combine
from reportgen.engine.influence import InfluenceLine
from reportgen.engine.system import System
from reportgen.model.bridge import Section
from reportgen.model.design import Combination, FactoredAction
from reportgen.model.loads import DistributedLoad, LoadCase, PointLoad
from reportgen.model.project import LineRequest, Project, ReportOptions
from tests.bridges import (
    FIXED,
    FREE,
    PINNED,
    any_case,
    any_traffic,
    assert_close,
    bridge,
    spring,
    stable_bridge,
    traffic,
    vehicle,
)

STEP = 0.005  # all lengths here are multiples of it


def stepped(beam, effect, section, sense, alternative):
    """The largest sense · effect over positions a step apart, with the line solved as a load case."""
    shape = InfluenceLine(beam, LineRequest("", effect, section)).shape
    x = (np.arange(round(beam.bridge.length / STEP)) + 0.5) * STEP
    span = np.searchsorted(beam.positions, x) - 1
    line = sense * shape.values("w", span, x - beam.positions[span], np.ones_like(span))
    lane = alternative.udl * np.maximum(line, 0).sum() * STEP
    moving, best = alternative.vehicle, 0.0
    line = np.pad(line if alternative.relieving_axles else np.maximum(line, 0), round(45 / STEP))
    if moving.track:
        count = round(moving.track.length / STEP)
        axles, spacings = [moving.track.weight / count] * count, [(STEP, STEP)] * (count - 1)
        single = np.convolve(line, axles)[: len(line)]
    for order in 1, -1:
        before = np.zeros(len(line))
        for _ in range(1 + int((beam.bridge.length + 20) / (moving.length + (moving.convoy_gap or np.inf))) + 1):
            if moving.track:
                worth = single + delayed(before, moving.track.length - STEP)
            else:
                axles, spacings = moving.axles[::order], moving.spacings[::order]
                worth = axles[0] * line + before
                for axle, (least, most) in zip(axles[1:], spacings, strict=True):
                    worth = axle * line + delayed(window_max(worth, round((most - least) / STEP) + 1), least)
            best = max(best, worth.max())
            if moving.convoy_gap is None:
                break
            before = np.maximum(delayed(np.maximum.accumulate(worth), moving.convoy_gap + STEP * bool(moving.track)), 0)
    return alternative.impact * best + lane


def delayed(values, distance):
    return np.pad(values, (round(distance / STEP), 0))[: len(values)]


def window_max(values, size):
    from scipy.ndimage import maximum_filter1d

    return maximum_filter1d(values, size, origin=(size - 1) // 2, mode="constant")


@pytest.mark.parametrize("rigid", [True, False])
@pytest.mark.parametrize("seed", range(15))
def test_no_position_exceeds_the_envelope_and_a_fine_step_comes_close(seed, rigid):
    random = Random(seed)
    on, moving = stable_bridge(random, most_spans=4, decades=2), any_traffic(random, rigid)
    system = System(on, traffic=[moving])
    bounds = system.traffic["T"].bounds
    for effect in "M", "V", "w", "slope":
        peak = max(np.abs(bounds[sense][effect]).max() for sense in (1, -1))
        span, station = random.randrange(len(on.spans)), random.randrange(1, 10)
        section = Section(span, float(system.beam.offsets[span, station]))
        for sense in 1, -1:
            exact = sense * bounds[sense][effect][span, station]
            found = stepped(system.beam, effect, section, sense, moving.alternatives[0])
            assert found <= exact + (2e-6 if rigid else 1e-4) * peak  # the midpoint rule has an error of its own
            assert found >= exact - 4e-3 * peak


@pytest.mark.parametrize("rigid", [True, False])
@pytest.mark.parametrize("seed", range(100, 115))
def test_true_peaks_bound_every_section_and_their_positions_reach_them(seed, rigid):
    random = Random(seed)
    on = stable_bridge(random, most_spans=3, decades=3)
    combination = Combination(
        "C", ((FactoredAction("A", (1.35, -0.5)),), (FactoredAction("T", (1.5, 1.5)), FactoredAction("B", (4.0, 0.0))))
    )
    cases = tuple(any_case(random, on, name) for name in "AB")
    project = Project(on, cases=cases, traffic=(any_traffic(random, rigid),), combinations=(combination,))
    results = analyse(project)
    assert [check.name for check in results.checks if check.passed is False] == []

    system = results.intact.system
    span = np.arange(len(on.spans))[:, None]
    offset = system.beam.lengths[span] * np.linspace(0, 1, 303 if rigid else 43)[1:-1]
    for effect in "M", "V", "w", "slope":
        for sense in 1, -1:
            (named,) = system.effects.at("ABT", Sections.of([alone(effect)], 0, sense, span, offset, 1))
            for envelope, values in (
                (system.traffic["T"], named["T"]),
                (system.combinations["C"], combine(combination.groups, named)),
            ):
                if (effect, sense) in envelope.peaks:
                    size = max(abs(envelope.peaks[effect, s].value) for s in (1, -1))
                    assert (
                        values.max() <= sense * envelope.peaks[effect, sense].value + (1e-6 if rigid else 1e-4) * size
                    )


def test_two_equal_axles_peak_off_midspan():
    P, a, l = 100.0, 3.3, 17.0
    peak = System(bridge([l], [PINNED] * 2), traffic=[traffic(vehicle([P, P], [a]))]).traffic["T"].peaks["M", 1]
    assert peak.value == pytest.approx(P * (l - a / 2) ** 2 / (2 * l), rel=1e-7)
    assert abs(peak.x - l / 2) == pytest.approx(a / 4, abs=0.005)


def test_a_combination_peaks_at_the_peak_of_the_sum():
    l, P, F, a = 10.0, 100.0, 60.0, 2.0
    combination = Combination("C", ((FactoredAction("A", (1.0, 1.0)),), (FactoredAction("T", (1.0, 1.0)),)))
    system = System(
        bridge([l], [PINNED] * 2), [LoadCase("A", (PointLoad(a, F),))], [traffic(vehicle([P]))], [combination]
    )
    # (P·x + F·a)·(l − x)/l
    assert system.combinations["C"].peaks["M", 1].value == pytest.approx((P * l + F * a) ** 2 / (4 * P * l), rel=1e-7)


def test_shear_peaks_between_stations_under_an_upward_load():
    l, q = 10.0, 7.0
    combination = Combination("C", ((FactoredAction("A", (1.0, 1.0)),),))
    case = LoadCase("A", (DistributedLoad(0.0, l, -q, 2 * q),))
    system = System(bridge([l], [FREE, FIXED]), [case], combinations=[combination])
    assert system.combinations["C"].peaks["V", 1].value == pytest.approx(q * l / 6, rel=1e-7)


def test_an_axle_on_the_very_end_counts_with_one_on_the_section():
    system = System(bridge([10], [FREE, FIXED]), traffic=[traffic(vehicle([50, 30], [3.0]))])
    assert_close(system.traffic["T"].bounds[-1]["V"][0], [-50] * 3 + [-80] * 8)


def test_a_vehicle_as_long_as_the_bridge_stands_on_both_ends():
    clamped = spring(0.01, rotational_flexibility=0.01)
    for moving in vehicle([50, 30], [10.0]), vehicle([50, 30], [(10.0, 12.0)]), vehicle([40], gap=10.0):
        system = System(bridge([4, 6], [FREE, clamped, FREE]), traffic=[traffic(moving)])
        assert system.traffic["T"].bounds[1]["R"][1] == pytest.approx(80)


def test_lines_cut_short_on_a_long_bridge_lose_nothing():
    on = bridge([12] * 150, [spring(0.01)] * 151, EI=270900)
    results = analyse(Project(on, traffic=(traffic(udl=1.0),), report=ReportOptions(())))
    for r in 31, 32, 64, 150:
        line = InfluenceLine(Beam(on), LineRequest("", "R", on.beside(r), r)).shape
        bounds = results.intact.system.traffic["T"].bounds
        whole = (line.curves["w"] * 12.0 ** np.arange(1, 7)[:, None] / np.arange(1, 7)[:, None]).sum()
        assert bounds[1]["R"][r] + bounds[-1]["R"][r] == pytest.approx(whole, rel=1e-11)
    assert results.passed
