"""From a path to a project, in the order of the steps."""

import os
from dataclasses import replace
from pathlib import Path

from reportgen.model.errors import Problem, ProjectError
from reportgen.model.project import Heel, Project, Source
from reportgen.reading.bridge import build_bridge, build_water
from reportgen.reading.cases import build_cases
from reportgen.reading.combinations import build_combinations, build_limits
from reportgen.reading.document import build_document, read_notes
from reportgen.reading.dynamics import build_dynamics
from reportgen.reading.files import Unreadable, project_file, read_inside
from reportgen.reading.folder import Folder
from reportgen.reading.names import unique_names
from reportgen.reading.problems import Problems
from reportgen.reading.record import record
from reportgen.reading.report_options import build_report_options
from reportgen.reading.scenarios import build_scenarios, check_scenario_names
from reportgen.reading.size_limits import TEXT_LIMIT
from reportgen.reading.suspicions import suspicions
from reportgen.reading.tables.lists import fill_from_tables
from reportgen.reading.text import decode
from reportgen.reading.toml.parse import parse
from reportgen.reading.traffic import build_traffic
from reportgen.reading.validation import reading_context, refuse_later_format, refuse_long_lists, validate


def load(path: str | os.PathLike[str]) -> Project:
    """Read a project folder, or a project file of any name. A ProjectError lists every mistake found."""
    file_path = project_file(Path(path))
    content, text = _read_project_file(file_path, named_by_user=file_path == Path(path))
    folder = Folder(file_path.parent.resolve(), {file_path.name: content})
    problems = Problems(file_path, text)

    given = parse(text, problems)
    refuse_later_format(given, problems)
    context = reading_context(given)
    tables = fill_from_tables(given, folder, problems)
    refuse_long_lists(given, problems)
    file = validate(given, context, problems)

    document = build_document(file, folder, problems)
    notes = read_notes(folder, problems)
    water = build_water(file.water, context.units, problems)
    bridge = build_bridge(file, water, problems)
    traffic = build_traffic(file, bridge, context.units, problems)
    loads = unique_names(file, ("cases", "traffic"), "case or traffic", problems)
    combinations = build_combinations(file, loads, problems)
    dynamics = build_dynamics(file.dynamics, loads, problems)
    check_scenario_names(file, problems)
    if bridge is None or file.units is None:  # no position can be judged
        raise problems.error()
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
    if problems:
        raise problems.error()

    data, conversions = record(file, given, context, problems)
    source = Source(folder.path, file_path.name, text, notes, folder.files, tables, data, conversions)
    return replace(project, source=source, warnings=suspicions(project))


def _read_project_file(path: Path, named_by_user: bool) -> tuple[bytes, str]:
    """A file that the user names may be a link to anywhere; one that is found in a folder must stay inside it."""
    fix = "" if named_by_user else "A project is a folder that holds a project.toml."
    try:
        target = Path(os.path.realpath(path)) if named_by_user and os.path.islink(path) else path  # noqa: PTH114
        content, fix = read_inside(target.parent, target.name, TEXT_LIMIT), ""
        return content, decode(content)
    except Unreadable as reason:
        raise ProjectError([Problem(str(path), str(reason), fix=fix)]) from None
