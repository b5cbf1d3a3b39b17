"""Input that is incomplete, idle, misplaced or too large is refused or warned of, by its key."""

import pytest

from tests.reading.samples import AFLOAT, bridge, case, traffic

PONTOON = '{ type = "pontoon", area = 50 }'
SIDED = '{ type = "pontoon", along = 4, across = 9 }'
CURRENT = "beam = { EI_plan = 7 }\n" + case('type = "current", speed = 1, drag = 1')
SERVICE = '[[combinations]]\nname = "C"\nfactors = { A = 1 }\n'
DAMAGE = "supports = { 1 = { flooded = 0.25, mooring_lost = true } }"
FAMILY = "each_floating_span = { flooded = 0.95 }"


def afloat(old, new=""):
    assert old in AFLOAT
    return AFLOAT.replace(old, new, 1)


def span(keys):
    return bridge().replace("EI = 5000", f"EI = 5000, {keys}", 1)


def support(keys, kind="pinned"):
    return bridge(f'{{ type = "{kind}", {keys} }}')


def chain(count, keys="", kind='"pinned"'):
    spans = f"spans = [{{ length = 10, EI = 1, count = {count}{keys} }}]"
    return f"{spans}\nsupports = [{{ type = {kind}, count = {count + 1} }}]\n"


def scenario(keys):
    return f'[[scenarios]]\nname = "S"\n{keys}\n'


REFUSED = {
    # two ways
    "spans[1].GA: the shear stiffness is given two ways": afloat("drop", "GA = 5\ndrop"),
    "spans[1].moment_resistance: the resistance is given two ways": afloat("drop", "moment_resistance = 5\ndrop"),
    "spans[2].foundation: what the span lies on is given two ways": afloat("count = 2", "count = 2\nfoundation = 5"),
    "supports[1].area: the pontoon is given two ways": afloat("along = 4", "along = 4\narea = 4"),
    "loads[2].value: the load is given two ways": afloat("pressure = 2,", "pressure = 2, value = 1,"),
    "traffic[1].pressure: the lane load is given two ways": bridge() + traffic("udl = 1", "pressure = 1", "width = 1"),
    "traffic[1].lanes: this beam's share": bridge() + traffic('model = "HL-93"', "lanes = 2", "distribution = 0.6"),
    "span 2 is flooded two ways": AFLOAT + "spans = { 2 = { flooded = 0.9 } }",
    "self_weight stands in this case twice": afloat('[{ type = "self', '[{ type = "self_weight" }, { type = "self'),
    # features that are off
    "beam.J: J has no effect without [heel]": afloat("heel = { load_height = 1.2 }"),
    "traffic[1].offset: offset has no effect": bridge() + traffic("udl = 1", "offset = 0"),
    "supports[1].lateral_stiffness: lateral_stiffness has no effect without a load": support("lateral_stiffness = 5"),
    "added_weight has no effect without [dynamics]": support("area = 5, added_weight = 0", "pontoon"),
    "water.depth: the water's depth has no effect": bridge() + "water = { depth = 3 }",
    "level_under has no effect": bridge() + 'water = { level_under = ["A"] }\n' + case(),
    # wrong places
    "spans[1].hull_depth: hull_depth has no effect without hull_width": span("hull_depth = 1"),
    "beam.haunch: haunch has no effect": bridge() + 'beam = { haunch = "straight" }',
    "spans[1].I_end: I_end needs E": span("I_end = 1"),
    "spans[1].W: W needs strength": span("W = 1"),
    "a pontoon takes no holds_down": support("area = 5, holds_down = false", "pontoon"),
    "rotation_limit belongs to a hinge or joint": support("rotation_limit = 3"),
    "plan_hinge has no effect at an end": afloat("holds_down = false", "plan_hinge = true"),
    "a plan_hinge over a fixed support": support("plan_hinge = true", "fixed"),
    "a downward load takes no height": afloat("offset = -0.5", "height = 1"),
    "a load across takes no offset": afloat("offset = -0.5", 'offset = 1, direction = "across"'),
    "the model LM1 takes no offset": afloat('"MLC 30 tracked"', '"LM1"\ncarriageway = 5'),
    "a udl without a vehicle takes no direction": bridge() + traffic("udl = 1", 'direction = "left"'),
    "It belongs to a support in a scenario": support("area = 5, flooded = 0.2", "pontoon"),
    # what a feature needs
    "spans[1]: [heel] needs GJ for this span, but it has no GJ, nor has 1 more": afloat("J = 0.004"),
    "supports[1]: [heel] needs along and across": afloat("along = 4\nacross = 10", "area = 40"),
    "spans[2]: [heel] needs hull_depth and hull_weight": afloat("hull_depth = 1.5"),
    "spans[1]: a load across needs EI_plan": afloat("I_plan = 0.05"),
    "mechanism in plan: the beam from support 1 to support 3": afloat("3\nlateral_stiffness = 450", "3"),
    "a current acts on hulls": bridge() + CURRENT,
    "supports[1]: a current needs along and across": bridge(PONTOON) + CURRENT,
    "supports[1]: a current without a draught needs weight": bridge(SIDED) + CURRENT + SERVICE,
    "loads[1].draught: the current needs a draught": bridge(SIDED) + CURRENT,
    "supports[1]: the check of grounding needs weight": bridge(PONTOON) + "water = { depth = 3 }",
    "may hold no water_level": afloat('"self_weight"', '"water_level", value = 1'),
    "may hold no settlement of a pontoon": afloat('"self_weight"', '"settlement", value = 1, support = 1'),
    'level_under[1]: there is nothing named "Dek"': afloat('["Deck"]', '["Dek"]'),
    "dynamics.mass.Tank: wanted a name from [[cases]]": afloat("mass = { Deck", "mass = { Tank"),
    "the bridge has no mass": bridge() + "dynamics = { mass = { A = 1 } }\n" + case('type = "udl", value = -1'),
    "avoid[1]: wanted a band": afloat("[1.6, 2.4]", "[2.4, 1.6]"),
    "no span has a weight": bridge() + case('type = "self_weight"'),
    '"T" is in no combination': bridge() + 'rating = { traffic = ["T"] }\n' + traffic("udl = 1"),
    "traffic[1].to: a vehicle 3.35 long cannot fit": afloat("to = 30", "to = 4"),
    "from (30) must be less than to (30)": bridge() + traffic("udl = 1", "from = 30"),
    'wanted a share of the span, written "l/400"': afloat('"l/400"', "0.02"),
    # damage
    "support 2 is no pontoon": afloat("{ 1 = { flooded = 0.25, mooring_lost = true", "{ 2 = { flooded = 0.25"),
    "support 2 has no mooring to lose": afloat("{ 1 = {", "{ 2 = {"),
    "span 1 does not float": afloat(FAMILY, "spans = { 1 = { flooded = 0.9 } }"),
    "the number of a span, from 1 to 3": afloat(FAMILY, "spans = { 0 = { flooded = 0.9 } }"),
    "a share above 0 and below 1": afloat("0.95", "1"),
    'Did you mean "flooded"?': afloat(DAMAGE, "supports = { 1 = { floded = 0.25 } }"),
    "flooding needs the own weight of pontoon 1": bridge(PONTOON) + scenario("each_pontoon = { flooded = 0.5 }"),
    "each_pontoon: the bridge has no pontoon": bridge() + scenario('each_pontoon = { type = "none" }'),
    'is named "Leak 3", and so is another': AFLOAT + '[[scenarios]]\nname = "Leak 3"',
    # limits
    "51 modes": afloat("modes = 4", "modes = 51"),
    "βl of this span is 707.1": chain(1, ", foundation = 1e8"),
    "l·√(k/GA) of this span is 1000": chain(1, ", foundation = 1, GA = 1e-4"),
    "l·√(k·b²/(12·GJ)) of this span": afloat("J = 0.004", "J = 1e-12"),
    "βl adds up to 50,500": chain(101, ", foundation = 2.5e7"),
    "times as stiff as the other": span("EI_end = 0.004"),
    "201 pontoons in turn": chain(200, kind='"pontoon", area = 1') + scenario('each_pontoon = { type = "none" }'),
    "(5,000 for the spans × 1 for the scenarios × 504 for the loads)": chain(5000)
    + "".join(case(name=name) for name in range(500)),
    "205,000 loaded spans": chain(5000) + case(*['type = "udl", value = 1'] * 41),
    "10,001 loads": bridge() + case(*['type = "point", value = 1, x = 1'] * 10_001),
    "21 ranges of spacing": bridge() + traffic(f"axles = {[1] * 22}", f"spacings = {[[1, 2]] * 21}"),
    "101 axles times 2 ranges": bridge() + traffic(f"axles = {[1] * 101}", f"spacings = {[[1, 2]] * 2 + [1] * 98}"),
    "2,400 vehicles": bridge() + traffic("axles = [1, 1]", "spacings = [[0.025, 1]]", "convoy_gap = 0.025"),
    "30,000 vehicles on the bridge": bridge() + traffic("axles = [1]", "convoy_gap = 0.001"),
    "Give it as an axle": bridge() + traffic("track = { weight = 1, length = 1e-6 }"),
    "times the bridge": bridge() + traffic("axles = [1, 1]", "spacings = [1e6]"),
}


@pytest.mark.parametrize("words", REFUSED)
def test_refusals(refused, words):
    message = refused(REFUSED[words])
    assert words in message
    assert "project.toml, line " in message


@pytest.mark.parametrize(
    "text", [chain(100, ", foundation = 2.4999e7"), span("EI_end = 0.005"), support("plan_hinge = false")]
)
def test_the_edge_of_a_limit_is_accepted(read, text):
    assert read(text).warnings == ()


def test_a_mistake_in_a_feature_does_not_make_its_keys_idle(refused):
    assert refused(afloat("load_height = 1.2", 'load_height = "high"')).count("project.toml") == 1
    assert (
        refused(afloat('[{ type = "wind", pressure = 0.8', '[{ type = "wnid"').replace('"current"', '"x"')).count(
            "toml"
        )
        == 2
    )


WARNED = {
    "use level_under": bridge(PONTOON)
    + case('type = "udl", value = 1', 'type = "water_level", value = 1')
    + SERVICE.replace("= 1", "= [1.35, 1]"),
    'Add limit_state = "ultimate"': support("resistance = 5") + case() + SERVICE,
    "No combination is a service one": bridge()
    + "limits = { deflection = 1 }\n"
    + case()
    + SERVICE
    + 'limit_state = "ultimate"',
    "The limits of Leak are not checked": AFLOAT + 'combinations = ["Strength"]\nlimits = { drift = 1 }',
    "with hull_width": support("along = 5.1, across = 2", "pontoon"),
    "Pontoon 1 is more than half": support("length = 9, width = 5.1", "pontoon"),
    "I = 101 m⁴ is far too large": bridge().replace("EI = 5000", "E = 2e8, I = 101"),
    "W = 9500 m³": span("W = 9500, strength = 3e5"),
    "strength = 355 kN/m²": span("W = 0.01, strength = 355"),
    "each compartment a span of its own": afloat("0.95", "0.79"),
    "has a distribution below 1": bridge(PONTOON) + traffic("udl = 1", "distribution = 0.9"),
    "weight is not in the mass": afloat("mass = { Deck = 1 }", "mass = { Deck = 0 }"),
    "weight acts in no case": span("weight = 1"),
    "A hull has no weight": bridge(PONTOON) + "[dynamics]",
    "heel has no effect: there is no [heel]": bridge(PONTOON) + "limits = { heel = 3 }",
    "deck_height has no effect": support("area = 5, deck_height = 3", "pontoon"),
    "drift has no effect": bridge() + scenario("limits = { drift = 1 }"),
    "the water's depth is not given": bridge(PONTOON) + "limits = { keel_clearance = 1 }",
    "span_deflection has no effect": bridge() + "beam = { foundation = 1 }\nlimits = { span_deflection = 300 }",
    "lateral_resistance has no effect at support 2": afloat('type = "none"', 'type = "none"\nlateral_resistance = 1'),
    "speed = 25 is unusual": afloat("speed = 2", "speed = 25"),
    "for an allowance of 33 %, write 1.33": bridge() + traffic("axles = [1]", 'impact = "33 %"'),
    "was read as kips": bridge() + traffic('axles = ["500k"]'),
}


@pytest.mark.parametrize("words", WARNED)
def test_warnings(read, words):
    (warning,) = read(WARNED[words]).warnings
    assert words in str(warning)


def test_the_largest_family_is_accepted_with_a_case_traffic_and_a_combination(read):
    loads = case() + traffic("udl = 1") + SERVICE + scenario('each_pontoon = { type = "none" }')
    assert len(read(chain(199, kind='"pontoon", area = 1') + loads).scenarios) == 200
