"""A first project, for `reportgen new`."""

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


def write_starter(folder: Path) -> list[Path]:
    """Notes or a schema that the folder already has are left as they are. Gives the files written."""
    try:
        if os.path.lexists(folder) and not folder.is_dir():
            raise ProjectError([Problem(str(folder), "this is a file, and a project needs a folder")])
        folder.mkdir(parents=True, exist_ok=True)
        if present := spellings(folder, PROJECT_FILE):
            text = "there is a project here already, and nothing was changed"
            raise ProjectError([Problem(str(folder / present[0]), text, fix="Name a new folder.")])
        missing = {folder / name: content for name, content in _files(folder).items() if not spellings(folder, name)}
        for path, content in missing.items():
            with path.open("xb") as file:
                file.write(content)
    except OSError as error:
        raise ProjectError([unwritable(folder, error)]) from None
    return list(missing)


def _files(folder: Path) -> dict[str, bytes]:
    words = re.sub(r"[-_\s]+", " ", harmless(folder.resolve().name)).strip().encode(errors="replace").decode()
    # A JSON string is also a TOML string.
    title = json.dumps(words[:1].upper() + words[1:], ensure_ascii=False)
    project = (TEMPLATES / "starter" / PROJECT_FILE).read_text(encoding="utf-8").replace('"Floating bridge"', title, 1)
    return {
        PROJECT_FILE: project.encode(),
        NOTES: (TEMPLATES / "starter" / NOTES).read_bytes(),
        SCHEMA: (TEMPLATES / SCHEMA).read_bytes(),
    }
