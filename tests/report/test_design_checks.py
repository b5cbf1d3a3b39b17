"""The summary and the design checks, against statics; and the controls of their worked sums."""

import re
from dataclasses import replace

import pytest

import reportgen
from reportgen.analysis import analyse
from reportgen.report.blocks import Step, Table, Text
from reportgen.report.chapters import sums
from reportgen.report.chapters.design_checks import steps
from reportgen.report.compose import compose
from reportgen.report.notation import plain
from tests.checks.projects import AXLE, DECK, PINNED, PONTOON, SERVICE, ULTIMATE, WATER
from tests.reports import html_of

TIDE = {"name": "Tide", "loads": [{"type": "water_level", "value": 0.5}]}


def report(supports, beam=None, **tables):
    """Spans of 10 m under a deck of 10 kN/m and one axle of 100 kN, unless the tables say otherwise."""
    given = {
        "water": WATER,
        "beam": {"EI": 1e5, "length": 10} | (beam or {}),
        "spans": [{"count": len(supports) - 1}],
        "supports": supports,
        "cases": [DECK],
        "traffic": [AXLE],
        "combinations": [SERVICE, ULTIMATE],
        "report": {"influence_lines": []},
    }
    return compose(analyse(reportgen.load(given | tables)))


def blocks(made, chapter, kind):
    return [b for c in made.page.chapters if c.id == chapter for b in c.blocks if isinstance(b, kind)]


def rows(table):
    heads = [plain(column.head) for column in table.columns]
    values = zip(*(column.values for column in table.columns), strict=True)
    return [dict(zip(heads, (plain(v) if isinstance(v, str) else v for v in row), strict=True)) for row in values]


def table(made, chapter, caption):
    return next(own for own in blocks(made, chapter, Table) if plain(own.caption).startswith(caption))


def failed_steps(made):
    return [check.name for check in made.page.results.verifications if check.passed is False]


def test_the_terms_of_a_simple_span_are_those_of_statics():
    made = report([PINNED, PINNED], {"moment_resistance": 600})
    deck, axle = rows(table(made, "design", "The terms of M"))
    assert (deck["Ω / η"], deck["Product"]) == pytest.approx((10**2 / 8, 125))
    assert (axle["Ω / η"], axle["Product"]) == pytest.approx((10 / 4, 250))
    halves = rows(table(made, "design", "Influence line of M"))
    assert [own["η, middle"] for own in halves] == pytest.approx([1.25, 1.25])
    results = [step.working.value for step in blocks(made, "design", Step)]
    assert results == pytest.approx([1.35 * 125 + 1.5 * 250, 100 * 543.75 / 600])


def test_the_summary_says_which_way_each_limit_holds_and_what_was_not_checked():
    made = report([PONTOON, PONTOON], limits={"freeboard": 0.5})
    found = {row["Check"]: row for row in rows(table(made, "summary", "Design checks"))}
    freeboard, lift_out = found["Freeboard"], found["Lift-out: least draught"]
    assert (freeboard["Demand"], freeboard[""], freeboard["Limit"]) == (pytest.approx(2 - 210 / 200), "≥", 0.5)
    assert (lift_out["Demand"], lift_out[""], lift_out["u"]) == (pytest.approx((60 + 45) / 200), "≥", None)
    assert found["Submergence: greatest draught"][""] == "≤"
    scope = {str(line.label): plain(line.text) for line in made.verdict.scope}
    assert scope["Checks made"] == "3" and "Bending moment, Shear force (no resistance given)" in scope["Not made"]
    assert "heel and stability" in scope["Not covered"] and "others could not be made" in made.verdict.headline


def test_a_moment_stands_beside_the_resistance_of_its_own_span():
    spans = [{"length": 20, "moment_resistance": 5000}, {"length": 5, "moment_resistance": 300}]
    made = report([PINNED, PINNED | {"hinge": True}, PINNED], spans=spans)
    row = rows(table(made, "summary", "Design checks"))[0]
    assert (row["Demand"], row["Limit"]) == pytest.approx((1.35 * 10 * 25 / 8 + 1.5 * 125, 300))


def test_a_family_takes_one_row_and_one_table_and_names_each_hull_that_fails():
    lost = {"name": "Lost", "each_pontoon": {"type": "none"}}
    made = report([PINNED, *[PONTOON] * 3, PINNED], {"moment_resistance": 700}, scenarios=[lost])
    assert len(rows(table(made, "summary", "The damaged bridge"))) == 1
    assert sum("beside the intact" in own.caption for own in blocks(made, "design", Table)) == 1
    failing = sorted({int(c.scenario[-1]) for c in made.page.results.design_checks if c.scenario and c.passed is False})
    assert failing == [1, 2, 3] and any("damage at hull 1–3" in text.html for text in blocks(made, "design", Text))
    assert not failed_steps(made) and "FAILS" in made.verdict.headline


def test_the_cover_names_the_scenario_in_which_a_check_is_not_made():
    flooded = {"name": "Leak", "each_pontoon": {"flooded": 0.2}, "combinations": ["S"]}
    made = report([PONTOON, PONTOON], {"moment_resistance": 900}, scenarios=[flooded])
    assert re.search(r"in “Leak”: Bending moment.* \(no ultimate combination\)", made.verdict.scope[1].text)


def test_the_cover_names_the_supports_and_joints_that_lack_a_resistance():
    hinge = PINNED | {"hinge": True, "resistance": 900}
    made = report([PINNED, hinge | {"joint_shear_resistance": 500}, hinge, PINNED])
    uncovered = made.verdict.scope[2].text
    assert "bearings and connections (support 0, 3)" in uncovered and "hinges and joints (support 2)" in uncovered


def test_a_mechanism_fails_without_figures():
    made = report([PINNED, PONTOON], scenarios=[{"name": "Lost", "supports": {"1": {"type": "none"}}}], report={})
    (row,) = rows(table(made, "summary", "The damaged bridge"))
    assert (row["Check"], row["Demand"], row["Verdict"]) == ("Stability", "", "FAILED")
    assert re.search(r"mechanism.*The check FAILS", html_of(made))


def test_reactions_are_listed_by_support_and_limit_state():
    made = report([PINNED, PINNED])
    columns = table(made, "reactions", "Reactions R in").columns
    assert [column.values[0] for column in columns[1:]] == pytest.approx([150, 50, 1.35 * 50 + 150, 0.9 * 50])


def test_the_stress_is_given_with_the_section_modulus():
    made = report([PINNED, PINNED], {"W": 0.002, "strength": 355e3})
    assert blocks(made, "design", Step)[1].working.value == pytest.approx(543.75 / 0.002)


def test_a_triangular_load_is_taken_stretch_by_stretch():
    rising = {"name": "Deck", "loads": [{"type": "udl", "value": [0, 12]}]}
    once = {"name": "U", "limit_state": "ultimate", "factors": {"Deck": 1}}
    made = report([PINNED, PINNED], {"moment_resistance": 600}, cases=[rising], combinations=[once])
    left, right = rows(table(made, "design", "The terms of M"))
    assert left["Product"] + right["Product"] == pytest.approx(12 * 10**2 / (9 * 3**0.5))
    assert left["Ordinates η"] == "0.000; 1.220; 2.440" and not failed_steps(made)


EVERY_LOAD = {
    "name": "Mixed",
    "loads": [
        {"type": "udl", "value": 3, "from": 2, "to": 17},
        {"type": "point", "value": 20, "x": 10},
        {"type": "moment", "value": 30, "x": 4},
        {"type": "settlement", "support": 0, "value": 0.01},
        {"type": "temperature", "value": 10, "depth": 1, "expansion": 1e-5},
    ],
}


def afloat():
    combination = {"name": "S", "factors": {"Deck": 1, "Mixed": 1, "Tide": 1, "Axle": 1}}
    return report(
        [PINNED, PONTOON, PONTOON],
        cases=[DECK, EVERY_LOAD, TIDE],
        combinations=[combination],
        limits={"freeboard": 0.3, "deflection": 1, "gradient": 0.1},
    )


def test_every_kind_of_load_adds_up_on_the_line():
    made = afloat()
    loads = {row["Load"].split()[0] for row in rows(table(made, "design", "The terms of w,"))}
    assert loads == {"q", "P", "C", "s", "w″_T", "Δh"} and not failed_steps(made)


@pytest.mark.parametrize("source", ["of_loads", "of_movements", "of_traffic"])
def test_a_wrong_row_in_a_table_of_terms_fails_the_build(source, monkeypatch):
    right = getattr(sums, source)
    monkeypatch.setattr(sums, source, lambda *given: [replace(row, value=1.001 * row.value) for row in right(*given)])
    made = afloat()
    assert any("Worked steps" in name for name in failed_steps(made))
    assert made.verdict.headline == "The verification FAILS"


def test_a_wrong_utilisation_step_fails_the_build(monkeypatch):
    monkeypatch.setitem(steps.SHARES, "freeboard", lambda work: (work.effect, work.effect))
    assert any(name.endswith(", u") for name in failed_steps(afloat()))


def test_a_scenario_that_is_stable_quotes_its_own_stiffness():
    softer = {"name": "Softer", "supports": {"1": PINNED | {"roll_stiffness": 0}}}
    made = report([PINNED, PINNED | {"roll_stiffness": 500}], {"GJ": 1e4}, heel={"load_height": 1}, scenarios=[softer])
    quoted = re.findall(r"= (\d+)\skN·m per radian", " ".join(plain(t.html) for t in blocks(made, "design", Text)))
    assert list(map(float, quoted)) == [1e4 / 10 + 500, 1e4 / 10]
