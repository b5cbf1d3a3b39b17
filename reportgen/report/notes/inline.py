"""Tells markup from an engineer's signs: `M<M_Rd`, `2*3*4` and `[kN](factored)` are text, and stay as typed."""

import re
from bisect import bisect_left
from html import unescape

from reportgen.report.notes.draft import CLOSE, OPEN, Draft

_INLINE_TAGS = "a b br code del em i img ins s small span strike strong sub sup u"
_BLOCK_TAGS = "blockquote caption div h1 h2 h3 h4 h5 h6 hr li ol p pre table tbody td tfoot th thead tr ul"
TAGS = {*_INLINE_TAGS.split(), *_BLOCK_TAGS.split()}
LINK = re.compile(r"<?(https?://|mailto:)", re.I)
_EMPTY_TAGS = {"br", "hr", "img"}
_END_IS_OPTIONAL = {"li", "tbody", "td", "tfoot", "th", "thead", "tr"}
_IN_PARAGRAPH = r"(?:[^\n]|\n(?![ \t]*\n))"
_TOKENS = {
    "listing": r"(?P<fence>`{3,}(?![^\n]*`)|~{3,}(?![^\n]*~))(?:[ ]*[a-z+]+[ ]*(?=\n))?(?P<listed>.*?)"
    r"\n[ >]*(?P=fence)[`~]*(?=[ ]*$)",
    "code": rf"(?<!`)(?P<ticks>`+)(?!`)(?P<coded>{_IN_PARAGRAPH}+?)(?<!`)(?P=ticks)(?!`)",
    "comment": r"<!--(?:(?!<!--).)*?-->",
    "displayed": rf"\$\$(?P<dollars>.+?)\$\$|\\\[(?P<brackets>(?:(?!\\\[){_IN_PARAGRAPH})+?)(?<!\\)\\\]"
    r"|\\begin\{(?P<environment>[a-z]+\*?)\}.*?\\end\{(?P=environment)\}",
    # As in Pandoc, "$5 and $6" is no formula: one begins and ends beside a non-space, and no digit is next to it.
    "inline": r"(?<!\d)\$(?![\s$]|[\d.,]+ +\| )"  # nor is a price at the end of a table's cell
    rf"(?P<dollar>(?:\\\$|(?![$`]|\n *\|){_IN_PARAGRAPH})+?)(?<![\s\\])\$(?!\d)"
    rf"|\\\((?P<parentheses>(?:(?!\\\(){_IN_PARAGRAPH})+?)\\\)",
    "backslashes": r"\\\\(?=\w)",
    "escape": r"\\[\\`*_{}\[\]()<>#+.!$|~&-]",
    "address": r"<(?:https?://[^\s<>]+|[\w.+-]+@[\w-]+\.[\w.-]+)>",
    "tag": r"""<(?P<end>/?)(?P<name>[a-zA-Z][a-zA-Z1-6]*)(?:\s+[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'|[\w%#.-]+))*\s*/?>""",
    "picture": r"!\[",
    "bracket": r"\[(?!\^)",
    "target": r"\](?P<destination>\((?:[^()\n]|\([^()\n]*\))*\))?",
    "footnote": r"\[\^[^\]\s]+\]",
    "entity": r"&#?\w+;",
    "emphasis": r"\*+|_+",
    "sign": rf"[<&{OPEN}{CLOSE}\x02\x03]|(?<=[^\s#])#+(?=[ ]*$)",
    "paragraph": r"\n(?=[ \t]*\n)",
}
_TOKEN = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _TOKENS.items()), re.S | re.M)
_HIDING_STYLE = re.compile(r"style\s*=.*(line-through|display\s*:\s*none|visibility\s*:\s*hidden)", re.I | re.S)


def hold_inline(draft: Draft) -> str:
    """The text with placeholders for code, formulas, and each sign that Markdown would mistake for markup."""
    return _Scanner(draft).scan()


class _Scanner:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.line_ends = [found.start() for found in re.finditer("\n", draft.text)]
        self.tags = _paired_tags(draft.text)
        self.brackets: list[str] = []  # those that are open: "picture" or "bracket"
        self.emphases: list[str] = []  # the marks that are open

    def scan(self) -> str:
        return _TOKEN.sub(self._replace, self.draft.text)

    def _replace(self, found: re.Match[str]) -> str:
        draft, typed, line = self.draft, found[0], bisect_left(self.line_ends, found.start()) + 1
        match found.lastgroup:
            case "listing":
                return draft.hold("listing", typed, line, self._without_margin(found, found["listed"]).strip("\n"))
            case "code":
                return draft.hold("code", typed, line, found["coded"].strip())
            case "comment":
                return draft.hold("comment", typed, line, "")
            case "displayed":
                latex = self._without_margin(found, found["dollars"] or found["brackets"] or typed)
                return draft.hold("displayed formula", typed, line, latex.strip())
            case "inline":
                latex = self._without_margin(found, found["dollar"] or found["parentheses"])
                return draft.hold("inline formula", typed, line, latex.strip())
            case "escape":
                return draft.hold("text", typed, line, typed[1])
            case "entity":
                return draft.hold("text", typed, line, unescape(typed) if _is_entity(typed) else typed)
            case "tag" if found.start() in self.tags:
                if _HIDING_STYLE.search(typed):
                    fix = "Strike text through as ~~text~~, or delete it."
                    draft.refuse(line, "a style that strikes or hides text would be lost", fix)
                if found["name"].lower() == "table" and not found["end"]:
                    draft.table_lines.append(line)
                return typed
            case "picture" | "bracket":
                self.brackets.append(found.lastgroup)
                return typed
            case "target":
                opener, target = self.brackets.pop() if self.brackets else "", found["destination"]
                if not target or opener == "picture" or (opener and LINK.match(target[1:].strip())):
                    return typed
                inner = Draft(target, draft.pieces)
                return "]" + draft.hold("text", "(", line) + hold_inline(inner)[1:]
            case "paragraph":
                self.brackets, self.emphases = [], []
                return typed
            case "address" | "footnote":
                return typed
            case "emphasis" if self._is_markup(found):
                return typed
        return draft.hold("text", typed, line)

    def _without_margin(self, found: re.Match[str], content: str) -> str:
        """The content without the indentation and the quotation marks of the line in which it starts."""
        start = found.string.rfind("\n", 0, found.start()) + 1
        margin = re.split(r"[^ >]", found.string[start : found.start()])[0]
        return content.replace("\n" + margin, "\n")

    def _is_markup(self, found: re.Match[str]) -> bool:
        """Emphasis opens at the start of a word and closes at the end of one; between two operands it is a sign."""
        text, mark = found.string, found[0][0]
        before, after = text[found.start() - 1 : found.start()] or " ", text[found.end() : found.end() + 1] or " "
        if before.isspace() and after.isspace():
            return True  # a bullet, a rule, or a sign that Markdown leaves alone
        if before.isspace() or (before in "([{\"'„“‘«>|*_~—–/" and (mark not in self.emphases or after.isalnum())):
            self.emphases += mark * len(found[0])
            return True
        operand_follows = re.match(r"[^\W_]|[(\[]|[-−+.]\d", text[found.end() : found.end() + 2])
        if mark not in self.emphases or (operand_follows and before not in ":.,"):
            return False
        for _ in range(min(len(found[0]), self.emphases.count(mark))):
            self.emphases.remove(mark)
        return True


def _is_entity(typed: str) -> bool:
    return len(unescape(typed)) == 1 and unescape(typed) not in (OPEN, CLOSE)


def _paired_tags(text: str) -> set[int]:
    """Where the HTML tags start that are meant as such: `a<b>c` opens none, because nothing closes it."""
    paired: set[int] = set()
    opened: dict[str, list[int]] = {name: [] for name in TAGS}
    for found in _TOKEN.finditer(text):
        if found.lastgroup != "tag" or (name := found["name"].lower()) not in TAGS:
            continue
        if name in _EMPTY_TAGS or (name in _END_IS_OPTIONAL and any(opened[outer] for outer in ("table", "ol", "ul"))):
            paired.add(found.start())
        elif not found["end"]:
            opened[name].append(found.start())
        elif opened[name]:
            paired |= {opened[name].pop(), found.start()}
    return paired
