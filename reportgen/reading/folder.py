"""The project folder, which remembers every file that was read from it."""

from dataclasses import dataclass, field
from pathlib import Path

from reportgen.reading.files import posix_name, read_inside


@dataclass
class Folder:
    path: Path
    files: dict[str, bytes] = field(default_factory=dict)

    def read(self, name: str, limit: int) -> bytes:
        content = self.files[posix_name(name)] = read_inside(self.path, name, limit)
        return content
