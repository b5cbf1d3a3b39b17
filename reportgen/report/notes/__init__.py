"""The engineer's notes: Markdown, shown as it was meant or refused, with figures, tables and formulas numbered."""

import re
from html import unescape
from urllib.parse import unquote

from markupsafe import Markup

from reportgen.model.errors import Problem, ProjectError
from reportgen.model.message import Message
from reportgen.reading.detached import read_or_detached
from reportgen.reading.files import NOTES, Unreadable, posix_name
from reportgen.reading.size_limits import PICTURE_LIMIT
from reportgen.report.fonts import Fonts
from reportgen.report.latex import BadFormula
from reportgen.report.notes import widths
from reportgen.report.notes.draft import HELD, Draft
from reportgen.report.notes.markup import clean_html
from reportgen.report.page import Page
from reportgen.report.pictures import add_picture, keep_picture, own_font
from reportgen.report.rasters import BadPicture
from reportgen.results import Results

SMALLEST_SCALE = 0.8  # below this, a formula's indices and a table's figures are hard to read on paper
_STYLES = '<link rel="stylesheet" href="assets/notes.css">'
_TABLE = re.compile(r"(?:<p>(?:Table|Tabelle)?: ((?:(?!</p>).)*)</p>\s*)?<table>(.*?)</table>", re.S)


def set_notes(page: Page) -> Markup:
    """Raises ProjectError for all that cannot be shown as it was typed."""
    source = page.project.source
    draft = Draft(source.notes)
    html = clean_html(draft)
    warnings = _add_warnings(page.results, draft, html, page.fonts)
    html = _Setter(page, draft).set(html)
    if draft.faults:
        file, lines = str(source.folder / NOTES), source.notes.split("\n")
        raise ProjectError(
            Problem(file, fault.text, f"line {fault.line}", "", lines[fault.line - 1].strip()[:160], fault.fix)
            for fault in sorted(draft.faults, key=lambda fault: fault.line)
        )
    _ = page.words
    shown = (Markup('<p class="warning">{}</p>').format(_("Warning: {text}", text=warning)) for warning in warnings)
    return Markup(_STYLES + html + "".join(shown))


def add_notes_warnings(results: Results) -> None:
    """Adds to the results the warnings that setting the notes will give, for a chapter that precedes them."""
    if results.project.source.notes.strip():
        draft = Draft(results.project.source.notes)
        _add_warnings(results, draft, clean_html(draft), Fonts(own_font(results.project)))


def _add_warnings(results: Results, draft: Draft, html: str, fonts: Fonts) -> list[Message]:
    formulas = (draft.piece(held) for held in HELD.finditer(html))
    warnings = [
        Message(
            "The formula in line {line} of notes.md is too wide for the page and is printed at {percent} % of its "
            "size. Split it.",
            line=str(piece.line),
            percent=round(100 * scale),
        )
        for piece in formulas
        if (scale := widths.formula_scale(piece)) < SMALLEST_SCALE
    ]
    warnings += [
        Message(
            "The table in line {line} of notes.md is too wide for the page and is printed at {percent} % of its "
            "size. Split it.",
            line=str(line),
            percent=round(100 * scale),
        )
        for line, table in zip(sorted(draft.table_lines), _TABLE.finditer(html), strict=False)
        if (scale := widths.table_scale(table[2], draft, fonts)) < SMALLEST_SCALE
    ]
    known = results.warnings
    results.notices.extend(warning for warning in warnings if str(warning) not in known)
    return warnings


class _Setter:
    """Reads the cleaner's regular HTML, and numbers what it finds there."""

    def __init__(self, page: Page, draft: Draft) -> None:
        self.page, self.draft = page, draft

    def set(self, html: str) -> str:
        html = re.sub(r'(<p>)?<img((?: \w+="[^"]*")*)>(?(1)(</p>)?)', self._picture, html)
        html = _TABLE.sub(self._table, html)
        return re.sub(f"{HELD.pattern}|<[^>]*>", self._formula, html)

    def _picture(self, found: re.Match[str]) -> str:
        _, page, draft = self.page.words, self.page, self.draft
        attributes = {name: unescape(value) for name, value in re.findall(r'(\w+)="([^"]*)"', found[2])}
        given = draft.as_typed(attributes.get("src", ""))
        caption = ". ".join(attributes[name] for name in ("alt", "title") if attributes.get(name))
        name, line = posix_name(unquote(given)), draft.line_of(given or "![")
        if re.match(r"\w\w+:|//", given):
            draft.refuse(line, f'the picture "{given[:80]}" is not a file of the project', "Copy it into the folder.")
            return ""
        try:
            data = read_or_detached(page.project.source.folder, name, PICTURE_LIMIT)
            path, lettering = add_picture(page, data)
        except (Unreadable, BadPicture) as error:
            fix = error.fix if isinstance(error, BadPicture) else "Put it into the project folder, and give its path."
            draft.refuse(line, f'the picture "{given}" cannot be used: {error}', fix)
            return ""
        page.inputs[name] = data
        image = Markup('<img src="{}" alt="{}">').format(path, draft.as_typed(caption) or name)
        if lettering:  # the report brings the fonts that its text needs
            image += Markup("<span hidden>{}</span>").format(lettering)
        if not found[3]:
            return f"{found[1] or ''}{image}"
        number = page.number("figure")
        return _figure(f"figure-{number}", f"{image}{_caption(_('Figure {number}', number=number), caption)}")

    def _table(self, found: re.Match[str]) -> str:
        _, number = self.page.words, self.page.number("table")
        if "<table>" in found[2]:
            self.draft.refuse(self.draft.line_of("<table"), "a table holds another table", "Set them one by one.")
        own_caption = re.compile(r"<caption>(.*?)</caption>", re.S)
        titles = " ".join(filter(None, [found[1], *own_caption.findall(found[2])]))
        caption, rows = _caption(_("Table {number}", number=number), Markup(titles)), own_caption.sub("", found[2])
        scale = widths.table_scale(rows, self.draft, self.page.fonts)
        size = f' style="font-size: {widths.TABLE_SIZE * scale:.3f}em"' if scale < 1 else ""
        table = f'<div class="scroll"><table{size}>{widths.keep_numbers_whole(rows)}</table></div>'
        return _figure(f"table-{number}", f"{caption}{table}", "table")

    def _formula(self, found: re.Match[str]) -> str:
        if not found[1]:  # a tag, whose attributes can hold no picture
            return HELD.sub(lambda held: Markup.escape(self.draft.piece(held).typed), found[0])
        piece = self.draft.piece(found)
        try:
            lines = widths.formula_lines(piece)
        except BadFormula as error:
            self.draft.refuse(piece.line, f"the formula cannot be set: {error}", error.fix)
            return ""
        scale = widths.formula_scale(piece)
        images = [
            Markup('<img class="formula" src="{}" alt="{}" style="width: {:.2f}em; vertical-align: {:.2f}em">').format(
                keep_picture(self.page, line.svg, "svg"), line.latex.strip(), scale * line.width, -scale * line.depth
            )
            for line in lines
        ]
        if piece.kind == "inline formula":
            return " ".join(images)
        number = self.page.number("step")
        anchor, rows = "step-" + number.replace(".", "-"), "<br>".join(images)
        return f'<span class="equation" id="{anchor}"><span class="margin">({number})</span>{rows}</span>'


def _caption(label: Markup, text: str) -> Markup:
    return Markup("<figcaption><b>{}</b> {}</figcaption>").format(label, text)


def _figure(name: str, content: str, kind: str = "drawing") -> str:
    return f'<figure class="{kind}" id="{name.replace(".", "-")}">{content}</figure>'
