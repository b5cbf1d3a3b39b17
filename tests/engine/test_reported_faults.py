"""Kinds of fault that users have met in other beam programs, each against statics."""

import pytest

from reportgen.engine.beam import Beam
from reportgen.engine.influence import InfluenceLine, usual_lines
from reportgen.engine.limit import limit_values
from reportgen.engine.loading import Loading
from reportgen.engine.solution import Solution
from reportgen.model.loads import DistributedLoad, PointLoad
from reportgen.model.mechanism import find_mechanism
from reportgen.model.project import LineRequest
from tests.bridges import FIXED, FREE, HINGE, KULKA, PINNED, assert_close, bridge, spring


def fields(on, *loads):
    return Solution(Loading(Beam(on), loads)).fields


@pytest.mark.parametrize(
    ("supports", "moving"),
    [
        ([FREE, spring(1.0), FREE], (0, 2)),
        ([PINNED, HINGE, PINNED], (0, 2)),
        ([FIXED, HINGE, FREE], (1, 2)),
        ([FIXED, PINNED, HINGE, HINGE, HINGE, FIXED], (2, 4)),
    ],
)
def test_a_mechanism_is_named_by_the_part_that_moves(supports, moving):
    mechanism = find_mechanism(bridge([5] * (len(supports) - 1), supports))
    assert (mechanism.first, mechanism.last) == moving and "would hold it" in str(mechanism.message)


def test_a_section_is_not_snapped_to_a_station():
    on = bridge([10], [PINNED] * 2)
    line = InfluenceLine(Beam(on), LineRequest("M@3.37", "M", on.section_at(3.37)))
    assert line.shape.peaks["w", 1].value == pytest.approx(3.37 * 6.63 / 10)


def test_a_springs_reaction_line():
    on = bridge([10], [spring(0.3), spring(7.0)])
    line = InfluenceLine(Beam(on), LineRequest("R1", "R", on.beside(1), 1))
    assert_close(line.ordinates[0], [station / 10 for station in range(11)])


def test_a_partial_load_runs_on_over_a_support():
    assert_close(
        fields(bridge([8, 4], [PINNED, PINNED, FREE]), DistributedLoad(6.0, 12.0, 2.0, 2.0))["R"], [-1.5, 13.5, 0]
    )


def test_a_span_hinged_at_both_ends_shares_its_load_as_a_simple_beam():
    assert_close(fields(bridge([2, 8, 5], [FIXED, HINGE, HINGE, FIXED]), PointLoad(4.0, 60.0))["R"], [45, 0, 0, 15])


def test_a_load_on_a_support_is_no_shear_even_where_floating_point_misses_it():
    found = fields(bridge([1.1, 2.2, 4], [PINNED] * 4), PointLoad(3.3, 7.0))
    assert abs(found["V"]).max() < 1e-14
    assert_close(found["R"], [0, 0, 7, 0])


def test_the_limit_of_mu_on_rigid_supports():
    assert limit_values(bridge([6] * 9, [PINNED] * 10, EI=2.0))["mu"] == pytest.approx(3 / 12**0.5)


def test_the_usual_lines_are_few():
    assert [line.name for line in usual_lines(KULKA)] == ["M1", "M3", "M@42", "V3", "R3"]
