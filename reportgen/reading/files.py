"""Finding a project's files, and reading only those that lie inside its folder."""

import stat
import unicodedata
from pathlib import Path, PurePosixPath, PureWindowsPath

from reportgen.reading.size_limits import MEGABYTE

PROJECT_FILE, NOTES = "project.toml", "notes.md"


class Unreadable(Exception):
    """A file cannot be used. The message is the reason, without the file's name."""


def project_file(path: Path) -> Path:
    """The TOML file that a path stands for, whether or not it exists."""
    try:
        is_folder = path.is_dir()
    except OSError:
        return path
    return path / (find_file(path, PROJECT_FILE) or PROJECT_FILE) if is_folder else path


def folded_name(name: str) -> str:
    """Windows and macOS take names that differ only in letter case, or in how accents are stored, for the same."""
    return unicodedata.normalize("NFC", name).casefold()


def spellings(folder: Path, name: str) -> list[str]:
    """The entries of the folder that go by this name, the exact one first."""
    wanted = folded_name(name)
    alike = (path.name for path in folder.iterdir() if folded_name(path.name) == wanted)
    return sorted(alike, key=lambda other: (other != name, other))


def find_file(folder: Path, name: str) -> str | None:
    """The name as the folder spells it, if only one entry can be meant."""
    try:
        alike = spellings(folder, name)
    except (OSError, ValueError):
        return None
    return alike[0] if name in alike or len(alike) == 1 else None


def posix_name(name: str) -> str:
    return str(PurePosixPath(name.replace("\\", "/")))


def read_inside(folder: Path, name: str, limit: int) -> bytes:
    """The bytes of a regular file of at most `limit` bytes, named by its path in the folder."""
    relative = PurePosixPath(posix_name(name))
    outside = Unreadable("the file must lie inside the project folder, and be named by its path from there")
    if relative.is_absolute() or PureWindowsPath(name).drive or ".." in relative.parts:
        raise outside
    try:
        path = root = folder.resolve()
        for part in relative.parts:
            path /= part if (path / part).exists() else find_file(path, part) or part
        path = path.resolve()
        if not path.is_relative_to(root):
            raise outside
        # Opening a pipe would wait for ever.
        if not stat.S_ISREG(path.stat().st_mode):
            raise Unreadable("this is not a regular file")
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except (FileNotFoundError, NotADirectoryError):
        raise Unreadable("there is no such file") from None
    except OSError as error:
        raise Unreadable(f"the file cannot be read ({error.strerror})") from None
    except (ValueError, RuntimeError):  # a NUL in the name, or a loop of links
        raise Unreadable("this name leads to no file") from None
    if len(content) > limit:
        raise Unreadable(f"the file is larger than the limit of {limit / MEGABYTE:g} MB")
    return content
