from math import inf, isnan
from random import Random

import numpy as np
import pytest

from reportgen.independent.stiffness import StiffnessModel
from reportgen.methods.ritter import solve_ritter
from reportgen.model.loads import Couple, PointLoad
from tests.bridges import FIXED, FREE, HINGE, KULKA, PINNED, any_case, assert_close, bridge, spring, stable_bridge
from tests.methods.samples import BEYER, case, udl


def test_span_3_of_kulkas_bridge():
    ritter = solve_ritter(KULKA, [], wanted_span=2)
    assert ritter.fixed_points[2] == pytest.approx([-21.5436307, -30.5878855], abs=1e-7)
    assert ritter.left[2] == pytest.approx([1.16166839e-3, 7.0363668e-4, 1.0132332e-4, 3.8169309e-5], rel=1e-7)
    spread, point = ritter.unit_loads
    assert spread.fixed_point_moments == pytest.approx([32.8166845, 18.715392], abs=1e-6)
    assert spread.end_moments[2] == pytest.approx([28.0796526, 25.4410824], abs=1e-7)
    assert point.end_moments[2] == pytest.approx([3.0714995, 1.227129], abs=1e-6)


def test_on_rigid_supports_the_fixed_points_are_the_classical_ones_and_the_loads_are_the_real_ones():
    ritter = solve_ritter(BEYER, [])
    assert ritter.fixed_points[:4, 0] == pytest.approx([0, 2.0833333, 2.6982249, 1.97945], abs=1e-5)
    assert [unit.imagined for unit in ritter.unit_loads] == [(1, 1), (1, 1)]
    left = ritter.unit_loads[0].inflections[1]
    assert (left.span, left.distance) == (1, pytest.approx(2.0833333))


def test_a_clamped_span_has_its_fixed_points_at_the_thirds():
    ritter = solve_ritter(bridge([6], [FIXED, FIXED]), [case(udl(0, 6))])
    assert ritter.fixed_points[0] == pytest.approx([2, 2])
    assert ritter.cases["A"].end_moments[0] == pytest.approx([-3, -3])


def test_a_pinned_end_has_its_fixed_point_on_the_support_and_no_moment():
    ritter = solve_ritter(bridge([8], [PINNED, FIXED]), [case(udl(0, 8))])
    assert ritter.fixed_points[0, 0] == 0
    assert ritter.cases["A"].end_moments[0].tolist() == [0, pytest.approx(-8)]
    assert ritter.unit_loads[0].fixed_point_moments[0] == 0


def test_a_fixed_point_at_infinity_still_gives_the_moments():
    # The denominator of (8) is l/2EI + μ₁ + (κ₁ − κ₂)/l: clamped on the left, it vanishes where κ₂ = l²/2EI.
    on = bridge([1, 2], [FIXED, spring(4.0), FIXED])
    kappa = 2 / (1 + (8 / 3) / 4.0)  # of the clamped second span on its spring
    l = (2 * kappa) ** 0.5
    on = bridge([l, 2], on.supports)
    loads = case(udl(0, l))
    ritter = solve_ritter(on, [loads], wanted_span=0)
    assert ritter.fixed_points[0, 0] == inf
    assert ritter.unit_loads[0].fixed_point_moments[0] == inf
    wanted = StiffnessModel(on).solve(loads.loads)["M"][:, [0, -1]]
    assert_close(ritter.cases["A"].end_moments, wanted)
    assert_close(ritter.unit_loads[0].end_moments, wanted)


def test_fixed_points_on_both_supports_have_no_imagined_load_but_a_closing_line():
    # α₂·l = v₁₁ + v₂₂ uncouples the two ends.
    on = bridge([6], [spring(18.0, rotational_flexibility=0.0)] * 2)
    ritter = solve_ritter(on, [])
    assert ritter.fixed_points[0].tolist() == [0, 0]
    assert ritter.unit_loads[0].imagined == (inf, inf)
    assert ritter.unit_loads[0].end_moments[0] == pytest.approx([-3, -3])


def test_an_overhang_has_no_fixed_points_and_acts_on_its_neighbour_as_a_pin():
    ritter = solve_ritter(bridge([2, 8], [FREE, PINNED, FIXED]), [case(PointLoad(0.0, 3.0))])
    assert np.isnan(ritter.fixed_points[0]).all()
    assert ritter.fixed_points[1] == pytest.approx([0, 8 / 3])
    assert_close(ritter.cases["A"].end_moments, [[0, -6], [-6, 3]])


def test_a_beam_that_can_turn_about_a_support_behind_it_has_its_fixed_point_there():
    ritter = solve_ritter(bridge([3, 5], [PINNED, FREE, FIXED]), [])
    assert ritter.fixed_points[1, 0] == pytest.approx(-3)
    assert ritter.worked == 0


def test_a_drop_in_span_carries_no_end_moments():
    on = bridge([2, 4, 2], [FIXED, HINGE, HINGE, FIXED])
    ritter = solve_ritter(on, [case(udl(2, 6))])
    assert ritter.fixed_points[1].tolist() == [0, 0]
    assert_close(ritter.cases["A"].end_moments, [[-4, 0], [0, 0], [0, -4]])


def test_couples_on_the_ends_show_in_the_end_moments():
    ritter = solve_ritter(bridge([5], [PINNED, PINNED]), [case(Couple(0.0, 2.0), Couple(5.0, 7.0))])
    assert ritter.cases["A"].end_moments[0] == pytest.approx([2, -7])
    assert not any(isnan(a) for a in ritter.fixed_points[0])


@pytest.mark.parametrize("seed", range(40))
def test_end_moments_agree_with_the_stiffness_method(seed):
    random = Random(seed)
    on = stable_bridge(random, decades=1)
    loads = case(*any_case(random, on).loads, udl(0, on.length))
    wanted = StiffnessModel(on).solve(loads.loads)["M"]
    found = solve_ritter(on, [loads]).cases["A"].end_moments
    assert_close(found, wanted[:, [0, -1]], floor=1e-7 * np.abs(wanted).max())


def test_too_many_cases_on_a_long_bridge_give_a_reason():
    reason = solve_ritter(bridge([10] * 1000, [PINNED] * 1001), [case()] * 251)
    assert "spans times load cases exceed 250000" in str(reason)


def test_a_flexibility_near_the_stand_in_for_infinity_gives_a_reason():
    assert "too extreme" in str(solve_ritter(bridge([1], [FIXED, spring(1e50)]), []))
