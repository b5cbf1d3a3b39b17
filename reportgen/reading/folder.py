"""The project folder, which remembers every file that was read from it."""

from dataclasses import dataclass, field
from pathlib import Path

from reportgen.model.project import Source
from reportgen.reading.detached import read_or_detached
from reportgen.reading.files import posix_name, read_inside


class MappingSource(Source):
    """The source of a project given in Python. Its text was written from the mapping, and is no file in its folder."""


@dataclass
class Folder:
    path: Path
    files: dict[str, bytes] = field(default_factory=dict)
    elsewhere: dict[str, Path] = field(default_factory=dict)  # files that a mapping names by a Path outside it
    is_own: bool = True  # not if it is only the working directory, whose name and notes are not the project's

    def read(self, name: str, limit: int) -> bytes:
        if target := self.elsewhere.get(name):
            content = read_inside(target.parent, target.name, limit)
        else:
            content = read_or_detached(self.path, name, limit)
        self.files[posix_name(name)] = content
        return content
