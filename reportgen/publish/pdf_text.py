"""Each piece of text is set once.

WeasyPrint has Pango set a text anew for the least width of its cell or fraction, for the greatest, for each try at its
line, and to draw it. A calculation also repeats the same few symbols and numbers.
"""

import contextlib
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from weasyprint.layout import inline, preferred
from weasyprint.text import line_break
from weasyprint.text.line_break import Layout, can_break_text, split_first_line, strut

SHORT = 60  # characters: such a text is likely to fit into what is left of its line
# All that WeasyPrint reads of a style to set a text.
PROPERTIES = """
    direction font_family font_feature_settings font_kerning font_language_override font_size font_stretch font_style
    font_variant_alternates font_variant_caps font_variant_east_asian font_variant_ligatures font_variant_numeric
    font_variant_position font_variation_settings font_weight hyphenate_character hyphenate_limit_chars
    hyphenate_limit_zone hyphens lang letter_spacing line_height overflow_wrap tab_size text_decoration_line white_space
    word_break word_spacing
"""


class _Line(NamedTuple):
    layout: Any
    length: int
    next_line: int | None
    width: float
    height: float
    baseline: float


@contextlib.contextmanager
def remembered_text() -> Iterator[None]:
    """Within this, WeasyPrint remembers the texts of one document."""
    memory = _Memory()
    own = {"split_first_line": memory.first_line, "strut": memory.strut, "can_break_text": cache(can_break_text)}
    usual = [(m, name, getattr(m, name)) for m in (inline, preferred, line_break) for name in own if hasattr(m, name)]
    try:
        for module, name, _ in usual:
            setattr(module, name, own[name])
        yield
    finally:
        for module, name, function in usual:
            setattr(module, name, function)


class _KeptLayout(Layout):  # type: ignore[misc]
    """Once drawn, it stays ready to be drawn again."""

    def reactivate(self, style: Any) -> None:
        if not hasattr(self, "layout"):
            super().reactivate(style)

    def deactivate(self) -> None:
        pass


class _Memory:
    def __init__(self) -> None:
        self._looks: dict[int, tuple[str, Any]] = {}  # with the style itself, so that no other takes its id
        self._lines: dict[tuple[object, ...], _Line] = {}
        self._struts: dict[str, Any] = {}

    def strut(self, style: Any) -> Any:
        if (look := self._look(style)) not in self._struts:
            self._struts[look] = strut(style)
        return self._struts[look]

    def first_line(
        self,
        text: str,
        style: Any,
        context: Any,
        room: float | None,
        spacing: float,
        is_line_start: bool = True,
        minimum: bool = False,
    ) -> _Line:
        def within(*limits: Any) -> _Line:
            if (key := (text, self._look(style), spacing, *limits)) not in self._lines:
                self._lines[key] = _Line(*split_first_line(text, style, context, limits[0], spacing, *limits[1:]))
                self._lines[key].layout.__class__ = _KeptLayout
            return self._lines[key]

        if room is None or style["white_space"] in ("nowrap", "pre"):
            return within(None)
        if len(text) <= SHORT and (whole := within(None)).next_line is None and whole.width <= room:
            return whole
        return within(room, is_line_start, minimum)

    def _look(self, style: Any) -> str:
        if id(style) not in self._looks:
            self._looks[id(style)] = repr([style[name] for name in PROPERTIES.split()]), style
        return self._looks[id(style)][0]
