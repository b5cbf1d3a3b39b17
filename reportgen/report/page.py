"""What a chapter writes with: it numbers everything, and keeps the cross-references."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import replace

from markupsafe import Markup, escape

from reportgen.model.dimensions import PLAIN, Dimension
from reportgen.report import tables
from reportgen.report.audit import Audit, Expected, figure_of
from reportgen.report.blocks import Block, Bullets, Chapter, Drawing, Heading, Step, Table, Text
from reportgen.report.check_selection import Selection
from reportgen.report.figures.along import Plot
from reportgen.report.figures.canvas import Canvas
from reportgen.report.fonts import Fonts
from reportgen.report.steps import work
from reportgen.report.style import Style
from reportgen.report.tables import Column
from reportgen.report.terms import Term
from reportgen.report.words import DIGITS, SPACE
from reportgen.results import Results

_REFERENCE = re.compile(r'<a class="ref" href="#([\w.-]+)">(.*?)</a>')


class Page(Style):
    """A `key` names a block for `ref`, before or after it is written."""

    def __init__(self, results: Results, fonts: Fonts) -> None:
        super().__init__(results.project.units, results.project.document.language, fonts)
        self.results, self.project = results, results.project
        self.bridge, self.system, self.outcome = results.project.bridge, results.intact.system, results.intact
        self.selection = Selection(results)
        self.chapters: list[Chapter] = []
        self.pictures: dict[str, bytes] = {}  # by their path in the report's folder
        self.inputs = dict(results.project.source.files)
        self.sums_shown: dict[object, str] = {}  # the keys of the worked sums so far, so that none is printed twice
        self.audit = Audit()
        self.symbols: dict[str, list[str]] = {}  # the chapter of each use
        self._at_end: list[Callable[[], None]] = []
        self._counts: Counter[str] = Counter()
        self._targets: dict[str, tuple[str, Markup]] = {}

    def about(self, scenario: str | None) -> "Page":
        """The same page, on which `bridge`, `system` and `outcome` are those of a scenario that was solved."""
        page = copy(self)
        if scenario is not None:
            page.outcome = next(own for each, own in self.results.scenarios if own and each.name == scenario)
            page.bridge, page.system = page.outcome.system.bridge, page.outcome.system
        return page

    def add(self, block: Block) -> None:
        self.chapters[-1].blocks.append(block)

    def number(self, kind: str) -> str:
        self._counts[kind] += 1
        return f"{self.chapters[-1].number}.{self._counts[kind]}"

    def chapter(self, title: Markup, key: str, number: str = "") -> None:
        _ = self.words
        chapter = Chapter(key, number or str(len(self.chapters) + 1), title)
        self.chapters.append(chapter)
        self._counts.clear()
        self.audit.forget_symbols()
        name = _("Appendix {number}", number=number) if number else _("Chapter {number}", number=chapter.number)
        self._targets[key] = key, name

    def section(self, title: Markup, key: str = "") -> None:
        _, number = self.words, self.number("section")
        self.audit.forget_symbols()
        self.add(Heading(self._target("section", number, key, _("Section {number}", number=number)), number, title, 2))

    def subsection(self, title: Markup, key: str = "") -> None:
        _, section = self.words, f"{self.chapters[-1].number}.{self._counts['section']}"
        self.audit.forget_symbols()
        self.add(
            Heading(self._target("part", self.number("part"), key, _("Section {number}", number=section)), "", title, 3)
        )

    def text(self, *sentences: str, style: str = "") -> None:
        self.add(Text(Markup(" ").join(sentence for sentence in sentences if sentence), style))

    def lead(self, *sentences: str) -> None:
        """Text that introduces what follows, and stays on its page."""
        self.text(*sentences, style="lead")

    def bullets(self, items: Iterable[str]) -> None:
        self.add(Bullets(tuple(map(escape, items))))

    def step(
        self,
        name: str,
        term: Term,
        unit: Dimension | Markup = PLAIN,
        source: str = "",
        *,
        expected: Expected,
        key: str = "",
        digits: int = DIGITS,
        scale: float = 0.0,
    ) -> Term:
        """Work out `name`, compare it with the analysis, and give it as a term for later steps.

        `expected` is the analysis's own figure, an `Estimate` of it, or INTERMEDIATE if the analysis has none.
        A step that disagrees with it fails its control.
        `scale` is an ordinary size of the figure, for a step whose inputs may all be rounding errors.
        """
        number, figure = self.number("step"), figure_of(expected)
        working = work(self.words, name, term, digits, figure)
        anchor = self._target("step", number, key, Markup(f"({number})"))
        label = unit if isinstance(unit, Markup) else self.unit(unit)
        fault = self.audit.step(number, name, term, expected, scale)
        self.add(Step(anchor, number, working, label, escape(source), figure, self.words(fault) if fault else Markup()))
        self.use_symbols(*name.split(" = "), *(leaf.name for leaf in term.leaves()))
        return Term(name, working.value, origin=term.magnitude(inherited=True))

    def use_symbols(self, *names: str) -> None:
        """Note symbols for the list of symbols. Steps note their own."""
        for name in names:
            self.symbols.setdefault(name, []).append(self.chapters[-1].id)

    def table_at_end(
        self, caption: Markup, columns: Callable[[], Sequence[Column]], key: str = "", style: str = ""
    ) -> None:
        """A table that stands here, but whose columns are asked for once every chapter is written."""
        self.table(caption, [Column("", [])], key, style=style)
        blocks, index = self.chapters[-1].blocks, len(self.chapters[-1].blocks) - 1

        def fill() -> None:
            empty, found = blocks[index], tuple(columns())
            assert isinstance(empty, Table)
            blocks[index] = replace(empty, columns=found, grid=tables.lay_out(self.words, found, 0, (), True))

        self._at_end.append(fill)

    def finish(self) -> None:
        for fill in self._at_end:
            fill()

    def table(
        self,
        caption: Markup,
        columns: Sequence[Column],
        key: str = "",
        foot: int = 0,
        focus: Collection[int] = (),
        complete: bool = False,
        note: str = "",
        style: str = "",
    ) -> None:
        _, number = self.words, self.number("table")
        label, grid = _("Table {number}", number=number), tables.lay_out(self.words, columns, foot, focus, complete)
        anchor = self._target("table", number, key, label)
        self.add(Table(anchor, label, caption, grid, tuple(columns), escape(note), style))

    def figure(self, caption: Markup, drawn: Canvas | Plot, key: str = "") -> None:
        canvas = drawn.canvas() if isinstance(drawn, Plot) else drawn
        _, number = self.words, self.number("figure")
        label = _("Figure {number}", number=number)
        self.add(Drawing(self._target("figure", number, key, label), label, caption, canvas))

    @contextmanager
    def together(self) -> Iterator[None]:
        """What is written within stays on one page: a figure and its sum. Keep it under a third of a page."""
        chapter, first = self.chapters[-1], len(self.chapters[-1].blocks)
        yield
        chapter.together.append(range(first, len(chapter.blocks)))

    def ref(self, key: str, text: str = "") -> Markup:
        """A link that reads as its target's number, unless it is given a text."""
        return Markup('<a class="ref" href="#{}">{}</a>').format(key, text)

    def resolve(self, html: str) -> str:
        """Point every reference at its target. Users' text is escaped, so none of it can look like one."""

        def link(found: re.Match[str]) -> str:
            anchor, name = self._targets[found[1]]
            return f'<a class="ref" href="#{anchor}">{found[2] or name.replace(" ", SPACE)}</a>'

        return _REFERENCE.sub(link, html)

    def _target(self, kind: str, number: str, key: str, name: Markup) -> str:
        anchor = f"{kind}-{number.replace('.', '-')}"
        if key:
            self._targets[key] = anchor, name
        return anchor
