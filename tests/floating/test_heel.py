from dataclasses import replace

import pytest

from reportgen.engine.twist.righting import Righting
from reportgen.report.blocks import Drawing, Step
from reportgen.report.compose import compose
from reportgen.report.notation import plain
from tests.floating.samples import AXLE, BANK, FLOAT, HEEL, PONTOON, Written, moored, project, raft, results_of
from tests.reports import calculate, printed_steps

HEELED = project(limits={"freeboard": 0.5, "heel": 5, "metacentric_height": 0.5}, **HEEL)
NARROW = {"along": 12, "across": 2.5}


def test_one_pontoon_against_the_closed_form():
    """With the axle over it, it displaces 80 + 50 + 100, and shares the torque of 100 with two spans of GJ/l = 2000."""
    T = 230 / 400
    GM = T / 2 + 10**2 / (12 * T) - (80 * 1 + 150 * 3) / 230
    heel = 100 / (230 * GM + 4000)
    wanted = {"T": T, "GM": GM, "C_θ": 230 * GM, "K_θ,1": 230 * GM + 4000, "θ": heel, "f": 2 - T - 5 * heel}
    steps = Written(HEELED).steps("heel")
    assert {name: abs(steps[name]) for name in wanted} == pytest.approx(wanted)


def test_the_printed_numbers_of_all_three_chapters_give_the_printed_results():
    report = Written(moored(limits={"freeboard": 0.5}, rating={"traffic": ["Axle"]}, **HEEL))
    numbers = {chapter.number for chapter in report.page.chapters if chapter.id in ("heel", "plan", "rating")}
    steps = [step for step in printed_steps(report.html) if step[0].partition("-")[0] in numbers]
    assert len(numbers) == 3 and len(steps) > 25
    for _, put_in, result in steps:
        assert calculate(put_in) == pytest.approx(calculate(result), rel=2e-3, abs=0 if calculate(result) else 1e-2)


def test_a_wrong_righting_stiffness_fails_the_control_of_the_steps(monkeypatch):
    results, right = results_of(HEELED), Righting.C.fget
    monkeypatch.setattr(Righting, "C", property(lambda self: 1.0001 * right(self)))
    compose(results)
    assert not results.passed and any(c.name.endswith("GM") for c in results.verifications if not c.passed)


def test_a_wrong_sweep_fails_the_control_of_the_steps():
    results = results_of(HEELED)
    results.intact.structure.twist(results.project.combinations[0]).chain.arriving[0][1] *= 1.0001
    assert ["K′_θ,1" in failure.name for failure in compose(results).page.audit.failures] == [True]


def test_a_wrong_lever_arm_upsets_the_balance_of_torques():
    load = {"type": "point", "value": 50, "x": 4, "offset": 1}
    results = results_of(project(cases=[{"name": "Crane", "loads": [load]}], heel={"load_height": 1}))
    (case,) = results.project.cases
    results.project = replace(results.project, cases=(replace(case, loads=(replace(case.loads[0], offset=1.01),)),))
    assert {"ΣM_T,F", "ΣM_T"} <= {failure.name.split()[-1] for failure in compose(results).page.audit.failures}


@pytest.mark.parametrize(
    ("mapping", "hulls"),
    [
        (raft(spans=[FLOAT | {"hull_width": 2, "hull_depth": 4}], **HEEL), "span 1"),
        (project({"GJ": 100}, NARROW, **HEEL), "pontoon 1"),
        (
            project({"GJ": 100}, spans=[FLOAT | {"hull_width": 2, "hull_depth": 4}], supports=[BANK] * 2, **HEEL),
            "span 1",
        ),
    ],
)
def test_a_bridge_that_capsizes_names_the_hulls_first_and_gets_no_heel(mapping, hulls):
    report = Written(mapping)
    assert report.titles("heel")[0] == "Capsizing"
    assert f"negative metacentric height of {hulls}" in report.text("heel")
    assert not {"θ", "f", "T_e"} & set(report.steps("heel"))
    captions = " ".join(plain(own.caption) for own in report.blocks("heel", Drawing))
    assert "G lies above M" in captions and "Envelopes" not in captions


def test_a_scenario_that_capsizes_leaves_the_intact_bridge_its_figures():
    swapped = [{"name": "Narrow", "supports": {"1": PONTOON | NARROW | {"hinge": True}}}]
    report = Written(project({"GJ": 100}, scenarios=swapped, **HEEL))
    assert "scenario “Narrow”. The cause" in report.text("heel") and "θ" in report.steps("heel")


@pytest.mark.parametrize(
    ("bank", "conclusion"),
    [
        ({}, "cannot be told"),
        ({"bearing_spacing": 8}, "No bearing lifts."),
        ({"bearing_spacing": 1}, "A bearing lifts at support 0, 2."),
        ({"bearing_spacing": 1, "holds_down": True}, "where it is anchored"),
    ],
)
def test_a_hull_that_the_deck_keeps_upright_is_named_with_what_the_banks_take(bank, conclusion):
    report = Written(project(pontoon=NARROW, bank=bank, **HEEL))
    assert "negative for pontoon 1" in report.text("heel") and conclusion in report.text("heel")
    assert ("R_B" in report.steps("heel")) == bool(bank)


def test_a_heel_beyond_ten_degrees_is_warned_of():
    assert "beyond the linear" in Written(project({"GJ": 200}, {"across": 6}, **HEEL)).text("heel")
    assert "beyond the linear" not in Written(HEELED).text("heel")


def test_the_labels_of_a_hull_that_barely_dips_keep_clear_of_its_breadth():
    report = Written(project(pontoon={"along": 12, "across": 6, "depth": 4, "weight": 5}, cases=[], **HEEL))
    assert any("heels most" in own.caption for own in report.blocks("heel", Drawing))


def test_without_combinations_nothing_is_worked():
    report = Written(project(combinations=[], **HEEL))
    assert "The project has none" in report.text("heel") and not report.blocks("heel", Step)


def test_loads_on_the_centre_line_get_a_sentence_and_no_plot():
    report = Written(project(heel={"load_height": 1}, traffic=[AXLE]))
    assert "zero everywhere" in report.text("heel")
    assert not any("Envelopes" in own.caption for own in report.blocks("heel", Drawing))


@pytest.mark.parametrize("middle", [BANK, {"type": "pinned", "roll_stiffness": 500}])
def test_a_bridge_without_hulls_has_only_torsion(middle):
    report = Written(project(supports=[BANK, middle, BANK], **HEEL))
    assert "GM" not in report.steps("heel") and "hull" not in report.text("heel")
    assert ("Twist recursion" in report.titles("heel")) == (middle is not BANK)


def test_pontoons_and_floating_spans_together_in_us_units_and_german():
    report = Written(
        project(
            units={"force": "kip", "length": "ft"},
            document={"language": "de"},
            spans=[{"length": 10}, FLOAT],
            supports=[BANK, PONTOON, {"type": "none"}],
            **HEEL,
        )
    )
    units = {plain(step.unit) for step in report.blocks("heel", Step)}
    assert {"ft", "kip·ft"} <= units and not {"m", "kN", "kN·m"} & units
    assert "Krängung" in report.text("heel")
