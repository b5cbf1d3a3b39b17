from random import Random

import numpy as np
import pytest

from reportgen.independent.stiffness import StiffnessModel
from reportgen.methods.manger import Manger, solve_manger
from reportgen.methods.manger.basic_system import commonest_flexibility
from reportgen.model.message import Message
from tests.bridges import FREE, KULKA, PINNED, any_case, assert_close, bridge, spring, stable_bridge
from tests.methods.samples import BEYER, MANGER, MIDDLE_LOAD, case, udl


def test_his_four_support_beam():
    manger = solve_manger(MANGER, [MIDDLE_LOAD])
    assert (manger.flexibility, manger.differing) == (1 / 3, [0, 2])
    assert np.diag(manger.starred) == pytest.approx([-1.1545894, 1.4975845], abs=1e-7)
    assert 1 / np.linalg.det(manger.inverse) == pytest.approx(-1.7294686, abs=1e-7)
    solved = manger.cases["A"]
    assert solved.X.tolist() == pytest.approx([0.0649441, 0, -0.286662, 0], abs=1e-7)
    assert solved.basic_reactions == pytest.approx([0.0694444, 0.4305556, 0.4305556, 0.0694444], abs=1e-7)
    assert solved.reactions == pytest.approx([0.0649441, 0.3659218, 0.573324, -0.0041899], abs=1e-7)


def test_a_rigid_support_keeps_its_c_and_a_missing_one_loses_1():
    manger = solve_manger(bridge([1, 1, 1], [PINNED, spring(0.5), FREE, spring(0.5)]), [])
    assert np.diag(manger.starred - manger.c[manger.differing]) == pytest.approx([0, -1])


@pytest.mark.parametrize(
    ("flexibilities", "wanted"),
    [([3, 1, 1, 2], 1), ([3, 1, 1, 3], 3), ([0, 0, 0, 2], 2), ([5, 0.1 + 0.2, 0.3, 7], 0.1 + 0.2)],
)
def test_e_is_the_commonest_elastic_flexibility_and_the_leftmost_on_a_tie(flexibilities, wanted):
    assert commonest_flexibility(bridge([1] * 3, map(spring, flexibilities))) == wanted


def test_equal_supports_need_no_forces():
    manger = solve_manger(KULKA, [case(udl(0, 30))])
    assert manger.conversion is None
    assert not manger.cases["A"].X.any()


@pytest.mark.parametrize(
    ("on", "words"),
    [
        (BEYER, "no support is elastic"),
        (bridge([1, 1, 1], [spring(1e-14), FREE, spring(1e-14), PINNED]), "lose too many digits"),
        (bridge([1] * 600, [spring(1 + r) for r in range(601)]), "600 differing supports are too many"),
    ],
)
def test_it_says_why_it_does_not_apply(on, words):
    reason = solve_manger(on, [])
    assert isinstance(reason, Message) and words in str(reason)


def any_manger(random, forces_only):
    while True:
        on = stable_bridge(random, decades=1)
        loads = case(*any_case(random, on, forces_only=forces_only).loads, udl(0, on.length))
        if isinstance(manger := solve_manger(on, [loads]), Manger) and manger.conversion:
            return on, loads, manger


@pytest.mark.parametrize("seed", range(25))
def test_reactions_moments_and_lines_agree_with_the_stiffness_method(seed):
    on, loads, manger = any_manger(Random(seed), forces_only=False)
    model = StiffnessModel(on)
    wanted = model.solve(loads.loads)
    assert_close(manger.cases["A"].reactions, wanted["R"], 1e-7)
    assert_close(manger.cases["A"].moments, wanted["M"], 1e-7)
    for line in manger.conversion.lines:
        assert_close(line.real, next(model.influence_lines([line.request])), 1e-7, floor=1e-7)


@pytest.mark.parametrize("seed", range(10))
def test_x_is_what_a_spring_of_flexibility_e_would_carry_too_much(seed):
    on, loads, manger = any_manger(Random(seed), forces_only=True)
    wanted = StiffnessModel(on).solve(loads.loads)
    w = np.append(wanted["w"][:, 0], wanted["w"][-1, -1])
    assert_close(manger.cases["A"].X, w / manger.flexibility - wanted["R"], 1e-7)
