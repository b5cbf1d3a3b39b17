"""What a report is made of. The templates lay these out, and add nothing."""

from dataclasses import dataclass, field
from typing import ClassVar

from markupsafe import Markup

from reportgen.report.figures.canvas import Canvas
from reportgen.report.steps import Working
from reportgen.report.tables import Column, Grid

HALF_LINE = 50  # characters of a listing in half the page's width


@dataclass(frozen=True)
class Heading:
    kind: ClassVar[str] = "heading"
    id: str
    number: str
    title: Markup
    level: int  # 2 for a section; 3 has no number


@dataclass(frozen=True)
class Text:
    """`style` is a CSS class: `lead` stays with what follows it, `footnote` is small, `warning` stands out."""

    kind: ClassVar[str] = "text"
    html: Markup
    style: str = ""


@dataclass(frozen=True)
class Bullets:
    kind: ClassVar[str] = "bullets"
    items: tuple[Markup, ...]


@dataclass(frozen=True)
class Step:
    kind: ClassVar[str] = "step"
    id: str
    number: str
    working: Working
    unit: Markup
    source: Markup
    expected: float | None  # the analysis's own value, where it has one
    fault: Markup  # empty unless the step fails its control


@dataclass(frozen=True)
class Table:
    kind: ClassVar[str] = "table"
    id: str
    label: Markup
    caption: Markup
    grid: Grid
    columns: tuple[Column, ...]
    note: Markup
    style: str = ""  # a CSS class


@dataclass(frozen=True)
class Drawing:
    kind: ClassVar[str] = "figure"
    id: str
    label: Markup
    caption: Markup
    canvas: Canvas


@dataclass(frozen=True)
class Listing:
    kind: ClassVar[str] = "listing"
    lines: tuple[str, ...]

    @property
    def is_slim(self) -> bool:
        """Two columns shorten it, although its longer lines then wrap."""
        return len(self.lines) > 20 and sum(len(line) > HALF_LINE for line in self.lines) < len(self.lines) / 5


@dataclass(frozen=True)
class Notes:
    kind: ClassVar[str] = "notes"
    html: Markup


Block = Heading | Text | Bullets | Step | Table | Drawing | Listing | Notes


@dataclass(frozen=True)
class Group:
    """Blocks that stay on one page."""

    blocks: list[Block]

    @property
    def style(self) -> str:
        """CSS classes: what it holds, and whether it may move behind the text that follows it."""
        kinds = {block.kind for block in self.blocks}
        held = "".join(f" has-{kind}" for kind in ("figure", "table") if kind in kinds)
        return held + " floats" * (kinds <= {"figure", "table"})


@dataclass(frozen=True)
class Chapter:
    id: str
    number: str
    title: Markup
    blocks: list[Block] = field(default_factory=list)
    together: list[range] = field(default_factory=list)  # of the blocks that stay on one page

    @property
    def groups(self) -> list[Group]:
        joined = {index for indices in self.together for index in indices[1:]}
        found: list[Group] = []
        for index, block in enumerate(self.blocks):
            if index not in joined:
                found.append(Group([]))
            found[-1].blocks.append(block)
        return found

    @property
    def sections(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading) and block.level == 2]
