"""The manual and the editors' schema stay true to what is read."""

import datetime
import json
import re
import tomllib
from pathlib import Path

import pytest

from reportgen.reading import size_limits
from reportgen.reading.load_models.catalogue import family_of
from reportgen.reading.schema import design, json_schema, loads, project, structure
from reportgen.reading.unit_names import SYMBOLS
from reportgen.reading.validation import keys_of
from tests.reading.samples import EVERYTHING, bridge, traffic

ROOT = Path(__file__).parents[2]
FORMAT = (ROOT / "docs/format.md").read_text(encoding="utf-8")
MODELS = (ROOT / "docs/load-models.md").read_text(encoding="utf-8")
SCHEMA = json.loads((ROOT / "templates/project.schema.json").read_text(encoding="utf-8"))
JSON_TYPES = {
    "object": (dict,),
    "array": (list,),
    "string": (str, datetime.date),
    "number": (int, float),
    "integer": (int,),
    "boolean": (bool,),
}


def examples(page):
    return re.findall(r"```toml\n(.*?)```", page, re.DOTALL)


def rows(page, heading):
    """The cells of the first table under a heading."""
    table = re.search(rf"# {heading}\n.*?\|---[-|]*\n(.*?)(?:\n\n|\n$)", page, re.DOTALL)[1]
    return [[cell.strip() for cell in line[1:-1].split("|")] for line in table.split("\n")]


def quoted(cell):
    return set(re.findall(r"`([^`]+)`", cell))


def accepts(schema, value):
    """As much of JSON Schema as ours uses to tell keys and kinds of value."""
    if "$ref" in schema:
        return accepts(SCHEMA["$defs"][schema["$ref"].rpartition("/")[2]], value)
    if "anyOf" in schema:
        return any(accepts(option, value) for option in schema["anyOf"])
    if "oneOf" in schema:
        return sum(accepts(option, value) for option in schema["oneOf"]) == 1
    if "type" not in schema:
        return value in schema.get("enum", [schema.get("const")])
    names = schema["type"] if isinstance(schema["type"], list) else [schema["type"]]
    if not any(type(value) in JSON_TYPES[name] for name in names):
        return False
    if isinstance(value, dict):
        members = {key: schema.get("properties", {}).get(key, schema["additionalProperties"]) for key in value}
        complete = set(schema.get("required", ())) <= set(value)
        return complete and all(member and accepts(member, value[key]) for key, member in members.items())
    return not isinstance(value, list) or all(accepts(schema["items"], item) for item in value)


def test_the_shipped_schema_is_current():
    assert json_schema() == SCHEMA, "run: python -m reportgen.reading.schema"


def test_the_schema_accepts_every_example_and_no_misspelling():
    projects = [path.read_text(encoding="utf-8-sig") for path in ROOT.glob("projects/*/project.toml")]
    for text in [EVERYTHING, *projects, *examples(FORMAT), *examples(MODELS)]:
        assert accepts(SCHEMA, tomllib.loads(text)), text
    assert not accepts(SCHEMA, tomllib.loads(EVERYTHING.replace("stiffness", "stifness")))


def test_the_schema_describes_every_key():
    for table in (SCHEMA, *SCHEMA["$defs"].values()):
        for key, described in table["properties"].items():
            assert "description" in described or "$ref" in described, key


@pytest.mark.parametrize(
    ("heading", "entry"),
    [
        ("The tables of the file", project.ProjectFile),
        ("Document", project.DocumentEntry),
        ("Revisions", project.RevisionEntry),
        ("Units", project.UnitsEntry),
        ("Water", project.WaterEntry),
        ("Spans", structure.SpanEntry),
        ("Supports", structure.SupportEntry),
        ("Tables", project.TablesEntry),
        ("Load cases", loads.CaseEntry),
        ("Traffic", loads.TrafficEntry),
        ("Combinations", design.CombinationEntry),
        ("Limits", design.LimitsEntry),
        ("Scenarios", design.ScenarioEntry),
        ("Report", project.ReportEntry),
    ],
)
def test_the_manual_lists_exactly_the_schemas_keys(heading, entry):
    assert {key for row in rows(FORMAT, heading) for key in quoted(row[0])} == set(keys_of(entry))


@pytest.mark.parametrize(
    ("heading", "family", "common"),
    [
        ("Support types", structure.SUPPORT_TYPES, keys_of(structure.SupportEntry)),
        ("Load types", loads.LOAD_TYPES, ["type", "value"]),
    ],
)
def test_the_manual_lists_the_keys_of_each_type(heading, family, common):
    listed = {name.strip("`"): quoted(keys) | set(common) for name, keys, _ in rows(FORMAT, heading)}
    assert listed == {name: set(keys_of(entry)) for name, entry in family.classes.items()}


def test_the_manual_lists_the_symbols_and_the_size_limits():
    symbols = {name.strip("`") for _, names in rows(FORMAT, "Values with their own unit") for name in names.split(", ")}
    assert symbols == set(SYMBOLS) - {"′", "″", "℃"}  # other shapes of signs that are listed
    limits = dict(rows(FORMAT, "Size limits"))
    assert all(limits[key] == f"{most:,}" for key, most in size_limits.ENTRY_LIMITS.items() if key != "supports")


def test_the_manuals_examples_make_one_project(read):
    whole = read("\n".join(text for text in examples(FORMAT) if "[tables]" not in text))
    assert (len(whole.cases), len(whole.traffic), len(whole.scenarios), whole.warnings) == (3, 2, 1, ())


def test_the_manuals_tables(read):
    (text,) = (text for text in examples(FORMAT) if "[tables]" in text)
    files = dict(re.findall(r"`(\w+\.csv)`:\n\n```csv\n(.*?)```", FORMAT, re.DOTALL))
    assert read(text, files).bridge.positions == (0, 9.5, 19)


def test_the_manuals_error_is_the_real_one(refused):
    assert f"```text\n{refused(examples(FORMAT)[0].replace('area', 'aera'))}\n```" in FORMAT


def test_the_load_models_examples_and_keys(read):
    assert [each.model for each in read(bridge() + "".join(examples(MODELS))).traffic] == re.findall(
        r'model = "(.*)"', MODELS
    )
    for names, standard, keys in rows(MODELS, "Load models"):
        family = family_of(min(quoted(names)))
        assert (standard, quoted(keys)) == (family["standard"], set(family["keys"]))


def test_the_table_of_military_classes(read):
    table = rows(MODELS, "Military load classes")
    assert len(table) == 16
    for number, *cells in table:
        entries = "".join(traffic(f'model = "MLC {number} {kind}"', name=kind) for kind in ("tracked", "wheeled"))
        tracked, wheeled = read(bridge() + 'units = { force = "t" }\n' + entries).traffic
        tank, truck, single = (each.vehicle for each in tracked.alternatives + wheeled.alternatives)
        used = [tank.weight, tank.length, *truck.axles, *(least for least, _ in truck.spacings), single.weight]
        assert used == [float(figure) for cell in cells for figure in cell.split(",")]
