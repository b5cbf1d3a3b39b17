"""The report as HTML, for the screen and for print."""

from collections.abc import Iterable
from functools import cache
from math import ceil
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from reportgen.report.compose import Report
from reportgen.report.figures.canvas import Canvas
from reportgen.report.fonts import FACES, LICENCES, Face, font_folder
from reportgen.report.notation import plain
from reportgen.resources import TEMPLATES
from reportgen.version import __version__

TITLE_BLOCK_SIZE = 7.5


@cache
def environment() -> Environment:
    """Templates may say `_("text")`, which is translated if the page was given the report's words as `_`."""
    return Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def font_assets(faces: Iterable[Face]) -> dict[str, bytes]:
    files = {f"assets/{face.family}.ttf": face.data for face in faces}
    rules = (f'@font-face {{ font-family: "{name[7:-4]}"; src: url("{name[7:]}"); }}\n' for name in files)
    files["assets/fonts.css"] = "".join(rules).encode()
    return files | {f"assets/{name}.txt": (font_folder() / name).read_bytes() for name in LICENCES}


def screen_assets() -> dict[str, bytes]:
    sheets = [path for path in TEMPLATES.glob("*.css") if path.name != "print.css"]
    return {f"assets/{path.name}": path.read_bytes() for path in sorted([*sheets, *TEMPLATES.glob("*.js")])}


def shared_assets() -> dict[str, bytes]:
    """Fonts and styles for a page that is not a report."""
    return font_assets(FACES.values()) | screen_assets()


def screen_page(report: Report, explorer: Any, has_pdf: bool) -> str:
    def inline(canvas: Canvas, caption: str) -> Markup:
        return canvas.svg(plain(caption))

    return _render(report, screen=True, draw=inline, explorer=explorer, has_pdf=has_pdf)


def print_page(report: Report) -> tuple[str, dict[str, bytes]]:
    """The figures come as files, which WeasyPrint lays out faster than inline SVG."""
    files = {"assets/print.css": (TEMPLATES / "print.css").read_bytes()}

    def linked(canvas: Canvas, caption: str) -> Markup:
        path = f"figures/{len(files)}.svg"
        files[path] = canvas.svg().encode()
        return Markup('<img class="sheet" src="{}" alt="{}">').format(path, plain(caption))

    return _render(report, screen=False, draw=linked, title_block_height=_title_block_height(report)), files


def _title_block_height(report: Report) -> int:
    """In points. The page's foot must be as high as the longest name in it needs."""
    document, fonts = report.page.project.document, report.page.fonts
    fields = (document.title, 190.0), (document.number, 62.0), (document.revision, 24.0)
    return 16 + 9 * max(
        ceil(1.15 * TITLE_BLOCK_SIZE * fonts.width(text) / width) for text, width in (*fields, ("x", 99))
    )


def _render(report: Report, **context: Any) -> str:
    page = report.page
    template = environment().get_template("report.html")
    document = page.project.document
    html = template.render(
        report=report, chapters=page.chapters, document=document, _=page.words, version=__version__, **context
    )
    return page.resolve(html)
