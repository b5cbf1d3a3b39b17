"""Each fault is planted in the engine or the design checks, and the report's own verification must fail."""

from dataclasses import replace

import numpy as np
import pytest

from reportgen import load
from reportgen.analysis import analyse
from reportgen.checks import scenarios
from reportgen.checks.design import TOPICS, verdicts
from reportgen.checks.second_route import second_route_controls
from reportgen.engine import elements, structure
from reportgen.engine.hulls import Afloat
from reportgen.engine.traffic import envelope
from reportgen.engine.twist.righting import Righting
from reportgen.model.mechanism import Mechanism

BEATEN = "Traffic moved in steps never beats the envelope"
SHORT = "Traffic moved in steps comes near the envelope"
AGAIN = "Design check made again"
DECK = {"name": "Deck", "loads": [{"type": "udl", "value": 8}]}
CART = {"name": "T", "axles": [60, 90], "spacings": [2.5]}
PONTOON = {"type": "pontoon", "along": 3, "across": 12, "weight": 90, "depth": 1.8}


def crossing(traffic=CART, length=12, **more):
    """Three spans on two pontoons."""
    return {
        "beam": {"EI": 9e5, "moment_resistance": 2000},
        "spans": [{"length": length}, {"length": length + 2}, {"length": length}],
        "supports": [{"type": "pinned"}, PONTOON, PONTOON, {"type": "pinned"}],
        "cases": [DECK],
        "traffic": [traffic],
        "combinations": [{"name": "C", "factors": {"Deck": 1, "T": 1}, "limit_state": "ultimate"}],
        "report": {"influence_lines": []},
    } | more


def harbour(load_height=1.0, **more):
    """A ramp to a pontoon and a float, with every key that a design check needs."""
    resistances = {"moment_resistance": 900, "shear_resistance": 400, "torsion_resistance": 300}
    joint = {"joint_stiffness": 2e4, "rotation_limit": 5, "joint_moment_resistance": 400, "joint_shear_resistance": 300}
    mooring = {"lateral_stiffness": 800, "lateral_resistance": 100}
    bank = {"type": "pinned", "holds_down": False, "resistance": 500, "bearing_spacing": 3}
    across = [
        {"type": "current", "speed": 1.5, "drag": 1.2},
        {"type": "wind", "pressure": 1, "exposed": 1, "height": 1},
    ]
    factors = {"Deck": 1, "Stream": 1, "T": 1}
    limits = {"freeboard": 0.3, "gradient": 0.1, "deflection": 1, "span_deflection": 200, "keel_clearance": 0.5}
    return {
        "water": {"depth": 4, "level_under": ["Deck"]},
        "heel": {"load_height": load_height},
        "beam": {"EI": 6e5, "GJ": 5e4, "EI_plan": 2e6, "moment_resistance_plan": 900} | resistances,
        "spans": [{"length": 10, "drop": 0.2}, {"length": 9, "hull_width": 5, "hull_depth": 1.5, "hull_weight": 14}],
        "supports": [bank, PONTOON | {"across": 6} | joint | mooring, {"type": "none"} | mooring],
        "cases": [DECK, {"name": "Stream", "loads": across}],
        "traffic": [{"name": "T", "axles": [30], "offset": 1}],
        "combinations": [
            {"name": "S", "factors": factors},
            {"name": "U", "factors": factors, "limit_state": "ultimate"},
        ],
        "limits": limits | {"heel": 8, "metacentric_height": 0.1, "drift": 0.3},
        "report": {"influence_lines": []},
    } | more


def failed(given):
    """The titles of the controls that fail."""
    return {check.title.template for check in analyse(load(given)).verifications if check.passed is False}


def wrap(monkeypatch, owner, name, change):
    """Put `change(original, *arguments)` in the place of a function."""
    original = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given, **named: change(original, *given, **named))


def misread_traffic(monkeypatch, change):
    """The search is given other alternatives than the project holds."""

    def trials(original, self, traffic, *more):
        return original(self, replace(traffic, alternatives=tuple(map(change, traffic.alternatives))), *more)

    wrap(monkeypatch, envelope.Envelopes, "_trials", trials)


def test_without_a_fault_every_topic_is_made_again_and_agrees():
    results = analyse(load(harbour()))
    assert all(check.passed for check in results.verifications)
    rechecks = results.intact.opinion.rechecks
    assert {own.topic for own in rechecks} == set(TOPICS)
    assert all(own.second.utilisation == pytest.approx(own.engine.utilisation, rel=1e-3) for own in rechecks)
    assert {"M", "draught", "edge draught", "GM", "heel", "T", "drag"} <= {
        reading.quantity for reading in results.intact.opinion.readings
    }


def test_the_search_returns_zero(monkeypatch):
    misread_traffic(monkeypatch, lambda choice: replace(choice, factor=0.0))
    assert {BEATEN, AGAIN} <= failed(crossing())


@pytest.mark.parametrize("change", [{"direction": 1}, {"start": 0.05}], ids=["one way only", "5 cm short of the end"])
def test_the_search_misses_the_governing_position(monkeypatch, change):
    misread_traffic(monkeypatch, lambda choice: replace(choice, **change))
    assert BEATEN in failed(crossing())


@pytest.mark.parametrize(("times", "control"), [(3, BEATEN), (0.9, SHORT)])
def test_a_convoy_keeps_the_wrong_distance(monkeypatch, times, control):
    misread_traffic(
        monkeypatch, lambda a: replace(a, vehicle=replace(a.vehicle, convoy_gap=times * a.vehicle.convoy_gap))
    )
    assert control in failed(crossing(CART | {"convoy_gap": 9}))


def test_a_range_of_spacing_is_kept_at_its_least(monkeypatch):
    misread_traffic(monkeypatch, lambda a: replace(a, vehicle=replace(a.vehicle, spacings=((2.5, 2.5),))))
    rigid = [{"type": "pinned", "count": 4}]
    assert BEATEN in failed(crossing(CART | {"spacings": [[2.5, 9]]}, supports=rigid))


def test_two_trucks_are_left_out_of_the_reactions(monkeypatch):
    def trials(original, self, traffic, lines, sections, kind):
        found = original(self, traffic, lines, sections, kind)
        found[-1].values[sections.weights(["R"])[:, 0] != 0] = 0.0
        return found

    wrap(monkeypatch, envelope.Envelopes, "_trials", trials)
    assert BEATEN in failed(crossing({"name": "T", "model": "HL-93"}, 35, supports=[{"type": "pinned", "count": 4}]))


def test_the_least_utilisation_is_reported_as_the_worst(monkeypatch):
    monkeypatch.setattr(verdicts, "_worst", lambda demands: min(demands, key=lambda demand: demand.utilisation))
    assert failed(crossing()) == {AGAIN}


def test_a_draught_leaves_out_the_weight_of_the_hull(monkeypatch):
    monkeypatch.setattr(Afloat, "own_draught", 0.0)
    assert failed(crossing()) == {"Independent draughts", AGAIN}


@pytest.mark.parametrize("utilisation", [1.04, 1.005, 1.00001])
def test_a_check_passes_beyond_its_limit(monkeypatch, utilisation):
    moment = analyse(load(crossing())).intact.design.worst["moment"].value
    given = crossing(beam={"EI": 9e5, "moment_resistance": abs(moment) / utilisation})
    monkeypatch.setattr(verdicts, "ROUNDING", 0.041)
    monkeypatch.setattr(verdicts, "_worst", lambda demands: max(demands, key=lambda demand: demand.utilisation))
    results = analyse(load(given))
    assert all(check.passed is not False for check in results.design_checks)
    assert [str(check.remark) for check in results.verifications if not check.passed] == ["the verdicts differ"]


def test_a_check_is_left_out(monkeypatch):
    monkeypatch.setitem(TOPICS, "submergence", replace(TOPICS["submergence"], criteria=lambda _: ()))
    assert failed(crossing()) == {AGAIN}


def test_every_topic_is_one_per_cent_off(monkeypatch):
    """Topics are judged one by one, so all can be wrong in one run."""
    for name, topic in TOPICS.items():

        def criteria(setting, topic=topic):
            return (replace(own, factor=0.99 * own.factor) for own in topic.criteria(setting))

        def restate(setting, demands, topic=topic):
            return [replace(own, utilisation=0.99 * own.utilisation) for own in topic.restate(setting, demands)]

        monkeypatch.setitem(
            TOPICS, name, replace(topic, **{"restate": restate} if topic.restate else {"criteria": criteria})
        )
    results = analyse(load(harbour()))
    assert {own.topic: own.agrees for own in results.intact.opinion.rechecks} == dict.fromkeys(TOPICS, False)
    assert not results.passed


@pytest.mark.parametrize("key", ["value", "limit"])
def test_every_topic_prints_a_wrong_figure_beside_the_right_utilisation(monkeypatch, key):
    def worst(original, demands):
        found = original(demands)
        return replace(found, **{key: 1.01 * getattr(found, key) + 0.01})

    wrap(monkeypatch, verdicts, "_worst", worst)
    assert not any(own.agrees for own in analyse(load(harbour())).intact.opinion.rechecks)


def test_the_fitting_is_left_out(monkeypatch):
    wrap(monkeypatch, structure, "hulls_of", lambda original, bridge, _: original(bridge, {}))
    assert {"Independent fitting and flooding", "Independent draughts"} <= failed(
        crossing(water={"level_under": ["Deck"]})
    )


@pytest.mark.parametrize("flooded", [{"supports": {"1": {"flooded": 0.3}}}, {"spans": {"2": {"flooded": 0.9}}}])
def test_a_flooded_hull_keeps_the_buoyancy_that_carried_it(monkeypatch, flooded):
    def permanent(original, bridge, hulls):
        return original(bridge, [replace(hull, flooded=0.0) for hull in hulls])

    wrap(monkeypatch, structure, "permanent_case", permanent)
    spans = [{"length": 12}, {"length": 9, "hull_width": 5, "hull_depth": 1.5, "hull_weight": 14}, {"length": 12}]
    given = crossing({"name": "T", "udl": 3}, spans=spans, scenarios=[{"name": "Holed"} | flooded])
    assert "Independent fitting and flooding" in failed(given)


@pytest.mark.parametrize(
    ("span", "misread"),
    [
        ({"hull_width": 5}, lambda own: replace(own, hull=replace(own.hull, k=1.001 * own.k))),
        ({"foundation": 300}, lambda own: replace(own, foundation=1.001 * own.k)),
        ({"GA": 2e5}, lambda own: replace(own, GA=1.001 * own.GA)),
        ({"EI_end": 4e6}, lambda own: replace(own, haunch="parabolic")),
        ({"EI_end": 4e6, "haunch": "parabolic"}, lambda own: replace(own, EI=own.EI_end, EI_end=own.EI)),
    ],
    ids=["floating", "bedded", "shear", "straight haunch", "parabolic haunch"],
)
def test_a_span_is_misread(monkeypatch, span, misread):
    wrap(monkeypatch, elements, "cut", lambda cut, own, rate: cut(own if own.is_plain else misread(own), rate))
    spans = [{"length": 12}, {"length": 14} | span, {"length": 12}]
    assert "Independent solution" in failed(crossing(spans=spans) | {"traffic": [], "combinations": []})


def test_the_righting_stiffness_forgets_the_height_of_the_load(monkeypatch):
    monkeypatch.setattr(structure, "Righting", lambda hull, draught, _: Righting(hull, draught, 0.0))
    assert {"Independent metacentric heights", "Independent heel, torque and edge draughts"} <= failed(harbour())


def test_the_deck_is_too_stiff_in_twist(monkeypatch):
    wrap(monkeypatch, structure, "Chain", lambda chain, beam, GJ, *more: chain(beam, 1.02 * GJ, *more))
    assert "Independent heel, torque and edge draughts" in failed(harbour())


@pytest.mark.parametrize(("load_height", "stable"), [(1.0, False), (200.0, True)])
def test_the_verdict_on_stability_is_reversed(monkeypatch, load_height, stable):
    def chain(original, *given):
        found = original(*given)
        assert found.stable != stable
        found.stable = stable
        return found

    wrap(monkeypatch, structure, "Chain", chain)
    assert "Independent test of stability" in failed(harbour(load_height))


def test_a_sound_scenario_is_called_a_mechanism(monkeypatch):
    monkeypatch.setattr(scenarios, "find_mechanism", lambda _: Mechanism(0, 1, False))
    lost = [{"name": "Lost", "supports": {"1": {"type": "none"}}}]
    assert failed(crossing(scenarios=lost)) == {"Independent test of stability"}


def test_the_edge_lies_at_a_third_of_the_breadth(monkeypatch):
    def narrower(criterion):
        return replace(criterion, blend=(criterion.blend[0], ("heel", criterion.blend[1][1] * 2 / 3)))

    topic = TOPICS["freeboard"]
    monkeypatch.setitem(TOPICS, "freeboard", replace(topic, criteria=lambda own: map(narrower, topic.criteria(own))))
    assert failed(harbour()) == {AGAIN}


def test_traffic_keeps_to_the_centre_line(monkeypatch):
    misread_traffic(monkeypatch, lambda a: replace(a, layouts=tuple(replace(own, offset=1e-9) for own in a.layouts)))
    assert {"Independent heel, torque and edge draughts", AGAIN} <= failed(harbour())


def test_the_current_acts_on_the_draught_at_rest(monkeypatch):
    def pushes(original, case, bridge, hulls, _):
        return original(case, bridge, hulls, {hull: hull.level_draught for hull in hulls})

    wrap(monkeypatch, structure, "pushes_of", pushes)
    assert {"Independent forces of the current", "Independent sum in plan", AGAIN} <= failed(harbour())


def test_the_plan_is_too_stiff(monkeypatch):
    def stiffer(original, bridge):
        return original(replace(bridge, spans=tuple(replace(s, EI_plan=1.1 * s.EI_plan) for s in bridge.spans)))

    wrap(monkeypatch, structure, "in_plan", stiffer)
    assert {"Independent solution", "Independent sum in plan"} <= failed(harbour())


def test_an_envelope_that_is_not_a_number_fails():
    outcome = analyse(load(crossing())).intact
    outcome.system.traffic["T"].bounds[1]["V"][1, 4] = np.nan
    assert [own.title.template for own in second_route_controls(outcome.design, outcome.opinion) if not own.passed] == [
        BEATEN
    ]
