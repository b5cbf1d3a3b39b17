"""Lists and tables as people type them, rewritten with the blank lines and indentation that Markdown needs."""

import re
from dataclasses import dataclass
from itertools import groupby

from reportgen.report.notes.draft import HELD, Draft
from reportgen.report.notes.inline import LINK

Line = tuple[int, str]  # its number in the notes, and its text
INDENT = "    "
_ITEM = re.compile(r"(?:(?P<bullet>[-*+•])|(?P<number>\d{1,9})[.)]) +(?=\S)")
_RULE = re.compile(r"([-*_])( *\1){2,} *$")
_UNDER_HEAD = re.compile(r"(?=.*\|)(?=.*-)[-|: ]+$")
# "> 5 kN" and ">= 5 kN" are comparisons.
_QUOTE = re.compile(r" {0,3}>(?!=| *[-−+]?\d(?!\d*[.)] )) ?")
_DEFINITION = re.compile(r"\[([^\]^][^\]]*)\]: *(\S*)")
_FOOTNOTE = re.compile(r"\[\^[^\]]+\]:")
_STARTS_A_LINE = re.compile(r"\(?[a-z]\) |\(\d+\) |\d+(\.\d+)+\.? +[A-ZÄÖÜ][a-zäöü]{3}|– |\[[^\]^]+\]:")
_PICTURE_FILE = re.compile(r"\.(png|jpe?g|gif|webp|svg)>?$", re.I)


@dataclass
class _List:
    indent: int
    all_ones: bool  # items that are all numbered 1 are counted up, as everywhere in Markdown


def regular_lines(draft: Draft, text: str) -> str:
    lines, number = [], 1
    for line in text.split("\n"):
        lines.append((number, line.expandtabs(len(INDENT))))
        number += 1 + draft.as_typed(line).count("\n")
    return "\n".join(_with_quotations(draft, lines))


def _with_quotations(draft: Draft, lines: list[Line], depth: int = 0) -> list[str]:
    deepest = 8  # further marks are text, so that no input can exhaust the stack
    written: list[str] = []
    for quoted, run in groupby(lines, lambda line: depth < deepest and bool(_QUOTE.match(line[1]))):
        if quoted:
            inner = [(number, _QUOTE.sub("", text, count=1)) for number, text in run]
            written += ["", *(f"> {text}" for text in _with_quotations(draft, inner, depth + 1))]
        else:
            written += _Writer(draft).write(list(run))
    return written


class _Writer:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.written: list[str] = []
        self.lists: list[_List] = []  # those that are open, the outermost first
        self.margin = ""  # of the paragraph in hand
        self.columns = 0  # of the table in hand

    def write(self, lines: list[Line]) -> list[str]:
        for (number, line), (_, following) in zip(lines, [*lines[1:], (0, "")], strict=True):
            text = line.lstrip(" ")
            indent = len(line) - len(text)
            if self.columns and "|" in text:
                self._row(number, text)
                continue
            if self.columns or not text:
                self.columns = 0
                self.written.append("")
            if text:
                self._line(number, indent, text, following.strip())
        return self.written

    def _line(self, number: int, indent: int, text: str, following: str) -> None:
        previous = self.written[-1].strip() if self.written else ""
        item = None if _RULE.match(text) else _ITEM.match(text)
        if "|" in text and _UNDER_HEAD.match(following):
            if re.match(r"(Table|Tabelle): ", previous):
                self.written.insert(-1, "")
            self._begin_block(indent)
            self.columns = len(_cells(text))
            self.draft.table_lines.append(number)
            self._row(number, text)
        elif item and (self.lists or not previous or previous.endswith(":") or _may_interrupt(item, following)):
            self._item(number, indent, item)
        elif self._is_listing(text):
            self._begin_block(indent)
            self.written += [self.margin + text, ""]
        else:
            if not previous or re.match("#+ ", text) or _FOOTNOTE.match(text):
                self._begin_block(indent)
            elif _STARTS_A_LINE.match(text):
                self.written[-1] += "  "
            margin = self.margin if self.lists else " " * indent
            self.written.append(margin + self._as_text(number, text))
            if _FOOTNOTE.match(text):  # what is indented under it belongs to it, as under an item
                self.lists.append(_List(indent, all_ones=False))

    def _begin_block(self, indent: int) -> None:
        """A block belongs to the innermost item that it is indented under."""
        self.lists = [outer for outer in self.lists if outer.indent + 1 < indent]
        self.margin = INDENT * len(self.lists)
        if self.written and self.written[-1]:
            self.written.append("")

    def _item(self, number: int, indent: int, item: re.Match[str]) -> None:
        text = item.string[item.end() :]
        if item["bullet"] == "+" and text[0].isdigit():
            fix = "For a sign, leave out the space after it. For a list, start the line with “-”."
            self.draft.refuse(number, "the “+” may be a sign or the mark of a list", fix)
        sibling = next((other for other in self.lists if other.indent + 1 >= indent), None)
        self._begin_block(indent)
        is_one = item["number"] == "1"
        counted = is_one and sibling is not None and sibling.all_ones
        self.lists.append(_List(indent, is_one and (sibling is None or counted)))
        mark = f"{item['number']}. " if item["number"] else "- "
        if item["number"] and not counted:
            mark += self.draft.hold("number", "", number, item["number"])
        self.written.append(self.margin + mark + self._as_text(number, text))

    def _as_text(self, number: int, text: str) -> str:
        """Holds the signs for which Markdown would swallow text, such as the colon in `[1]: Kulka`."""
        swallowed = text.startswith(">") and not _QUOTE.match(text)
        if definition := _DEFINITION.match(text):
            is_used = self.draft.text.lower().count(f"[{definition[1].lower()}]") > 1
            target = self.draft.as_typed(definition[2])
            if is_used and (LINK.match(target) or _PICTURE_FILE.search(target)):
                return self.draft.as_typed(text)
        if not _FOOTNOTE.match(text):
            text = re.sub(r"(?<=\]):", lambda colon: self.draft.hold("text", colon[0], number), text)
        if swallowed or (_ITEM.match(text) and not _RULE.match(text)):
            at = len(text) - len(text.lstrip("0123456789"))
            return text[:at] + self.draft.hold("text", text[at], number) + text[at + 1 :]
        return text

    def _is_listing(self, text: str) -> bool:
        held = HELD.fullmatch(text.strip())
        return held is not None and self.draft.piece(held).kind == "listing"

    def _row(self, number: int, text: str) -> None:
        cells = _cells(text)
        if len(cells) > self.columns or (len(cells) < self.columns and _UNDER_HEAD.match(text)):
            fix = "Give each row as many cells as the head. Write a bar inside a cell as \\|, or in a formula."
            self.draft.refuse(number, f"the row has {len(cells)} cells, but the table's head has {self.columns}", fix)
        self.written.append(f"{self.margin}|{'|'.join(cells)}|")


def _may_interrupt(item: re.Match[str], following: str) -> bool:
    """A sentence that wraps before "1940. Then" starts no list."""
    return item["number"] in (None, "1") or bool(_ITEM.match(following))


def _cells(row: str) -> list[str]:
    return row.strip().removeprefix("|").removesuffix("|").split("|")
