"""Fitting the notes' tables and formulas to the page, without breaking a number."""

import re
from collections import defaultdict
from html import unescape

from reportgen.report.fonts import Fonts
from reportgen.report.latex import BadFormula, SetFormula, set_in_lines
from reportgen.report.notes.draft import HELD, Draft, Piece

TEXT_WIDTH = 48.0  # in em: A4 between its margins, at 10 pt
FORMULA_WIDTH = 42.0  # leaves room for the formula's number
TABLE_SIZE = 0.9  # in em, as in the report's own tables
_CELL_PADDING = 1.1  # in em, both sides together
_BOLD = 1.08  # how much wider bold text may be
_LONGEST_WORD = 24  # characters; a longer one, such as an address, may break anywhere
_NUMBER = r"[-−+±]?\d+(?:[.,]\d+|[ \u2009]\d{3}(?!\d))*(?:[eE][-−+]?\d+)?"
_WORD = re.compile(rf"(?:{_NUMBER}|\S)+")
_CELL = re.compile(r"<t[dh]\b([^>]*)>(.*?)</t[dh]>", re.S)


def formula_lines(piece: Piece) -> tuple[SetFormula, ...]:
    return set_in_lines(piece.content, piece.kind == "inline formula", FORMULA_WIDTH)


def formula_scale(piece: Piece) -> float:
    """The factor by which the formula must shrink to fit: 1 if it fits, or if it cannot be set at all."""
    try:
        return min(1.0, FORMULA_WIDTH / max(line.width for line in formula_lines(piece)))
    except BadFormula:
        return 1.0


def table_scale(table: str, draft: Draft, fonts: Fonts) -> float:
    """The factor by which the table's text must shrink so that each column holds its widest word."""
    columns: dict[int, float] = defaultdict(float)
    taken_until: dict[int, int] = defaultdict(int)  # by column, the first row that no cell from above reaches into
    for row, cells in enumerate(table.split("<tr")):
        column = 0
        for attributes, content in _CELL.findall(cells):
            spans = {name: int(count) for name, count in re.findall(r'(col|row)span="(\d+)"', attributes)}
            words = _WORD.findall(unescape(re.sub(r"<[^>]*>", "", content.replace("<br>", " "))))
            width = max((_width(word, draft, fonts) for word in words), default=0.0) + _CELL_PADDING
            while taken_until[column] > row:
                column += 1
            for _ in range(spans.get("col", 1)):
                columns[column] = max(columns[column], width / spans.get("col", 1))
                taken_until[column] = row + spans.get("row", 1)
                column += 1
    return min(1.0, TEXT_WIDTH / TABLE_SIZE / max(sum(columns.values()), 1.0))


def keep_numbers_whole(table: str) -> str:
    """Marks the numbers that a line could break in, such as `1 234.5` and `1e-3`, and the words that may break."""

    def marked(found: re.Match[str]) -> str:
        if _may_break(unescape(found[0])):
            return f'<span class="breakable">{found[0]}</span>'
        return f'<span class="whole">{found[0]}</span>' if re.search(r"[-−+\s]\d", found[0]) else found[0]

    return re.sub(r"(?<=>)[^<]+", lambda text: _WORD.sub(marked, text[0]), table)


def _may_break(word: str) -> bool:
    return len(word) > _LONGEST_WORD and not HELD.search(word) and not re.search(r"\d[.,\s]?\d", word)


def _width(word: str, draft: Draft, fonts: Fonts) -> float:
    if _may_break(word):
        return 0.0
    width = _BOLD * fonts.width(HELD.sub("", word))
    for held in HELD.finditer(word):
        try:
            width += max(line.width for line in formula_lines(draft.piece(held)))
        except BadFormula:
            continue  # refused where it is set
    return width
