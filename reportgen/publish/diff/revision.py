"""One side of a comparison: a project, which is analysed, or the results.json of an earlier build."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.model.errors import Problem, ProjectError
from reportgen.model.project import FORMAT
from reportgen.model.units import Units
from reportgen.publish.outline import Json, Outline
from reportgen.reading.files import PROJECT_FILE, spellings
from reportgen.resources import languages

if TYPE_CHECKING:
    from reportgen.analysis import Progress

RESULTS = "results.json"
MALFORMED = (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError)


@dataclass(frozen=True)
class Revision:
    path: Path
    outline: Outline
    title: str
    mark: str  # the revision's letter or number
    input: Json
    files: dict[str, str]  # the digests of the notes, the logo and the font

    @property
    def language(self) -> str:
        given = self.input.get("document", {}).get("language")
        return given if given in languages() else "en"

    @property
    def short_path(self) -> str:
        """For a page that is passed on, which should not tell how the writer's disk is laid out."""
        return "/".join(part for part in self.path.parts[-2:] if part != self.path.anchor)


def read_revision(path: Path, units: Units | None = None, progress: "Progress | None" = None) -> Revision:
    stored = _stored_results(path)
    if stored is None:
        return _revision(path, _analysed(path, progress), units)
    try:
        results = json.loads(stored.read_bytes())
        if results["format"] != FORMAT:
            text = f"these results are in format {results['format']}, and this version reads format {FORMAT}"
            raise ProjectError([Problem(str(stored), text)])
        return _revision(path, results, units)
    except OSError as error:
        reason = "there is no such file" if isinstance(error, FileNotFoundError) else error.strerror
        raise ProjectError([Problem(str(stored), str(reason))]) from None
    except MALFORMED:
        raise not_results(stored) from None


def not_results(path: Path) -> ProjectError:
    fix = f"Give a project, or the {RESULTS} that build or analyse --json wrote for it."
    return ProjectError([Problem(str(path), "this file does not hold the complete results of a project", fix=fix)])


def _stored_results(path: Path) -> Path | None:
    try:
        if not path.is_dir():
            return path if path.suffix.lower() == ".json" else None
        return path / RESULTS if (path / RESULTS).is_file() and not spellings(path, PROJECT_FILE) else None
    except OSError:
        return None


def _analysed(path: Path, progress: "Progress | None") -> Json:
    from reportgen.analysis import analyse
    from reportgen.reading.project import load

    return analyse(load(path), progress=progress).to_dict()


def _revision(path: Path, results: Json, units: Units | None) -> Revision:
    given = dict(results["input"])
    by_value = (".toml", ".csv", ".tsv", ".xlsx")  # these are compared key by key
    files = {name: own for name, own in results["files"].items() if not name.lower().endswith(by_value)}
    mark = str(given.get("document", {}).get("revision", ""))
    return Revision(path, Outline(results, units), str(results["title"]), mark, given, files)
