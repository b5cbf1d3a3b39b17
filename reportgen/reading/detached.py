"""Files of subfolders as the PDF attaches them: under names with no slash, so that they can be saved side by side."""

from contextlib import suppress
from pathlib import Path

from reportgen.reading.files import Unreadable, posix_name, read_inside


def attachment_name(name: str) -> str:
    return posix_name(name).replace("/", "%2F")


def read_or_detached(folder: Path, name: str, limit: int) -> bytes:
    """The file at this path in the folder or, if there is none, the one that was saved from a report's PDF."""
    try:
        return read_inside(folder, name, limit)
    except Unreadable:
        with suppress(Unreadable, OSError, ValueError):
            if not (folder / posix_name(name)).exists():
                return read_inside(folder, attachment_name(name), limit)
        raise
