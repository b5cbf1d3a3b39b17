"""The fonts, which come with matplotlib's package: what they cover, and how wide a text is in them."""

import io
from dataclasses import dataclass
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path

# Each file is a family of its own: WeasyPrint draws wrong glyphs when faces of unequal coverage share a name.
FILES = {
    "text-regular": "STIXGeneral.ttf",
    "text-italic": "STIXGeneralItalic.ttf",
    "text-bold": "STIXGeneralBol.ttf",
    "text-bold-italic": "STIXGeneralBolIta.ttf",
    "text-mono": "DejaVuSansMono.ttf",
    "spare-serif": "DejaVuSerif.ttf",
    "spare-sans": "DejaVuSans.ttf",
}
LICENCES = ("LICENSE_STIX", "LICENSE_DEJAVU")
OWN = "project-font"


def font_folder() -> Path:
    """Found without importing matplotlib, which would take longer than the whole report."""
    spec = find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"


@dataclass
class Face:
    family: str
    own_data: bytes | None = None

    @cached_property
    def data(self) -> bytes:
        return self.own_data or (font_folder() / FILES[self.family]).read_bytes()

    @cached_property
    def widths(self) -> dict[str, float]:
        """In em, of every character that it has."""
        from fontTools.ttLib import TTFont

        font = TTFont(io.BytesIO(self.data), lazy=True)
        advances, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): advances[glyph][0] / em for code, glyph in font.getBestCmap().items()}


FACES = {family: Face(family) for family in FILES}


class Fonts:
    def __init__(self, own: bytes | None = None) -> None:
        self.own = Face(OWN, own) if own else None
        self.spares = [*([self.own] if self.own else []), FACES["spare-serif"], FACES["spare-sans"]]

    def face_for(self, character: str, italic: bool = False) -> Face | None:
        faces = [*([FACES["text-italic"]] if italic else []), FACES["text-regular"], *self.spares]
        return next((face for face in faces if character in face.widths), None)

    def width(self, text: str) -> float:
        return sum(face.widths[c] if (face := self.face_for(c)) else 0.5 for c in text)
