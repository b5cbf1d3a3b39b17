"""Combinations, limits, scenarios, and warnings."""

from math import inf

import pytest

from reportgen.model.design import Combination, FactoredAction, Limits
from tests.reading.samples import EVERYTHING, bridge, case, traffic

LOADS = case('type = "moment", value = 5, x = 10') + case(name="B") + traffic("udl = 5")
HINGED = bridge('{ type = "pontoon", area = 9, weight = 3, hinge = true, name = "P1" }')


def combination(keys: str, name: str = "C") -> str:
    return f'[[combinations]]\nname = "{name}"\n{keys}\n'


def scenario(keys: str) -> str:
    return f'[[scenarios]]\nname = "S"\n{keys}\n'


def test_a_combination(read):
    keys = 'factors = { T = 1.5, A = [1.35, -1], B = 1 }\none_of = [["B", "T"]]\nlimits = { gradient = "8 %" }'
    groups = ((FactoredAction("T", (1.5, 1.5)), FactoredAction("B", (1, 1))), (FactoredAction("A", (1.35, -1)),))
    project = read(bridge() + LOADS + combination(keys) + '[limits]\nfreeboard = 0\nsource = "Brief"')
    assert project.combinations == (Combination("C", groups, "service", Limits(gradient=0.08)),)
    assert project.limits == Limits(freeboard=0, source="Brief")


def test_names_match_however_their_accents_are_stored(read):
    project = read(bridge() + case(name="Süd") + combination('factors = { "Su\u0308d " = 1 }'))
    assert project.combinations[0].groups[0][0].name == "Süd"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (combination("factors = { a = 1 }"), 'there is no case or traffic named "a"'),
        (combination("factors = {}"), "at least one"),
        (combination('factors = { A = 1, "A " = 2 }'), "has a factor already"),
        (combination("factors = { T = [1, -1] }"), "zero or more on traffic"),
        (combination('factors = { A = 1 }\none_of = [["A", "B"]]'), '"B" has no factor'),
        (combination('factors = { A = 1, B = 1 }\none_of = [["A", "B"], ["A"]]'), "one group at most"),
        (combination('factors = { A = 1, B = 1 }\none_of = ["A", "B"]'), "wanted a list"),
        (combination('factors = { A = 1 }\nlimit_state = "ultimate"\nlimits = {}'), "takes no limits"),
        (combination("factors = { A = 1 }") * 2, 'the name "C" is used twice'),
        (traffic("udl = 1", name="A"), 'the name "A" is used twice'),
        (scenario("") * 2, 'the name "S" is used twice'),
        (scenario('combinations = ["X"]'), 'there is no combination named "X"'),
        (scenario('supports = { 3 = { type = "none" } }'), "from 0 to 2, but got 3"),
        (scenario('supports = { P1 = { type = "none" } }'), "the number of a support"),
        (scenario('supports = { 1 = { type = "none" }, 01 = { type = "none" } }'), "replaced twice"),
        (scenario('supports = { 1 = { type = "none", count = 2 } }'), "one by one"),
        (scenario('supports = { 1 = { type = "none", area = 2 } }'), "scenarios[1].supports.1.area"),
        (scenario('supports = { 1 = { type = "pinned", hinge = true } }'), 'under a moment of case "A"'),
    ],
)
def test_refused_design(refused, text, words):
    assert words in refused(bridge() + LOADS + text)


@pytest.mark.parametrize(("keys", "joint"), [("", inf), (", hinge = false", 0), (", joint_stiffness = 4", 0.25)])
def test_a_replaced_support_keeps_its_joint_unless_restated(read, keys, joint):
    project = read(HINGED + scenario(f'supports = {{ 1 = {{ type = "none"{keys} }} }}'))
    (lost,) = project.scenarios
    support = lost.bridge.supports[1]
    assert (lost.replaced, support.name, support.hull) == ((1,), "P1", None)
    assert (support.flexibility, support.joint_flexibility) == (inf, joint)
    assert project.bridge.supports[1].kind == "pontoon"


def test_a_kept_hinge_cannot_be_clamped(refused):
    assert "hinge = false" in refused(HINGED + scenario('supports = { 1 = { type = "fixed" } }'))


@pytest.mark.parametrize(("keys", "taken"), [("", ["C", "D"]), ('combinations = ["D"]', ["D"])])
def test_a_scenario_takes_all_combinations_or_those_listed(read, keys, taken):
    both = combination("factors = { A = 1 }") + combination("factors = { B = 1 }", "D")
    assert [each.name for each in read(bridge() + LOADS + both + scenario(keys)).scenarios[0].combinations] == taken


def test_sound_input_has_no_warning(read):
    assert read(EVERYTHING).warnings == ()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (bridge().replace("EI = 5000", "E = 210000, I = 1"), "E = 210000 kN/m² is 0.21 GPa"),
        (bridge() + "water = { density = 1.025 }", "density of 1.025 kg/m³"),
        (bridge() + "water = { unit_weight = 1 }", "density of 101.972 kg/m³"),
        (bridge() + case('type = "water_level", value = 1'), "the bridge has no hull"),
        (bridge() + case('type = "temperature", value = 1, depth = 1, expansion = 12'), "expansion = 12"),
        (bridge() + traffic("axles = [5]", "impact = 0.33"), "In T, impact = 0.33"),
        (bridge() + traffic("udl = 5", "impact = 1.2"), "does not apply to udl"),
        (bridge() + "limits = { gradient = 8 }", "gradient = 8"),
        (bridge() + case() + combination("factors = { A = [1,35] }"), "In C, factors = 35"),
        (bridge() + LOADS + combination("factors = { A = 1, B = 1 }"), "T is in no combination"),
        (bridge('{ type = "column", E = 3e7, area = 1, height = 5, base = "pinned" }'), "support 1 has no I"),
    ],
)
def test_warnings(read, text, words):
    (warning,) = read(text).warnings
    assert words in str(warning)
