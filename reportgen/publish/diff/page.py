"""A comparison as one web page that needs no other file, so that it can be sent by mail."""

import io
import os
from base64 import b64encode
from pathlib import Path

from markupsafe import Markup

from reportgen.model.errors import ProjectError
from reportgen.publish.diff.comparison import Comparison, side_by_side
from reportgen.publish.diff.overlay import overlays
from reportgen.publish.diff.wording import Wording
from reportgen.publish.pages import environment
from reportgen.publish.site.manifest import INDEX, digest
from reportgen.publish.site.output import in_the_way, replace_file, unwritable
from reportgen.report.fonts import FACES, Face
from reportgen.resources import TEMPLATES

_FAMILIES = ("text-regular", "text-italic", "text-bold")
_STYLES = "/* styles */"


def write_page(comparison: Comparison, path: Path) -> Path:
    """An existing file is replaced only if it is such a page, unchanged since it was written."""
    content = _render(comparison).encode(errors="replace")
    try:
        path = path / INDEX if path.is_dir() else path
        if os.path.lexists(path) and not (path.is_file() and _is_sealed(path.read_bytes())):
            raise in_the_way(path)
        replace_file(path, content + _seal(content))
    except OSError as error:
        raise ProjectError([unwritable(path, error)]) from None
    return path


def _seal(content: bytes) -> bytes:
    return f"<!-- reportgen diff {digest(content)} -->\n".encode()


def _is_sealed(page: bytes) -> bool:
    content = page[: -len(_seal(b""))]
    return page == content + _seal(content)


def _render(comparison: Comparison) -> str:
    wording = Wording(comparison.new.language)
    comparison = side_by_side(wording, comparison.old, comparison.new)
    figures, left_out = overlays(comparison.old, comparison.new)
    template = environment().get_template("diff.html")
    own = {"styles": Markup(_STYLES), "script": Markup((TEMPLATES / "cards.js").read_text(encoding="utf-8"))}
    html = template.render(_=wording.words, comparison=comparison, figures=figures, left_out=left_out, **own)
    fonts = [_font_rule(FACES[family], html) for family in _FAMILIES]
    sheets = [(TEMPLATES / name).read_text(encoding="utf-8") for name in ("report.css", "screen.css")]
    return html.replace(f"<style>{_STYLES}", "<style>" + "\n".join(fonts + sheets), 1)


def _font_rule(face: Face, text: str) -> str:
    """With only the characters that the page uses."""
    from fontTools.subset import Options, Subsetter
    from fontTools.ttLib import TTFont

    font, file, options = TTFont(io.BytesIO(face.data), recalcTimestamp=False), io.BytesIO(), Options()
    options.drop_tables.append("FFTM")  # otherwise dropped with a warning
    subsetter = Subsetter(options)
    subsetter.populate(text="".join(set(text)) + "<>&'\"")
    subsetter.subset(font)
    font.save(file)
    source = f"data:font/ttf;base64,{b64encode(file.getvalue()).decode()}"
    return f'@font-face {{ font-family: "{face.family}"; src: url("{source}"); }}'
