"""The notes on their way through Markdown, with the pieces that it must not read held aside."""

import re
from dataclasses import dataclass, field
from typing import Literal

Kind = Literal["text", "code", "listing", "inline formula", "displayed formula", "number", "comment"]
# Unicode's noncharacters: no font has them, and a project's own font may use the private ones.
OPEN, CLOSE = "\ufdd0", "\ufdd1"
HELD = re.compile(f"{OPEN}(\\d+){CLOSE}")


@dataclass(frozen=True)
class Piece:
    kind: Kind
    typed: str
    content: str
    line: int


@dataclass(frozen=True)
class Fault:
    line: int  # counted from 1
    text: str
    fix: str


@dataclass
class Draft:
    text: str
    pieces: list[Piece] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    table_lines: list[int] = field(default_factory=list)

    def hold(self, kind: Kind, typed: str, line: int, content: str | None = None) -> str:
        """The placeholder that stands for a piece until the HTML is made."""
        self.pieces.append(Piece(kind, typed, typed if content is None else content, line))
        return f"{OPEN}{len(self.pieces) - 1}{CLOSE}"

    def piece(self, placeholder: re.Match[str]) -> Piece:
        return self.pieces[int(placeholder[1])]

    def as_typed(self, text: str) -> str:
        return HELD.sub(lambda found: self.piece(found).typed, text)

    def refuse(self, line: int, text: str, fix: str) -> None:
        self.faults.append(Fault(line, text, fix))

    def line_of(self, needle: str) -> int:
        """The first line that holds this text."""
        return self.text.count("\n", 0, max(self.text.find(needle), 0)) + 1
