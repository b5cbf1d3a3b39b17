"""The document's particulars, its logo and font, and the engineer's notes."""

from collections.abc import Callable
from typing import Any

from reportgen.model.errors import Problem
from reportgen.model.project import Document, Revision
from reportgen.reading.files import NOTES, Unreadable, find_file, posix_name
from reportgen.reading.folder import Folder
from reportgen.reading.problems import Problems
from reportgen.reading.schema.project import ProjectFile
from reportgen.reading.size_limits import PICTURE_LIMIT, TEXT_LIMIT
from reportgen.reading.text import decode, tidy
from reportgen.reading.wording import shown


def build_document(file: ProjectFile, folder: Folder, problems: Problems) -> Document:
    entry = file.document
    if entry is None:
        return Document()

    def attached(key: str, name: str, looks_right: Callable[[bytes], bool], wanted: str) -> str:
        try:
            if name and not looks_right(folder.read(name, PICTURE_LIMIT)):
                raise Unreadable(f"wanted {wanted}, but the file is something else")
        except Unreadable as reason:
            problems.add(("document", key), f"{shown(name)}: {reason}")
        return name and posix_name(name)

    # A folder's name need not be valid Unicode.
    folder_name = tidy(folder.path.name.encode(errors="replace").decode()) if folder.is_own else "Untitled"
    particulars: dict[str, Any] = dict(entry) | {
        "title": entry.title or folder_name,
        "logo": attached("logo", entry.logo, _is_picture, "a PNG, JPEG, GIF, WebP or SVG picture"),
        "font": attached("font", entry.font, _is_font, "a TTF or OTF font"),
    }
    return Document(**particulars, revisions=tuple(Revision(**dict(row)) for row in file.revisions or () if row))


def read_notes(folder: Folder, problems: Problems) -> str:
    name = find_file(folder.path, NOTES) if folder.is_own else None
    try:
        return decode(folder.read(name, TEXT_LIMIT)) if name else ""
    except Unreadable as reason:
        problems.add_placed(Problem(problems.beside_project(str(name)), str(reason)))
        return ""


def _is_picture(content: bytes) -> bool:
    is_bitmap = content.startswith((b"\x89PNG", b"\xff\xd8\xff", b"GIF8")) or content[8:12] == b"WEBP"
    return is_bitmap or b"svg" in content[:100_000].replace(b"\0", b"")


def _is_font(content: bytes) -> bool:
    return content.startswith((b"\0\1\0\0", b"OTTO", b"true"))
