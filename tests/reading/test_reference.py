"""The manual and the editors' schema stay true to what is read."""

import datetime
import json
import math
import re
import tomllib
from pathlib import Path

import pytest

from reportgen.reading import quantities, size_limits
from reportgen.reading.load_models.catalogue import family_of
from reportgen.reading.schema import design, json_schema, loads, project, spans, structure
from reportgen.reading.schema.traffic import RatingEntry, TrafficEntry
from reportgen.reading.unit_names import SYMBOLS
from reportgen.reading.validation import keys_of
from tests.reading.samples import EVERYTHING, bridge, traffic

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "docs/format.md", *sorted(ROOT.glob("docs/format-*.md"))]
FORMAT = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
STARTS = (ROOT / "docs/starting-points.md").read_text(encoding="utf-8")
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
    for text in [EVERYTHING, *projects, *examples(FORMAT), *examples(MODELS), *examples(STARTS)]:
        assert accepts(SCHEMA, tomllib.loads(text)), text
    assert not accepts(SCHEMA, tomllib.loads(EVERYTHING.replace("stiffness", "stifness")))


def test_the_schema_describes_every_key():
    for table in (SCHEMA, *SCHEMA["$defs"].values()):
        for key, described in table["properties"].items():
            assert "description" in described or "$ref" in described, key


def further_keys(*places):
    """Those that heel, the plan and vibration add in these places."""
    tables = [row for heading in ("Heel", "The plan", "Vibration") for row in rows(FORMAT, heading)]
    return {key for where, keys, _ in tables if set(where.split(", ")) & set(places) for key in quoted(keys)}


def keys_under(*headings):
    return {key for heading in headings for row in rows(FORMAT, heading) for key in quoted(row[0])}


SUPPORT_KEYS = keys_under("Supports", "Checks at a support") | further_keys("support")


@pytest.mark.parametrize(
    ("entry", "listed"),
    [
        (project.ProjectFile, keys_under("The tables of the file")),
        (project.DocumentEntry, keys_under("Document")),
        (project.RevisionEntry, keys_under("Revisions")),
        (project.UnitsEntry, keys_under("Units")),
        (project.WaterEntry, keys_under("Water")),
        (project.TablesEntry, keys_under("Tables")),
        (project.ReportEntry, keys_under("Report")),
        (project.HeelEntry, further_keys("heel")),
        (project.DynamicsEntry, further_keys("dynamics")),
        (spans.SpanEntry, keys_under("Spans", "Spans on water or ground") | further_keys("span")),
        (structure.SupportEntry, SUPPORT_KEYS),
        (structure.DamageEntry, keys_under("Damage")),
        (loads.CaseEntry, keys_under("Load cases")),
        (TrafficEntry, keys_under("Traffic") | further_keys("traffic")),
        (RatingEntry, keys_under("Rating")),
        (design.CombinationEntry, keys_under("Combinations")),
        (design.LimitsEntry, keys_under("Limits")),
        (design.ScenarioEntry, keys_under("Scenarios")),
    ],
)
def test_the_manual_lists_exactly_the_schemas_keys(entry, listed):
    assert listed == set(keys_of(entry))


@pytest.mark.parametrize(
    ("heading", "family", "common"),
    [("Support types", structure.SUPPORT_TYPES, SUPPORT_KEYS), ("Load types", loads.LOAD_TYPES, {"type"})],
)
def test_the_manual_lists_the_keys_of_each_type(heading, family, common):
    own = {name.strip("`"): quoted(keys) for name, keys, _ in rows(FORMAT, heading)}
    assert set(own) <= set(family.classes)
    for name, entry in family.classes.items():
        assert own.get(name, set()) | further_keys(name) | common == set(keys_of(entry)), name


def test_the_manual_lists_the_symbols():
    kinds = {kind: names.split(", ") for kind, names in rows(FORMAT, "Values with their own unit")}
    assert set(kinds.pop("speed")) <= set(dict(quantities.SPEED.own_units))
    assert set(kinds.pop("frequency")) <= set(dict(quantities.FREQUENCY.own_units))
    other_shapes = {"′", "’", "″", "”", "''", "℃"}
    assert {name.strip("`") for names in kinds.values() for name in names} == set(SYMBOLS) - other_shapes


def test_the_manual_lists_the_size_limits():
    stated = {key: most for key, most in size_limits.ENTRY_LIMITS.items() if key != "supports"} | {
        "hulls of a family of scenarios, which counts as one scenario": size_limits.FAMILY_LIMIT,
        "size of the results": size_limits.RESULT_LIMIT,
        "size of the search for the worst traffic": size_limits.SEARCH_LIMIT,
        "βl of one span": size_limits.DECAY_LIMIT,
        "βl of all spans together": size_limits.TOTAL_DECAY_LIMIT,
        "ratio of EI at the two ends of a haunch": size_limits.HAUNCH_LIMIT,
        "loads in a case": size_limits.LOAD_LIMIT,
        "spans under the distributed loads of a case, counted for each load": size_limits.LOADED_SPAN_LIMIT,
        "axles × ranges of spacing": size_limits.AXLE_RANGE_LIMIT,
        "modes": size_limits.MODE_LIMIT,
        "bands to avoid": size_limits.BAND_LIMIT,
        "ranges of spacing in a vehicle": size_limits.RANGE_LIMIT,
        "vehicles of a convoy that fit on the bridge": size_limits.CONVOY_LIMIT,
    }
    limits = dict(rows(FORMAT, "Size limits"))
    assert {key: limits[key] for key in stated} == {key: f"{most:,}" for key, most in stated.items()}


@pytest.mark.parametrize("text", examples(STARTS), ids=re.findall("^## (.*)", STARTS, re.MULTILINE))
def test_a_starting_point_loads_without_a_warning(read, text):
    assert read(text).warnings == ()


def test_the_manuals_moorings():
    tube = 210e6 * math.pi * (0.508**4 - 0.483**4) / 64
    assert f"that is {2 * 20_000 / 60 * math.cos(math.radians(15)) ** 2:.0f} kN/m" in FORMAT
    assert f"EI = {round(tube, -2):,.0f} kN·m², and with h = 7.5 m gives {3 * tube / 7.5**3:.0f} kN/m" in FORMAT


def test_the_manuals_examples_make_one_project(read):
    whole = read("\n".join(text for text in examples(FORMAT) if "[tables]" not in text))
    assert (len(whole.cases), len(whole.traffic), len(whole.scenarios), whole.warnings) == (3, 2, 5, ())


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
