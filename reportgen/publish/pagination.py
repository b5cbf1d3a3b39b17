"""Well-filled pages. CSS has no floating figures, so each page is looked at as WeasyPrint makes it.

A page that a large block leaves too empty is made once more, with that figure or table moved behind the text that
follows it. What is still missing is spread between the page's blocks. No other page is laid out twice.
"""

import contextlib
import copy
from collections.abc import Callable, Iterator
from typing import Any

MOST_EMPTY = 0.23  # of a page's height
LITTLE_SPREAD = 0.1  # is better than a figure under the next heading
MOST_SPREAD = 0.25  # beyond this, wide gaps would look worse than a figure that is parted from its sum
COVER_EMPTY = 0.06
HEADINGS = ("h2", "h3", "h4")
CONTAINERS = ("html", "body", "main", "section")

LayoutBox = Any  # WeasyPrint has no type annotations
Made = tuple[LayoutBox, Any, Any]  # a page, where the next one resumes, and the kind of break


@contextlib.contextmanager
def filled_pages() -> Iterator[None]:
    """Within this, WeasyPrint fills its pages."""
    from weasyprint.layout import page as layout

    usual, seen = layout.make_page, set[int]()

    def make_page(context: Any, root: LayoutBox, kind: Any, resume_at: Any, number: int, state: Any) -> Made:
        before = copy.deepcopy(state)

        def again() -> Made:
            made: Made = usual(context, root, kind, resume_at, number, copy.deepcopy(before))
            return made

        made: Made = usual(context, root, kind, resume_at, number, state)
        if number not in seen:  # the contents are made again, once their page numbers are known
            seen.add(number)
            made = _refilled(root, made, again)
        if _is_cut_short(made):
            _spread(_blocks(made[0]), (_empty(made[0]) - MOST_EMPTY) * made[0].height, _gap_in_a_chapter)
        elif number == 1:
            _spread_cover(made[0])
        _mark_continuation(root, resume_at, made[0])
        return made

    layout.make_page = make_page
    try:
        yield
    finally:
        layout.make_page = usual


def _has(box: LayoutBox, name: str) -> bool:
    return box.element is not None and name in box.element.get("class", "").split()


def _is_cut_short(made: Made) -> bool:
    """Not the last page, nor one that is meant to end."""
    return made[1] is not None and made[2]["break"] == "any"


def _resumed(root: LayoutBox, resume_at: Any) -> tuple[LayoutBox, int, bool] | None:
    """The chapter in which a page begins, the index of the block, and whether that block began on the page before."""
    box = root
    while resume_at:
        index, resume_at = next(iter(resume_at.items()))
        if _has(box, "chapter"):
            return box, index, bool(resume_at)
        box = box.children[index]
    return (box, 0, False) if _has(box, "chapter") else None


def _blocks(box: LayoutBox) -> list[LayoutBox]:
    """Those of the chapters on a page."""
    if _has(box, "chapter"):
        return [block for child in box.children for block in (child.children if _has(child, "together") else [child])]
    within = [child for child in box.children if child.element_tag in CONTAINERS]
    return [block for child in within for block in _blocks(child)]


def _empty(page: LayoutBox) -> float:
    """The share of the page's height below its last block."""
    if not (blocks := _blocks(page)):
        return 0.0
    last = blocks[-1]
    while last.element_tag in ("figure", "div", "ul") and getattr(last, "children", None):
        last = last.children[-1]  # a block that runs on is as high as the page, however little of it stands there
    return _empty_below(page, last)


def _empty_below(page: LayoutBox, box: LayoutBox) -> float:
    return float(1 - (box.border_box_y() + box.border_height() - page.content_box_y()) / page.height)


def _stays_with_next(block: LayoutBox) -> bool:
    return block.element_tag in HEADINGS or _has(block, "lead")


def _refilled(root: LayoutBox, made: Made, again: Callable[[], Made]) -> Made:
    place = _resumed(root, made[1])
    if not _is_cut_short(made) or _empty(made[0]) <= MOST_EMPTY or place is None or place[2]:
        return made
    chapter, index, _ = place
    blocks = chapter.children = list(chapter.children)
    while index < len(blocks) - 1 and _stays_with_next(blocks[index]):
        index += 1
    if end := _float_end(blocks, index, past_headings=_empty(made[0]) > MOST_EMPTY + LITTLE_SPREAD):
        blocks.insert(end, blocks.pop(index))
        made = again()
        if (now := _resumed(root, made[1])) and now[0] is chapter and now[1] < end:
            blocks.insert(max(now[1] + now[2], index), blocks.pop(end))  # at the head of the next page
    if _empty(made[0]) > MOST_EMPTY and _has(blocks[index], "together"):
        return _opened(root, blocks[index], made, again)
    return made


def _opened(root: LayoutBox, group: LayoutBox, whole: Made, again: Callable[[], Made]) -> Made:
    """Let a figure's table run on to the next page. Part the two only if the page would otherwise be far too empty."""
    group.style = group.style.copy()  # boxes that match the same rules share one style
    group.style["break_inside"] = "auto"
    broken = again()
    if _resumes_a_block(root, broken[1]) or _empty(whole[0]) > MOST_EMPTY + MOST_SPREAD:
        return broken
    group.style["break_inside"] = "avoid"
    return again()


def _float_end(blocks: list[LayoutBox], index: int, past_headings: bool) -> int | None:
    """The last block that this one may move behind. Figures keep their order, and so do tables."""
    if not _has(blocks[index], "floats"):
        return None
    kinds, end = [kind for kind in ("has-figure", "has-table") if _has(blocks[index], kind)], None
    for following in range(index + 1, len(blocks)):
        if any(_has(blocks[following], kind) for kind in kinds):
            break
        if _has(blocks[index], "together") and _has(blocks[following], "step"):
            break  # a result must not come before its terms
        if blocks[following].element_tag in HEADINGS and not past_headings:
            break
        end = end if _stays_with_next(blocks[following]) else following
    return end


def _spread(blocks: list[LayoutBox], height: float, weight: Callable[[LayoutBox, LayoutBox], float]) -> None:
    """Share out this height among the gaps between the blocks."""
    weights, shift = list(map(weight, blocks, blocks[1:])), 0.0
    for block, share in zip(blocks[1:], weights, strict=True) if height > 0 else ():
        shift += height * share / sum(weights)
        block.translate(dy=shift)


def _gap_in_a_chapter(above: LayoutBox, below: LayoutBox) -> float:
    """Widest before a heading."""
    if _stays_with_next(above):
        return 0.2
    if below.element_tag in HEADINGS:
        return 3.0
    return 2.0 if "figure" in (above.element_tag, below.element_tag) else 0.5


def _spread_cover(page: LayoutBox) -> None:
    """It is set tight, so that a long one keeps to one page, and then opened out. The title keeps its facts."""

    def weight(above: LayoutBox, below: LayoutBox) -> float:
        return 3.0 if _has(below, "kind") else float("h1" not in (above.element_tag, below.element_tag))

    if cover := next((box for box in page.descendants() if _has(box, "cover")), None):
        blocks = [box for box in cover.children if box.is_in_normal_flow()]
        _spread(blocks, (_empty_below(page, blocks[-1]) - COVER_EMPTY) * page.height, weight)


def _mark_continuation(root: LayoutBox, resume_at: Any, page: LayoutBox) -> None:
    """Show the word "continued" in the caption of a table that began on the page before."""
    runs_on = _resumed(root, resume_at) and _resumes_a_block(root, resume_at)
    for box in _blocks(page)[0].descendants() if runs_on else ():
        if _has(box, "continued"):
            box.style = box.style.copy()
            box.style["visibility"] = "visible"


def _resumes_a_block(box: LayoutBox, resume_at: Any) -> bool:
    """A group that breaks between its figure and its table is resumed too, but neither of them is."""
    while resume_at and (box.element_tag in CONTAINERS or _has(box, "together")):
        index, resume_at = next(iter(resume_at.items()))
        box = box.children[index]
    return bool(resume_at)
