from dataclasses import replace
from math import inf, pi, sqrt

import numpy as np
import pytest

from reportgen.checks.vibration import analyse_vibration
from reportgen.model.bridge import Bridge, Hull, Support
from reportgen.model.errors import ProjectError
from reportgen.model.loads import Couple, DistributedLoad, PointLoad
from reportgen.model.units import GRAVITY, Units
from tests.bridges import FIXED, FREE, HINGE, PINNED, assert_close, bridge, spring
from tests.vibration.samples import any_vibrating, raft, spread, vibrating

STATIONS = np.linspace(0, 1, 11)
SIMPLE = bridge([10], [PINNED] * 2, 1e4)


def modes(project):
    vibration = analyse_vibration(project)
    assert [control.name for control in vibration.controls if not control.passed] == []
    return vibration.spectrum.modes


def omegas(project):
    return np.array([2 * pi * mode.frequency for mode in modes(project)])


def test_fifty_modes_of_a_simple_beam_are_sine_waves():
    found = modes(vibrating(SIMPLE, spread(SIMPLE, 4), modes=50))
    assert [mode.frequency for mode in found] == pytest.approx([n**2 * pi / 4 for n in range(1, 51)], rel=1e-10)
    assert_close(found[0].w[0], np.sin(pi * STATIONS))
    assert_close(found[1].w[0], np.sin(2 * pi * STATIONS) / np.sin(0.4 * pi))
    assert found[1].w.max() == 1


def test_a_shape_with_a_node_at_every_station_is_scaled_by_its_peak():
    tenth = modes(vibrating(SIMPLE, spread(SIMPLE), modes=10))[9]
    assert np.abs(tenth.w).max() < 1e-9
    assert tenth.curve.max() == pytest.approx(1)


@pytest.mark.parametrize("beta_l", [0, 3, 500])
@pytest.mark.parametrize("GA", [inf, 5e3])
def test_a_bedded_beam_that_shears(beta_l, GA):
    k, GA = 4e4 * (beta_l / 10) ** 4, GA * max(beta_l, 1) ** 2
    on = bridge([10], [PINNED] * 2, 1e4, foundation=k, GA=GA)
    wave = np.arange(1, 5) * pi / 10
    wanted = k + 1 / (1 / (1e4 * wave**4) + 1 / (GA * wave**2))
    assert omegas(vibrating(on, spread(on, 2), modes=4)) ** 2 == pytest.approx(wanted / 2, rel=1e-11)


def test_a_free_raft_heaves_and_pitches_at_one_frequency():
    heave, pitch, bending = modes(vibrating(raft(), modes=3))
    mass = 25 / GRAVITY + pi * 36 / 8
    assert [heave.frequency, pitch.frequency] == pytest.approx([sqrt(6 * GRAVITY / mass) / (2 * pi)] * 2, rel=1e-11)
    assert (2 * pi * bending.frequency) ** 2 == pytest.approx((6 * GRAVITY + 3e6 * (4.730040745 / 40) ** 4) / mass)
    assert_close(heave.w[0], np.ones(11), 1e-4)
    assert_close(np.abs(pitch.w[0]), np.abs(1 - 2 * STATIONS), 1e-4)


def test_hinged_floats_repeat_a_frequency_once_for_each_joint_and_end():
    on = Bridge(raft().spans * 7, (FREE, *[HINGE] * 6, FREE))
    found = omegas(vibrating(on, modes=9))
    assert found[:8] == pytest.approx(found[0], rel=1e-10)
    assert found[8] > 1.5 * found[0]


def test_equal_spans_between_clamps_repeat_every_frequency():
    on = bridge([10] * 3, [FIXED] * 4, 1e4)
    assert omegas(vibrating(on, spread(on), modes=4)) == pytest.approx([4.730040745**2] * 3 + [7.853204624**2])


def test_the_cluster_of_a_long_pontoon_bridge():
    """Equal masses on equal springs, between pins: every mode is a sine wave through the masses."""
    count, l, EI = 60, 12.0, 2e6
    afloat = Support("pontoon", 1e-3, hull=Hull(100.0, weight=50 * GRAVITY, added_weight=0.0))
    on = bridge([l] * count, [PINNED, *[afloat] * (count - 1), PINNED], EI)
    cosine = np.cos(np.arange(1, 11) * pi / count)
    beam = 12 * EI / l**3 * (1 - cosine) ** 2 / (2 + cosine)
    assert omegas(vibrating(on, modes=10)) ** 2 == pytest.approx((1000 + beam) / 50, rel=1e-11)


@pytest.mark.parametrize("EI", [1e9, 1e13, 1e17])
def test_a_stiff_beam_on_soft_springs_moves_as_a_rigid_body(EI):
    on = bridge([4, 6], [spring(1.0), FREE, spring(1.0)], EI)
    assert omegas(vibrating(on, spread(on), modes=2)) ** 2 == pytest.approx([0.2, 0.6], rel=1e-7)


def test_point_masses_give_one_mode_each_unless_they_are_held():
    loads = [PointLoad(x, GRAVITY) for x in (0.0, 5.0, 5.0)]
    assert omegas(vibrating(SIMPLE, *loads)) ** 2 == pytest.approx([48 * 1e4 / 1000 / 2])


def test_a_haunched_cantilever_with_a_mass_at_its_tip():
    """The depth grows from 1 at the tip to 2: the tip deflects by l³·(ln 2 − 5/8)/EI."""
    on = bridge([10], [FREE, FIXED], 1e4, EI_end=8e4)
    assert omegas(vibrating(on, PointLoad(0.0, GRAVITY))) ** 2 == pytest.approx([10 / (np.log(2) - 5 / 8)], rel=1e-10)


def test_upward_forces_add_no_mass_and_take_none_away():
    plain = omegas(vibrating(SIMPLE, DistributedLoad(4.0, 10.0, 0.0, 6.0)))
    lifting = (DistributedLoad(0.0, 10.0, -3.0, -3.0), PointLoad(7.0, -50.0), Couple(3.0, 9.0))
    assert omegas(vibrating(SIMPLE, DistributedLoad(0.0, 10.0, -4.0, 6.0), *lifting)) == pytest.approx(plain)


def test_gravity_is_in_the_units_of_the_project():
    on = bridge([10_000], [PINNED] * 2, 1e10)
    in_mm = replace(vibrating(on, DistributedLoad(0.0, 1e4, 2e-3, 2e-3)), units=Units("kN", "mm"))
    assert omegas(in_mm) == pytest.approx(omegas(vibrating(SIMPLE, DistributedLoad(0.0, 10.0, 2.0, 2.0))))


@pytest.mark.parametrize("loads", [(), (PointLoad(5.0, -1.0),), (PointLoad(10.0, 1.0),)])
def test_a_bridge_with_no_mass_that_can_move_is_refused(loads):
    with pytest.raises(ProjectError, match="no mass"):
        analyse_vibration(vibrating(SIMPLE, *loads))


def test_a_band_out_of_all_reach_is_refused():
    with pytest.raises(ProjectError, match="in Hz"):
        analyse_vibration(vibrating(SIMPLE, spread(SIMPLE), avoid=[(1.0, 1e15)]))


@pytest.mark.parametrize("seed", range(25))
def test_the_second_route_confirms_random_bridges(seed, monkeypatch):
    monkeypatch.setattr("reportgen.checks.vibration.MARGIN", 1e-8)
    found = modes(any_vibrating(seed))
    assert all(mode.w.max() == 1 for mode in found)
