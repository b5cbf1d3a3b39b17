"""From the paths and projects that the user gave to the projects, each with the name of its folder in the site."""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reportgen.model.errors import Problem, ProjectError
from reportgen.model.project import Project
from reportgen.publish.site.manifest import INDEX, INDEX_ASSETS, MANIFEST
from reportgen.reading.files import PROJECT_FILE, folded_name, spellings

Given = Path | Mapping[str, Any] | Project
UNTITLED = "untitled"
LONGEST_NAME = 60  # of a folder named after a title: Windows allows 260 characters for a whole path


@dataclass(frozen=True)
class Location:
    name: str
    file: Path  # the project's TOML file, by the path that the user gave
    named: bool  # the user named the file itself, and not a folder
    project: Project | None = None  # if it came as a mapping, or already loaded

    @property
    def folder(self) -> Path:
        return self.file.parent


@dataclass(frozen=True)
class Found:
    projects: list[Location]
    problems: list[Problem]
    refused: set[str]  # names whose earlier report, if there is one, no longer stands for a project


def find_projects(given: Iterable[Given]) -> Found:
    problems: list[Problem] = []
    refused: set[str] = set()
    locations: dict[Path | int, Location] = {}
    for item in given:
        if isinstance(item, Path):
            try:
                for file in _project_files(item):
                    locations.setdefault(_absolute(file), Location(_absolute(file).parent.name, file, file == item))
            except (OSError, ValueError) as error:
                problems.append(_not_found(item, error))
                refused.add(_absolute(item.parent if item.suffix == ".toml" else item).name)
        else:
            try:
                locations[id(item)] = _in_memory(item)
            except ProjectError as error:
                problems += error.problems
                refused.add(_name_from_title(item.get("document") if isinstance(item, Mapping) else None))

    namesakes: dict[str, list[Location]] = {}
    for location in locations.values():
        namesakes.setdefault(folded_name(location.name), []).append(location)
    projects = []
    for group in namesakes.values():
        if problem := _name_problem(group):
            problems.append(problem)
            refused |= {location.name for location in group}
        else:
            projects += group
    return Found(projects, problems, refused - {location.name for location in projects})


def _in_memory(given: Mapping[str, Any] | Project) -> Location:
    """A project that was read from a folder is named after that, and one from a mapping after its title."""
    from reportgen.reading.folder import MappingSource
    from reportgen.reading.project import load

    project = given if isinstance(given, Project) else load(given)
    source = project.source
    name = _name_from_title(source.data.get("document")) if isinstance(source, MappingSource) else source.folder.name
    return Location(name, source.folder / source.file_name, True, project)


def _name_from_title(document: object) -> str:
    title = document.get("title") if isinstance(document, Mapping) else None
    words = re.findall(r"\w+", title.lower()) if isinstance(title, str) else []
    return "-".join(words)[:LONGEST_NAME].rstrip("-") or UNTITLED


def _absolute(path: Path) -> Path:
    # Links are not followed: a report is named after the folder that the user sees.
    return Path(os.path.abspath(path))  # noqa: PTH100


def _project_files(path: Path) -> list[Path]:
    if not path.is_dir():
        path.stat()
        return [path]
    if own := spellings(path, PROJECT_FILE):
        return [path / own[0]]
    found = []
    for child in sorted(path.iterdir()):
        try:
            if not child.name.startswith(".") and child.is_dir():
                found += [child / name for name in spellings(child, PROJECT_FILE)[:1]]
        except PermissionError:  # it may be a project, and reading it will say why it is left out
            found.append(child / PROJECT_FILE)
    if not found:
        raise ValueError(f"there is no {PROJECT_FILE} in this folder, nor in any folder directly inside it")
    return found


def _not_found(path: Path, error: OSError | ValueError) -> Problem:
    fix = "Name a project's folder or its TOML file, or start a project with: reportgen new FOLDER"
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return Problem(str(path), "there is no such file or folder", fix=fix)
    if isinstance(error, OSError):
        return Problem(str(path), f"this cannot be read ({error.strerror})")
    return Problem(str(path), str(error), fix=fix)


def _name_problem(group: list[Location]) -> Problem | None:
    first, *others = group
    if others and any(own.project for own in group):
        text = f"several projects would have their report in the folder “{first.name}”"
        fix = "Give each mapping a title of its own, or build them into different output folders."
        return Problem(str(first.file), text, fix=fix)
    if others:
        rivals = " and ".join(str(other.file) for other in others)
        return Problem(
            str(first.file),
            f"this project has the same folder name, “{first.name}”, as {rivals}, so their reports would collide",
            fix="Rename one of the folders, or build them into different output folders.",
        )
    if folded_name(first.name) in ("", INDEX, INDEX_ASSETS) or first.name.startswith(MANIFEST.removesuffix(".json")):
        text = f"a report cannot be named “{first.name}”: the site needs that name for itself"
        return Problem(str(first.file), text, fix="Rename the project's folder.")
    if any("\ud800" <= letter <= "\udfff" for letter in first.name):
        text = "the folder's name is not valid Unicode, so no page could link to it"
        return Problem(str(first.file), text, fix="Rename the project's folder.")
    return None
