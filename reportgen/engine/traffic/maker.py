"""The influence line of any linear effect at any section, as a blend of the lines of its element's block."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.engine import polynomials
from reportgen.engine.arrays import Floats, Indices
from reportgen.engine.blends import Sections
from reportgen.engine.elements import PLAIN_LINE_DEGREE
from reportgen.engine.traffic.bundles import BLOCK, Bundle, ElementBlock, Source
from reportgen.engine.traffic.lines import ROUNDING, Lines

PIECES_AT_ONCE = 60_000  # cubic ones; keeps the arrays in the processor's cache
KEPT_NUMBERS = 32_000_000  # enough for any bridge whose lines die away; past it, blocks are made again when needed
SERIES_ROUNDING = 1e-11  # takes the place of ROUNDING where a series was cut off


@dataclass(frozen=True)
class _Share:
    """`rows` picks some lines of the bundle for each section, and `weights` has the same shape."""

    bundle: Bundle
    rows: Indices
    weights: Floats


class LineMaker:
    def __init__(self, source: Source, corners: Floats) -> None:
        self.source, self.beam, self.corners = source, source.beam, corners
        self._room = KEPT_NUMBERS
        self._blocks: dict[int, ElementBlock] = {}

    def block(self, index: int) -> ElementBlock:
        if index in self._blocks:
            return self._blocks[index]
        block = ElementBlock(self.source, index * BLOCK)
        if self._room > 0:
            self._blocks[index] = block
            self._room -= block.states.lines.size
        return block

    def blocks(self) -> Iterator[ElementBlock]:
        return map(self.block, range(-(-len(self.beam.elements) // BLOCK)))

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_room": KEPT_NUMBERS, "_blocks": {}}


def batches(makers: Sequence[LineMaker], sections: Sections) -> Iterator[tuple[Indices, list[Lines]]]:
    """Some sections at a time: their indices, and each maker's part of their lines, all cut into the same pieces."""
    element, u = makers[0].beam.locate(sections.span, sections.offset)
    order = np.argsort(element // BLOCK, kind="stable")
    numbers = element[order] // BLOCK
    firsts = (numbers[1:] != numbers[:-1]).nonzero()[0] + 1
    for members in (order[a:b] for a, b in pairwise([0, *firsts.tolist(), len(order)]) if a < b):
        blocks = [maker.block(int(element[members[0]]) // BLOCK) for maker in makers]
        pieces = max(block.states.lines[0].size for block in blocks) / (PLAIN_LINE_DEGREE + 1)
        size = max(int(PIECES_AT_ONCE / pieces), 1)
        for start in range(0, len(members), size):
            chosen = members[start : start + size]
            own, place = sections[chosen], (element[chosen], u[chosen])
            parts = [_shares(block, own, *place) for block in blocks]
            ends = [share.bundle.reached for shares, _ in parts for share in shares]
            reached = slice(min(end.start for end in ends), max(end.stop for end in ends))
            yield chosen, [_lines(makers[-1], own, *place, reached, *part) for part in parts]


def _shares(block: ElementBlock, sections: Sections, element: Indices, u: Floats) -> tuple[list[_Share], Floats]:
    """The lines that make up each section's, and the polynomial that a load on its own element adds left of it."""
    source, size, own = block.source, block.parts, element - block.first
    weights = sections.weights([*source.along, source.reaction, "kink", "sag"])
    along, (reaction, kink, sag) = weights[:, :size], weights[:, size:].T
    node, shares = own + (sections.side < 0), []
    if source.reaction == "R" and kink.any():
        shares.append(_Share(block.kinks, node[:, None], kink[:, None]))
    if source.reaction == "R" and (sag := sag * (source.beam.elements.k[element] == 0)).any():
        along[:, source.along.index("w")] += sag
        shares.append(_chord(block, sections, -sag))
    of_state = along[:, None] @ source.readings(element) @ source.transfer(element, u, 0)
    rows, factors = size * own[:, None] + np.arange(size), of_state[:, 0]
    if reaction.any():
        rows, factors = np.column_stack([rows, size * block.count + node]), np.column_stack([factors, reaction])
    return [_Share(block.states, rows, factors), *shares], (of_state @ block.local[own])[:, 0].T


def _chord(block: ElementBlock, sections: Sections, weight: Floats) -> _Share:
    beam, (carried, bundle) = block.source.beam, block.chord_ends
    spans, back = np.unique(sections.span, return_inverse=True)
    ends = np.array([beam.bridge.chord(span) for span in spans.tolist()])[back]
    left, right = beam.positions[ends.T]
    share = (beam.positions[sections.span] + sections.offset - left) / np.where(left < right, right - left, np.inf)
    return _Share(bundle, np.searchsorted(carried, ends), np.column_stack([1 - share, share]) * weight[:, None])


def _lines(
    maker: LineMaker,
    sections: Sections,
    element: Indices,
    u: Floats,
    reached: slice,
    shares: list[_Share],
    local: Floats,
) -> Lines:
    beam, elements, count, every = maker.beam, maker.beam.elements, len(sections), np.arange(len(sections))
    terms, low, width = len(local), reached.start, reached.stop - reached.start
    whole, size = np.zeros((count, terms, width)), np.zeros(count)
    for share in shares:
        bundle = share.bundle
        blended = share.weights[:, None] @ bundle.lines.reshape(len(bundle.lines), -1)[share.rows]
        whole[:, :, bundle.low - low : bundle.reached.stop - low] += blended.reshape(count, terms, -1)
        size += (np.abs(share.weights) * bundle.sizes[share.rows]).sum(axis=1)
    whole = whole.transpose(1, 0, 2)

    # Columns: the zero piece, the elements with the section's own in two parts, the zero piece.
    own = element - low
    right = np.arange(width) > own[:, None]
    coefficients = np.zeros((terms, count, width + 3))
    np.copyto(coefficients[:, :, 1:-2], whole, where=~right)
    np.copyto(coefficients[:, :, 2:-1], whole, where=right)
    uncut = whole[:, every, own]
    coefficients[:, every, own + 1] = uncut + local
    coefficients[:, every, own + 2] = polynomials.shifted(uncut, u)
    parent = np.arange(low - 1, low + width + 2) - (np.arange(width + 3) > own[:, None] + 1)
    start, length = beam.edges[parent], np.append(elements.length, 0.0)[parent]
    start[:, 0] = -beam.bridge.length
    length[:, 0] = length[:, -1] = 0.0
    x = beam.positions[sections.span] + sections.offset
    start[every, own + 2] = np.clip(x, beam.edges[element], beam.edges[element + 1])
    length[every, own + 1] = u
    length[every, own + 2] -= u

    # Where the terms cancel, as they do for the moment at a hinge, what is left is rounding.
    noise = size * (ROUNDING if elements.all_plain else SERIES_ROUNDING)
    coefficients *= polynomials.evaluate(np.abs(coefficients), length) > noise[:, None]
    pieces = np.repeat(every, width + 3), start.ravel(), length.ravel(), coefficients.reshape(terms, -1)
    return Lines(*pieces, x, sections.side, beam.bridge.length)
