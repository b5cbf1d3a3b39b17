"""The project's own pictures, logo and font."""

import re
import unicodedata
from hashlib import sha256

from reportgen.model.errors import Problem, ProjectError
from reportgen.model.project import Project
from reportgen.report.drawings import printable_svg
from reportgen.report.fonts import FACES, OWN, Face
from reportgen.report.page import Page
from reportgen.report.rasters import BadPicture, printable_raster


def keep_picture(page: Page, data: bytes, ending: str) -> str:
    """Keeps the file with the report, and gives its path there."""
    path = f"assets/picture-{sha256(data).hexdigest()[:16]}.{ending}"
    page.pictures[path] = data
    return path


def add_picture(page: Page, data: bytes) -> tuple[str, str]:
    """Checks and keeps a user's picture. Gives its path, and the characters in it that need a spare font."""
    if not data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
        return keep_picture(page, *printable_raster(data)), ""
    data, text = printable_svg(data)
    visible = {c for c in text if not c.isspace() and unicodedata.category(c) != "Cf"}
    rare = sorted(c for c in visible if c not in FACES["text-regular"].widths)
    if missing := next((c for c in rare if page.fonts.face_for(c) is None), None):
        fix = "Replace it, convert the text to paths, or name a font that has it as `font` in [document]."
        raise BadPicture(f"no font has the character “{missing}” (U+{ord(missing):04X})", fix)
    return keep_picture(page, data, "svg"), "".join(rare)


def add_logo(page: Page) -> str:
    """The logo's path in the report's folder, or nothing if the project has none."""
    name = page.project.document.logo
    try:
        return add_picture(page, page.project.source.files[name])[0] if name else ""
    except BadPicture as error:
        raise _refusal(page.project, "logo", name, str(error), error.fix) from None


def own_font(project: Project) -> bytes | None:
    name = project.document.font
    data = project.source.files[name] if name else None
    try:
        usable = data is None or (bool(data) and bool(Face(OWN, data).widths))
    except Exception:  # a damaged font can fail anywhere in its parser
        usable = False
    if not usable:
        raise _refusal(project, "font", name, "this is not a TrueType or OpenType font")
    return data


def _refusal(project: Project, key: str, name: str, reason: str, fix: str = "") -> ProjectError:
    source = project.source
    lines = [(n, line) for n, line in enumerate(source.text.split("\n"), start=1) if re.search(rf"\b{key}\s*=", line)]
    place, excerpt = (f"line {lines[0][0]}", lines[0][1].strip()) if lines else ("", "")
    file = str(source.folder / source.file_name)
    return ProjectError([Problem(file, f'"{name}": {reason}', place, f"document.{key}", excerpt, fix)])
