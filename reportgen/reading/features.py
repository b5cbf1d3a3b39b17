"""Keys that belong to a feature which the project leaves off. They are refused, since they would have no effect."""

from typing import NamedTuple

from reportgen.reading.entries import acts_across, load_entries, support_entries
from reportgen.reading.problems import Problems
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.values import Entry
from reportgen.reading.toml.lines import KeyPath


class _Feature(NamedTuple):
    switch: str
    keys: tuple[str, ...]
    fix: str


_HEEL = _Feature(
    "[heel]",
    ("offset", "GJ", "J", "roll_stiffness", "bearing_spacing"),
    "Add [heel] with its load_height to calculate heel and twist",
)
_PLAN = _Feature(
    "a load across the bridge",
    ("EI_plan", "I_plan", "lateral_stiffness", "plan_hinge", "mooring_lost"),
    'Add wind, a current or a load with direction = "across" to calculate the bridge in plan',
)
_DYNAMICS = _Feature(
    "[dynamics]", ("added_weight", "hull_added_weight"), "Add [dynamics] to calculate the natural frequencies"
)


def refuse_keys_of_absent_features(file: ProjectFile, problems: Problems) -> None:
    """Each key is named once, where it first stands. A table that was itself refused counts as present."""
    absent = [_HEEL] * ("heel" not in file.model_fields_set) + [_DYNAMICS] * ("dynamics" not in file.model_fields_set)
    loads = list(load_entries(file))
    all_loads_known = file.cases is not None and all(case and all(case.loads) for case in file.cases)
    if all_loads_known and not any(acts_across(entry) for _, entry in loads):
        absent.append(_PLAN)
    entries: list[tuple[KeyPath, Entry | None]] = [(("beam",), file.beam), *support_entries(file), *loads]
    for table in ("spans", "traffic"):
        entries += [((table, index), entry) for index, entry in enumerate(getattr(file, table) or ())]
    idle = {key: feature for feature in absent for key in feature.keys}
    for path, entry in entries:
        for key in sorted(entry.model_fields_set & idle.keys() if entry else ()):
            if getattr(entry, key) is not False:
                feature = idle.pop(key)
                text = f"{key} has no effect without {feature.switch}"
                problems.add((*path, key), text, f"{feature.fix}, or leave out every {key}.")
