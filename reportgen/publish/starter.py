"""A first project for `reportgen new`: the commented starter, or a copy of an example."""

import json
import os
import re
from pathlib import Path

from reportgen.model.errors import Problem, ProjectError
from reportgen.publish.site.output import unwritable
from reportgen.publish.terminal.text import harmless
from reportgen.reading.files import NOTES, PROJECT_FILE, spellings
from reportgen.resources import TEMPLATES

SCHEMA = "project.schema.json"
_IN_WHEEL = TEMPLATES.parent / "examples"
EXAMPLES = _IN_WHEEL if _IN_WHEEL.is_dir() else TEMPLATES.parent / "projects"


def example_names() -> list[str]:
    return sorted(file.parent.name for file in EXAMPLES.glob(f"*/{PROJECT_FILE}"))


def write_starter(folder: Path, example: str | None = None) -> list[Path]:
    """Write a project, and return the files written. Notes or a schema that the folder already has are kept."""
    try:
        files = _starter_files(folder) if example is None else _example_files(example)
        files[SCHEMA] = (TEMPLATES / SCHEMA).read_bytes()
        _refuse_occupied(folder, files)
        folder.mkdir(parents=True, exist_ok=True)
        missing = {folder / name: content for name, content in files.items() if not spellings(folder, name)}
        for path, content in missing.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                file.write(content)
    except OSError as error:
        raise ProjectError([unwritable(folder, error)]) from None
    return list(missing)


def _refuse_occupied(folder: Path, files: dict[str, bytes]) -> None:
    if not os.path.lexists(folder):
        return
    if not folder.is_dir():
        raise ProjectError([Problem(str(folder), "this is a file, and a project needs a folder")])
    # A table of the user's under the name of the example's would be read in its place.
    for name in [PROJECT_FILE, *sorted(files.keys() - {PROJECT_FILE, NOTES, SCHEMA})]:
        if present := spellings(folder, name.partition("/")[0]):
            what = "there is a project here already" if name == PROJECT_FILE else "the example needs this name"
            text = f"{what}, and nothing was changed"
            raise ProjectError([Problem(str(folder / present[0]), text, fix="Name a new folder.")])


def _starter_files(folder: Path) -> dict[str, bytes]:
    words = re.sub(r"[-_\s]+", " ", harmless(folder.resolve().name)).strip().encode(errors="replace").decode()
    # A JSON string is also a TOML string.
    title = json.dumps(words[:1].upper() + words[1:], ensure_ascii=False)
    project = (TEMPLATES / "starter" / PROJECT_FILE).read_text(encoding="utf-8").replace('"Floating bridge"', title, 1)
    return {PROJECT_FILE: project.encode(), NOTES: (TEMPLATES / "starter" / NOTES).read_bytes()}


def _example_files(name: str) -> dict[str, bytes]:
    if name not in (names := example_names()):
        text = f"there is no example named “{name}”"
        raise ProjectError([Problem("--example", text, fix=f"The examples are: {', '.join(names)}.")])
    paths = (path for path in sorted((EXAMPLES / name).rglob("[!.]*")) if path.is_file())
    files = {path.relative_to(EXAMPLES / name).as_posix(): path.read_bytes() for path in paths}
    if not files[PROJECT_FILE].startswith(b"#:schema"):
        files[PROJECT_FILE] = f"#:schema ./{SCHEMA}\n".encode() + files[PROJECT_FILE]
    return files
