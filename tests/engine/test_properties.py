"""What must hold on any bridge."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from reportgen.analysis import analyse
from reportgen.engine.beam import Beam
from reportgen.engine.influence import InfluenceLine, span_contributions
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.model.bridge import Bridge, Span
from reportgen.model.loads import DistributedLoad, PointLoad
from reportgen.model.mechanism import find_mechanism
from tests.bridges import FREE, any_bridge, any_case, any_line, any_project, any_x, assert_close, stable_bridge

SEEDS = range(40)


def solve(bridge, loads):
    return Solution(Loading(Beam(bridge), loads))


def loaded(seed):
    random = Random(seed)
    bridge = stable_bridge(random)
    loads = (*any_case(random, bridge, forces_only=True).loads, DistributedLoad(0.0, bridge.length, 1.0, 1.0))
    return random, bridge, loads


@pytest.mark.parametrize("seed", range(150))
def test_stiffness_solution_and_equilibrium_agree(seed):
    checks = analyse(any_project(seed)).verifications
    assert [check.name for check in checks if check.passed is False] == []
    assert sum(check.title.template == "Independent solution" for check in checks) >= 3


def test_counting_restraints_finds_just_the_mechanisms_of_the_recursion():
    found = 0
    for seed in range(600):
        bridge = any_bridge(Random(seed))
        if find_mechanism(bridge):
            found += 1
            with pytest.raises(ValueError, match="mechanism"):
                Beam(bridge)
        else:
            Beam(bridge)
    assert found > 30


@pytest.mark.parametrize("seed", SEEDS)
def test_maxwell(seed):
    random, bridge, _ = loaded(seed)
    a, b = any_x(random, bridge), any_x(random, bridge)
    under_a, under_b = solve(bridge, [PointLoad(a, 1.0)]), solve(bridge, [PointLoad(b, 1.0)])
    size = max(np.abs(s.fields["w"]).max() for s in (under_a, under_b))
    assert abs(under_a.at("w", bridge.section_at(b)) - under_b.at("w", bridge.section_at(a))) <= 1e-11 * size


@pytest.mark.parametrize("seed", SEEDS)
def test_an_ordinate_is_what_a_unit_load_gives(seed):
    random, bridge, _ = loaded(seed)
    beam, request = Beam(bridge), any_line(random, bridge)
    wanted = []
    for x in beam.stations.ravel():
        case = Solution(Loading(beam, [PointLoad(x, 1.0)]))
        wanted.append(
            case.fields["R"][request.support] if request.effect == "R" else case.at(request.effect, request.section)
        )
    assert_close(InfluenceLine(beam, request).ordinates.ravel(), wanted, floor=1e-13)


@pytest.mark.parametrize("seed", SEEDS)
def test_mirror_symmetry(seed):
    _, bridge, loads = loaded(seed)
    end = bridge.length
    mirrored = [
        PointLoad(end - load.x, load.value)
        if isinstance(load, PointLoad)
        else DistributedLoad(end - load.end, end - load.start, load.end_value, load.start_value)
        for load in loads
    ]
    one, other = solve(bridge, loads).fields, solve(Bridge(bridge.spans[::-1], bridge.supports[::-1]), mirrored).fields
    for effect, sign in ("M", 1), ("w", 1), ("slope", -1), ("R", 1):
        assert_close(sign * np.flip(other[effect]), one[effect])


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_a_span_changes_nothing(seed):
    random, bridge, loads = loaded(seed)
    r, share = random.randrange(len(bridge.spans)), random.uniform(0.01, 0.99)
    parts = tuple(replace(bridge.spans[r], length=bridge.spans[r].length * part) for part in (share, 1 - share))
    spans = bridge.spans[:r] + parts + bridge.spans[r + 1 :]
    whole = solve(bridge, loads)
    split = solve(Bridge(spans, (*bridge.supports[: r + 1], FREE, *bridge.supports[r + 1 :])), loads)
    assert_close(np.delete(split.fields["R"], r + 1), whole.fields["R"])
    for effect in "MVw":
        assert_close(*([case.peaks[effect, sense].value for sense in (1, -1)] for case in (split, whole)))


@pytest.mark.parametrize("seed", SEEDS)
def test_changing_the_units_changes_nothing(seed):
    _, bridge, loads = loaded(seed)
    F, L = 1e3, 1e3
    spans = tuple(Span(span.length * L, span.EI * F * L * L) for span in bridge.spans)
    supports = tuple(
        replace(
            s,
            flexibility=s.flexibility * L / F,
            rotational_flexibility=s.rotational_flexibility / (F * L),
            joint_flexibility=s.joint_flexibility / (F * L),
        )
        for s in bridge.supports
    )
    scaled = [
        PointLoad(load.x * L, load.value * F)
        if isinstance(load, PointLoad)
        else DistributedLoad(load.start * L, load.end * L, load.start_value * F / L, load.end_value * F / L)
        for load in loads
    ]
    one, other = solve(bridge, loads).fields, solve(Bridge(spans, supports), scaled).fields
    for effect, unit in {"M": F * L, "V": F, "w": L, "slope": 1, "R": F}.items():
        assert_close(other[effect] / unit, one[effect])


@pytest.mark.parametrize("seed", SEEDS)
def test_peaks_bound_the_curves_and_are_reached(seed):
    random, bridge, loads = loaded(seed)
    case = solve(bridge, loads + any_case(random, bridge).loads)
    span = np.repeat(np.arange(len(bridge.spans)), 997)
    offset = case.beam.lengths[span] * np.tile(np.linspace(0, 1, 997), len(bridge.spans))
    for effect in "MVw":
        values = case.values(effect, span, offset, np.ones_like(span))
        slack = 1e-9 * np.abs(values).max()
        for sense in 1, -1:
            peak = case.peaks[effect, sense]
            assert (sense * values).max() <= sense * peak.value + slack
            assert case.at(effect, peak.section) == pytest.approx(peak.value, abs=slack)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_spans_contribution_is_the_moment_under_its_loads_alone(seed):
    random = Random(seed)
    bridge = stable_bridge(random, decades=3)
    ends = list(zip(bridge.positions, bridge.positions[1:], strict=False))
    loads = [DistributedLoad(a + 0.2 * (b - a), b, random.uniform(1, 9), random.uniform(-9, 9)) for a, b in ends]
    section = bridge.beside(random.randrange(len(bridge.supports)), random.choice([-1, 1]))
    wanted = [solve(bridge, (load,)).at("M", section) for load in loads]
    assert_close(span_contributions(solve(bridge, tuple(loads)), section), wanted, 1e-8, floor=1e-8)
