"""Collecting a project's mistakes, each with the place where it stands."""

from functools import cached_property
from pathlib import Path
from typing import Protocol

from reportgen.model.errors import Problem, ProjectError
from reportgen.reading.toml.lines import KeyPath, key_lines
from reportgen.reading.wording import Refused, shortened

MAPPING = "the mapping"  # in place of a file's name, for a project given in Python
MOST_PROBLEMS = 100
EXCERPT_LENGTH = 160


class Rows(Protocol):
    """A table that stands in for a list of the project file."""

    def problem(self, path: KeyPath, text: str, fix: str) -> Problem: ...

    def key_name(self, path: KeyPath) -> str: ...


class Problems:
    def __init__(self, file: Path, text: str, from_mapping: bool = False) -> None:
        self.file = MAPPING if from_mapping else str(file)
        self.from_mapping = from_mapping  # the user has not seen the lines
        self._folder = file.parent
        self._lines = text.split("\n")
        self._parsed_text = ""
        self.tables: dict[str, Rows] = {}
        self._found: dict[Problem, int] = {}  # with the line, to sort by

    def __len__(self) -> int:
        return len(self._found)

    def locate_keys_in(self, parsed_text: str) -> None:
        """Keys are looked up in the text as it was parsed, with its slips mended; excerpts stay as written."""
        self._parsed_text = parsed_text

    def add(self, path: KeyPath, text: str, fix: str = "") -> None:
        """A mistake at a key, or at the nearest thing around it that is written down."""
        if path and path[0] in self.tables:
            self.add_placed(self.tables[str(path[0])].problem(path[1:], text, fix))
            return
        written = (path[:depth] for depth in range(len(path), 0, -1))
        line = next((self._key_lines[part] for part in written if part in self._key_lines), 0)
        self.add_at_line(line, text, fix, self.key_name(path))

    def add_refusal(self, entry: KeyPath, refusal: Refused) -> None:
        self.add((*entry, refusal.key) if refusal.key else entry, refusal.text, refusal.fix)

    def add_at_line(self, line: int, text: str, fix: str = "", key: str = "") -> None:
        if self.from_mapping:
            self.add_placed(Problem(self.file, text, key=key, fix=fix), line)
            return
        excerpt = shortened(self._lines[line - 1].strip(), EXCERPT_LENGTH) if line else ""
        self.add_placed(Problem(self.file, text, f"line {line}" if line else "", key, excerpt, fix), line)

    def add_placed(self, problem: Problem, line: int = 0) -> None:
        if len(self._found) == MOST_PROBLEMS:
            more = Problem(self.file, f"there are more mistakes; these are the first {MOST_PROBLEMS}")
            raise ProjectError([*self.error().problems, more])
        self._found[problem] = line

    def beside_project(self, name: str) -> str:
        """Another file's path, from where the user gave the project's."""
        return str(self._folder / name)

    def error(self) -> ProjectError:
        return ProjectError(sorted(self._found, key=lambda problem: (problem.file != self.file, self._found[problem])))

    def key_name(self, path: KeyPath) -> str:
        if path and path[0] in self.tables:
            return self.tables[str(path[0])].key_name(path[1:])
        return key_name(path)

    @cached_property
    def _key_lines(self) -> dict[KeyPath, int]:
        return key_lines(self._parsed_text)


def key_name(path: KeyPath) -> str:
    """Entries count from 1, but supports from 0, as they do on the bridge."""
    name = ""
    for part in path:
        name += f"[{part + (name != 'supports')}]" if isinstance(part, int) else f".{part}" if name else part
    return shortened(name, EXCERPT_LENGTH)
