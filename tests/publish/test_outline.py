"""The terminal's summary and `diff`, on a project with everything switched on and on released results."""

import copy
import json
import re
import tarfile
from pathlib import Path

import pytest

import reportgen
from reportgen.publish.diff.comparison import compare
from reportgen.publish.diff.page import write_page
from reportgen.publish.diff.terminal import comparison_text
from reportgen.publish.outline import Outline
from reportgen.publish.terminal.summary import summary
from tests.publish.samples import everything


@pytest.fixture
def results():
    return copy.deepcopy(everything())


@pytest.fixture
def compared(tmp_path):
    def of(old, new):
        for name, own in (("old", old), ("new", new)):
            (tmp_path / f"{name}.json").write_text(json.dumps(own))
        return compare(tmp_path / "old.json", tmp_path / "new.json")

    return of


def rows(comparison, key):
    return [row.cells for part in comparison.parts if part.key == key for table in part.tables for row in table.rows]


def line_of(text, name):
    (line,) = re.findall(rf"^  {name}  .*", text, re.MULTILINE)
    return line


def test_each_check_holds_its_printed_relation_if_and_only_if_it_passes(results):
    verdicts = [own for own in Outline(results).checks if own.is_design and own.value and own.limit]
    assert len({own.topic for own in verdicts}) >= 12 and {own.passed for own in verdicts} == {True, False}
    for own in verdicts:
        holds = own.value.number <= own.limit.number if own.relation == "≤" else own.value.number >= own.limit.number
        assert holds == own.passed, own.name


def test_the_summary_gives_units_frequencies_and_scope(results):
    text = summary(results)
    for name, relation, unit in (("Heel", "≤", "°"), ("Freeboard", "≥", "m"), ("Mooring force", "≤", "kN")):
        assert re.search(rf"{relation} +[\d.]+  {unit} ", line_of(text, name))
    assert f"{results['dynamics']['frequencies'][1]:.4g}" in line_of(text, "mode 2")
    assert all(f"\n  {item}\n" in text for item in results["not_covered"])
    assert "Shear force: not made (no resistance given)" in text


def test_a_tide_that_only_lifts_the_bridge_gives_no_forces():
    span = {"length": 12, "EI": 2e6, "hull_width": 4, "hull_depth": 1.3, "hull_weight": 20, "count": 2}
    tide = {"name": "Tide", "loads": [{"type": "water_level", "value": 0.9}]}
    raft = {"spans": [span], "supports": [{"type": "none", "count": 3}], "cases": [tide]}
    (values,) = Outline(reportgen.analyse(raft).to_dict()).governing.values()
    assert {name: own.number for name, own in values.items() if own.number} == pytest.approx(
        {"max w": -0.9, "min w": -0.9}
    )


def test_a_family_of_scenarios_takes_one_row_with_its_worst(results):
    own = {check["scenario"]: check for check in results["checks"] if check.get("topic") == "freeboard"}
    worst = max(("Holed 1", "Holed 2"), key=lambda name: own[name]["utilisation"])
    row = line_of(summary(results), "Freeboard, Holed")
    assert f"{100 * own[worst]['utilisation']:.1f} %" in row and f"“{worst}” is the worst of 2" in row
    # A failure with no finite utilisation is worse than any other.
    (other,) = {"Holed 1", "Holed 2"} - {worst}
    own[other] |= {"passed": False, "utilisation": None}
    assert re.search(rf"FAILS.*“{other}” is the worst of 2, 1 failing", line_of(summary(results), "Freeboard, Holed"))


@pytest.mark.parametrize(
    ("model", "rating", "words"),
    [
        ("", (1.23456, "heel", None), "factor 1.234, limited by the heel check\n"),
        ("", (None, None, None), "no check limits its factor\n"),
        ("MLC 8 wheeled", (2.0, "moment", 16), "factor 2.000, limited by the moment check; class 16\n"),
        ("MLC 8 wheeled", (0.0, "drift", None), "the drift check fails without this traffic; no class passes\n"),
    ],
)
def test_a_rating_is_rounded_down_and_names_the_checks_not_made(results, model, rating, words):
    results["input"]["traffic"][0]["model"] = model
    results["rating"]["Van"] = dict(zip(("factor", "topic", "class"), rating, strict=True))
    assert re.search(re.escape(words) + ".*could not be made: .*Shear force", summary(results))


def doubled(values):
    return list(map(doubled, values)) if isinstance(values, list) else values and 2 * values


def paths(found, path=()):
    for key, value in found.items():
        yield from paths(value, (*path, key)) if isinstance(value, dict) else [(*path, key)]


def test_diff_sees_a_change_in_each_part_of_a_combination(results):
    """All hulls change at once, since only the worst is compared."""
    found, before = results["combinations"]["Service"], Outline(results).governing
    assert {"pontoons", "hulls", "joints", "span_deflection", "twist", "plan"} <= set(found)
    groups = {}
    for path in paths(found):
        if (path[0] not in ("max", "min", "extremes") and path[-1] != "slope") or path[-1] == "p":
            is_numbered = path[0] in ("pontoons", "hulls", "joints")
            groups.setdefault(path[-1] if is_numbered else tuple(set(path) - {"max", "min"}), []).append(path)
    for name, members in groups.items():
        changed = copy.deepcopy(found)
        for *parents, key in members:
            holder = changed
            for parent in parents:
                holder = holder[parent]
            holder[key] = doubled(holder[key])
        combinations = results["combinations"] | {"Service": changed}
        assert Outline(results | {"combinations": combinations}).governing != before, name


def test_diff_tells_of_frequencies_rating_scope_and_families(results, compared, tmp_path):
    new = copy.deepcopy(results)
    new["dynamics"]["frequencies"][0] *= 1.1
    new["rating"]["Van"] = {"factor": 1.5, "topic": "freeboard", "class": None}
    new["not_covered"].remove("ice")
    for check in new["checks"]:
        if check["name"].startswith("Freeboard, Holed"):
            check["passed"] = False
    twist = new["scenarios"]["Holed 2"]["combinations"]["Service"]["twist"]["max"]
    twist["heel"] = doubled(twist["heel"])
    comparison = compared(results, new)
    assert [row[0] for row in rows(comparison, "verdicts")] == ["Freeboard, worst of the scenarios “Holed”"]
    assert rows(comparison, "scope") == [("ice", "not covered", "–")]
    assert rows(comparison, "rating")[0][2] == "factor 1.500 (Freeboard)"
    heel, mode = rows(comparison, "values")
    assert (heel[:2], mode[0], mode[4]) == (("max heel", "°"), "mode 1", "+10.0 %")
    page = write_page(comparison, tmp_path / "diff.html").read_text(encoding="utf-8")
    assert page.count("<svg") == 1 and re.search(r"Heel\sin\s°", page)


def test_released_results_compare_with_todays(tmp_path):
    with tarfile.open(next((Path(__file__).parents[1] / "releases").glob("07cbcd2*"))) as archive:
        archive.extractall(tmp_path, filter="data")
    folder = tmp_path / "floating-walkway"
    comparison = compare(folder / "results.json", folder)
    assert rows(comparison, "input") == [] and {row[1] for row in rows(comparison, "verdicts")} <= {"absent"}
    assert all(row[2] == row[3] for row in rows(comparison, "checks") if row[2])
    assert {row[1] for row in rows(comparison, "checks") if row[0] == "Bending moment"} == {"kip·ft"}
    assert "scope cannot be compared" in comparison_text(comparison)
    assert summary(json.loads((folder / "results.json").read_text())).count("≥") >= 2
    assert reportgen.load(folder).document.title in write_page(comparison, tmp_path / "diff.html").read_text("utf-8")
