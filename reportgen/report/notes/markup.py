"""From Markdown to HTML that holds nothing active, with a check that no word was lost on the way."""

import re
from collections import Counter
from html import escape, unescape

from reportgen.report.notes.draft import HELD, OPEN, Draft
from reportgen.report.notes.inline import LINK, TAGS, hold_inline
from reportgen.report.notes.lines import regular_lines

_CELL = {"align", "colspan", "rowspan"}
_ATTRIBUTES = {
    "a": {"href", "title"},
    "img": {"src", "alt", "title"},
    "sup": {"id"},
    "ol": {"start", "type"},
    "li": {"id", "value"},
    "td": _CELL,
    "th": _CELL,
}
_NUMBERINGS = {"a": "lower-alpha", "A": "upper-alpha", "i": "lower-roman", "I": "upper-roman"}
_FIRST_HEADING, _LAST_HEADING = 4, 6  # the notes stand under a section of the report
# Tags, the labels of footnotes and links, the marks of lists, and addresses.
_NOT_WORDS = re.compile(
    r"<[^<>]*>|\[\^[^\]]*\]|(?<=\])\[[^\]]*\]|^[ >]*\d+\. |(?<=\])\((?:[^()\n]|\([^()\n]*\))*\)|^[ >]*\[[^\]^\n]*\]:.*",
    re.M,
)


def clean_html(draft: Draft) -> str:
    """The notes as regular HTML, in which text and attributes are escaped and only formulas are still held."""
    import nh3
    from markdown import Markdown

    source = regular_lines(draft, hold_inline(draft))
    extensions: dict[str, dict[str, object]] = {
        "tables": {"use_align_attribute": True},
        "footnotes": {"BACKLINK_TEXT": "↑"},
        "sane_lists": {},
        "pymdownx.saneheaders": {},
        "pymdownx.tilde": {"subscript": False, "smart_delete": False},
    }
    try:
        html = Markdown(extensions=list(extensions), extension_configs=extensions).convert(source)
    except RecursionError:
        draft.refuse(1, "the lists or quotations are nested too deeply", "Use fewer levels.")
        return ""
    html = nh3.clean(
        html,
        tags=TAGS,
        attributes=_ATTRIBUTES,
        attribute_filter=_kept,
        allowed_classes={"div": {"footnote"}},
        url_schemes={"http", "https", "mailto", "file", "data", "ftp"},  # so that a picture's is refused by name
    )
    if not draft.faults:
        _refuse_lost_words(draft, source, html)
    html = re.sub(r'(<a [^>]*?) title="([^"]*)"([^>]*>.*?</a>)', _with_title, html, flags=re.S)
    return _restore(draft, _number_items(draft, _rank_headings(html)))


def _kept(tag: str, name: str, value: str) -> str | None:
    if name == "href":
        return value if LINK.match(value) or value.startswith("#fn") else None
    if name in ("colspan", "rowspan", "start", "value"):
        return value if re.fullmatch(r"[1-9][0-9]?" if "span" in name else r"[0-9]{1,9}", value) else None
    if name == "type":
        return value if value in _NUMBERINGS else None
    if name == "id":
        return value if value.startswith("fn") else None
    if name == "title" and value.startswith("Jump back to footnote"):
        return None
    return value.replace("<", "‹").replace(">", "›")  # older cleaners leave these unescaped in attributes


def _with_title(link: re.Match[str]) -> str:
    """Paper has no tooltips."""
    return f"{link[1]}{link[3]} ({link[2]})"


def _refuse_lost_words(draft: Draft, source: str, html: str) -> None:
    words = re.compile(rf"{OPEN}\d+.|[^\W_]+")
    shown = Counter(words.findall(unescape(re.sub(r"</?\w+", " ", html))))
    for word in Counter(words.findall(_NOT_WORDS.sub(" ", source))) - shown:
        held = HELD.match(word)
        line, typed = (draft.piece(held).line, draft.piece(held).typed) if held else (draft.line_of(word), word)
        fix = "Check the markup around it, give each footnote its own label, or put the text in `backticks`."
        draft.refuse(line, f"“{typed}” would be lost from the report", fix)
        return


def _rank_headings(html: str) -> str:
    """No level is skipped, as a tagged PDF requires."""
    above: list[str] = []

    def ranked(found: re.Match[str]) -> str:
        above[:] = [*(level for level in above if level < found[2]), found[2]]
        return f"<{found[1]}h{min(_FIRST_HEADING + len(above) - 1, _LAST_HEADING)}>"

    return re.sub(r"<(/?)h([1-6])>", ranked, html)


def _number_items(draft: Draft, html: str) -> str:
    """Each item keeps the number that was typed. The PDF takes it from the style, and a browser from the value."""

    def numbered(found: re.Match[str]) -> str:
        piece = draft.piece(found)
        return f'<li value="{piece.content}">' if piece.kind == "number" else found[0]

    html = re.sub(r"<li>\s*<p>((?:(?!</p>).)*)</p>\s*", r"<li>\1", html, flags=re.S)
    html = re.sub(f"<li>{HELD.pattern}", numbered, html)
    html = re.sub(r'<li value="(\d+)"', r'\g<0> style="counter-set: list-item \1; counter-increment: none"', html)
    return re.sub(r"<ol( [^>]*)>", _styled_list, html)


def _styled_list(found: re.Match[str]) -> str:
    given = dict(re.findall(r'(\w+)="(\w+)"', found[1]))
    before, numbering = int(given.get("start", 1)) - 1, _NUMBERINGS.get(given.get("type", ""), "decimal")
    return f'<ol{found[1]} style="counter-reset: list-item {before}; list-style-type: {numbering}">'


def _restore(draft: Draft, html: str) -> str:
    def in_text(found: re.Match[str]) -> str:
        piece = draft.piece(found)
        if piece.kind.endswith("formula"):
            return found[0]
        shapes = {"code": "<code>{}</code>", "listing": "<pre><code>{}</code></pre>", "number": ""}
        return shapes.get(piece.kind, "{}").format(escape(piece.content, quote=False))

    def in_tag(found: re.Match[str]) -> str:
        piece = draft.piece(found)
        return found[0] if piece.kind.endswith("formula") else escape(piece.content)

    def part(found: re.Match[str]) -> str:
        if found[0].startswith("<pre><code>"):  # an indented listing, in which a dollar is a dollar
            return HELD.sub(lambda held: escape(draft.piece(held).typed, quote=False), found[0])
        return HELD.sub(in_tag if found[0].startswith("<") else in_text, found[0])

    html = re.sub(rf"<pre><code>[^<]*|<[^>]*>|{OPEN}\d+.", part, html)
    return re.sub(r"<p>(<pre>[^<]*<code>[^<]*</code></pre>|\s*)</p>", r"\1", html)
