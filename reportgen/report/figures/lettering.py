"""A label's markup, cut into runs of one face and size."""

import re
from collections.abc import Iterator
from functools import lru_cache
from html import unescape
from itertools import groupby
from typing import Literal, NamedTuple

from markupsafe import Markup, escape

from reportgen.report.figures.primitives import Point, Run
from reportgen.report.fonts import FACES, Fonts

INDEX_SIZE, LOWERED, RAISED = 0.72, 0.2, -0.38  # in em, as in the style sheet
Anchor = Literal["start", "middle", "end"]
SHARE_BEFORE = {"start": 0.0, "middle": 0.5, "end": 1.0}


class Stretch(NamedTuple):
    """Its lengths are in em of the whole label."""

    characters: str
    family: str
    size: float
    shift: float  # of the baseline, downward
    width: float


def pieces(fonts: Fonts, text: str) -> tuple[Stretch, ...]:
    """Of plain text, or of markup with i, sub and sup."""
    return _pieces(fonts, str(escape(text)))


@lru_cache(maxsize=2048)
def _pieces(fonts: Fonts, html: str) -> tuple[Stretch, ...]:
    found, open_tags = [], set[str]()
    for part in re.split(r"(<[^>]*>)", html):
        if part.startswith("<"):
            open_tags ^= {part.strip("</>").split()[0]}
            continue
        shift = LOWERED if "sub" in open_tags else RAISED if "sup" in open_tags else 0.0
        size, italic = INDEX_SIZE if shift else 1.0, "i" in open_tags
        unbroken = re.sub(r"\s", "\u00a0", unescape(part))  # SVG drops ordinary spaces at the ends of a text
        faces = [(fonts.face_for(c, italic) or FACES["text-regular"], c) for c in unbroken]
        for family, group in groupby(faces, key=lambda pair: pair[0].family):
            members = list(group)
            width = size * sum(face.widths.get(c, 0.5) for face, c in members)
            found.append(Stretch("".join(c for _, c in members), family, size, shift, width))
    return tuple(found)


def runs(fonts: Fonts, at: Point, text: str, anchor: Anchor, size: float, colour: str) -> Iterator[Run]:
    """`at` is on the baseline."""
    stretches, origin = pieces(fonts, text), (float(at[0]), float(at[1]))
    x = -size * sum(own.width for own in stretches) * SHARE_BEFORE[anchor]
    for characters, family, own_size, shift, width in stretches:
        yield Run(origin, (x, shift * size), characters, family, own_size * size, colour)
        x += width * size


def wrapped(fonts: Fonts, text: str, width: float) -> list[Markup]:
    """In lines of at most that many em. A word that is longer than a line is shortened."""

    def fits(html: str) -> bool:
        return sum(piece.width for piece in _pieces(fonts, html)) <= width

    lines: list[str] = []
    for word in re.split(r" (?![^<]*>)", str(escape(text))):
        if lines and fits(f"{lines[-1]} {word}"):
            lines[-1] += f" {word}"
            continue
        while not fits(word) and len(letters := Markup(word).striptags()) > 2:
            word = str(escape(letters[:-2] + "…"))
        lines.append(word)
    return [Markup(line) for line in lines]
