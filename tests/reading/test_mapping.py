"""A project given in Python."""

import datetime
import doctest
import tomllib
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from reportgen.reading import project as project_module
from reportgen.reading.project import load
from tests.reading.samples import AFLOAT, EVERYTHING, bridge, refusal

SMALL = tomllib.loads(bridge())
SPANS = "length,EI\n10,5000\n20,5000"


@pytest.mark.parametrize("text", [EVERYTHING, AFLOAT], ids=["dry", "afloat"])
def test_a_mapping_gives_the_same_project_as_its_file_and_as_the_file_written_from_it(read, tmp_path, text):
    from_file, mapped = read(text), load(tomllib.loads(text), folder=tmp_path)
    assert repr(replace(mapped, source=None)) == repr(replace(from_file, source=None))
    assert mapped.source.files == {"project.toml": mapped.source.text.encode()}
    assert read(mapped.source.text).source.data == from_file.source.data


def test_values_of_python_and_numpy():
    mapping = {
        "document": {"date": np.datetime64("2025-03-14T10:00:00.000000000"), "title": np.str_("A"), "client": None},
        "revisions": ({"date": datetime.date(2025, 1, 2)},),
        "spans": [{"length": np.float32(0.1), "EI": Decimal("2.5"), "count": np.int64(2)}],
        "supports": ({"type": "pinned", "count": 3, "hinge": np.False_},),
        "traffic": [
            {"name": "T", "axles": np.array([5, 6]), "spacings": np.array([[1.0, 2.0]]), "udl": Fraction(1, 4)}
        ],
        "scenarios": [{"name": "S", "supports": {np.int8(1): {"type": "none"}}}],
    }
    project = load(mapping)
    (alternative,) = project.traffic[0].alternatives
    assert (project.bridge.positions, project.scenarios[0].replaced) == ((0, 0.1, 0.2), (1,))
    assert (alternative.vehicle.axles, alternative.vehicle.spacings, alternative.udl) == ((5, 6), ((1, 2),), 0.25)
    assert (project.document.date, project.document.title) == (datetime.date(2025, 3, 14), "A")


def test_the_messages_are_those_of_the_file(read):
    text = EVERYTHING.replace("stiffness = 1250.5", "stifness = 1").replace("count = 3", "count = -3")
    found = [refusal(read, text).problems, refusal(load, tomllib.loads(text)).problems]
    in_file, in_mapping = ({(each.key, each.text, each.fix) for each in problems} for problems in found)
    assert in_mapping == in_file
    assert {(each.file, each.place, each.excerpt) for each in found[1]} == {("the mapping", "", "")}


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ({1, 2}, "but got set"),
        ([None], "but got None"),
        (1j, "but got complex"),
        (np.nan, "a finite number"),
        (10**5000, "within the limits"),
        ("\ud800", "not valid Unicode"),
    ],
    ids=["set", "None", "complex", "nan", "huge", "surrogate"],
)
def test_a_value_that_cannot_be_read_is_named_by_its_key(value, words):
    message = str(refusal(load, SMALL | {"limits": {"deflection": value}}))
    assert "limits.deflection" in message
    assert words in message


def test_a_mapping_that_holds_itself():
    mapping = {}
    mapping["beam"] = mapping
    assert "nested deeper" in str(refusal(load, mapping))


@pytest.mark.parametrize("argument", [None, 3, b"folder", [SMALL]])
def test_a_wrong_argument(argument):
    with pytest.raises(TypeError, match="path of a project folder or file, or a mapping"):
        load(argument)


def test_files_are_looked_for_in_the_folder_and_notes_only_in_one_that_is_given(tmp_path, monkeypatch):
    (tmp_path / "spans.csv").write_text(SPANS)
    (tmp_path / "notes.md").write_text("Mine")
    monkeypatch.chdir(tmp_path)
    mapping = {"supports": SMALL["supports"], "tables": {"spans": "spans.csv"}}
    here, there = load(mapping), load(mapping, folder=tmp_path)
    assert (here.bridge.length, here.source.notes, here.document.title) == (30, "", "Untitled")
    assert (there.source.notes, there.document.title) == ("Mine", tmp_path.name)


def test_a_path_may_lead_outside_the_folder_and_text_may_not(tmp_path, read):
    folder, table = tmp_path / "inner", tmp_path / "spans.csv"
    folder.mkdir()
    table.write_text(SPANS)
    mapping = {"supports": SMALL["supports"]}
    for path in (table, Path("../spans.csv")):
        files = load(mapping | {"tables": {"spans": path}}, folder=folder).source.files
        assert set(files) == {"project.toml", "spans.csv"}
        assert read(files["project.toml"], files).bridge.length == 30
    assert "inside the project folder" in str(
        refusal(lambda: load(mapping | {"tables": {"spans": str(table)}}, folder=folder))
    )


def test_the_example_in_the_docstring():
    outcome = doctest.testmod(project_module)
    assert (outcome.failed, outcome.attempted) == (0, 2)
