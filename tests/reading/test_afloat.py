"""Hulls, heel, loads across, damage and rating reach the model with the right figures."""

import tomllib
from math import inf

import pytest
from pytest import approx

from reportgen.model.bridge import SpanHull
from reportgen.model.loads import DistributedLoad, ForceAcross, PointLoad
from reportgen.model.project import Dynamics
from reportgen.model.traffic import Lane, Layout
from reportgen.reading.schema.spans import SpanEntry
from reportgen.reading.schema.structure import SUPPORT_TYPES
from reportgen.reading.validation import keys_of
from tests.reading.samples import AFLOAT, bridge, case, traffic

HEELED = bridge() + "beam = { GJ = 900 }\nheel = { load_height = 1 }\n"


def with_scenario(keys):
    return AFLOAT.partition("[[scenarios]]")[0] + f'[[scenarios]]\nname = "S"\n{keys}\n'


def test_spans(read):
    project = read(AFLOAT)
    ramp, afloat, _ = project.bridge.spans
    assert (ramp.EI_end, ramp.haunch, ramp.GA, ramp.GJ, ramp.EI_plan) == (4e6, "parabolic", 8e5, 3.2e5, 1e7)
    assert (ramp.moment_resistance, ramp.drop, ramp.hull) == ((6000, 6000), 0.5, None)
    assert afloat.hull == SpanHull(4, approx(4 * 9.80665), 12, 1.5, water_depth=5, added_weight=30)
    assert inf == afloat.GA
    assert (project.dynamics, project.rated) == (Dynamics((("Deck", 1),), 4, ((1.6, 2.4),)), ("Tank",))
    assert project.warnings == ()


def test_a_hulls_own_water_depth_overrides(read):
    assert [each.hull.water_depth for each in read(AFLOAT).bridge.supports if each.hull] == [5, 3]


def test_the_record_keeps_every_key(read):
    given = tomllib.loads(AFLOAT.replace('"l/400"', "400"))
    assert read(AFLOAT).source.data == given


def test_a_default_under_beam_serves_only_the_spans_that_can_use_it(read):
    text = bridge().replace("20, EI", "20, hull_width = 2, EI") + "beam = { hull_weight = 3 }"
    assert [span.hull and span.hull.weight for span in read(text).bridge.spans] == [None, 3]


def test_every_key_works_as_a_column(read):
    data = tomllib.loads(AFLOAT)
    files = {}
    for name, entries in (("spans", [SpanEntry]), ("supports", SUPPORT_TYPES.classes.values())):
        head = list(dict.fromkeys(key for entry in entries for key in keys_of(entry)))
        rows = [head, *([str(row.get(key, "")) for key in head] for row in data[name])]
        files[f"{name}.csv"] = "\n".join(map(",".join, rows))
    text = AFLOAT[: AFLOAT.index("[[spans]]")] + AFLOAT[AFLOAT.index("[[cases]]") :]
    tabled = read('tables = { spans = "spans.csv", supports = "supports.csv" }\n' + text, files)
    assert tabled.bridge == read(AFLOAT).bridge


def test_self_weight_joins_runs_of_equal_spans(read):
    weights = ", ".join(f"{{ weight = {weight} }}" for weight in (3, 3, 0, 5))
    text = f'beam = {{ length = 2, EI = 9 }}\nspans = [{weights}]\nsupports = [{{ type = "pinned", count = 5 }}]\n'
    assert read(text + case('type = "self_weight"')).cases[0].loads == (
        DistributedLoad(0, 4, 3, 3, origin="self_weight"),
        DistributedLoad(6, 8, 5, 5, origin="self_weight"),
    )


def test_pressure_wind_and_current(read):
    deck, storm = read(AFLOAT).cases
    assert deck.loads[1] == DistributedLoad(0, 32, 6, 6, -0.5, "pressure", 3)
    wind, current = storm.across
    assert (storm.loads, wind) == ((), ForceAcross(DistributedLoad(0, 32, 1.6, 1.6), 1, 0.8, 2))
    assert current.pressure == approx(0.5 * 1000 * 1.1 * 2**2 / 1000)


def test_a_bare_speed_is_in_metres_per_second_in_any_units(read):
    text = 'units = { force = "lbf", length = "ft" }\n' + AFLOAT.replace("speed = 2", "speed = -2")
    current = read(text).cases[1].across[1]
    assert (current.speed, current.pressure) == approx((-2 / 0.3048, -2200 / 47.880259))


def test_a_point_load_across(read):
    text = bridge() + "beam = { EI_plan = 7 }\n" + case('type = "point", value = 5, x = 3, direction = "across"')
    assert read(text).cases[0].across == (ForceAcross(PointLoad(3, 5)),)


def test_a_family_floods_each_span_on_top_of_the_listed_damage(read):
    project = read(AFLOAT)
    assert [(each.name, each.family, each.member) for each in project.scenarios] == [
        ("Leak 2", "Leak", 2),
        ("Leak 3", "Leak", 3),
    ]
    last = project.scenarios[1]
    assert [span.k for span in last.bridge.spans] == approx([0, 39.2266, 0.05 * 39.2266])
    pontoon = last.bridge.supports[1]
    assert (pontoon.flexibility, pontoon.hull.area) == (approx(1 / (9.80665 * 30)), 40)
    assert (pontoon.mooring_lost, pontoon.lateral_stiffness, last.replaced) == (True, 450, ())


def test_a_replaced_support_keeps_what_belongs_to_the_beam(read):
    first, last = read(with_scenario('each_pontoon = { type = "none" }')).scenarios
    lost = first.bridge.supports[1]
    assert (first.replaced, last.replaced, last.bridge.supports[1].kind) == ((1,), (3,), "pontoon")
    assert (lost.hinged, lost.plan_hinge, lost.rotation_limit, lost.lateral_stiffness) == (True, True, 5, None)


def test_a_joint_that_is_closed_loses_its_limits(read):
    (scenario,) = read(with_scenario('supports = { 1 = { type = "none", hinge = false } }')).scenarios
    assert scenario.bridge.supports[1].rotation_limit is None


def test_only_moored_pontoons_lose_a_mooring(read):
    text = with_scenario("each_pontoon = { mooring_lost = true }").replace(
        "lateral_stiffness = 450\nplan_hinge = true", ""
    )
    assert [each.name for each in read(text).scenarios] == ["S 3"]


def test_a_rated_class_keeps_its_other_keys_in_every_class(read):
    (tank,) = read(AFLOAT).traffic
    number, heaviest = tank.classes[-1]
    (alternative,) = heaviest.alternatives
    assert (len(tank.classes), number, alternative.vehicle.weight) == (16, 150, approx(136.08 * 9.80665))
    assert (alternative.start, alternative.end, alternative.direction) == (1, 30, -1)
    assert alternative.layouts == (Layout(0.5),)


def test_the_classes_end_where_the_vehicle_no_longer_fits(read):
    assert read(AFLOAT.replace("to = 30", "to = 5.27")).traffic[0].classes[-1][0] == 60


def test_lm1_is_packed_against_the_kerb(read):
    layouts = read(HEELED + traffic('model = "LM1"', "carriageway = 10.5")).traffic[0].alternatives[0].layouts
    assert [each.share for each in layouts] == approx([3 / 6, 5 / 6, 1])
    assert [each.offset for each in layouts] == approx([3.75, (3 * 3.75 + 2 * 0.75) / 5, (12.75 - 2.25) / 6])
    assert {each.lanes for each in layouts} == {(Lane(27, 3.75), Lane(7.5, 0.75), Lane(7.5, -2.25), Lane(3.75, -4.5))}


@pytest.mark.parametrize("kind", ["pressure = 5", 'model = "footway"'])
def test_a_crowd_stands_on_twelve_strips(read, kind):
    (crowd,) = read(HEELED + traffic(kind, "width = 2.4", "offset = -1")).traffic[0].alternatives
    (layout,) = crowd.layouts
    assert [lane.offset for lane in layout.lanes] == approx([-0.1 + 0.2 * strip for strip in range(12)])
    assert (crowd.udl, [lane.intensity for lane in layout.lanes]) == (12, approx([1] * 12))


def test_there_are_no_layouts_without_heel(read):
    assert read(bridge() + traffic('model = "LM1"', "carriageway = 7")).traffic[0].alternatives[0].layouts == ()


def test_distribution_replaces_multiple_presence(read):
    (road,) = read(bridge() + traffic('model = "HL-93"', "distribution = 0.6")).traffic
    assert [each.factor for each in road.alternatives] == approx([0.6, 0.6, 0.54])
    assert [(str(each.label), each.value) for each in road.figures][1:] == [("Distribution factor", 0.6)]


def test_two_trucks_that_find_no_room_are_absent(read):
    (road,) = read(bridge() + traffic('model = "HL-93"', "from = 0", "to = 20")).traffic
    assert [str(each.label) for each in road.alternatives] == ["Design truck", "Design tandem"]
