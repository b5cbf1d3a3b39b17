from dataclasses import replace
from decimal import Decimal
from itertools import accumulate, product
from random import Random

import numpy as np
import pytest

from reportgen.independent.stiffness import StiffnessModel
from reportgen.methods.beyer import Beyer, solve_beyer
from reportgen.methods.beyer.construction import Equation, construct
from reportgen.methods.limits import many_digits
from reportgen.model.bridge import Support
from reportgen.model.loads import Settlement, WaterLevel
from tests.bridges import FIXED, FREE, HINGE, KULKA, PINNED, any_case, assert_close, bridge, spring, stable_bridge
from tests.methods.samples import BEYER, case, udl


def test_his_five_spans():
    solved = solve_beyer(BEYER, [case(udl(0, 50))]).cases["A"]
    assert solved.equations[:2, 1:3].ravel() == pytest.approx([6.333, 1.667, 7.333, 2.0], abs=5e-4)
    supports = np.array([9, 19, 31])
    assert solved.centroids[:2, 0] - supports[:2] == pytest.approx([2.0833333, 0.6666667], abs=1e-7)
    assert solved.centroids[:2, 1] == pytest.approx([-9.0052083, -10.3333333], abs=1e-7)
    assert solved.from_left[:3, 0] - supports == pytest.approx([2.0833333, 2.6982249, 1.97945], abs=1e-5)
    assert solved.X[:2] == pytest.approx([-8.5729783, -10.6476824], abs=1e-7)


def constructed(x, matrix, loads):
    count = len(loads)
    padded = np.pad(np.array(matrix, dtype=float), ((0, 0), (1, 1)))
    rows = [Equation(*map(Decimal, [x[k], *padded[k, k : k + 3].tolist(), loads[k]])) for k in range(count)]
    with many_digits():
        return construct(rows)


@pytest.mark.parametrize("collapsed", [False, True], ids=["spaced", "negative intervals as double points"])
@pytest.mark.parametrize("count", range(1, 7))
def test_every_pattern_of_signs_against_a_direct_solve(count, collapsed):
    random = Random(count)
    for signs in product((1, -1, 0), repeat=count - 1):
        sides = [sign * random.uniform(0.3, 2) for sign in signs]
        matrix = np.diag([random.uniform(4.5, 9) for _ in range(count)]) + np.diag(sides, 1) + np.diag(sides, -1)
        loads = [random.uniform(-50, 50) for _ in range(count)]
        intervals = [0.0 if collapsed and sign < 0 else random.uniform(1, 12) for sign in signs]
        drawn = constructed(list(accumulate(intervals, initial=0.0)), matrix, loads)
        wanted = np.linalg.solve(matrix, loads)
        assert_close([float(X) for X in drawn.unknowns], wanted, 1e-13)
        for readings, X in zip(drawn.readings, wanted, strict=True):
            assert [float(value) for value in readings] == pytest.approx([X] * len(readings))
        assert collapsed or count == 1 or all(drawn.readings)


def test_negative_side_terms_put_the_fixed_points_outside_their_interval():
    drawn = constructed([0, 10], [[4, -1], [-1, 4]], [1, 2])
    assert drawn.from_left[0].x < 0 and drawn.from_right[1].x > 10


def test_masses_that_cancel_put_points_at_infinity_and_still_give_the_unknowns():
    matrix = [[1, -1, 0], [-1, 2, -1], [0, -1, 2]]
    drawn = constructed([0, 1, 2], matrix, [1, 2, 3])
    assert drawn.centroids[:2] == drawn.from_left[:2] == [None, None]
    assert_close([float(X) for X in drawn.unknowns], np.linalg.solve(matrix, [1, 2, 3]))


def test_a_built_in_pier_has_two_moments_coupled_by_a_negative_side_term():
    on = bridge([6, 6], [PINNED, spring(1.0, rotational_flexibility=2.0), PINNED])
    beyer = solve_beyer(on, [case(udl(0, 6))])
    assert beyer.unknowns == [(1, -1), (1, 1)]
    # Moment distribution of ql²/8 among three equal stiffnesses of 1/2.
    assert beyer.cases["A"].equations[0, :3] == pytest.approx([0, 4, -2])
    assert beyer.cases["A"].end_moments.ravel() == pytest.approx([0, -3, -1.5, 0])


def test_rigid_supports_follow_a_settlement_and_ignore_the_water():
    on = replace(KULKA, spans=KULKA.spans[:2], supports=KULKA.supports[:3])
    solved = solve_beyer(on, [case(Settlement(1, 0.01), WaterLevel(0.5))]).cases["A"]
    assert solved.X.tolist() == pytest.approx([3 * on.spans[0].EI * 0.01 / 12**2])
    ramp = replace(on, supports=(PINNED, *on.supports[1:]))
    assert not solve_beyer(ramp, [case(WaterLevel(0.5))]).cases["A"].X.any()


def test_a_hinge_within_a_bay_and_an_overhang_are_settled_by_statics():
    on = bridge([2, 6, 2], [FIXED, HINGE, PINNED, FREE])
    solved = solve_beyer(on, [case(udl(0, 10))]).cases["A"]
    assert_close(solved.end_moments, [[-2 - 2 * (3 - 1 / 3), 0], [0, -2], [-2, 0]])


def test_a_restraint_without_a_support_gives_a_reason():
    on = bridge([4, 4], [PINNED, Support("none", np.inf, 1.0), PINNED])
    assert "point 1 is restrained against rotation but not supported" in str(solve_beyer(on, []))


@pytest.mark.parametrize("seed", range(40))
def test_end_moments_agree_with_the_stiffness_method_on_rigid_supports(seed):
    random = Random(seed)
    while not isinstance(solve_beyer(on := stable_bridge(random), []), Beyer):
        pass
    loads = case(*any_case(random, on).loads, udl(0, on.length))
    rigid = replace(
        on, supports=tuple(replace(s, kind="pinned", flexibility=0.0) if s.holds else s for s in on.supports)
    )
    wanted = StiffnessModel(rigid).solve(loads.loads)["M"]
    found = solve_beyer(on, [loads]).cases["A"].end_moments
    assert_close(found, wanted[:, [0, -1]], floor=1e-8 * np.abs(wanted).max())
