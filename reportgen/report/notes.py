"""The engineer's notes: Markdown, cleaned of anything active, with its figures, tables and formulas numbered."""

import re
from html import unescape
from typing import Any
from urllib.parse import unquote

from markupsafe import Markup, escape

from reportgen.model.errors import Problem, ProjectError
from reportgen.reading.files import NOTES, Unreadable, posix_name, read_inside
from reportgen.reading.size_limits import PICTURE_LIMIT
from reportgen.report.latex import BadFormula, set_formula
from reportgen.report.page import Page
from reportgen.report.pictures import BadPicture, add_picture

# As in Pandoc, "$5 and $6" is no formula: one begins and ends beside a non-space, and no digit follows it.
_FORMULA = r"(?<!\\)(?:\$\$(.+?)\$\$|\$(?![\s$])([^$]+?)(?<![\s\\])\$(?!\d))"
_HELD = "\ue000{}\ue001"
_INLINE = "a b br code del em i img strong sub sup"
_BLOCKS = "blockquote div h1 h2 h3 h4 h5 h6 hr li ol p pre table tbody td th thead tr ul"
_ATTRIBUTES = {"a": {"href"}, "img": {"src", "alt"}, "sup": {"id"}, "li": {"id"}, "td": {"align"}, "th": {"align"}}
_CAPTIONED = r"(?:<p>(?:Table|Tabelle)?: ((?:(?!</p>).)*)</p>\s*)?<table>(.*?)</table>"


def set_notes(page: Page) -> Markup:
    notes = _Notes(page)
    html = notes.to_html()
    if notes.problems:
        raise ProjectError(notes.problems)
    return Markup(html)


def _kept(tag: str, name: str, value: str) -> str | None:
    if name == "href":
        return value if re.match(r"https?://|mailto:|#fn", value, re.I) else None
    return value if name != "id" or value.startswith("fn") else None


class _Notes:
    def __init__(self, page: Page) -> None:
        self.page, self.text = page, page.project.source.notes
        self.formulas: list[tuple[str, bool]] = []
        self.problems: list[Problem] = []

    def to_html(self) -> str:
        import nh3

        html = nh3.clean(
            self._markdown(),
            tags={*_INLINE.split(), *_BLOCKS.split()},
            attributes=_ATTRIBUTES,
            attribute_filter=_kept,
            allowed_classes={"div": {"footnote"}},
            url_schemes={"http", "https", "mailto", "file", "data", "ftp"},  # so that a picture's is refused by name
        )
        # What follows reads the cleaner's own regular output, in which all text and attributes are escaped.
        html = re.sub(r"<(/?)h([1-6])>", lambda found: f"<{found[1]}h{min(max(int(found[2]) + 2, 4), 6)}>", html)
        html = re.sub(r'(<p>)?<img((?: \w+="[^"]*")*)>(?(1)(</p>)?)', self._picture, html)
        html = re.sub(_CAPTIONED, self._table, html, flags=re.S)
        html = re.sub(r"<p>\s*" + _HELD.format(r"(\d+)") + r"\s*</p>", lambda found: self._formula(found, True), html)
        return re.sub(r"<[^>]*>|" + _HELD.format(r"(\d+)"), lambda f: self._formula(f, False) if f[1] else f[0], html)

    def _markdown(self) -> str:
        from markdown import Markdown
        from markdown.inlinepatterns import InlineProcessor

        formulas = self.formulas

        class HoldFormula(InlineProcessor):
            def handleMatch(self, m: re.Match[str], data: str) -> Any:  # type: ignore[override]
                formulas.append((m[1] or m[2], m[1] is None))
                return _HELD.format(len(formulas) - 1), m.start(), m.end()

        options: dict[str, dict[str, Any]] = {
            "tables": {"use_align_attribute": True},
            "footnotes": {"BACKLINK_TEXT": "↑"},
        }
        markdown = Markdown(extensions=["tables", "footnotes", "fenced_code", "sane_lists"], extension_configs=options)
        markdown.ESCAPED_CHARS.append("$")
        markdown.inlinePatterns.register(HoldFormula(_FORMULA), "formula", 185)  # after code, before backslashes
        return markdown.convert(re.sub("[\ue000\ue001]", "", self.text))

    def _refuse(self, needle: str, text: str, fix: str = "") -> str:
        lines, source = self.text.split("\n"), self.page.project.source
        at = max(
            self.text.find(needle), self.text.find(needle.strip().split("\n")[0]) if needle not in self.text else 0, 0
        )
        line = self.text.count("\n", 0, at)
        self.problems.append(
            Problem(str(source.folder / NOTES), text, f"line {line + 1}", "", lines[line].strip(), fix)
        )
        return ""

    def _picture(self, found: re.Match[str]) -> str:
        _, page = self.page.words, self.page
        attributes = {name: unescape(value) for name, value in re.findall(r'(\w+)="([^"]*)"', found[2])}
        given, caption = attributes.get("src", ""), escape(attributes.get("alt", ""))
        if re.match(r"\w\w+:|//", given):
            return self._refuse(
                given, f'the picture "{given[:80]}" is not a file of the project', "Copy it into the folder."
            )
        name = posix_name(unquote(given))
        try:
            data = read_inside(page.project.source.folder, name, PICTURE_LIMIT)
            path = add_picture(page, data)
        except (Unreadable, BadPicture) as error:
            return self._refuse(given or "![", f'the picture "{given}" cannot be used: {error}')
        page.inputs[name] = data
        image = Markup('<img src="{}" alt="{}">').format(path, Markup(re.sub(_HELD.format(r"\d+"), "", caption)))
        if not found[3]:
            return f"{found[1] or ''}{image}"
        number = page.number("figure")
        return _figure(f"figure-{number}", f"{image}{_caption(_('Figure {number}', number=number), caption)}")

    def _table(self, found: re.Match[str]) -> str:
        _, number = self.page.words, self.page.number("table")
        caption = _caption(_("Table {number}", number=number), Markup(found[1] or ""))
        return _figure(f"table-{number}", f'{caption}<div class="scroll"><table>{found[2]}</table></div>', "table")

    def _formula(self, found: re.Match[str], alone: bool) -> str:
        if int(found[1]) >= len(self.formulas):
            return ""
        latex, inline = self.formulas[int(found[1])]
        try:
            formula = set_formula(latex.strip(), inline)
        except BadFormula as error:
            return self._refuse(latex, f"the formula cannot be set: {error}", "For a plain dollar sign, write \\$.")
        style = f"width: {formula.width:.2f}em; vertical-align: {-formula.depth:.2f}em"
        image = Markup('<img class="formula" src="{}" alt="{}" style="{}">').format(
            add_picture(self.page, formula.svg), latex.strip(), style
        )
        if inline:
            return f"<p>{image}</p>" if alone else str(image)
        number = self.page.number("step")
        anchor = "step-" + number.replace(".", "-")
        equation = f'<span class="equation" id="{anchor}"><span class="margin">({number})</span>{image}</span>'
        return f"<p>{equation}</p>" if alone else equation


def _caption(label: Markup, text: Markup) -> Markup:
    return Markup("<figcaption><b>{}</b> {}</figcaption>").format(label, text)


def _figure(name: str, content: str, kind: str = "drawing") -> str:
    return f'<figure class="{kind}" id="{name.replace(".", "-")}">{content}</figure>'
