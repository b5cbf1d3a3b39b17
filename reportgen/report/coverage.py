"""Every character of a report must be in one of its fonts: a missing one would print as a blank."""

import re
import unicodedata
from html import unescape

from reportgen.model.errors import Problem, ProjectError
from reportgen.model.project import Source
from reportgen.reading.files import NOTES
from reportgen.report.fonts import FACES, Face, Fonts

MOST_REPORTED = 10
_INVISIBLE = set("\t\n\r\u00ad\u200b\u200c\u200d\u2060\ufe0e\ufe0f\ufeff")


def faces_needed(html: str, fonts: Fonts, source: Source) -> list[Face]:
    """The four faces of the text, and those of the spare ones that it uses."""
    characters = set(unescape(re.sub(r"<[^>]*>", "", html))) - _INVISIBLE
    found = {c: None if unicodedata.category(c) == "Cc" else fonts.face_for(c) for c in sorted(characters)}
    if missing := [c for c, face in found.items() if face is None]:
        raise ProjectError(_problem(c, source) for c in missing[:MOST_REPORTED])
    spares = [spare for spare in fonts.spares if any(face is spare for face in found.values())]
    return [*(face for family, face in FACES.items() if family.startswith("text")), *spares]


def _problem(character: str, source: Source) -> Problem:
    code = f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
    shown = f"“{character}” " if character.isprintable() else ""
    text = f"no font has the character {shown}({code})"
    fix = 'Replace it, or put a font that has it into the folder and name it: [document] font = "name.ttf".'
    texts = {source.file_name: source.text, NOTES: source.notes}
    texts |= {name: "\n".join("; ".join(row) for row in rows) for name, rows in source.tables.items()}
    for name, content in texts.items():
        for number, line in enumerate(content.split("\n"), start=1):
            if character in line:
                place = "" if name in source.tables else f"line {number}"
                return Problem(str(source.folder / name), text, place, "", line.strip()[:160], fix)
    return Problem(str(source.folder / source.file_name), text, fix=fix)
