"""From a path or a mapping to a project, in the order of the steps."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from reportgen.model.errors import Problem, ProjectError
from reportgen.model.project import Heel, Project, Source
from reportgen.reading.bridge import build_bridge, build_water
from reportgen.reading.cases import build_cases
from reportgen.reading.combinations import build_combinations, build_limits
from reportgen.reading.context import reading_context
from reportgen.reading.document import build_document, read_notes
from reportgen.reading.dynamics import build_dynamics
from reportgen.reading.features import refuse_keys_of_absent_features
from reportgen.reading.files import PROJECT_FILE, Unreadable, project_file, read_inside
from reportgen.reading.folder import Folder, MappingSource
from reportgen.reading.names import unique_names
from reportgen.reading.placeholder import placeholder_warnings
from reportgen.reading.problems import Problems
from reportgen.reading.record import record
from reportgen.reading.report_options import build_report_options
from reportgen.reading.requirements import check_requirements
from reportgen.reading.scenarios import build_scenarios, check_scenario_names
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.schema.values import Context
from reportgen.reading.search_size import refuse_long_searches
from reportgen.reading.size_limits import TEXT_LIMIT
from reportgen.reading.suspicions import suspicions
from reportgen.reading.tables.lists import fill_from_tables
from reportgen.reading.text import decode
from reportgen.reading.toml.parse import parse
from reportgen.reading.traffic import build_traffic
from reportgen.reading.validation import refuse_later_format, refuse_long_lists, validate
from reportgen.reading.workload import refuse_too_much_work


def load(path: str | os.PathLike[str] | Mapping[str, Any], *, folder: str | os.PathLike[str] | None = None) -> Project:
    """Read a project folder, a project file of any name, or a mapping shaped like that file.

    A ProjectError lists every mistake found. A mapping may hold numpy numbers and arrays, tuples, dates and paths; a
    key whose value is None is left out. The files that it names are looked for in `folder`, by default the working
    directory, but a `Path` may lead anywhere. `notes.md` is read only from a `folder` that is given.

    >>> project = load({
    ...     "beam": {"E": "210 GPa", "I": 0.015},
    ...     "spans": [{"length": 12, "count": 2}],
    ...     "supports": [{"type": "pinned"}, {"type": "pontoon", "area": 80}, {"type": "pinned"}],
    ... })
    >>> project.bridge.positions
    (0.0, 12.0, 24.0)
    """
    if isinstance(path, Mapping):
        return _load_mapping(path, folder)
    if not _is_path(path):
        raise TypeError(
            "load takes the path of a project folder or file, or a mapping shaped like project.toml, "
            f"but got {type(path).__name__}"
        )
    if folder is not None:
        raise TypeError("load takes a folder only with a mapping: a project file's own files lie beside it")
    file_path = project_file(Path(path))
    content, text = _read_project_file(file_path, named_by_user=file_path == Path(path))
    own = Folder(file_path.parent.resolve(), {file_path.name: content})
    return _read(file_path.name, text, own, Problems(file_path, text))


def _is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike) and isinstance(os.fspath(value), str)


def _load_mapping(mapping: Mapping[str, Any], path: str | os.PathLike[str] | None) -> Project:
    from reportgen.reading.mapping import as_project_file

    if path is not None and not _is_path(path):
        raise TypeError(f"folder takes the path of a folder, but got {type(path).__name__}")
    place = Path(path or "")
    if not place.is_dir():
        raise ProjectError([Problem(str(place), "there is no such folder")])
    folder = Folder(place.resolve(), is_own=path is not None)
    text = as_project_file(mapping, folder)
    folder.files[PROJECT_FILE] = text.encode()
    return _read(PROJECT_FILE, text, folder, Problems(place / PROJECT_FILE, text, from_mapping=True))


def _read(file_name: str, text: str, folder: Folder, problems: Problems) -> Project:
    given = parse(text, problems)
    refuse_later_format(given, problems)
    context = reading_context(given)
    tables = fill_from_tables(given, folder, context, problems)
    refuse_long_lists(given, problems)
    file = validate(given, context, problems)
    notes = read_notes(folder, problems)
    project = _build(file, folder, context, problems)

    data, conversions = record(file, given, context, problems)
    listings = {name: table.as_text() for name, table in tables.items()}
    kind = MappingSource if problems.from_mapping else Source
    project = replace(
        project, source=kind(folder.path, file_name, text, notes, folder.files, listings, data, conversions)
    )
    of_tables = (warning for table in tables.values() for warning in table.warnings())
    return replace(project, warnings=(*of_tables, *suspicions(file, project), *placeholder_warnings(notes)))


def _build(file: ProjectFile, folder: Folder, context: Context, problems: Problems) -> Project:
    """Raises all the mistakes found, so far and here."""
    document = build_document(file, folder, problems)
    refuse_keys_of_absent_features(file, problems)
    water = build_water(file.water, context.units, problems)
    bridge = build_bridge(file, water, problems)
    traffic = build_traffic(file, bridge, context.units, problems)
    loads = unique_names(file, ("cases", "traffic"), "case or traffic", problems)
    combinations = build_combinations(file, loads, problems)
    dynamics = build_dynamics(file.dynamics, loads, problems)
    check_scenario_names(file, problems)
    if bridge is None or file.units is None:  # no position can be judged
        raise problems.error()
    refuse_too_much_work(file, bridge, problems)
    project = Project(
        bridge=bridge,
        units=context.units,
        water=water,
        cases=build_cases(file, bridge, water, context.units, problems),
        traffic=traffic,
        combinations=combinations,
        limits=build_limits(file.limits),
        document=document,
        report=build_report_options(file.report, bridge, context, problems),
        heel=Heel(file.heel.load_height) if file.heel else None,
        dynamics=dynamics,
        rated=tuple(dict.fromkeys(file.rating.traffic)) if file.rating else (),
    )
    project = replace(project, scenarios=build_scenarios(file, project, problems))
    check_requirements(file, project, loads, problems)
    refuse_long_searches(project, problems)
    if problems:
        raise problems.error()
    return project


def _read_project_file(path: Path, named_by_user: bool) -> tuple[bytes, str]:
    """A file that the user names may be a link to anywhere; one that is found in a folder must stay inside it."""
    fix = "" if named_by_user else "A project is a folder that holds a project.toml."
    try:
        target = Path(os.path.realpath(path)) if named_by_user and os.path.islink(path) else path  # noqa: PTH114
        content, fix = read_inside(target.parent, target.name, TEXT_LIMIT), ""
        return content, decode(content)
    except Unreadable as reason:
        raise ProjectError([Problem(str(path), str(reason), fix=fix)]) from None
