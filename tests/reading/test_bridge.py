"""Spans and supports."""

from math import inf

import pytest

from reportgen.model.bridge import Span
from tests.reading.samples import bridge

COLUMN = 'type = "column", E = 3e7, area = 0.5, height = 6'
TWO_SUPPORTS = 'supports = [{ type = "pinned", count = 2 }]\n'


def test_beam_gives_defaults_that_a_span_overrides(read):
    project = read("""
        spans = [{ count = 2 }, { length = 7, I = 0.5, moment_resistance = [90, 70] }]
        supports = [{ type = "pinned", count = 4 }]
        beam = { length = 12, E = 2e8, I = 0.25, moment_resistance = 80, shear_resistance = "0.1 MN" }
    """)
    usual = Span(12, 5e7, 2e8, 0.25, (80, 80), (100, 100))
    assert project.bridge.spans == (usual, usual, Span(7, 1e8, 2e8, 0.5, (90, 70), (100, 100)))


@pytest.mark.parametrize(
    ("keys", "vertical", "rotational", "joint"),
    [
        ('type = "Pinned "', 0, inf, 0),
        ('type = "fixed"', 0, 0, 0),
        ('type = "fixed", rotational_stiffness = 5', 0, 0, 0),
        ('type = "none", rotational_stiffness = 400', inf, 1 / 400, 0),
        ('type = "spring", stiffness = 250, hinge = true', 0.004, inf, inf),
        ('type = "spring", flexibility = 0.002, joint_stiffness = 50, hinge = false', 0.002, inf, 0.02),
        ('type = "pontoon", area = 100', 1 / 980.665, inf, 0),
        ('type = "pontoon", length = 20, width = 5, weight = 0, depth = 2', 1 / 980.665, inf, 0),
        (COLUMN, 4e-7, inf, 0),
        (COLUMN + ", I = 0.01", 4e-7, 1 / 200_000, 0),
        (COLUMN + ', I = 0.01, base = "pinned", rotational_stiffness = 10000', 4e-7, 1 / 160_000, 0),
    ],
)
def test_flexibilities(read, keys, vertical, rotational, joint):
    support = read(bridge(f"{{ {keys} }}")).bridge.supports[1]
    found = (support.flexibility, support.rotational_flexibility, support.joint_flexibility)
    assert found == pytest.approx((vertical, rotational, joint), rel=1e-14, abs=0)


@pytest.mark.parametrize(
    ("tables", "unit_weight"),
    [
        ('[units]\nforce = "t"', 1),
        ('[units]\nforce = "KN"\nlength = "CM"\n[water]\ndensity = 1025', 1.025 * 9.80665e-6),
        ('[units]\nforce = "lbf"\nlength = "ft"\n[water]\ndensity = "64 pcf"', 64),
        ("[water]\nunit_weight = 10", 10),
    ],
)
def test_water(read, tables, unit_weight):
    assert read(bridge() + tables).water.unit_weight == pytest.approx(unit_weight, rel=1e-13)


def test_a_joint_at_an_end_changes_nothing(read):
    ends = bridge(left='{ type = "pinned", hinge = true }', right='{ type = "pinned", joint_stiffness = 9 }')
    assert read(ends).bridge == read(bridge()).bridge


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ('type = "pinned", stiffness = 5', 'a support of type "pinned" takes no stiffness'),
        ('type = "pontoon", area = 5, height = 2', "takes no height"),
        ('type = "pontoone"', 'Did you mean "pontoon"?'),
        ('tpye = "pinned"', 'Did you mean "type"?'),
        ("area = 5", "a support needs a type"),
        ('type = "spring"', "needs its stiffness or its flexibility"),
        ('type = "spring", stiffness = 0', "above zero, but got 0"),
        ('type = "spring", stiffness = 5, flexibility = 0.2', "two ways"),
        ('type = "pontoon", area = 6, length = 2, width = 3', "two ways"),
        ('type = "pontoon", length = 2', "both its length and its width"),
        ('type = "pontoon", area = 6, depth = 2', "needs the pontoon's own weight"),
        ('type = "column", E = 1, area = 1', "supports[1].height: this key is needed"),
        ('type = "column", E = 1e25, area = 1e25, height = 1', "outside the limits"),
        ('type = "pinned", hinge = true, joint_stiffness = 4', "two ways"),
        ('type = "pinned", hinge = "yes"', "true or false"),
        ('type = "pinned", count = true', "whole number"),
        ('type = "pinned", count = 1.5', "whole number"),
        ('type = "fixed", hinge = true', "ambiguous"),
        ('type = "pinned", rotational_stiffness = 3, joint_stiffness = 4', "ambiguous"),
        (COLUMN + ", I = 0.01, hinge = true", "ambiguous"),
        ('type = "none", hinge = true', "mechanism: the beam from support 0 to support 2"),
        ('type = "pinned", count = 2', "wanted 3 supports for 2 spans, but got 4"),
    ],
)
def test_refused_supports(refused, keys, words):
    assert words in refused(bridge(f"{{ {keys} }}"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("spans = [{ length = 5, EI = 9, I = 2 }]", "two ways"),
        ("spans = [{ length = 5, EI = 9 }]\nbeam = { E = 2 }", "two ways"),
        ("spans = [{ length = 5, I = 9 }]\nbeam = { EI = 2 }", "two ways"),
        ("spans = [{ length = 5, E = 9 }]", "the span has no I"),
        ("spans = [{ EI = 9 }]", "the span has no length"),
        ("spans = [{ length = 5 }]\nbeam = { EI = 9, count = 2 }", '"count" does not belong here'),
        ("spans = [{ length = 1e31, EI = 9 }]", "limits"),
        ("spans = [{ length = 1e-400, EI = 9 }]", "limits"),
        ("spans = [{ length = 5, E = 1e20, I = 1e20 }]", "limits"),
        ("spans = [{ length = inf, EI = 9 }]", "finite"),
        ("spans = [{ length = 5, EI = 9, shear_resistance = [5, -4] }]", "above zero, but got -4"),
        ("spans = [{ length = 5, EI = 9 }]\nwater = { density = 1000, unit_weight = 10 }", "two ways"),
        ('spans = [{ length = 5, EI = 9 }]\nunits = { force = "mN" }', 'but got "mN"'),
        ("[spans]\nlength = 5", "double brackets"),
        ("", "the bridge has no spans"),
    ],
)
def test_refused_spans(refused, text, words):
    assert words in refused(TWO_SUPPORTS + text)


def test_a_span_within_the_position_tolerance_is_refused(refused):
    assert "spans[1].length: a span of 1e-09 is too short" in refused(bridge().replace("= 10,", "= 1e-9,"))
