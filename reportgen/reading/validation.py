"""Plain data checked against the schema, with pydantic's errors put into an engineer's words."""

from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from reportgen.model.project import FORMAT
from reportgen.reading.problems import Problems
from reportgen.reading.schema import design, loads, project, spans, structure, traffic
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.values import Context, Entry, choice
from reportgen.reading.schema.variants import TAG, UNTYPED, ByType
from reportgen.reading.size_limits import AXLE_LIMIT, ENTRY_LIMITS, past_limit
from reportgen.reading.toml.lines import KeyPath
from reportgen.reading.wording import Refused, listed, nearest, shown, suggestion, unwanted

_TABLES: dict[str, type[Entry]] = {
    "document": project.DocumentEntry,
    "revisions": project.RevisionEntry,
    "units": project.UnitsEntry,
    "water": project.WaterEntry,
    "tables": project.TablesEntry,
    "report": project.ReportEntry,
    "beam": spans.BeamEntry,
    "spans": spans.SpanEntry,
    "cases": loads.CaseEntry,
    "traffic": traffic.TrafficEntry,
    "track": traffic.TrackEntry,
    "combinations": design.CombinationEntry,
    "limits": design.LimitsEntry,
    "scenarios": design.ScenarioEntry,
    "heel": project.HeelEntry,
    "dynamics": project.DynamicsEntry,
    "rating": traffic.RatingEntry,
}
_TYPED = {"support_type": structure.SUPPORT_TYPES, "load_type": loads.LOAD_TYPES}


def refuse_later_format(data: dict[str, Any], problems: Problems) -> None:
    """A later format may give any key another meaning, so nothing else in it is judged."""
    given = data.get("format")
    if isinstance(given, str) and given.strip().isdecimal():
        given = float(given)
    if isinstance(given, int | float) and given > FORMAT:
        text = f"this is format {shown(data['format'])}, but this version of reportgen reads format {FORMAT}"
        problems.add(("format",), text, "Install a newer reportgen.")
        raise problems.error()


def refuse_long_lists(data: dict[str, Any], problems: Problems) -> None:
    lists: list[tuple[KeyPath, object, int, str]] = [
        ((key,), data.get(key), limit, "traffic entries" if key == "traffic" else key)
        for key, limit in ENTRY_LIMITS.items()
    ]
    for index, entry in enumerate(data["traffic"] if isinstance(data.get("traffic"), list) else []):
        if isinstance(entry, dict):
            lists.append((("traffic", index, "axles"), entry.get("axles"), AXLE_LIMIT, "axles"))
    for path, items, limit, things in lists:
        if isinstance(items, list) and len(items) > limit:
            problems.add(path, past_limit(len(items), limit, things))
            raise problems.error()


def validate(data: dict[str, Any], context: Context, problems: Problems) -> ProjectFile:
    """What is refused becomes None in `data` and in the result, and the rest is read."""
    while True:
        try:
            return ProjectFile.model_validate(data, context=context)
        except ValidationError as failure:
            errors = failure.errors(include_url=False)
        # A misspelt key is one mistake, not also a missing key.
        meant = {
            (*error["loc"][:-1], nearest(str(error["loc"][-1]), _keys(error)))
            for error in errors[:500]
            if error["type"] == "extra_forbidden"
        }
        for error in errors:
            if error["type"] != "missing" or error["loc"] not in meant:
                problems.add(*_explained(error))
        for error in errors:
            _blank(data, _path(error))


def keys_of(entry: type[Entry]) -> list[str]:
    return [field.alias or name for name, field in entry.model_fields.items()]


def _path(error: ErrorDetails) -> KeyPath:
    *around, last = error["loc"]
    return (*(part for part in around if not str(part).startswith(TAG)), last)


def _owner(error: ErrorDetails) -> tuple[type[Entry], ByType | None, str]:
    """The class of the table in which a key is unknown or missing, and its type if it has one."""
    name = next((part for part in reversed(error["loc"][:-1]) if isinstance(part, str)), "").removeprefix(TAG)
    if name == UNTYPED:
        return structure.DamageEntry, None, name
    if error["loc"][0] == "scenarios" and error["loc"][2:-1][:1] in (("spans",), ("each_floating_span",)):
        return design.FloodingEntry, None, name
    for family in _TYPED.values():
        if name in family.classes:
            return family.classes[name], family, name
    return _TABLES.get(name, ProjectFile), None, name


def _keys(error: ErrorDetails) -> list[str]:
    return keys_of(_owner(error)[0])


def _explained(error: ErrorDetails) -> tuple[KeyPath, str, str]:
    path, given, kind = _path(error), error["input"], error["type"]
    key = str(path[-1])
    if kind == "extra_forbidden":
        return path, *_unknown_key(error, key)
    if kind == "missing":
        return path, "this key is needed, but is missing", ""
    if kind in _TYPED and isinstance(given, dict):
        return _unknown_type(path, given, _TYPED[kind])
    refusal = error.get("ctx", {}).get("error")
    if not isinstance(refusal, Refused):
        if kind != "list_type":
            refusal = unwanted(
                given, "a table of keys", f"Head it [{key}]." if len(path) == 1 else "Write { key = … }."
            )
        elif len(path) == 1:
            refusal = unwanted(given, "a list of entries", f"Head each entry [[{key}]], in double brackets.")
        else:
            refusal = unwanted(given, "a list", "Put square brackets around its items.")
    return path, refusal.text, refusal.fix


def _unknown_key(error: ErrorDetails, key: str) -> tuple[str, str]:
    owner, family, name = _owner(error)
    known = keys_of(owner)
    if family and (takers := [other for other, entry in family.classes.items() if key in keys_of(entry)]):
        fix = f"It belongs to the type {listed(takers)}. This one takes {listed(known, 'and')}."
        return f'a {family.noun} of type "{name}" takes no {key}', fix
    if owner is not design.FloodingEntry and key in keys_of(structure.DamageEntry):
        fix = "It belongs to a support in a scenario, without a type: supports = { 3 = { flooded = 0.25 } }."
        return f"the key {shown(key)} does not belong here", fix
    homes = [table for table, entry in _TABLES.items() if key in keys_of(entry)]
    if homes and nearest(key, known) is None:
        return f"the key {shown(key)} does not belong here", f"It belongs under {listed(homes)}."
    noun = "table" if owner is ProjectFile and isinstance(error["input"], dict | list) else "key"
    return f"the {noun} {shown(key)} is not known", suggestion(key, known)


def _unknown_type(path: KeyPath, entry: dict[str, Any], family: ByType) -> tuple[KeyPath, str, str]:
    if "type" in entry:
        try:
            choice(family.classes).read(entry["type"], Context())
        except Refused as refusal:
            return (*path, "type"), refusal.text, refusal.fix
    if misspelt := nearest("type", entry):
        return (*path, misspelt), f"the key {shown(misspelt)} is not known", 'Did you mean "type"?'
    return (*path, "type"), f"a {family.noun} needs a type: {listed(family.classes)}", ""


def _blank(data: dict[str, Any], path: KeyPath) -> None:
    """Put None in place of the table, entry or load that holds a mistake."""
    table = str(path[0])
    if table not in ProjectFile.model_fields:
        del data[table]
        # What a misspelt table was meant to give is unknown, not missing.
        if meant := nearest(table, ProjectFile.model_fields):
            data.setdefault(meant, None)
    elif len(path) == 1 or not isinstance(path[1], int):
        data[table] = None
    elif table == "cases" and len(path) > 3 and data[table][path[1]] is not None:
        data[table][path[1]]["loads"][path[3]] = None
    else:
        data[table][path[1]] = None
