"""Spans that float, lie on ground, shear or are haunched: closed forms, and what must hold on any such bridge."""

from dataclasses import replace
from math import cos, cosh, exp, sin, sinh
from random import Random

import numpy as np
import pytest

from reportgen.analysis import analyse
from reportgen.engine.beam import Beam
from reportgen.engine.blends import Sections, alone
from reportgen.engine.effects import combine
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.engine.system import System
from reportgen.model.bridge import Bridge, Section, Span, SpanHull
from reportgen.model.design import Combination, FactoredAction
from reportgen.model.loads import DistributedLoad, PointLoad, WaterLevel
from reportgen.model.mechanism import find_mechanism
from reportgen.model.project import Project, ReportOptions
from tests.bridges import (
    FIXED,
    FREE,
    any_bridge,
    any_case,
    any_project,
    any_traffic,
    assert_close,
    pontoon,
    stable_bridge,
    traffic,
    vehicle,
)

RAFT = Bridge((Span(31.0, 2.4e6, hull=SpanHull(8.1, 79.4)),), (FREE, FREE))


def solve(bridge, *loads):
    return Solution(Loading(Beam(bridge), loads))


@pytest.mark.parametrize("beta_l", [0.01, 1.0, 7.0, 75.0])
def test_the_end_of_a_free_beam_on_ground_has_hetenyis_unit_quantities(beta_l):
    l, EI = 20.0, 3e4
    beta = beta_l / l
    k = 4 * EI * beta**4
    table = Beam(Bridge((Span(l, EI, foundation=k),), (FREE, FREE))).from_left.unit_quantities()
    s, c, sh, ch = sin(beta_l), cos(beta_l), sinh(beta_l), cosh(beta_l)
    wanted = np.array([2 * beta * (sh * ch - s * c), 2 * beta**2 * (sh**2 + s**2), 4 * beta**3 * (sh * ch + s * c)])
    assert [table.delta[1], table.kappa[1], table.mu[1]] == pytest.approx(wanted / (k * (sh**2 - s**2)), rel=1e-10)


def test_a_very_long_span_neither_overflows_nor_cancels():
    beta, EI, P = 2.0, 5e3, 100.0
    k = 4 * EI * beta**4
    case = solve(Bridge((Span(250.0, EI, foundation=k),), (FREE, FREE)), PointLoad(101.3, P))
    assert case.peaks["M", 1].value == pytest.approx(P / (4 * beta), rel=1e-11)
    far = P * beta / (2 * k) * exp(-20) * (cos(20) + sin(20))
    assert case.at("w", Section(0, 111.3)) == pytest.approx(far, rel=1e-7)


def test_a_raft_follows_the_water_and_a_beam_on_ground_does_not():
    raised = solve(RAFT, WaterLevel(0.4)).fields
    assert_close(raised["w"], np.full((1, 11), -0.4), 1e-12)
    assert_close(raised["p"], 0, floor=1e-10)
    assert not solve(Bridge((Span(31.0, 2.4e6, foundation=79.4),), (FREE, FREE)), WaterLevel(0.4)).fields["w"].any()


def test_a_cantilever_that_shears():
    l, EI, GA, P = 4.0, 2e4, 9e3, 10.0
    tip = solve(Bridge((Span(l, EI, GA=GA),), (FIXED, FREE)), PointLoad(l, P)).fields
    assert tip["w"][0, -1] == pytest.approx(P * l**3 / (3 * EI) + P * l / GA, rel=1e-12)
    assert tip["slope"][0, 0] == pytest.approx(P / GA, rel=1e-12)


@pytest.mark.parametrize("ratio", [1.001, 3.0, 100.0])
def test_a_cantilever_with_a_straight_haunch(ratio):
    """With the depth 1 + c·s from the tip, the tip turns by ∫s/(1 + c·s)³ ds = l²/(2·ratio²) under a unit force."""
    l = 6.0
    tip = solve(Bridge((Span(l, ratio**3, EI_end=1.0),), (FIXED, FREE)), PointLoad(l, 1.0)).fields
    assert tip["slope"][0, -1] == pytest.approx(l**2 / (2 * ratio**2), rel=1e-10)


def test_counting_restraints_finds_just_the_mechanisms_of_the_recursion():
    found = 0
    for seed in range(400):
        bridge = any_bridge(Random(seed), plain=False)
        if find_mechanism(bridge):
            found += 1
            with pytest.raises(ValueError, match="mechanism"):
                Beam(bridge)
        else:
            Beam(bridge)
    assert found > 5


@pytest.mark.parametrize("seed", range(40))
def test_the_independent_solution_and_equilibrium_agree(seed):
    checks = analyse(any_project(seed, decades=3, plain=False)).verifications
    assert [check.name for check in checks if not check.passed] == []


def halves(span, share):
    """A straight haunch stays one when it is cut."""
    first, second = (replace(span, length=span.length * part) for part in (share, 1 - share))
    if not span.haunched:
        return first, second
    between = ((1 - share) * span.EI ** (1 / 3) + share * span.EI_end ** (1 / 3)) ** 3
    return replace(first, EI_end=between), replace(second, EI=between)


@pytest.mark.parametrize("seed", range(30))
def test_cutting_a_span_in_two_changes_nothing(seed):
    random = Random(seed)
    bridge = stable_bridge(random, decades=3, plain=False)
    spans = [replace(span, haunch="straight") for span in bridge.spans]
    r = random.randrange(len(spans))
    loads = (*any_case(random, bridge, forces_only=True).loads, DistributedLoad(0.0, bridge.length, 1.0, 2.0))
    whole = solve(Bridge(tuple(spans), bridge.supports), *loads)
    spans[r : r + 1] = halves(spans[r], random.uniform(0.05, 0.95))
    cut = solve(Bridge(tuple(spans), (*bridge.supports[: r + 1], FREE, *bridge.supports[r + 1 :])), *loads)
    assert_close(np.delete(cut.fields["R"], r + 1), whole.fields["R"], floor=1e-9)
    for effect in "MVw":
        assert_close(*([case.peaks[effect, sense].value for sense in (1, -1)] for case in (cut, whole)))


def test_many_small_pontoons_tend_to_the_floating_span():
    """Lumping the water at points is the trapezoid rule, whose error falls with the square of their distance."""
    (span,), load = RAFT.spans, PointLoad(15.5, 100.0)
    wanted, errors = solve(RAFT, load).peaks["M", 1].value, []
    for count in 10, 40, 160:
        share = [0.5, *[1.0] * (count - 1), 0.5]
        pontoons = tuple(pontoon(count / (span.k * span.length * own)) for own in share)
        lumped = solve(Bridge((Span(span.length / count, span.EI),) * count, pontoons), load)
        errors.append(abs(lumped.peaks["M", 1].value / wanted - 1))
    assert [errors[0] / errors[1], errors[1] / errors[2]] == pytest.approx([16, 16], rel=0.02)
    assert errors[2] < 2e-5


def test_one_axle_on_a_long_rail_gives_the_moment_of_the_endless_beam_and_more_near_an_end():
    beta, EI, P = 1.0, 6400.0, 100.0
    rail = Bridge((Span(40.0, EI, foundation=4 * EI * beta**4),), (FREE, FREE))
    envelope = System(rail, traffic=[traffic(vehicle([P]))]).traffic["T"]
    assert envelope.bounds[1]["M"][0, 5] == pytest.approx(P / (4 * beta), rel=1e-8)
    # The axle on the very end: M = −(P/β)·e^(−βx)·sin βx, which peaks at βx = π/4.
    assert envelope.peaks["M", -1].value == pytest.approx(-P / beta * exp(-np.pi / 4) * sin(np.pi / 4), rel=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_true_peaks_bound_every_section(seed):
    random = Random(seed)
    on, rigid = stable_bridge(random, most_spans=3, decades=2, plain=False), seed % 3 > 0
    combination = Combination("C", ((FactoredAction("A", (1.35, -0.5)),), (FactoredAction("T", (1.5, 1.5)),)))
    cases, moving = (any_case(random, on),), (any_traffic(random, rigid),)
    results = analyse(Project(on, cases=cases, traffic=moving, combinations=(combination,), report=ReportOptions(())))
    assert [check.name for check in results.checks if check.passed is False] == []
    system = results.intact.system
    span = np.arange(len(on.spans))[:, None]
    offset = system.beam.lengths[span] * np.linspace(0, 1, 103 if rigid else 33)[1:-1]
    for (effect, sense), peak in system.combinations["C"].peaks.items():
        if effect != "R":
            (named,) = system.effects.at("AT", Sections.of([alone(effect)], 0, sense, span, offset, 1))
            size = max(abs(system.combinations["C"].peaks[effect, s].value) for s in (1, -1))
            assert combine(combination.groups, named).max() <= sense * peak.value + (1e-6 if rigid else 1e-4) * size
