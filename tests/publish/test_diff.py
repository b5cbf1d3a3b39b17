"""Comparing two revisions."""

import json
import re

import pytest

import reportgen
from reportgen.model.errors import ProjectError
from reportgen.publish.diff.comparison import compare
from reportgen.publish.diff.inputs import input_changes
from reportgen.publish.diff.page import write_page
from reportgen.publish.diff.terminal import comparison_text
from reportgen.publish.terminal import text
from tests.publish.samples import FAILING, SMALL, project

SOFTER = SMALL.replace("area = 60", "area = 30")


@pytest.fixture
def compared(tmp_path):
    return lambda old, new: compare(project(tmp_path / "old", old), project(tmp_path / "new", new))


def rows(comparison, key):
    tables = [table for part in comparison.parts if part.key == key for table in part.tables]
    return [(table.caption, *row.cells) for table in tables for row in table.rows]


def results(folder):
    return reportgen.analyse(reportgen.load(folder)).to_dict()


def changes(old, new):
    return [(change.name, change.old, change.new) for change in input_changes(old, new)]


def test_the_same_project_shows_no_change(compared):
    comparison = compared(SMALL, "# a comment\n" + SMALL.replace("length = 10", 'length = "1000 cm"'))
    assert [rows(comparison, key) for key in ("verdicts", "input", "values")] == [[], [], []]


def test_a_flipped_verdict_comes_first(compared):
    text = comparison_text(compared(SMALL, FAILING))
    assert text.index("new revision FAILS") < text.index("Bending moment") < text.index("moment_resistance")
    ((_, name, old, new),) = rows(compared(FAILING, SMALL), "verdicts")
    assert (name, old[:5], new[:6]) == ("Bending moment", "FAILS", "passes")


def test_a_check_that_is_no_longer_made_is_a_change_of_verdict(compared):
    ((*_, new),) = rows(compared(FAILING, SMALL.replace("moment_resistance = 3000", "")), "verdicts")
    assert new == "not made (no resistance given)"


def test_values_are_the_engines(compared, tmp_path):
    comparison = compared(SMALL, SOFTER)
    assert rows(comparison, "input") == [("", "support 1, area", "60", "30")]
    old, new = (results(tmp_path / name)["traffic"]["Van"]["extremes"]["M"]["max"]["value"] for name in ("old", "new"))
    (row,) = (row for row in rows(comparison, "values") if row[:2] == ("Traffic “Van”", "max M"))
    assert row[2:6] == ("kN·m", f"{old:.2f}", f"{new:.2f}", f"{100 * (new / old - 1):+.1f} %")


def test_a_slight_change_gets_the_digits_to_show_it(compared):
    found = rows(compared(SMALL, SMALL.replace("value = 10 ", "value = 10.00001 ")), "values")
    assert found and all(row[3] != row[4] for row in found)


def test_other_units_change_no_result(compared):
    explicit = SMALL
    for bare, given in {
        "2e6": '"2e6 kN*m^2"',
        "3000": '"3000 kN*m"',
        "length = 10": 'length = "10 m"',
        "= 60": '= "60 m^2"',
        "value = 10": 'value = "10 kN/m"',
        "[20, 40]": '["20 kN", "40 kN"]',
        "[3]": '["3 m"]',
    }.items():
        explicit = explicit.replace(bare, given)
    comparison = compared(SMALL, explicit + '[units]\nforce = "kip"\nlength = "ft"')
    assert rows(comparison, "values") == []
    ((_, _, unit, old, new, limit, *_),) = rows(comparison, "checks")
    assert (unit, old, limit) == ("kip·ft", new, "≤ 2212.7")
    assert "The units differ" in comparison_text(comparison)


def test_stored_results_stand_for_their_project(compared, tmp_path):
    direct = compared(SMALL, SOFTER)
    (tmp_path / "kept").mkdir()
    (tmp_path / "kept/results.json").write_text(json.dumps(results(tmp_path / "old")))
    for path in ("kept", "kept/results.json"):
        stored = compare(tmp_path / path, tmp_path / "new")
        assert [part.tables for part in stored.parts] == [part.tables for part in direct.parts]


def test_changed_notes_are_told(compared, tmp_path):
    for name in ("old", "new"):
        (project(tmp_path / name) / "notes.md").write_text(name)
    assert rows(compared(SMALL, SMALL), "input") == [("", "notes.md", "given", "changed")]


@pytest.mark.parametrize("text", ["", "[]", "{}", '{"format": 1}', '{"format": 2}', "\udcff"])
def test_a_file_that_is_not_results_is_refused(tmp_path, text):
    (tmp_path / "x.json").write_text(text, errors="surrogateescape")
    with pytest.raises(ProjectError, match=r"x\.json"):
        compare(tmp_path / "x.json", project(tmp_path / "new"))


def test_counts_are_spelt_out_and_like_changes_told_once():
    old = {"supports": [{"area": 1.0, "count": 6}]}
    new = {"supports": [{"area": 1.0}, {"area": 2.0, "count": 3}, {"area": 1.0}, {"area": 2.0}]}
    assert changes(old, new) == [("supports 1–3, area", "1", "2"), ("support 5, area", "1", "2")]
    assert changes({"spans": [{"length": 5.0}] * 2}, {"spans": [{"length": 5.0, "count": 2}]}) == []


def test_an_inserted_span_does_not_shift_the_others():
    old, new = ({"spans": [{"length": length} for length in own]} for own in ((5.0, 6.0, 7.0), (5.0, 9.0, 6.0, 7.0)))
    assert changes(old, new) == [("span 2", "not given", "length = 9")]


def test_named_entries_are_matched_by_name():
    a, b = {"name": "A", "udl": 1.0}, {"name": "B", "udl": 2.0}
    assert changes({"traffic": [a, b]}, {"traffic": [b, a]}) == []
    assert changes({"traffic": [a, b]}, {"traffic": [b]}) == [("traffic “A”", "udl = 1", "not given")]


def test_an_excess_never_reads_as_a_hundred_per_cent():
    assert [text.utilisation(value) for value in (1.0, 1.00002, 1.2)] == ["100.0 %", "100.002 %", "120.0 %"]


def test_the_page_overlays_envelopes_and_keeps_names_as_text(compared, tmp_path):
    old, new = (text.replace('"Strength"', '"<img src=x>"') for text in (SMALL, SOFTER))
    page = write_page(compared(old, new), tmp_path / "out/diff.html").read_text(encoding="utf-8")
    assert page.count("<svg") == 3 and "stroke-dasharray" in page
    assert "<img" not in page and "&lt;img src=x&gt;" in page


def test_the_page_is_in_the_documents_language(compared, tmp_path):
    old, new = (own.replace("[document]", '[document]\nlanguage = "de"') for own in (SMALL, SOFTER))
    comparison = compared(old, new.replace("moment_resistance = 3000", ""))
    page = write_page(comparison, tmp_path / "diff.html").read_text(encoding="utf-8")
    shown = re.sub(r"<(style|script).*?</\1>|<[^>]*>", " ", page, flags=re.DOTALL)
    assert '<html lang="de">' in page and "Biegemoment" in shown and "Verkehrslast „Van“" in shown
    assert re.search(r"\d,\d", shown) and not re.search(r"\d\.\d", shown)
    english = set(re.findall(r"[a-z]{4,}", comparison_text(comparison).replace(str(tmp_path), "")))
    assert {word for word in english & set(re.findall(r"\w+", shown)) if word not in old} == set()


def test_the_page_replaces_only_a_page_of_its_own(compared, tmp_path):
    path = write_page(compared(SMALL, SMALL), tmp_path / "diff.html")
    assert "FAILS" in write_page(compared(SMALL, FAILING), path).read_text(encoding="utf-8")
    path.write_bytes(mine := path.read_bytes() + b"my remark")
    with pytest.raises(ProjectError, match="did not write"):
        write_page(compared(SMALL, SMALL), path)
    assert path.read_bytes() == mine
